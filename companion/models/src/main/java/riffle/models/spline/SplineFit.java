package riffle.models.spline;

import java.util.TreeMap;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.sampling.Posterior;

/** A season as the spline has fitted it. */
public final class SplineFit {
    private final SplineSeason season;
    private final Posterior<Draw> posterior;

    SplineFit(SplineSeason season, Posterior<Draw> posterior) {
        this.season = season;
        this.posterior = posterior;
    }

    /** The unmarked fish, and those marks that belong to the run. */
    public Estimate total() {
        long marks = season.marksInRun();
        return posterior.of(draw -> draw.total() + marks).estimate("total", "Total run", Format.COUNT);
    }

    public boolean converged() {
        return posterior.converged();
    }

    /** Adds its estimates, and has each of its report classes add its part. */
    public void addTo(Result.Builder result) {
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
        season.settings.addTo(result);
        posterior.addTo(result);
        SplineDisplay display = new SplineDisplay(season, posterior);
        result.add(total());
        display.addTo(result);
        new SplineWarnings(season, posterior, display.rows(), result).add();
        FitCheck.addTo(result, posterior);
        SplineMethod.addTo(result, season);
    }
}
