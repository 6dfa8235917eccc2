package riffle.models.spline;

import java.util.List;
import java.util.TreeMap;
import riffle.estimates.result.Result;
import riffle.models.sampling.Posterior;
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

    private static final int WARM_UP = 250;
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
     * Fits the model, and adds its estimates and all that goes with them.
     *
     * @throws java.util.concurrent.CancellationException if {@code progress} cancels it; nothing has then been added
     */
    public void addTo(Result.Builder result, Progress progress) {
        SplineSettings settings = season.settings;
        // Ten draws in all for each effective draw asked for.
        int draws = 2 * (5 * settings.effectiveDraws / 4);
        Posterior<Draw> posterior = new Sampler(WARM_UP, draws, MOST_DOUBLINGS, settings.effectiveDraws, settings.seed)
                .run(random -> new SplineChain(season, random), Draw.globals(season), progress);

        for (SplineStratum stratum : season.strata) {
            result.input(
                    stratum.label(),
                    stratum.released(),
                    stratum.recaptured(),
                    String.valueOf(stratum.unmarked()),
                    String.valueOf(stratum.clipped()),
                    stratum.sampled(),
                    new TreeMap<>(stratum.covariates()));
        }
        settings.addTo(result);
        posterior.addTo(result);
        SplineDisplay display = new SplineDisplay(season, posterior);
        display.addTo(result);
        new SplineWarnings(season, posterior, display.rows(), result).add();
        FitCheck.addTo(result, posterior);
        SplineMethod.addTo(result, season);
    }
}
