package riffle.models.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static riffle.models.spline.Fits.cell;
import static riffle.models.spline.Fits.fit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.Coverage;
import riffle.models.spline.SplineCoverage.Scenario;
import riffle.models.spline.SplineSettings.Delay;

/** Simulated seasons, whose truth is known. */
class SplineTest {
    @ParameterizedTest
    @EnumSource(names = {"DIAGONAL", "OUTAGES", "HATCHERY_JUMP", "WILD_AMONG_HATCHERY", "LOG_NORMAL_DELAY"})
    void aShortCoverageStudy(Scenario scenario) {
        Coverage coverage = SplineCoverage.measure(scenario, 10);

        assertThat(coverage.covered()).isGreaterThanOrEqualTo(0.8);
        assertThat(coverage.bias()).isCloseTo(0, within(0.08));
        assertThat(coverage.width()).isLessThan(0.6);
        assertThat(coverage.flagged()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"2, 2e4, 300", "20, 150, 20", "20, 5e9, 1000000", "200, 2e5, 50"})
    void seasonsOfAnySize(int strata, double fish, long marks) {
        assertCovers(season(strata, fish, marks));
    }

    @Test
    void aDailySeasonWithEmptyEndsIdleWeekendsAndWeeklyTrials() {
        SimulatedSeason season = season(100, 1e4, 200);
        Arrays.setAll(season.released, j -> j % 7 == 0 ? 200 : 0);
        Arrays.setAll(season.wild, j -> j < 15 || j > 85 ? 0 : season.wild[j]);
        Arrays.setAll(season.sampled, j -> j % 7 > 4 ? 0 : 1);
        Result result = assertCovers(season);

        assertThat(cell(result, "strata", "5", "estimate")).isLessThan(3);
        assertThat(cell(result, "strata", "47", "estimate")).isGreaterThan(100);
        assertThat(result.charts())
                .allSatisfy(chart -> assertThat(chart.gaps()).hasSize(28).contains(47.0));
    }

