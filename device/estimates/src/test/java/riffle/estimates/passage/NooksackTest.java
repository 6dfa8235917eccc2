package riffle.estimates.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Site;

/** Seasons small enough to work by hand. Day 0 is 1 May. */
class NooksackTest {
    private static final RecordId ID = new RecordId("0000000000000000", 1);
    private static final Site SITE =
            new Site(ID, "Trap", ZoneOffset.UTC, 0, 1, 48.8, 0.0, false, null, List.of("chinook"), null, 15, false);
    private static final LocalDate FIRST = LocalDate.of(2003, 5, 1);

    private final List<FishingSet> sets = new ArrayList<>();
    private final List<EfficiencyTrial> trials = new ArrayList<>();
    private final List<HatcheryRelease> hatchery = new ArrayList<>();

    @Test
    void theReportsClipRatios() {
        Result.Builder chinook = new Result.Builder("", "");
        ClipRatio.addTo(chinook, 211_400, 7_828, 1_311);
        Result.Builder coho = new Result.Builder("", "");
        ClipRatio.addTo(coho, 1_353_300, 4_056, 2_761);

        assertThat(chinook.build().estimates().get(0)).satisfies(total -> {
            assertThat(total.shownValue()).isEqualTo("1,262,272");
            assertThat(total.shownUncertainty()).endsWith("1,200,211 to 1,324,334");
        });
        assertThat(coho.build().estimates().get(0).shownValue()).isEqualTo("1,988,042");
    }

    @Test
    void halfConeStalledTimeAndGapsAreExpandedAndShownAsFilled() {
        fish(0, 0, 24, 100, 0);
        sets.add(new FishingSet(0, at(1, 0), at(2, 0), 24.0, true, 100, 0, 1, Conditions.NOT_MEASURED));
        sets.add(new FishingSet(0, at(2, 0), at(3, 0), 18.0, false, 225, 0, 1, Conditions.NOT_MEASURED));
        fish(5, 0, 24, 600, 0);
        trials.add(new EfficiencyTrial(at(0, 1), 1000, 50, Conditions.NOT_MEASURED));

        Result result = detail(PassageSettings.DEFAULT);
        assertThat(column(result, "daily", "expanded")).containsExactly("100", "200", "300", "400", "500", "600");
        assertThat(column(result, "daily", "catch")).containsExactly("100", "100", "225", "–", "–", "600");
        assertThat(column(result, "daily", "filled")).containsExactly("", "part", "part", "all", "all", "");
        assertThat(total(Method.YEAR_EFFICIENCY, PassageSettings.DEFAULT)).isCloseTo(2100 / 0.05, within(1e-6));
    }

    @Test
    void aTrialAtHalfConeMeasuresHalfTheEfficiency() {
        sets.add(new FishingSet(0, at(0, 0), at(1, 0), 24.0, true, 100, 0, 1, Conditions.NOT_MEASURED));
        fish(1, 0, 24, 200, 0);
        trials.add(new EfficiencyTrial(at(0, 0), 1000, 25, Conditions.NOT_MEASURED));

        assertThat(total(Method.YEAR_EFFICIENCY, PassageSettings.DEFAULT)).isCloseTo(400 / 0.05, within(1e-6));
    }

    @Test
    void oneOfTwoTrapsStandsForItsShareOfTheCatch() {
        for (int day = 0; day < 4; day++) {
            fish(day, 0, 24, 3000, 0);
            if (day != 2) {
                sets.add(new FishingSet(
                        1, at(day, 0), at(day + 1, 0), 24.0, false, 1000, 0, 1, Conditions.NOT_MEASURED));
            }
        }
        assertThat(year().effort().expanded.all[2]).isCloseTo(4000, within(2.0));
    }

    @Test
    void theYearsEfficiencyIsTheClipsRecaptureRateOverTheShareOfHoursFished() {
        clipSeason(6, 10);

        // 100 of 10,000 clips in a quarter of the hours is 4%, and full effort would have caught 20 × 4 × 50.
        assertThat(total(Method.YEAR_EFFICIENCY, PassageSettings.DEFAULT)).isCloseTo(4000 / 0.04, within(1e-6));
        assertThat(total(Method.CLIP_RATIO, PassageSettings.DEFAULT)).isCloseTo(100_000, within(1e-6));
        // Half of this window was not fished at all.
        PassageSettings window = new PassageSettings(
                List.of(MonthDay.of(4, 21), MonthDay.of(5, 10)), null, null, null, Map.of(), false, null, 1);
        assertThat(total(Method.YEAR_EFFICIENCY, window)).isCloseTo(4000 / 0.08, within(1e-6));
    }

