package riffle.estimates.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static riffle.estimates.season.TestRiver.day;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Visit;

/** The season's figure, on records whose right answer is simple arithmetic. Unless a test says otherwise, a trap catches a tenth. */
class SeasonFigureTest {
    private TestRiver river;

    @BeforeEach
    void open(@TempDir Path folder) {
        river = new TestRiver(folder);
    }

    @AfterEach
    void close() {
        river.close();
    }

    @Test
    void daysAndWeeksAddUpToTheFigureByEveryMethod() {
        river.season(2021, 50, 30, 70, 50);

        for (String method : List.of("season_model", "stratified", "year_efficiency")) {
            Result result =
                    TestRiver.report(river.season(river.key(2021)), new FigureOptions(null, null, method, false));

            assertThat(result.provenance().settings()).containsEntry("leading_method", method);
            assertThat(sum(result, "daily_passage", "passage")).isCloseTo(total(result), within(1e-6));
            assertThat(sum(result, "weekly_passage", "passage")).isCloseTo(total(result), within(1e-6));
            assertThat(column(result, "daily_passage", "cumulative"))
                    .last()
                    .asInstanceOf(InstanceOfAssertFactories.DOUBLE)
                    .isCloseTo(total(result), within(1e-6));
            assertThat(total(result)).isCloseTo(700 * (10 + 50 / 3.0 + 50 / 7.0 + 10), withinPercentage(10));
        }
    }

    @Test
    void aStratifiedFigureIsNotSoundWhereMuchOfItRestsOnAFewRecaptures() {
        river.season(2021, 50, 50, 50, 50);
        river.season(2022, 50, 50, 50, 7);
        river.add(new MethodChoice(river.site, null, "stratified", "As published"));

        assertThat(river.report(2021).reliability().grade()).isEqualTo(Reliability.Grade.SOUND);
        // 700 × 501 / 8 in the last week, against 700 × 501 / 51 in each of the other three.
        assertThat(river.report(2022).reliability().grade()).isEqualTo(Reliability.Grade.UNRELIABLE);
        assertThat(river.report(2022).reliability().causes())
                .contains("68% of it is in strata with fewer than 8 recaptures.");
    }

    @Test
    void aSeasonHasTheSameFigureInEveryOtherSeasonsTableOfYears() {
        river.season(2021, 50, 50, 5, 50);
        river.season(2022, 50, 50, 50, 50);
        river.season(2023);
        river.add(new MethodChoice(river.site, 2022, "stratified", "The permit asks for it"));

        List<Object> own = Stream.of(2021, 2022, 2023)
                .<Object>map(year -> total(river.report(year)))
                .toList();

        for (int year = 2021; year <= 2023; year++) {
            assertThat(column(river.report(year), "years", "estimate")).isEqualTo(own);
        }
        assertThat(column(river.report(2021), "years", "method"))
                .containsExactly("Season model", "Stratified mark-recapture", "Season model");
        assertThat(total(new SeasonReport(river.season(river.key(2021)), PassageSettings.DEFAULT).headline()))
                .isEqualTo(own.get(0));
    }

    @Test
    void aChoiceForOneSeasonOverrulesOneForAllAndIsShownWithItsReason() {
        river.season(2021, 50, 50, 50, 50);
        river.season(2022, 50, 0, 50, 50);
        river.add(new MethodChoice(river.site, 2021, "year_efficiency", "As last year"));
        river.add(new MethodChoice(river.site, null, "stratified", "As published"));

        assertThat(river.report(2021).lead())
                .startsWith("The programme chose this method for this season: As last year.");
        assertThat(river.report(2021).estimates().get(0).shownValue()).isEqualTo("28,000");
        assertThat(river.report(2022).lead())
                .startsWith("The method chosen, stratified mark-recapture, cannot be used");
        assertThat(river.report(2022).provenance().settings()).containsEntry("leading_method", "season_model");
    }

    @Test
    void anUntestedSeasonHasTheWiderLimitsTheMoreItsSeasonsDiffered(@TempDir Path other) {
        int[] differing = {15, 120, 40, 90, 25, 70};
        try (TestRiver unsteady = new TestRiver(other)) {
            for (int i = 0; i < differing.length; i++) {
                river.season(2015 + i, 50, 50, 50, 50);
                unsteady.season(2015 + i, differing[i], differing[i], differing[i], differing[i]);
            }
            river.season(2021);
            unsteady.season(2021);

            assertThat(total(river.report(2021))).isCloseTo(28_000, withinPercentage(3));
            assertThat(span(river.report(2021))).isLessThan(1.6);
            // The seasons' own figures run from 11,700 to 93,000, and a new one could be like any of them.
            assertThat(span(unsteady.report(2021))).isGreaterThan(8);
            assertThat(river.report(2021).reliability().causes())
                    .containsExactly("This season has no trial, so its efficiency is that of other seasons.");
        }
    }

