package riffle.models.spline;

import java.util.List;

/** How a release's parameters spread its marks over the strata that follow. Each parameter is normal across releases. */
interface TravelShape {
    /** A Gamma(shape, rate) precision shared by the parameters {@code from} up to but not including {@code to}. */
    record Spread(String name, int from, int to, double shape, double rate) {}

    static TravelShape of(SplineSeason season) {
        return switch (season.delay) {
            case NONE -> new FreeFormTravel(0);
            case FREE_FORM -> new FreeFormTravel(season.longestDelay);
            case LOG_NORMAL -> new LogNormalTravel(season.size);
        };
    }

    List<String> names();

    List<Spread> spreads();

    /** The precision of the prior, centred on 0, of each parameter's mean. */
    double meanPrecision();

    /** Rough parameters under which every delay seen is possible, from the season's recaptures by delay. */
    double[] start(double[] recaptured);

    /**
     * Fills in the share passing at each delay, for at least {@code least} delays and no more than there is room for.
     *
     * @return how many were filled in
     */
    int spread(double[] parameters, int least, double[] passing);
}
