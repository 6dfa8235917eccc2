package riffle.models.survival;

/**
 * An estimated probability with its 95% limits.
 *
 * @param se 0 where it is fixed or at a boundary, and then not shown
 */
record Chance(double value, double se, double lower, double upper, Basis basis) {
    static final double Z = 1.959963984540054;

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
                fromLogit(logit(value) - Z * logitSe),
                fromLogit(logit(value) + Z * logitSe),
                Basis.WALD);
    }

    static double logit(double chance) {
        return Math.log(chance / (1 - chance));
    }

    static double fromLogit(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    static boolean atEdge(double value) {
        return value < EDGE || value > 1 - EDGE;
    }

    boolean hasSe() {
        return basis != Basis.FIXED && basis != Basis.BOUNDARY;
    }
}