    @Test
    void aTrapFishingAloneKeepsItsOwnEfficiencyAndLeavesNoTimeUnfished() {
        List<RecordId> better = river.fish(river.first, 2021, 28, 75);
        List<RecordId> worse = river.fish(river.second, 2021, 14, 25);
        for (int week = 0; week < 2; week++) {
            String mark = river.release(day(2021, 7 * week), 2000);
            river.recaptured(better.get(7 * week), mark, 150);
            river.recaptured(worse.get(7 * week), mark, 50);
        }
        river.fish(river.second, 2022, 28, 25);
        river.fish(river.first, 2023, 28, 75);

        assertThat(total(river.report(2021))).isCloseTo(28_000, withinPercentage(5));
        assertThat(statistic(river.report(2021), "unfished_share")).isZero();
        // The same run passes each trap alone. One season side by side is little evidence, so their ratio of 3 is
        // shrunk to 2.5.
        // With the efficiency of both traps, these seasons would give 7,000 and 21,000.
        assertThat(total(river.report(2022))).isCloseTo(28_000, withinPercentage(15));
        assertThat(total(river.report(2023))).isCloseTo(28_000, withinPercentage(10));
    }

    @Test
    void aTrapThatReplacedAnotherLearnsItsEfficiencyFromItsOwnTrials() {
        for (int year = 2018; year <= 2023; year++) {
            boolean old = year < 2021;
            List<RecordId> visits = river.fish(old ? river.first : river.second, year, 28, old ? 50 : 150);
            for (int week = 0; week < 4 && year < 2023; week++) {
                river.recaptured(visits.get(7 * week), river.release(day(year, 7 * week), 1000), old ? 50 : 150);
            }
        }

        assertThat(total(river.report(2023))).isCloseTo(28_000, withinPercentage(10));
    }

    @Test
    void aFloodThatStopsTheTrapIsNotFilledInAsAnOrdinaryDay() {
        for (int day = 0; day < 28; day++) {
            boolean flood = day == 10;
            RecordId visit = river.set(
                    river.first,
                    day(2021, day),
                    flood ? Visit.Status.STOPPED : Visit.Status.WORKING,
                    flood ? 3000 : 100);
            if (day % 7 == 0) {
                river.recaptured(visit, river.release(day(2021, day), 500), 50);
            }
        }

        // At least the 3,000 fish that it caught before it stopped came at a tenth, like the rest.
        assertThat(total(river.report(2021))).isBetween(0.95 * (27_000 + 30_000), 27_000 + 90_000.0);
    }

    @Test
    void aGapIsFilledFromItsEndsAndWidensTheLimitsOfARunThatJumpsAbout(@TempDir Path other) {
        try (TestRiver gapped = new TestRiver(other)) {
            for (int day = 0; day < 56; day++) {
                for (TestRiver each : day >= 22 && day < 35 ? List.of(river) : List.of(river, gapped)) {
                    RecordId visit = each.set(
                            each.first, day(2021, day), Visit.Status.WORKING, new int[] {20, 180, 100}[day % 3]);
                    if (day % 7 == 0) {
                        each.recaptured(visit, each.release(day(2021, day), 2000), 200);
                    }
                }
            }

            assertThat(total(gapped.report(2021))).isCloseTo(total(river.report(2021)), withinPercentage(3));
            assertThat(statistic(gapped.report(2021), "unfished_share")).isCloseTo(13.0 / 56, within(0.02));
            assertThat(span(gapped.report(2021))).isGreaterThan(1.2 * span(river.report(2021)));
            assertThat(gapped.report(2021).reliability().grade()).isEqualTo(Reliability.Grade.ROUGH);
        }
    }