    @ParameterizedTest
    @CsvSource({"3", "20"})
    void oneTrialGivesWideLimitsAndSaysWhatWasAssumed(int strata) {
        SimulatedSeason season = season(strata, 2e5, 0);
        season.released[strata / 2] = 400;
        Result result = assertCovers(season);

        assertThat(result.estimate("unmarked").orElseThrow().uncertainty().upper())
                .isLessThan(10 * season.truth());
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("1 trial") && warning.contains("is assumed"));
    }

    @Test
    void aPartlyFishedStratumIsExpanded() {
        SimulatedSeason season = season(12, 2e5, 5000);
        season.sampled[6] = 0.25;

        assertThat(cell(assertCovers(season), "strata", "6", "estimate"))
                .isCloseTo(season.wild[6], withinPercentage(15));
    }

    @Test
    void aDroppedCountIsAsGoodAsNone() {
        List<SplineStratum> wrong = new ArrayList<>(season(10, 2e4, 200).strata());
        List<SplineStratum> unknown = new ArrayList<>(wrong);
        wrong.set(4, new SplineStratum("4", 200, 900, 3L));
        unknown.set(4, new SplineStratum("4", 200, List.of(), null, null, 1, Map.of()));

        assertThat(fit(wrong, SplineSettings.builder().dropCatch(List.of("4")).dropTrials(List.of("4")))
                        .estimates())
                .isEqualTo(fit(unknown, SplineSettings.builder()).estimates());
    }

    @Test
    void theSlopeOnFlowIsRecovered() {
        SimulatedSeason season = season(40, 2e5, 1000);
        Arrays.setAll(season.logit, j -> season.logit[j] - 0.6 * season.flow[j]);
        season.settings.covariates(List.of("flow"));

        assertThat(cell(assertCovers(season), "parameters", "Slope on flow", "median"))
                .isCloseTo(-0.6, within(0.2));
    }

    @ParameterizedTest
    @EnumSource(names = {"FREE_FORM", "LOG_NORMAL"})
    void delayedMarksThatMeetAnOutageDoNotLowerTheEfficiency(Delay delay) {
        SimulatedSeason season = season(20, 2e5, 600);
        season.delayMarks();
        Arrays.setAll(season.sampled, j -> j % 4 == 2 ? 0 : j % 4 == 0 ? 0.5 : 1);
        season.settings.delay(delay);

        // Φ((ln 2 - 0.25) / 0.5) - Φ(-0.25 / 0.5)
        assertThat(cell(assertCovers(season), "delays", "1", "share")).isCloseTo(0.504, within(0.08));
    }

    @Test
    void theFitCheckPassesTheRightDelayModelAndFailsTheWrongOne() {
        SimulatedSeason season = season(14, 2e5, 2000);
        Arrays.fill(season.passing, 0, 10, new double[] {0.45, 0.05, 0.05, 0.45});
        Arrays.fill(season.released, 10, 14, 0);
        List<SplineStratum> strata = season.strata();
        Result right = fit(strata, season.settings.delay(Delay.FREE_FORM).effectiveDraws(100));
        Result wrong = fit(strata, season.settings.delay(Delay.LOG_NORMAL));

        assertThat(cell(right, "fit_checks", "Both", "deviance")).isBetween(0.05, 0.95);
        assertThat(cell(wrong, "fit_checks", "Recaptures", "freeman_tukey")).isLessThan(0.01);
        assertThat(wrong.warnings()).anyMatch(warning -> warning.contains("fits the recaptures poorly"));
        assertThat(fit(strata, season.settings.delay(Delay.NONE)).warnings())
                .anyMatch(warning -> warning.contains("Choose a model of delay"));
    }

    @Test
    void aHatcheryPulseWithNoJumpIsPointedOut() {
        SimulatedSeason season = season(20, 5e4, 300);
        season.releaseHatchery(14, 5e5);

        assertThat(assertCovers(season).warnings()).anyMatch(warning -> warning.contains("tenfold after stratum 13"));
    }

    @Test
    void marksAddToTheTotalOnlyIfTheyBelongToTheRun() {
        List<SplineStratum> strata = season(6, 2e4, 100).strata();
        Result upstream = fit(strata, SplineSettings.builder());
        Result hatchery = fit(strata, SplineSettings.builder().marksInRun(false));

        assertThat(value(upstream, "total")).isEqualTo(value(upstream, "unmarked") + 600);
        assertThat(value(hatchery, "total")).isEqualTo(value(upstream, "unmarked"));
    }

    @Test
    void theSeedDecidesTheResult() {
        List<SplineStratum> strata = season(6, 2e4, 100).strata();

        assertThat(fit(strata, SplineSettings.builder().seed(7)))
                .isEqualTo(fit(strata, SplineSettings.builder().seed(7)));
        assertThat(fit(strata, SplineSettings.builder().seed(7)).estimates())
                .isNotEqualTo(fit(strata, SplineSettings.builder().seed(8)).estimates());
    }

    @Test
    void anEvenRunIsHalfOverAtMidseasonAndAMissingDayIsNoticed() {
        List<SplineStratum> days = new ArrayList<>(IntStream.range(0, 10)
                .mapToObj(j -> new SplineStratum(LocalDate.of(2024, 5, 1 + j).toString(), 10_000, 5_000, 50_000L))
                .toList());
        Result even = fit(days, SplineSettings.builder());
        days.remove(4);

        assertThat(cell(even, "passage", "0.5", "median")).isCloseTo(6, within(0.02));
        assertThat(even.charts()).extracting(Chart::key).containsExactly("abundance", "efficiency", "passage");
        assertThat(even.charts().get(0).x().format()).isEqualTo(Format.DATE);
        assertThat(even.warnings()).noneMatch(warning -> warning.contains("evenly spaced"));
        assertThat(fit(days, SplineSettings.builder()).warnings().get(0))
                .startsWith("Stratum 2024-05-06 follows 2024-05-04");
    }

    private static SimulatedSeason season(int strata, double fish, long marks) {
        return new SimulatedSeason(strata, fish, marks, RandomSource.XO_SHI_RO_256_PP.create(1L));
    }

    private static Result assertCovers(SimulatedSeason season) {
        Result result = fit(season.strata(), season.settings);
        Estimate.Uncertainty limits = result.estimate("unmarked").orElseThrow().uncertainty();
        assertThat(season.truth()).isBetween(limits.lower(), limits.upper());
        assertThat(Fits.converged(result)).isTrue();
        return result;
    }

    private static double value(Result result, String key) {
        return result.estimate(key).orElseThrow().value();
    }
}