    @Test
    void longRunEfficiencyIsTheSlopeThroughTheOrigin() {
        clipSeason(12, 30);
        TrapYear earlier = year();
        sets.clear();
        hatchery.clear();
        clipSeason(6, 10);
        TrapYear year = year();

        double slope = (0.5 * 0.03 + 0.25 * 0.01) / (0.5 * 0.5 + 0.25 * 0.25);
        assertThat(new Nooksack(year, List.of(earlier, year), PassageSettings.DEFAULT)
                        .passage(Method.LONG_RUN_EFFICIENCY)
                        .orElseThrow()
                        .total()
                        .value())
                .isCloseTo(4000 / slope, within(1e-6));
    }

    @Test
    void secchiEfficiencyTakesEachPeriodsOwnCurveAndPredictsThoseNotFished() {
        // Ten fish pass in an hour of daylight, and a hundred in any other.
        double truth = 0;
        for (DayPeriod.Stretch stretch : DayPeriod.between(at(0, 0), at(12, 0), 48.8, 0)) {
            boolean daylight = stretch.period() == DayPeriod.DAY;
            double passing = 1000 * stretch.hours() * (daylight ? 10 : 100);
            int day = (int) Duration.between(at(0, 0), stretch.from()).toDays();
            truth += passing;
            if (day != 5 && !(daylight && day % 3 == 1)) {
                sets.add(new FishingSet(
                        0,
                        stretch.from(),
                        stretch.to(),
                        stretch.hours(),
                        false,
                        Math.round(passing * (daylight ? 0.01 : 0.04)),
                        0,
                        1,
                        new Conditions(null, null, 0.5, null, null)));
            }
        }
        PassageSettings curves = new PassageSettings(
                null,
                null,
                new SecchiCurves("test", depth -> 0.02 * depth, depth -> 0.08 * depth),
                null,
                Map.of(),
                false,
                null,
                1);

        assertThat(total(Method.SECCHI_EFFICIENCY, curves)).isCloseTo(truth, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.0438, 0.03445", "2, 0.0135, 0.0313", "4, 0.0538, 0.0271"})
    void theNooksackCurvesAreInFeet(double feet, double day, double night) {
        assertThat(SecchiCurves.NOOKSACK.day().applyAsDouble(0.3048 * feet)).isCloseTo(day, within(1e-9));
        assertThat(SecchiCurves.NOOKSACK.dark().applyAsDouble(0.3048 * feet)).isCloseTo(night, within(1e-9));
    }

    @Test
    void efficiencyFollowsFlowFromTheVisitsOrAGauge() {
        Map<LocalDate, Double> gauge = new HashMap<>();
        for (int day = 0; day < 8; day++) {
            boolean high = day % 2 == 1;
            Conditions river = new Conditions(null, high ? 100.0 : 10.0, null, null, null);
            sets.add(new FishingSet(0, at(day, 0), at(day + 1, 0), 24.0, false, 100, 0, 1, river));
            trials.add(new EfficiencyTrial(at(day, 1), 1000, high ? 20 : 100, river));
            gauge.put(FIRST.plusDays(day), 100.0);
        }
        assertThat(total(Method.COVARIATE_EFFICIENCY, PassageSettings.DEFAULT))
                .isCloseTo(400 / 0.02 + 400 / 0.1, within(1e-3));
        assertThat(total(
                        Method.COVARIATE_EFFICIENCY,
                        new PassageSettings(null, null, null, null, gauge, false, null, 1)))
                .isCloseTo(800 / 0.02, within(1e-3));
    }

    @Test
    void residenceFindsTheMortalityThatEmptiesThePool() {
        // 10% die each day: 9,000 are left on the first, 4,000 pass, and 4,500 are left to pass on the second.
        hatchery.add(new HatcheryRelease(ID, null, FIRST, FIRST, "chinook", 10_000, 10_000, 0, 11.0, null));
        fish(0, 0, 24, 400, 400);
        fish(1, 0, 24, 450, 450);
        IntStream.range(2, 12).forEach(day -> fish(day, 0, 24, 0, 0));
        trials.add(new EfficiencyTrial(at(0, 1), 1000, 100, Conditions.NOT_MEASURED));
        PassageSettings known =
                new PassageSettings(null, 0.1, null, null, Map.of(), false, Method.LONG_RUN_EFFICIENCY, 1);

        Result result = detail(known);
        assertThat(result.estimate("daily_survival").orElseThrow().value()).isCloseTo(0.9, within(1e-6));
        assertThat(column(result, "residence", "survival")).containsExactly("85.0%");
        assertThat(column(result, "residence", "residence_days")).containsExactly("0.50");
        assertThat(column(result, "residence", "km_per_day")).containsExactly("22.00");

        assertThat(detail(new PassageSettings(null, 0.05, null, null, Map.of(), false, Method.LONG_RUN_EFFICIENCY, 1)))
                .satisfies(tooMany -> {
                    assertThat(tooMany.warnings().get(0)).contains("no solution", "17,000 clipped fish", "only 10,000");
                    assertThat(tooMany.estimate("daily_survival")).isEmpty();
                });
    }

    @Test
    void anEfficiencyFromTheClipsIsNotPassedOffAsAMeasureOfTheirSurvival() {
        clipSeason(6, 10);

        Result result = detail(PassageSettings.DEFAULT);
        assertThat(result.estimates()).extracting(Estimate::key).containsExactly("wild");
        assertThat(result.estimates().get(0).value()).isCloseTo(90_000, within(1e-3));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("take every hatchery fish to have reached the trap"));
    }

    @Test
    void trialsMeasureTheSurvivalThatClipsCannot() {
        clipSeason(6, 10);
        trials.add(new EfficiencyTrial(at(0, 1), 1000, 80, Conditions.NOT_MEASURED));

        assertThat(column(detail(PassageSettings.DEFAULT), "residence", "survival"))
                .containsExactly("50.0%");
    }

    @Test
    void clipsLetGoBeforeTheTrapWasSetMakeAnEstimateUnsound() {
        clipSeason(6, 10);
        sets.subList(0, 4).clear();

        assertThat(new Nooksack(year(), List.of(), PassageSettings.DEFAULT)
                        .passage(Method.CLIP_RATIO)
                        .orElseThrow()
                        .warnings()
                        .get(0))
                .contains("already passing");
    }

    @Test
    void clipsStillPassingMakeAnEstimateUnsound() {
        clipSeason(6, 10);
        sets.subList(8, sets.size()).clear();

        DailyPassage early = new Nooksack(year(), List.of(), PassageSettings.DEFAULT)
                .passage(Method.CLIP_RATIO)
                .orElseThrow();
        assertThat(early.sound()).isFalse();
        assertThat(early.warnings().get(0)).contains("still passing");
    }

    /** Twenty days of 50 fish, with 10,000 clips that pass in the first ten. */
    private void clipSeason(int hours, int clipsADay) {
        hatchery.add(new HatcheryRelease(ID, null, FIRST, FIRST, "chinook", 10_000, 10_000, 0, null, null));
        IntStream.range(0, 20).forEach(day -> fish(day, 0, hours, 50, day < 10 ? clipsADay : 0));
    }

    private void fish(int day, int from, int to, long caught, long clipped) {
        sets.add(new FishingSet(
                0,
                at(day, from),
                at(day, to),
                (double) (to - from),
                false,
                caught,
                clipped,
                1,
                Conditions.NOT_MEASURED));
    }

    private TrapYear year() {
        return new TrapYear(SITE, "2003", sets, trials, hatchery, 0, Set.of());
    }

    private double total(Method method, PassageSettings settings) {
        TrapYear year = year();
        return new Nooksack(year, List.of(year), settings)
                .passage(method)
                .orElseThrow()
                .total()
                .value();
    }

    private Result detail(PassageSettings settings) {
        TrapYear year = year();
        Result.Builder result = new Result.Builder("", "");
        new Nooksack(year, List.of(year), settings).addDetailTo(result, null);
        return result.build();
    }

    private static List<String> column(Result result, String table, String key) {
        Table found = result.tables().stream()
                .filter(each -> each.key().equals(table))
                .findFirst()
                .orElseThrow();
        int index = found.columns().stream().map(Table.Column::key).toList().indexOf(key);
        return found.rows().stream()
                .map(row -> found.columns().get(index).format().show(row.get(index)))
                .toList();
    }

    private static Instant at(int day, int hour) {
        return SITE.startOf(FIRST.plusDays(day)).plus(Duration.ofHours(hour));
    }
}
