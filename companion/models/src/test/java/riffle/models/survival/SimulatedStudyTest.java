package riffle.models.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.models.survival.SurvivalCoverage.mean;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import riffle.estimates.telemetry.Filters;

class SimulatedStudyTest {
    @Test
    void simulatedStudiesRecoverSurvivalAndTheResidualRate() {
        Map<String, List<SurvivalCoverage.Outcome>> found = SurvivalCoverage.measure(
                12,
                SimulatedStudy.USUAL_FISH,
                Fits.settings(SurvivalCoverage.TRUE_PHI, SurvivalCoverage.TRUE_P, "1", false, "p:last=0.904"),
                Filters.USUAL.skipVouched());
        // Each is about three standard errors of a mean of 12.
        Map.of(
                        "To Sqm_H, wild", 0.04,
                        "To Sqm_H, hatchery", 0.04,
                        "To outer, wild", 0.04,
                        "To outer, hatchery", 0.02,
                        "Residuals, wild", 0.015,
                        "Residuals, hatchery", 0.035)
                .forEach((name, bias) -> {
                    assertThat(found.get(name)).as(name).hasSize(12);
                    assertThat(mean(found.get(name), each -> each.value() - each.truth()))
                            .as(name)
                            .isCloseTo(0, within(bias));
                    assertThat(mean(found.get(name), each -> each.covered() ? 1 : 0))
                            .as(name)
                            .isGreaterThanOrEqualTo(0.75);
                });
    }

    @Test
    void segmentsHaveTheirLengthsAndAGroupsFirstItsOwn() {
        SimulatedStudy simulated = new SimulatedStudy(SimulatedStudy.USUAL_FISH, 1);
        Surveys surveys = new Surveys(
                List.of(),
                List.of(new PredatorCount(10, 12, 6), new PredatorCount(10, 12, 10), new PredatorCount(13, 15, 4)),
                List.of(),
                List.of(),
                List.of());
        Histories histories = new StudyHistories(SurvivalCoverage.cleaned(simulated), surveys, Set.of()).histories();
        int lower = histories.fish().size() - 1;
        Function<String, double[]> along = name -> IntStream.range(3, 8)
                .mapToDouble(step ->
                        new Vocabulary(histories, Parameter.PHI).covariate(name).at(lower, step))
                .toArray();
        assertThat(histories.fish().get(lower).digits()).startsWith("0001");
        assertThat(along.apply("dist")).containsExactly(1.5, 2, 2, 4, 4);
        assertThat(along.apply("dist_Sqm")).containsExactly(0, 0, 0, 4, 4);
        assertThat(along.apply("Mi_W")).containsExactly(1, 0, 0, 0, 0);
        assertThat(along.apply("Mi_H")).containsOnly(0);
        assertThat(along.apply("pred")).containsExactly(6, 2, 2, 0, 0);
        assertThat(along.apply("RDate")).containsOnly(133);
    }

    @Test
    void smoothingLeavesAStraightLineOfPredatorsAsItIs() {
        PredatorIndex index = PredatorIndex.of(IntStream.range(0, 9)
                .mapToObj(km -> new PredatorCount(km, km + 1, 2 * km))
                .toList());
        assertThat(index.smoothed().between(3, 5)).isCloseTo(6 + 8, within(1e-9));
    }
}
