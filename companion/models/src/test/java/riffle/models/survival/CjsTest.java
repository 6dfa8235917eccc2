package riffle.models.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static riffle.models.survival.Fits.number;
import static riffle.models.survival.Fits.rows;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.estimates.result.Result;
import riffle.models.likelihood.Logit;
import riffle.models.likelihood.Objective;
import riffle.models.likelihood.Optimiser;
import riffle.models.survival.GoodnessOfFit.Statistic;

class CjsTest {
    private static final Histories THREE = Fits.histories("111 30", "110 20", "101 10", "100 40");

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theExactDerivativesAreTheNumericalOnes(long seed) {
        Histories fish = Fits.random(40, 6, seed);
        Fit fit = Fits.fit(fish, "seg + G * x", "s + x", "p:4=0.6", "phi:2:b=0.9");
        double[] x = new SplittableRandom(seed).doubles(fit.size(), -1, 1).toArray();
        List<Route> routes = Group.by(List.of(fish.column("group").orElseThrow()), fish).stream()
                .map(group -> Route.survival(group, 0, 4).andHeard())
                .toList();
        for (Objective exact : List.of(fit.likelihood(), Mixture.of(fit, routes))) {
            Objective numerical = at -> exact.value(at.clone());
            assertThat(exact.gradient(x)).containsExactly(numerical.gradient(x), within(1e-6));
            double[][] hessian = numerical.hessian(x);
            for (int i = 0; i < x.length; i++) {
                assertThat(exact.hessian(x)[i]).containsExactly(hessian[i], within(1e-4));
            }
        }
    }

    @Test
    void theChancesOfAllHistoriesAddUpToOne() {
        Fit fit = Fits.fit(Fits.histories("10000 1", "11111 1"), "seg", "s");
        double[] x = new SplittableRandom(1).doubles(fit.size(), -1, 1).toArray();
        double total = IntStream.range(16, 32)
                .mapToObj(bits -> Map.of(fit.path(0, Integer.toBinaryString(bits)), 1L))
                .mapToDouble(one ->
                        Math.exp(-new CjsLikelihood(fit.design(Parameter.PHI), fit.design(Parameter.P), one).value(x)))
                .sum();
        assertThat(total).isCloseTo(1, within(1e-12));
    }

    /** Small studies have many estimates at 0 or 1, where a search can stall. */
    @Test
    void noOtherStartFindsABetterFit() {
        for (long seed = 0; seed < 30; seed++) {
            Fit fit = Fits.fit(Fits.random(45, 6, seed), "seg * G", "s * G");
            double[] start =
                    new SplittableRandom(seed).doubles(fit.size(), -1, 1).toArray();
            assertThat(fit.optimum().converged()).as("seed %d", seed).isTrue();
            assertThat(fit.optimum().value())
                    .as("seed %d", seed)
                    .isLessThan(Optimiser.FINE.minimise(fit.likelihood(), start).value() + 1e-4);
        }
    }

    @Test
    void threeOccasionsHaveTheClosedForm() {
        Result result = Fits.result(THREE, "seg", "s");
        assertThat(number(rows(result, "detection").get(0), "value")).isCloseTo(30.0 / 40, within(1e-7));
        assertThat(number(rows(result, "survival").get(0), "value")).isCloseTo(0.5 / 0.75, within(1e-7));
        assertThat(rows(result, "survival").get(1)).containsEntry("note", "survival × detection");
        assertThat(number(rows(result, "survival").get(1), "se")).isCloseTo(Math.sqrt(0.6 * 0.4 / 50), within(1e-6));
        assertThat(rows(result, "survivorship").get(1))
                .containsEntry("value", null)
                .containsEntry("note", "not estimable");
        assertThat(rows(result, "models").get(0)).containsEntry("estimable", 3).containsEntry("columns", 4);
    }

    @Test
    void withTheLastDetectionFixedSurvivorshipIsTheCountOverIt() {
        Map<String, Object> last = rows(Fits.result(THREE, "seg", "s", "p:last=0.8"), "survivorship")
                .get(1);
        assertThat(number(last, "value")).isCloseTo(0.4 / 0.8, within(1e-7));
        assertThat(number(last, "se")).isCloseTo(Math.sqrt(0.4 * 0.6 / 100) / 0.8, within(1e-6));
    }

