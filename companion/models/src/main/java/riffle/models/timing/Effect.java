package riffle.models.timing;

/**
 * Something that each season has its own value of, normal between seasons.
 *
 * @param centre of the prior on its mean: a normal's or, for a spread, the scale of a half-t; or its mean, if fixed
 * @param width the SD of that normal; or the SD between seasons, if fixed
 * @param variation the scale of the half-t prior on the SD between seasons
 * @param meanAt the coordinate of its mean, or of the log of a mean spread; -1 if fixed
 * @param sdAt the coordinate of its SD; -1 if fixed
 */
record Effect(
        Kind kind,
        String meanName,
        String sdName,
        double centre,
        double width,
        double variation,
        int meanAt,
        int sdAt) {
    enum Kind {
        NORMAL,
        /** Cut off at zero. */
        SPREAD,
        /** The log of a spread that is half-t by itself. Its fixed normal only guides the {@link Whitening}. */
        LONE_SPREAD
    }

    double mean(double[] x) {
        return meanAt < 0 ? centre : kind == Kind.SPREAD ? Math.exp(x[meanAt]) : x[meanAt];
    }
}
