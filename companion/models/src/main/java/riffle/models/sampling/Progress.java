package riffle.models.sampling;

/** Hears how a fit is going, on the thread that asked for the fit, and can stop it. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (done, planned) -> {};

    /** Iterations of each chain. The plan grows whenever the chains have to be extended. */
    void report(long done, long planned);

    /** Once this is true, or the thread is interrupted, the fit ends with a {@code CancellationException}. */
    default boolean cancelled() {
        return false;
    }
}