    @Test
    void anEstimateAtTheBoundaryHasAProfileLimitAndNoError() {
        Result result = Fits.result(Fits.histories("111 20", "110 5", "100 5"), "seg", "s", "p:last=1");
        Map<String, Object> p = rows(result, "detection").get(0);
        assertThat(p).containsEntry("value", 1.0).containsEntry("upper", 1.0).containsEntry("se", null);
        assertThat(number(p, "lower")).isBetween(Math.exp(-3.8415 / 2 / 20), 0.93);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("1 probability at 0 or 1"));
        assertThat(rows(result, "models").get(0)).containsEntry("estimable", 3);
    }

    @Test
    void whenAllSurviveTheLimitIsTheBinomialOne() {
        Map<String, Object> phi = rows(Fits.result(Fits.histories("11 20"), "1", "1", "p:2=1"), "survival")
                .get(0);
        assertThat(number(phi, "lower")).isCloseTo(Math.exp(-3.841459 / 2 / 20), within(1e-4));
    }

    @Test
    void aGroupNeverHeardAgainSaysNothingOfLaterSegments() {
        Result result = Fits.result(
                Fits.histories("1111 9 a", "1011 3 a", "1101 2 a", "1100 6 a", "1000 20 b"), "seg * G", "s * G");
        assertThat(rows(result, "survival"))
                .filteredOn(row -> row.get("group").equals("b"))
                .hasSize(3)
                .allMatch(row -> row.get("value") == null);
    }

    @Test
    void survivalSpansAStationThatWasNotListening() {
        Result result = Fits.result(Fits.histories("1011 30", "1010 20", "1001 10", "1000 40"), "seg", "s", "p:2=0");
        assertThat(rows(result, "survival").get(0))
                .containsEntry("from", "1")
                .containsEntry("to", "3")
                .containsEntry("note", "spans 2 segments");
        assertThat(number(rows(result, "survival").get(0), "value")).isCloseTo(0.5 / 0.75, within(1e-6));
        assertThat(rows(result, "models").get(0)).containsEntry("estimable", 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p:2=0", "p:2=1", "phi:2=0"})
    void aFixedCellThatTheDataContradictIsRefused(String cell) {
        assertThatThrownBy(() -> Fits.result(THREE, "seg", "s", cell)).hasMessageContaining("is impossible");
    }

    @Test
    void cHatWidensErrorsByItsRoot() {
        Result widened = Survival.of("", THREE, Fits.settings("1", "1", "4", false), Fits.UNSEEN);
        assertThat(widened.estimate("phi").orElseThrow().uncertainty().se())
                .isCloseTo(
                        2
                                * Fits.result(THREE, "1", "1")
                                        .estimate("phi")
                                        .orElseThrow()
                                        .uncertainty()
                                        .se(),
                        within(1e-9));
    }

    @Test
    void fishThatTravelInThreesTripleCHat() {
        List<History> single = Fits.random(600, 5, 4).fish();
        Histories tripled = Histories.of(
                single.stream().map(fish -> new History(fish.digits(), 3, "")).toList(), Map.of());
        assertThat(ratio(tripled) / ratio(Histories.of(single, Map.of()))).isBetween(2.5, 3.5);
    }

    @Test
    void anAverageAllowsForTheModelsDisagreeing() {
        Chance low = Chance.wald(0.4, 0.1);
        Chance high = Chance.wald(0.6, 0.1);
        Chance mixed = Averaged.average(List.of(new Averaged.Share(low, 0.5), new Averaged.Share(high, 0.5)));
        assertThat(mixed.value()).isCloseTo(0.5, within(1e-12));
        assertThat(mixed.se()).isCloseTo(Math.hypot(0.024, 0.1), within(1e-12));
        // All of the lower tail is the first model's, so it is that model's 5% point.
        assertThat(mixed.lower()).isCloseTo(Logit.inverse(Logit.of(0.4) - 0.1644854), within(1e-6));
    }

    /** The second table's Fisher P is 1/21. */
    @Test
    void sparseTablesArePooledAndThenTestedExactly() {
        assertThat(GoodnessOfFit.test(
                        List.of(new long[] {10, 20}, new long[] {19, 9}, new long[] {0, 0}, new long[] {1, 1})))
                .satisfies(test -> assertThat(test.chiSquare()).isCloseTo(20.0 / 3, within(1e-9)))
                .extracting(Statistic::df)
                .isEqualTo(1);
        assertThat(GoodnessOfFit.test(List.of(new long[] {2, 0}, new long[] {0, 5}))
                        .p())
                .isCloseTo(1.0 / 21, within(1e-9));
    }

    @Test
    void eachStepCarriesItsChoiceOn() {
        List<Step> steps = List.of(
                new Step("Detection", Parameter.P, List.of("1", "s"), "s", "Receivers differ"),
                new Step("Size", Parameter.PHI, List.of("1", "x"), null, null),
                new Step("Group", Parameter.PHI, List.of(".", ". + G"), null, null));
        Result result = Survival.of(
                "",
                Fits.random(400, 6, 1),
                new SurvivalSettings(
                        List.of(), List.of(), steps, List.of(), List.of(), List.of(), Map.of(), "1", 100, false, false,
                        null, 1),
                Fits.UNSEEN);
        assertThat(rows(result, "models"))
                .filteredOn(row -> !row.get("step").equals("Group"))
                .extracting(row -> row.get("phi") + " " + row.get("p") + " " + row.get("note"))
                .containsExactly("seg * G 1 ", "seg * G s chosen", "x s kept", "1 s ");
        assertThat(rows(result, "models"))
                .filteredOn(row -> row.get("step").equals("Group"))
                .extracting(row -> row.get("phi"))
                .containsExactlyInAnyOrder("x", "x + G");
        assertThat(rows(result, "models_under_runner_up"))
                .hasSize(4)
                .allMatch(row -> row.get("p").equals("1"));
        assertThat(result.method()).anyMatch(paragraph -> paragraph.contains("Receivers differ"));
    }

    private static double ratio(Histories fish) {
        Overdispersion found = Overdispersion.of(
                fish, new FixedCells(fish, List.of()), Group.by(List.of(), fish), 200, 1, share -> {});
        return found.deviance() / found.simulatedMean();
    }
}
