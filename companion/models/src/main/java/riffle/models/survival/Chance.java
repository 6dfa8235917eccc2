package riffle.models.survival;

import riffle.estimates.result.Estimate;
import riffle.models.likelihood.Logit;

/**
 * An estimated probability with its 95% limits.
 *
 * @param se 0 where it is fixed or at a boundary, and then not shown
 */
record Chance(double value, double se, double lower, double upper, Basis basis) {

    /** An estimate this close to 0 or 1 is at the boundary. */
    static final double EDGE = 1e-4;

    enum Basis {
        WALD,
        PROFILE,
        BOUNDARY,
        AVERAGED,
        FIXED
    }

    static Chance fixed(double value) {
        return new Chance(value, 0, value, value, Basis.FIXED);
    }

    /** Limits on the logit scale, transformed back. */
    static Chance wald(double value, double logitSe) {
        return new Chance(
                value,
                value * (1 - value) * logitSe,
                Logit.inverse(Logit.of(value) - Estimate.Z * logitSe),
                Logit.inverse(Logit.of(value) + Estimate.Z * logitSe),
                Basis.WALD);
    }

    static boolean atEdge(double value) {
        return value < EDGE || value > 1 - EDGE;
    }

    boolean hasSe() {
        return basis != Basis.FIXED && basis != Basis.BOUNDARY;
    }
}
