package riffle.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import riffle.estimates.result.Result;

class NutsTest {
    private static final int WARM_UP = 300;

    /** x0 and x1 have SDs of 1,000 and 0.001 and a correlation of 0.9; the rest are standard. */
    private static final LogDensity ILL_SCALED = (x, gradient) -> {
        double a = x[0] / 1000;
        double b = (x[1] * 1000 - 0.9 * a) / Math.sqrt(0.19);
        gradient[0] = (-a + 0.9 * b / Math.sqrt(0.19)) / 1000;
        gradient[1] = -1000 * b / Math.sqrt(0.19);
        double squares = a * a + b * b;
        for (int i = 2; i < x.length; i++) {
            gradient[i] = -x[i];
            squares += x[i] * x[i];
        }
        return -squares / 2;
    };

    /** Neal's: x0 is the log variance of the rest. */
    private static final LogDensity FUNNEL = (x, gradient) -> {
        double sum = -x[0] * x[0] / 18;
        gradient[0] = -x[0] / 9;
        for (int i = 1; i < x.length; i++) {
            gradient[i] = -x[i] * Math.exp(-x[0]);
            sum += (x[i] * gradient[i] - x[0]) / 2;
            gradient[0] -= (x[i] * gradient[i] + 1) / 2;
        }
        return sum;
    };

    @Test
    void learnsScalesAMillionApartAndKeepsACorrelation() {
        Gradients.assertRight(ILL_SCALED, new double[] {700, 0.002, -1});
        Posterior<double[]> posterior = sample(ILL_SCALED, 12, 2000, 1, 2);
        assertThat(posterior.converged()).isTrue();
        assertThat(posterior.of(x -> x[0]).sd()).isCloseTo(1000, withinPercentage(5));
        assertThat(posterior.of(x -> x[1]).sd()).isCloseTo(0.001, withinPercentage(5));
        assertThat(posterior.of(x -> x[0] * x[1]).mean()).isCloseTo(0.9, within(0.09));
        assertThat(posterior
                        .of(x -> Arrays.stream(x)
                                .skip(2)
                                .map(each -> each * each)
                                .sum())
                        .mean())
                .isCloseTo(10, within(0.25));
        assertThat(fit(posterior)).containsEntry("divergences", 0.0);
    }

    @Test
    void findsBothTailsOfASkewedDensity() {
        LogDensity logOfGamma = (x, gradient) -> {
            gradient[0] = 1.5 - Math.exp(x[0]);
            return 1.5 * x[0] - Math.exp(x[0]);
        };
        Marginal found = sample(logOfGamma, 1, 20_000, 1, 2).of(x -> Math.exp(x[0]));
        for (double share : List.of(0.01, 0.1, 0.5, 0.9, 0.99)) {
            assertThat(GammaDistribution.of(1.5, 1).cumulativeProbability(found.quantile(share)))
                    .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / 20_000)));
        }
    }

    @Test
    void neverCrossesAWall() {
        LogDensity halfNormal = (x, gradient) -> {
            gradient[0] = -(x[0] + 1);
            return x[0] < -1 ? Double.NaN : -(x[0] + 1) * (x[0] + 1) / 2;
        };
        Marginal found = sample(halfNormal, 1, 5000, 1, 2).of(x -> x[0] + 1);
        assertThat(found.quantile(0)).isNotNegative();
        assertThat(found.mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(0.04));
        assertThatThrownBy(() -> new Nuts<>(
                        halfNormal, new double[] {-2}, x -> x, 10, 0.8, RandomSource.XO_SHI_RO_256_PP.create(1L)))
                .hasMessageContaining("impossible");
    }

    @Test
    void aFunnelDivergesAndTheResultSaysSo() {
        Gradients.assertRight(FUNNEL, new double[] {-1, 0.5, 2});
        Posterior<double[]> posterior = sample(FUNNEL, 3, 1000, 1, 2);
        Result.Builder result = new Result.Builder("test", "Test");
        posterior.addTo(result);
        assertThat(fit(posterior).get("divergences")).isGreaterThan(20);
        assertThat(result.build().warnings()).anyMatch(warning -> warning.contains("paths diverged"));
    }

    @Test
    void theSeedDecidesTheDrawsAndTheThreadsDoNot() {
        assertThat(sample(ILL_SCALED, 3, 50, 1, 1).draws().map(x -> x[0]).toList())
                .isEqualTo(
                        sample(ILL_SCALED, 3, 50, 1, 4).draws().map(x -> x[0]).toList())
                .isNotEqualTo(
                        sample(ILL_SCALED, 3, 50, 2, 1).draws().map(x -> x[0]).toList());
    }

    private static Posterior<double[]> sample(LogDensity density, int size, int draws, long seed, int threads) {
        return new Sampler(WARM_UP, draws, 0, 400, seed)
                .run(
                        random -> new Nuts<>(
                                density, random.doubles(size, -1, 1).toArray(), x -> x, WARM_UP, 0.8, random),
                        Map.of("x0", x -> x[0]),
                        Progress.NONE,
                        threads);
    }

    private static Map<String, Double> fit(Posterior<double[]> posterior) {
        Result.Builder result = new Result.Builder("test", "Test");
        posterior.addTo(result);
        return result.build().fit().stream().collect(Collectors.toMap(Result.Statistic::key, Result.Statistic::value));
    }
}
