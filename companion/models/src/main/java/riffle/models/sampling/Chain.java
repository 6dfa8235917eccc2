package riffle.models.sampling;

import java.util.OptionalLong;

/**
 * One Markov chain. It must share nothing that changes with another, and draw only on the generator it was made with.
 *
 * @param <D> a draw, which later iterations must leave as it is
 */
public interface Chain<D> {
    /** An iteration that may tune the sampler. All of these come before the first {@link #advance}. */
    void warmUp();

    void advance();

    /** Where the chain now stands. */
    D draw();

    /** The iterations since warm-up whose path flew off; empty for a chain that follows no path. */
    default OptionalLong divergences() {
        return OptionalLong.empty();
    }
}
