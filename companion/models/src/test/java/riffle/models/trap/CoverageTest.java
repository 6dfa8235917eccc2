package riffle.models.trap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;

/** Bias and interval coverage against simulated truth. It prints the rows of the table in docs/validation.md. */
class CoverageTest {
    private static final int SEASONS = 2_000;
    private static final int DRAWS = 1_000;
    private static final int[] UNMARKED = {13_300, 11_900, 3_100, 10_500};
    private static final int[] MARKS = {1000, 1000, 844, 426};

    @ParameterizedTest
    @CsvSource({
        // Efficiency in the last stratum; the most bias, and the least normal and bootstrap coverage, allowed.
        "0.12,  0.005, 0.935, 0.935",
        "0.012, 0.02,  0.87,  0.92",
    })
    void aRunShapedLikeTheEnglishmans(
            double lastEfficiency, double mostBias, double leastNormal, double leastBootstrap) {
        double[] efficiency = {0.185, 0.113, 0.14, lastEfficiency};
        double truth = IntStream.of(UNMARKED).sum() + IntStream.of(MARKS).sum();
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(2010L);
        int estimated = 0;
        double sum = 0;
        int[] covered = new int[5];
        for (int season = 0; season < SEASONS; season++) {
            List<Stratum> strata = new ArrayList<>();
            for (int h = 0; h < MARKS.length; h++) {
                int recaptured = BinomialDistribution.of(MARKS[h], efficiency[h])
                        .createSampler(random)
                        .sample();
                int unmarked = BinomialDistribution.of(UNMARKED[h], efficiency[h])
                        .createSampler(random)
                        .sample();
                strata.add(BootstrapTest.stratum(MARKS[h], (long) unmarked + recaptured, recaptured));
            }
            Result.Builder result = new Result.Builder(Stratified.MODEL, "Simulated");
            Stratified.of(strata, List.of(), Pooling.NONE).addTo(result, "Total");
            Optional<Estimate> total = result.build().estimate("total");
            if (total.isPresent()) {
                estimated++;
                sum += total.get().value();
                covered[0] += covers(
                        total.get().uncertainty().lower(),
                        total.get().uncertainty().upper(),
                        truth);
                int column = 1;
                for (RecaptureDistribution distribution : RecaptureDistribution.values()) {
                    Bootstrap.Totals totals = Bootstrap.Totals.draw(distribution, strata, DRAWS, random);
                    covered[column++] += covers(totals.quantile(0.025), totals.quantile(0.975), truth);
                    covered[column++] += covers(totals.biasCorrected(0.025), totals.biasCorrected(0.975), truth);
                }
            }
        }
        double seasons = estimated;
        double bias = sum / seasons / truth - 1;
        double[] coverage =
                IntStream.of(covered).mapToDouble(count -> count / seasons).toArray();
        System.out.printf(
                Locale.ROOT,
                "| %.1f%% | %d | %+.1f%% | %s |%n",
                100 * lastEfficiency,
                SEASONS - estimated,
                100 * bias,
                DoubleStream.of(coverage).mapToObj(Format.PERCENT::show).collect(Collectors.joining(" | ")));

        assertThat(Math.abs(bias)).isLessThan(mostBias);
        assertThat(coverage[0]).isBetween(leastNormal, 0.97);
        assertThat(coverage[3]).as("hypergeometric percentile").isBetween(leastBootstrap, 0.97);
    }

    private static int covers(double lower, double upper, double truth) {
        return (lower <= truth && truth <= upper) ? 1 : 0;
    }
}
