package riffle.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

class SamplerTest {
    private static final Map<String, ToDoubleFunction<Double>> X = Map.of("x", x -> x);

    /** Settles on Normal(0, 1), where n draws are worth n(1 - φ)/(1 + φ). */
    private static final class Autoregression implements Chain<Double> {
        private final double phi;
        private final ContinuousSampler normal;
        private double x = 50;

        Autoregression(double phi, UniformRandomProvider random) {
            this.phi = phi;
            normal = ZigguratSampler.NormalizedGaussian.of(random);
        }

        @Override
        public void warmUp() {
            advance();
        }

        @Override
        public void advance() {
            x = phi * x + Math.sqrt(1 - phi * phi) * normal.sample();
        }

        @Override
        public Double draw() {
            return x;
        }
    }

    @Test
    void summarisesAKnownPosterior() {
        Posterior<Double> posterior =
                new Sampler(100, 10_000, 0, 400, 1).run(random -> new Autoregression(0.5, random), X, Progress.NONE);
        Estimate estimate = posterior.of(Math::exp).estimate("y", "Log-normal", Format.DECIMAL);

        assertThat(estimate.value()).isCloseTo(1, within(0.03));
        assertThat(estimate.sampled().mean()).isCloseTo(1.649, within(0.05));
        assertThat(estimate.uncertainty().se()).isCloseTo(2.161, within(0.2));
        assertThat(estimate.uncertainty().lower()).isCloseTo(0.141, within(0.01));
        assertThat(estimate.uncertainty().upper()).isCloseTo(7.10, within(0.4));
        assertThat(estimate.sampled().ess()).isCloseTo(40_000 / 3.0, within(1000.0));
        assertThat(result(posterior).warnings()).isEmpty();
    }

    @Test
    void slowChainsAreExtendedInTheSameMemoryAndProgressIsToldSo() {
        List<List<Long>> reports = new ArrayList<>();
        Posterior<Double> posterior = new Sampler(500, 500, 10, 400, 1)
                .run(
                        random -> new Autoregression(0.98, random),
                        X,
                        (done, planned) -> reports.add(List.of(done, planned)));
        long iterations = (long) result(posterior).fit().get(2).value();

        assertThat(posterior.converged()).isTrue();
        assertThat(posterior.draws()).hasSize(2000);
        assertThat(iterations).isBetween(8_000L, 64_000L);
        assertThat(reports).startsWith(List.of(50L, 1000L)).endsWith(List.of(500 + iterations, 500 + iterations));
    }

    @Test
    void chainsThatNeverConvergeStopAtTheCapAndSaySo() {
        Result result = result(
                new Sampler(0, 100, 2, 400, 1).run(random -> new Autoregression(0.9999, random), X, Progress.NONE));

        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("did not converge in 400 iterations", "\"x\" has R-hat");
        assertThat(result.fit()).extracting(Result.Statistic::key).contains("min_ess", "max_rhat");
        assertThat(result.fit().get(1).value()).isGreaterThan(1.1);
    }

    @Test
    void theSeedDecidesTheDrawsAndTheThreadsDoNot() {
        assertThat(draws(1, 1))
                .isEqualTo(draws(1, 2))
                .isEqualTo(draws(1, 4))
                .isNotEqualTo(draws(2, 1))
                .doesNotHaveDuplicates();
    }

    @Test
    void cancellingStopsAtTheNextReport() {
        List<Long> reports = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void report(long done, long planned) {
                reports.add(done);
            }

            @Override
            public boolean cancelled() {
                return reports.size() == 3;
            }
        };

        assertThatThrownBy(() ->
                        new Sampler(100, 1000, 0, 400, 1).run(random -> new Autoregression(0, random), X, progress))
                .isInstanceOf(CancellationException.class);
        assertThat(reports).containsExactly(50L, 100L, 150L);
    }

    private static List<Double> draws(long seed, int threads) {
        return new Sampler(100, 200, 3, 400, seed)
                .run(random -> new Autoregression(0.9, random), X, Progress.NONE, threads)
                .draws()
                .toList();
    }

    private static Result result(Posterior<Double> posterior) {
        Result.Builder result = new Result.Builder("test", "Test");
        posterior.addTo(result);
        return result.build();
    }
}
