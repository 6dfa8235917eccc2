package riffle.models.spline;

import java.util.List;
import riffle.estimates.result.Result;
import riffle.models.sampling.Progress;
import riffle.models.sampling.Sampler;

/**
 * The run past a trap, by the model of Bonner and Schwarz (2011), Biometrics 67:1498. In stratum j, n marks are
 * released and m recaptured, and u of the U unmarked fish passing are caught:
 *
 * <pre>
 *   m ~ Binomial(n, p)                    ln U    ~ Normal(a penalised cubic spline in j, 1/τe)
 *   u ~ Binomial(U, share sampled × p)    logit p ~ Normal(x·β, 1/τp)
 * </pre>
 */
public final class Spline {
    public static final String MODEL = "spline";

    /** Iterations of each chain that tune its steps and are thrown away. */
    private static final int WARM_UP = 250;

    /** A fit that has not converged at 32 times its first length is reported as such. */
    private static final int MOST_DOUBLINGS = 5;

    private final SplineSeason season;

    private Spline(SplineSeason season) {
        this.season = season;
    }

    /**
     * Checks a season, ready to fit it.
     *
     * @param strata consecutive and of equal length, with one for each that was not fished
     * @throws riffle.protocol.record.BadInputException if they cannot be fitted with these settings
     */
    public static Spline of(List<SplineStratum> strata, SplineSettings settings) {
        return new Spline(new SplineSeason(strata, settings));
    }

    /**
     * Fits the model.
     *
     * @throws java.util.concurrent.CancellationException if {@code progress} cancels it
     */
    public SplineFit fit(Progress progress) {
        SplineSettings settings = season.settings;
        // Four chains of this even number keep ten draws for each effective draw asked for.
        int draws = 2 * (5 * settings.effectiveDraws / 4);
        return new SplineFit(
                season,
                new Sampler(WARM_UP, draws, MOST_DOUBLINGS, settings.effectiveDraws, settings.seed)
                        .run(random -> new SplineChain(season, random), Draw.globals(season), progress));
    }

    /** Fits the model, and adds its estimates and all that goes with them. */
    public void addTo(Result.Builder result, Progress progress) {
        fit(progress).addTo(result);
    }
}
