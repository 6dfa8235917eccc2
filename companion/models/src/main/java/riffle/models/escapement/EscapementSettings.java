package riffle.models.escapement;

import riffle.protocol.record.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How to fit a study. Its priors and penalty are among its own settings.
 *
 * @param stocks 1, or 2 for wild and hatchery; null for two wherever anglers landed a hatchery fish
 * @param year the one to report in full; null for the latest
 * @param draws kept from each of four chains
 */
public record EscapementSettings(
        @Nullable Integer stocks, Method method, Arrival arrival, Years years, Departures departures, @Nullable Integer year, int draws, long seed) {
    public static final int USUAL_DRAWS = 1000;
    public static final EscapementSettings USUAL =
            new EscapementSettings(null, Method.MCMC, Arrival.BETA, Years.INDEPENDENT, Departures.OWN, null, USUAL_DRAWS, 1);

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
        POOLED
    }

    /** Whose departures shape a year's run. */
    public enum Departures {
        OWN,
        ALL
    }

    public EscapementSettings {
        if (stocks != null && stocks != 1 && stocks != 2) {
            throw new BadInputException("--stocks must be 1 or 2.");
        }
        if (draws < 100 || draws > 50_000 || draws % 2 != 0) {
            throw new BadInputException("--draws must be an even number from 100 to 50,000.");
        }
    }
}
