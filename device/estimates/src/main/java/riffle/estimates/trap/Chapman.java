package riffle.estimates.trap;

/**
 * Chapman's estimator for one stratum, as in Carlson, Coggins and Swanton (1998), with M marks, a catch of n and m
 * recaptures, where 0 &lt; m &le; min(M, n):
 *
 * <pre>
 *   N   = (n+1)(M+1)/(m+1) - 1
 *   var = (M+1)(n+1)(M-m)(n-m) / ((m+1)² (m+2))
 * </pre>
 *
 * N counts the marks. The unmarked fish are U = N - M = (n-m)(M+1)/(m+1), with the same variance, and the run is U
 * plus those marks that belong to it.
 */
public final class Chapman {
    /** With fewer recaptures than this, an estimate is biased whatever its precision (Robson and Regier 1964). */
    public static final int FEWEST_RECAPTURES = 8;

    private Chapman() {}

    /** The run through a stratum, had this many of its catch been recaptures. */
    public static double run(Stratum stratum, long recaptured) {
        return unmarked(stratum, recaptured) + stratum.marksInRun();
    }

    static double run(Stratum stratum) {
        return run(stratum, stratum.recaptured());
    }

    public static double unmarked(Stratum stratum, long recaptured) {
        return (stratum.caught() - recaptured) * (stratum.marks() + 1.0) / (recaptured + 1.0);
    }

    static double variance(Stratum stratum) {
        return variance(stratum.marks(), stratum.caught(), stratum.recaptured());
    }

    /** The catch includes the recaptures. */
    public static double variance(long marks, long caught, long recaptured) {
        double m = (double) recaptured;
        return (marks + 1.0) * (caught + 1.0) * (marks - m) * (caught - m) / ((m + 1) * (m + 1) * (m + 2));
    }
}