    @Test
    void aSeasonThatMissedTheUsualPeakIsUnreliable() {
        for (int year = 2021; year <= 2023; year++) {
            for (int day = 0; day < (year == 2022 ? 10 : 28); day++) {
                RecordId visit = river.set(river.first, day(year, day), Visit.Status.WORKING, day < 14 ? 20 : 400);
                if (day % 7 == 0) {
                    river.recaptured(visit, river.release(day(year, day), 500), 50);
                }
            }
        }

        assertThat(column(river.report(2023), "years", "reliability")).containsExactly("sound", "unreliable", "sound");
        assertThat(river.report(2022).reliability().causes().get(0))
                .contains("97% of the catch came on dates that this one did not fish");
    }

    @Test
    void aTrialCanBeLeftOutWithAReasonAndItsRecapturesAreNotMissed() {
        river.season(2021, 50, 50, 5, 50);
        Season season = river.season(river.key(2021));

        Result without = TestRiver.report(
                river.read(records -> season.withoutTrials(records, List.of("2021-02-15"), "The dye faded.")),
                FigureOptions.DEFAULT);

        assertThat(total(river.report(2021))).isGreaterThan(35_000);
        assertThat(total(without)).isCloseTo(28_000, withinPercentage(3));
        assertThat(without.estimate("stratified").orElseThrow().value()).isCloseTo(28_000, withinPercentage(3));
        assertThat(column(without, "trials", "note")).containsExactly(null, null, "Left out: The dye faded.", null);
        assertThat(without.estimates().get(0).label()).doesNotContain("provisional");
        assertThatThrownBy(() -> river.read(records -> season.withoutTrials(records, List.of("blue"), "Why not")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("\"blue\"", "2021-02-15");
    }

    @Test
    void aTrialThatCaughtNothingLowersTheEfficiencyUnlessNothingElseBearsItOut() {
        river.season(2021, 3, 0, 1, 0);
        river.season(2022, 2, 2, 1, 3);

        assertThat(total(river.report(2021)))
                .as("2,800 fish at 4 in 2,000, shrunk toward 12 in 4,000")
                .isBetween(950_000.0, 1_500_000.0);
    }

    @Test
    void oneFailedTrialAmongGoodOnesIsNamedAndDoesNotMultiplyTheFigure() {
        river.season(2021, 50, 45, 55, 50);
        river.season(2022, 50, 0, 55, 45);

        assertThat(total(river.report(2022))).isCloseTo(28_000, withinPercentage(10));
        assertThat(river.report(2022).warnings())
                .anyMatch(warning -> warning.startsWith("No mark was recaptured from 2022-02-08"));
    }

    @Test
    void partsAddUpAndCarryTheErrorOfSharingAPlusCount() {
        Fish fall = new Fish("chinook", LifeStage.FRY, Fish.Origin.WILD, null, "fall", null);
        Fish winter = new Fish("chinook", LifeStage.SMOLT, null, true, "winter", null);
        for (int year = 2021; year <= 2022; year++) {
            List<RecordId> visits = river.fish(river.first, year, 28, 0);
            for (int day = 0; day < 28; day++) {
                // The same fish each year. In 2022 only ten a day are measured.
                int measured = year == 2021 ? 100 : 1;
                river.add(Catch.of(visits.get(day), fall, 9 * measured)
                        .forkLengthMm(40.0)
                        .build());
                river.add(Catch.of(visits.get(day), winter, measured)
                        .forkLengthMm(90.0)
                        .build());
                river.add(Catch.of(visits.get(day), TestRiver.CHINOOK, 1000 - 10 * measured)
                        .plusCount(true)
                        .build());
                if (day % 7 == 0) {
                    river.recaptured(visits.get(day), river.release(day(year, day), 5000), 500);
                }
            }
        }
        Result whole = river.report(2022);
        Result part = TestRiver.report(river.season(river.key(2022)), new FigureOptions("Winter", null, null, false));

        for (List<String> keys : List.of(
                List.of("run_fall", "run_winter"),
                List.of("origin_wild", "origin_hatchery"),
                List.of("life_stage_fry", "life_stage_smolt"))) {
            assertThat(keys.stream()
                            .mapToDouble(
                                    key -> whole.estimate(key).orElseThrow().value())
                            .sum())
                    .isCloseTo(total(whole), within(1e-6));
        }
        assertThat(total(part))
                .isEqualTo(whole.estimate("run_winter").orElseThrow().value())
                .isCloseTo(28_000, withinPercentage(2));
        assertThat(total(TestRiver.report(
                        river.season(new SeasonKey(river.site, "chinook", 2022, LifeStage.SMOLT)),
                        FigureOptions.DEFAULT)))
                .isEqualTo(total(part));
        // 28 samples of 10 give a tenth a relative error of √(0.9 / (0.1 × 28 × 9)) = 0.19.
        assertThat(part.estimates().get(0).uncertainty().se() / total(part)).isCloseTo(0.19, within(0.02));
        assertThat(river.report(2021)
                                .estimate("run_winter")
                                .orElseThrow()
                                .uncertainty()
                                .se()
                        / 28_000)
                .isLessThan(0.06);
        assertThatThrownBy(() ->
                        TestRiver.report(river.season(river.key(2022)), new FigureOptions("autumn", null, null, false)))
                .hasMessageContaining("Its runs are: fall, winter.");
    }

    @Test
    void theNarrowingThatTheAdvicePromisesIsWhatTheNextTrialGives() {
        int[][] past = {{30, 60, 45, 70}, {90, 120, 70, 100}, {20, 35, 25, 40}, {50, 40, 75, 55}};
        for (int i = 0; i < past.length; i++) {
            river.season(2017 + i, past[i]);
        }
        river.fish(river.first, 2021, 7, 100);

        Matcher advice = Pattern.compile(
                        "A trial of (\\d+) marks now should give about (\\d+) recaptures, and narrow the season's limits from a factor of (.*) either way to a factor of (.*) either way.")
                .matcher(river.season(river.key(2021)).markingAdvice().get(0));
        assertThat(advice.matches()).as(advice.toString()).isTrue();

        List<RecordId> visits = IntStream.range(7, 14)
                .mapToObj(day -> river.set(river.first, day(2021, day), Visit.Status.WORKING, 100))
                .toList();
        assertThat(Math.sqrt(span(river.report(2021))))
                .isCloseTo(Double.parseDouble(advice.group(3)), withinPercentage(20));
        river.recaptured(
                visits.get(0),
                river.release(day(2021, 7), Integer.parseInt(advice.group(1))),
                Integer.parseInt(advice.group(2)));
        assertThat(Math.sqrt(span(river.report(2021))))
                .isCloseTo(Double.parseDouble(advice.group(4)), withinPercentage(20));
    }

    @Test
    void theBacktestFindsTheMarksOfSeasonsThatAreAlikeAndMissesThoseOfOneThatIsNot() {
        for (int year = 2015; year <= 2021; year++) {
            int each = year == 2018 ? 15 : 50;
            river.season(year, each, each + 4, each - 4, each);
        }

        Result result = TestRiver.report(river.season(river.key(2021)), new FigureOptions(null, null, null, true));

        assertThat(column(result, "backtest_seasons", "truth").subList(0, 7)).containsOnly(2000L);
        assertThat(column(result, "backtest_seasons", "held").subList(0, 7))
                .containsExactly("yes", "yes", "yes", "no", "yes", "yes", "yes");
        assertThat(column(result, "backtest", "coverage").get(0)).isEqualTo(6.0 / 7);
    }

    @ParameterizedTest
    @CsvSource({
        "126816, 77000, 202956, '130,000', '77,000 to 200,000'",
        "104900, 101200, 108700, '105,000', '101,000 to 109,000'",
        "43.4, 4.2, 881, 43, 4 to 880"
    })
    void aFigureIsRoundedAsFarAsItsLimitsJustify(
            double value, double lower, double upper, String shown, String limits) {
        Estimate estimate = new Estimate("total", "", Format.ROUNDED, value, new Estimate.Uncertainty(1, lower, upper));

        assertThat(estimate.shownValue()).isEqualTo(shown);
        assertThat(estimate.shownUncertainty()).isEqualTo("95% limits " + limits);
    }

    private static double total(Result result) {
        return result.estimate("total").orElseThrow().value();
    }

    /** The upper limit over the lower. */
    private static double span(Result result) {
        Estimate.Uncertainty limits = result.estimate("total").orElseThrow().uncertainty();
        return limits.upper() / limits.lower();
    }

    private static double statistic(Result result, String key) {
        return result.fit().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private static double sum(Result result, String table, String key) {
        return column(result, table, key).stream()
                .mapToDouble(cell -> cell == null ? 0 : (Double) cell)
                .sum();
    }

    private static List<Object> column(Result result, String table, String key) {
        Table found = result.tables().stream()
                .filter(each -> each.key().equals(table))
                .findFirst()
                .orElseThrow();
        int index = found.columns().stream().map(Table.Column::key).toList().indexOf(key);
        return found.rows().stream().map(row -> row.get(index)).toList();
    }
}
