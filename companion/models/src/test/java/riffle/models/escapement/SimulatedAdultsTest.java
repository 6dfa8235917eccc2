package riffle.models.escapement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSettings;
import riffle.models.Coverage;
import riffle.models.sampling.LogDensity;
import riffle.models.sampling.Marginal;
import riffle.models.sampling.Nuts;
import riffle.models.sampling.Posterior;
import riffle.models.sampling.Progress;
import riffle.models.sampling.Sampler;

class SimulatedAdultsTest {
    /** The start of the run in docs/validation.md. */
    @Test
    void sixYearStudiesRecoverBothStocksWithAndWithoutTags() {
        Map<String, List<Coverage.Outcome>> outcomes = EscapementCoverage.measure(8, List.of("ml", "pooled"));

        assertThat(outcomes).hasSize(4).allSatisfy((group, some) -> {
            Coverage coverage = Coverage.of(some);
            assertThat(coverage.bias()).as(group).isBetween(-0.2, 0.2);
            assertThat(coverage.covered()).as(group).isGreaterThan(0.85);
            assertThat(coverage.width()).as(group).isLessThan(group.startsWith("wild") ? 1 : 1.6);
        });
    }

    @Test
    void theSamplerKeepsToTheDeviatesPriorWhenThereAreNoData() {
        AdultRun run = EscapementCoverage.run(
                new SimulatedAdults(new SimulatedAdults.Design(1, 0, 0, 30, false, false), 1).rows(),
                AdultSettings.USUAL);
        ArrivalCurve curve = new DeviateArrivals(0, run.seasons.get(0));
        // The prior of the shape is flat in log E, so a run of about 200 is put beside it.
        LogDensity density = (x, gradient) -> {
            double log = Math.log(curve.escapement(x));
            Arrays.setAll(gradient, i -> (Math.log(200) - log) / 4 * Math.exp(x[i] - log));
            return curve.logPrior(x, gradient) - Math.pow(log - Math.log(200), 2) / 8;
        };
        Posterior<double[]> prior = new Sampler(300, 1000, 0, 100, 1)
                .run(
                        random -> new Nuts<>(density, new double[curve.size()], x -> x, 300, 0.8, random),
                        Map.of(),
                        Progress.NONE);

        Marginal log = prior.of(x -> Math.log(curve.escapement(x)));
        assertThat(log.mean()).isCloseTo(Math.log(200), within(4 * log.meanError()));
        assertThat(log.sd()).isCloseTo(2, within(0.25));
        // A flat Dirichlet's share of one of n is Beta(1, n - 1).
        assertThat(prior.of(x -> Math.exp(x[3]) / curve.escapement(x)).median())
                .isCloseTo(1 - Math.pow(0.5, 1.0 / (curve.size() - 1)), within(0.006));
    }
}
