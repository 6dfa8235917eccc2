package riffle.models.trap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.models.Coverage;
import riffle.models.trap.DarrochCoverage.Scenario;
import riffle.protocol.record.BadInputException;

/** Published figures are those printed in the Conne 1991 and Harrison 2011 vignettes of C. J. Schwarz's R package SPAS. */
class DarrochTest {
    private static final Recoveries CONNE = data(new long[] {351, 2736, 3847, 1818, 543, 191}, new long[][] {
        {9, 21, 0, 0, 0, 0, 171},
        {0, 101, 22, 1, 0, 0, 763},
        {0, 0, 128, 49, 0, 0, 934},
        {0, 0, 0, 48, 12, 0, 434},
        {0, 0, 0, 0, 7, 0, 49},
        {0, 0, 0, 0, 0, 0, 4}
    });

    @Test
    void thePooledPetersenMatchesSpasAndItsTestsMatchSciPy() {
        Result result = result(PooledPetersen::addTo, CONNE);

        assertThat(total(result).value()).isCloseTo(68_228, within(0.5));
        assertThat(total(result).uncertainty().se()).isCloseTo(3_090, within(0.5));
        assertThat(result.fit().stream().mapToDouble(Result.Statistic::value).toArray())
                .containsExactly(new double[] {0.3995402, 0.0031127}, within(1e-7));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aRectangularMatrixMatchesSpasAndSciPy() {
        RecoveryMatrix matrix =
                RecoveryMatrix.of(CONNE).pooled(4).pooled(0).turned().pooled(4).turned();
        DarrochFit fit = DarrochFit.of(matrix).orElseThrow();
        double total = fit.unseen().fish() + CONNE.released() + CONNE.unmarked();

        // SciPy 1.17's BFGS on the full likelihood, with the SE from its numerical expected information.
        assertThat(fit.odds().toArray())
                .containsExactly(new double[] {23.5649, 26.0045, 10.8378, 86.2780}, within(1e-3));
        assertThat(total).isCloseTo(67_813.1, within(0.1));
        assertThat(Math.sqrt(fit.unseen().variance())).isCloseTo(3_466.5, within(0.1));
        // SPAS differs a little: it lets 0.8 fish from the last release be recaptured in the first week.
        assertThat(total).isCloseTo(67_882, withinPercentage(0.2));
        assertThat(Math.sqrt(fit.unseen().variance())).isCloseTo(3_593, withinPercentage(4));
    }

    @Test
    void oneRowOfTheHarrisonMatchesSpas() {
        Recoveries data = data(new long[] {744, 1187, 2136, 951, 735}, new long[][] {{24, 34, 104, 31, 19, 2291}});
        UnhandledFish unseen =
                DarrochFit.of(RecoveryMatrix.of(data)).orElseThrow().unseen();

        assertThat(unseen.fish() + data.released() + data.unmarked()).isCloseTo(70_426, within(0.5));
        assertThat(Math.sqrt(unseen.variance())).isCloseTo(4_545, within(0.5));
        assertThat(total(result(Darroch::addTo, data)).value()).isCloseTo(70_135, within(0.5));
    }

    @Test
    void expectedCountsGiveBackTheTruthWhateverTheShape() {
        // 10,000 and 20,000 unmarked fish pass at efficiencies of 20% and 10%.
        long[] unmarked = {2000, 2000};
        Result square = result(Darroch::addTo, data(unmarked, new long[][] {{160, 20, 820}, {20, 90, 890}}));
        Result tall =
                result(Darroch::addTo, data(unmarked, new long[][] {{160, 20, 820}, {100, 50, 850}, {20, 90, 890}}));

        for (Result result : new Result[] {square, tall}) {
            assertThat(result.estimate("unmarked").orElseThrow().value()).isCloseTo(30_000, within(0.01));
            assertThat((double) result.tables().get(1).rows().get(1).get(2)).isCloseTo(0.1, within(1e-6));
            assertThat(result.warnings()).isEmpty();
        }
    }

    @Test
    void sparseStrataArePooledAndShownSo() {
        Result result = result(Darroch::addTo, CONNE);

        assertThat(result.tables().get(0).rows())
                .extracting(row -> row.get(0))
                .containsExactly("1 to 2", "3", "4 to 6");
        assertThat(result.warnings()).singleElement().asString().contains("pooled to 3 and 4");
        assertThat(total(result).value()).isCloseTo(67_882, within(3_593.0));
    }

    @Test
    void anImpossibleEfficiencyOrProportionalRowsArePooledAway() {
        for (long[][] rows : new long[][][] {{{50, 40, 300}, {40, 41, 900}}, {{50, 25, 425}, {100, 50, 850}}}) {
            Result result = result(Darroch::addTo, data(new long[] {500, 900}, rows));

            assertThat(total(result).value())
                    .isEqualTo(result.estimate("pooled_petersen").orElseThrow().value());
            assertThat(result.warnings().get(0)).contains("this is the pooled Petersen estimate");
        }
    }

    @Test
    void anyMatrixEndsInFiniteLimitsAboveTheFishHandled() {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        for (int i = 0; i < 1000; i++) {
            int columns = random.nextInt(1, 8);
            long most = (long) Math.pow(10, random.nextInt(1, 8));
            long[][] rows = new long[random.nextInt(1, 8)][columns + 1];
            long[] unmarked = random.longs(columns, -most, 100 * most)
                    .map(count -> Math.max(0, count))
                    .toArray();
            for (long[] row : rows) {
                Arrays.setAll(row, j -> Math.max(0, random.nextLong(-most, j == columns ? 20 * most : most)));
            }
            rows[0][0]++;
            unmarked[0]++;
            Recoveries data = data(unmarked, rows);
            Estimate total = total(result(Darroch::addTo, data));

            assertThat(total.uncertainty().lower())
                    .isBetween((double) (data.released() + data.unmarked()), total.value());
            assertThat(total.uncertainty().upper()).isFinite().isGreaterThanOrEqualTo(total.value());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"STEADY", "CHANGING", "MORE_RECOVERY_STRATA"})
    void darrochCoversSimulatedTruthAndThePetersenOnlyWhenEfficiencyIsSteady(Scenario scenario) {
        Coverage darroch = DarrochCoverage.measure(scenario, 500, Darroch::addTo);
        Coverage petersen = DarrochCoverage.measure(scenario, 500, PooledPetersen::addTo);

        assertThat(darroch.covered()).isBetween(0.92, 0.98);
        assertThat(darroch.bias()).isCloseTo(0, within(0.02));
        if (scenario == Scenario.STEADY) {
            assertThat(petersen.covered()).isBetween(0.92, 0.98);
        } else {
            assertThat(petersen.covered()).isLessThan(0.5);
            assertThat(petersen.flagged()).isGreaterThan(0.9);
        }
    }

    @Test
    void impossibleCountsAreRefusedByName() {
        refuses(
                new long[] {10},
                new long[][] {{5, 20}, {5, -1}},
                "Release stratum 2 has more recaptures (5) than marks released (4)");
        refuses(new long[] {10, 10}, new long[][] {{5, 20}}, "Release stratum 1 has recaptures for 1 recovery stratum");
        refuses(new long[] {-10}, new long[][] {{5, 20}}, "Recovery stratum 1 has a count that is negative");
        refuses(new long[] {10}, new long[][] {{0, 20}}, "No mark was recaptured");
        refuses(new long[] {0}, new long[][] {{5, 20}}, "No unmarked fish was caught");
    }

    private static void refuses(long[] unmarked, long[][] rows, String message) {
        assertThatThrownBy(() -> data(unmarked, rows))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    /** Each row ends with the marks never seen again. */
    private static Recoveries data(long[] unmarked, long[][] rows) {
        return new Recoveries(
                IntStream.range(0, rows.length)
                        .mapToObj(i -> new Recoveries.Release(
                                Integer.toString(i + 1),
                                LongStream.of(rows[i]).sum(),
                                LongStream.of(rows[i])
                                        .limit(rows[i].length - 1L)
                                        .boxed()
                                        .toList()))
                        .toList(),
                IntStream.range(0, unmarked.length)
                        .mapToObj(j -> new Recoveries.Recovery(Integer.toString(j + 1), unmarked[j]))
                        .toList(),
                true);
    }

    private static Result result(BiConsumer<Result.Builder, Recoveries> estimator, Recoveries data) {
        Result.Builder result = new Result.Builder("test", "Test");
        estimator.accept(result, data);
        return result.build();
    }

    private static Estimate total(Result result) {
        return result.estimate("total").orElseThrow();
    }
}
