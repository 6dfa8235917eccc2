package riffle.models.escapement;

import org.jspecify.annotations.Nullable;
import riffle.estimates.result.ModelOption;
import riffle.protocol.record.BadInputException;

/**
 * How to fit a study. Its priors and penalty are among its own settings.
 *
 * @param stocks 1, or 2 for wild and hatchery; null for two wherever anglers landed a hatchery fish
 * @param year the one to report in full; null for the latest
 * @param draws kept from each of four chains
 */
public record EscapementSettings(
        @Nullable Integer stocks,
        Method method,
        Arrival arrival,
        Years years,
        Departures departures,
        @Nullable Integer year,
        int draws,
        long seed) {
    public static final int USUAL_DRAWS = 1000;

    public enum Method {
        ML,
        MCMC
    }

    public enum Arrival {
        BETA,
        DEVIATE
    }

    public enum Years {
        /** Each has its own survey life and detection, informed by every year's tags. */
        INDEPENDENT,
        /** All share one survey life and one detection curve. */
        POOLED;

        /** A year by itself takes every year's, as in the report. Pooled years would then count each departure once a year. */
        public Departures departures() {
            return this == POOLED ? Departures.OWN : Departures.ALL;
        }
    }

    /** Whose departures shape a year's run. */
    public enum Departures {
        OWN,
        ALL
    }

    public EscapementSettings {
        if (stocks != null && stocks != 1 && stocks != 2) {
            throw new BadInputException(ModelOption.STOCKS + " must be 1 or 2.");
        }
        if (draws < 100 || draws > 50_000 || draws % 2 != 0) {
            throw new BadInputException(ModelOption.DRAWS + " must be an even number from 100 to 50,000.");
        }
    }

    public static EscapementSettings usual(Years years, @Nullable Integer year) {
        return new EscapementSettings(null, Method.MCMC, Arrival.BETA, years, years.departures(), year, USUAL_DRAWS, 1);
    }
}
