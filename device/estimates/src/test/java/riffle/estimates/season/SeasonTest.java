package riffle.estimates.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.trap.Pooling;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Release.Source;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.Visit.Status;
import riffle.protocol.trap.VisitEnd;

/** Seasons entered into a real journal. Days are days of May 2026. */
class SeasonTest {
    private static final ZoneId ZONE = ZoneId.of("America/Vancouver");

    private Journal journal;
    private RecordId site;
    private RecordId trap;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        journal = Journal.open(folder, "test", InstantSource.system());
        site = site("River", "Mainstem", false);
        trap = add(new Trap(site, "Cone", Trap.Gear.SCREW_TRAP));
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void aStratumRunsFromOneMarksFirstReleaseToTheNextAndAMarkMayReturn() {
        release(1, "anal", 100);
        release(2, "Anal", 50);
        release(3, "caudal", 80);
        release(5, "anal", 60);
        for (int day = 1; day <= 6; day++) {
            RecordId visit = visit(day, Status.WORKING);
            caught(visit, null, 100 * day);
            caught(visit, (day == 3 || day == 4) ? "caudal" : "anal", day);
        }
        assertThat(rows("strata", "start", "end", "released", "catch", "recaptured"))
                .containsExactly("1 May,2 May,150,303,3", "3 May,4 May,80,707,7", "5 May,6 May,60,1,111,11");
    }

    @ParameterizedTest
    @CsvSource({"UPSTREAM, 1099", "TRAP, 1000", "HATCHERY, 1000"})
    void marksAddToTheRunOnlyWhenCaughtAboveTheTrap(Source source, double total) {
        add(new Release(site, null, at(1, 7), coho("anal"), 99, source, 0, 0, false, null));
        day(1, 100, "anal", 9);
        assertThat(result().estimate("total").orElseThrow().value()).isEqualTo(total);
    }

    @Test
    void holdingTestDeathsReduceTheMarks() {
        add(new Release(site, null, at(1, 7), coho("anal"), 110, Source.UPSTREAM, 50, 5, false, null));
        day(1, 100, "anal", 9);
        assertThat(rows("strata", "released", "surviving", "estimate")).containsExactly("110,99,1,099");
    }

    @Test
    void aDayNotFishedIsNeverAZero() {
        add(new VisitEnd(visit(1, Status.NOT_FISHING), null, true, true, null, null));
        caught(visit(2, Status.WORKING), null, 5);
        add(new VisitEnd(visit(4, Status.WORKING), null, false, true, null, null));
        visit(6, Status.NOT_FISHING);
        caught(visit(7, Status.STOPPED), null, 2);
        add(new VisitEnd(visit(8, Status.WORKING), null, true, false, null, null));
        visit(9, Status.WORKING);

        assertThat(rows("daily", "date", "catch", "fishing"))
                .containsExactly(
                        "2 May,5,fished",
                        "3 May,–,not checked",
                        "4 May,0,fished",
                        "5 May,–,not fished",
                        "6 May,–,not fished",
                        "7 May,2,partly fished",
                        "8 May,–,not fished",
                        "9 May,0,fished");
        assertThat(result().charts().get(0).gaps()).hasSize(4);
        assertThat(result().warnings())
                .anyMatch(warning -> warning.contains("No catch was counted on 5 May, 6 May, 8 May"));
        assertThat(result().problems()).singleElement().asString().contains("No marked coho");
        assertThat(result().estimate("total")).isEmpty();
    }

    @Test
    void recapturesOfAReleaseNotYetReceivedMakeTheEstimateProvisional() {
        release(1, "anal", 99);
        day(1, 100, "anal", 9);
        day(2, 100, "caudal", 19);
        assertThat(result().estimates().get(0).label()).contains("provisional");
        assertThat(result().warnings().get(0)).contains("19 fish caught bore the mark \"caudal\"", "sync");

        release(2, "caudal", 99);
        assertThat(result().estimates().get(0).label()).isEqualTo("Coho smolts");
        assertThat(result().estimates().get(0).value()).isEqualTo(1099 + 599);
    }

    @Test
    void aLateRecaptureCountsWithItsRelease() {
        release(1, "anal", 99);
        release(2, "caudal", 99);
        day(1, 100, "anal", 8);
        caught(day(2, 100, "caudal", 19), "anal", 1);
        assertThat(rows("strata", "catch", "recaptured")).containsExactly("109,9", "119,19");
        assertThat(result().warnings().get(0)).contains("1 recapture after it ended");
    }

    @Test
    void trialsWithOneDyeCanBeSeparateStrata() {
        release(1, "brown", 99);
        add(new Release(site, null, at(3, 20), coho("brown"), 50, Source.TRAP, 0, 0, true, null));
        day(2, 100, "brown", 8);
        day(3, 10, "brown", 1);
        day(4, 100, "brown", 10);
        assertThat(rows("strata", "released", "recaptured")).containsExactly("99,9", "50,10");
    }

    @Test
    void fryAreLeftOutOfASmoltEstimateAndOtherSpeciesAndYearsToo() {
        release(1, "anal", 99);
        RecordId visit = day(1, 100, "anal", 9);
        add(Catch.of(visit, Fish.of("coho", LifeStage.FRY, null), 5000)
                .plusCount(true)
                .build());
        add(Catch.of(visit, Fish.of("chum", null, null), 9000).plusCount(true).build());
        caught(visit(trap, at(1, 8).minus(Duration.ofDays(365)), Status.WORKING), null, 777);

        assertThat(result().estimates().get(0).value()).isEqualTo(1099);
        assertThat(result().method()).contains("5,000 coho of other life stages are left out.");
        assertThat(journal.<List<SeasonKey>>read(records ->
                        Season.available(records, records.layout().site(site).orElseThrow())))
                .extracting(SeasonKey::year, SeasonKey::species)
                .containsExactly(tuple(2026, "coho"), tuple(2026, "chum"), tuple(2025, "coho"));
    }

    @Test
    void aFenceSetUpApartSuppliesMarksAndItsShareOnlyWithinItsStudy() {
        RecordId fence = site("river ", "Channel", true);
        RecordId elsewhere = site("Another river", "Creek", true);
        for (RecordId from : List.of(fence, elsewhere)) {
            add(new Release(from, null, at(1, 7), coho("anal"), 99, Source.UPSTREAM, 0, 0, false, null));
            caught(visit(add(new Trap(from, "Fence", Trap.Gear.FENCE)), at(1, 7), Status.WORKING), null, 550);
        }
        day(1, 100, "anal", 9);

        assertThat(result().estimates())
                .extracting(Estimate::key, Estimate::shownValue)
                .startsWith(tuple("total", "1,099"), tuple("tributary_share", "50%"), tuple("tributary_count", "550"));
        Result atFence = result(fence);
        assertThat(atFence.problems()).isEmpty();
        assertThat(atFence.estimates())
                .extracting(Estimate::shownValue, Estimate::shownUncertainty)
                .containsExactly(tuple("550", "counted"));
    }

    @Test
    void theMorningsCatchBelongsToTheStratumBeforeThatDaysRelease() {
        release(1, "anal", 99);
        day(1, 100, "anal", 9);
        day(2, 1000, "anal", 1);
        add(new Release(site, null, at(2, 10), coho("caudal"), 99, Source.TRAP, 0, 0, false, null));
        day(3, 50, "caudal", 9);
        assertThat(rows("strata", "catch", "recaptured")).containsExactly("1,110,10", "59,9");
        assertThat(result().warnings()).noneMatch(warning -> warning.contains("after it ended"));
    }

    @Test
    void aSheetOrReleaseEnteredTwiceOrASiteSetUpTwiceIsFlagged() {
        for (int twice = 0; twice < 2; twice++) {
            release(1, "anal", 99);
            day(1, 100, "anal", 9);
        }
        site("River", "mainstem", false);
        assertThat(result().estimates().get(0).label()).contains("provisional");
        assertThat(String.join(" ", result().warnings()))
                .contains("Two visits", "Two releases of 99", "another site called Mainstem");
    }

    @Test
    void aDayWithOneOfTwoTrapsPulledIsPartlyFished() {
        RecordId second = add(new Trap(site, "Right cone", Trap.Gear.SCREW_TRAP));
        for (int day = 1; day <= 3; day++) {
            visit(day, Status.WORKING);
            visit(second, at(day, 9), day == 2 ? Status.NOT_FISHING : Status.WORKING);
        }
        assertThat(rows("daily", "fishing")).containsExactly("fished", "partly fished", "fished");
    }

    @Test
    void aFenceThatTalliesAdultsCountsThem() {
        RecordId fence = add(new Site(
                add(new Study("Adults", null)),
                "Weir",
                ZONE,
                0,
                1,
                null,
                null,
                false,
                null,
                List.of("coho"),
                LifeStage.ADULT,
                25,
                false));
        RecordId visit = visit(add(new Trap(fence, "Fence", Trap.Gear.FENCE)), at(1, 8), Status.WORKING);
        add(Catch.of(visit, Fish.of("coho", LifeStage.ADULT, null), 20).build());
        add(Catch.of(visit, Fish.of("coho", LifeStage.ADULT, null), 300)
                .upstream(true)
                .build());
        assertThat(result(fence).estimates())
                .extracting(Estimate::key, Estimate::value)
                .containsExactly(tuple("upstream", 300.0), tuple("catch", 20.0));
    }

    @Test
    void theCrewIsToldOfTheEnglishmansLastStratumWhileItCanStillAct() {
        add(new MethodChoice(site, null, "stratified", "As published"));
        assertThat(season().markingAdvice()).isEmpty();
        caught(visit(1, Status.WORKING), null, 500);
        assertThat(season().markingAdvice()).singleElement().asString().contains("No marks have been released");
        release(2, "caudal", 2844);
        caught(visit(2, Status.WORKING), null, 3762);
        assertThat(season().markingAdvice()).singleElement().asString().contains("on their way");
        day(3, 300, "caudal", 416);
        day(4, 200, "caudal", 0);
        assertThat(season().markingAdvice())
                .singleElement()
                .asString()
                .contains("2,844 marks in this stratum are enough for ±25%");
        assertThat(season().fishingAdvice())
                .hasValueSatisfying(advice -> assertThat(advice).contains("still high: 716 a day"));

        release(5, "anal", 426);
        day(5, 50, "anal", 2);
        assertThat(season().markingAdvice())
                .as("too early to judge")
                .singleElement()
                .asString()
                .contains("are enough");
        day(6, 8, "anal", 0);
        day(7, 16, "anal", 1);
        assertThat(season().markingAdvice())
                .satisfiesExactly(
                        advice -> assertThat(advice)
                                .contains("Efficiency has collapsed: 0.70% in this stratum, against 14.6% before"),
                        advice -> assertThat(advice).contains("Only 3 recaptures"),
                        advice -> assertThat(advice)
                                .matches(
                                        "Mark about [\\d,]+ more fish in this stratum for ±25% on the season, at 0.82% efficiency. That is more.*"));
        assertThat(season().fishingAdvice()).isEmpty();
    }

    private Season season() {
        return journal.read(records -> new Season(records, new SeasonKey(site, "coho", 2026, null)));
    }

    @Test
    void aRunUnderWayAtEitherEndIsWarnedOf() {
        int[] catches = {200, 500, 20, 60};
        for (int day = 0; day < 3; day++) {
            caught(visit(day + 1, Status.WORKING), null, catches[day]);
        }
        assertThat(result().warnings())
                .singleElement()
                .asString()
                .contains("already high on the first day fished (200 on 1 May");
        caught(visit(4, Status.WORKING), null, catches[3]);
        assertThat(result().warnings()).last().asString().contains("still high on the last day fished (60 on 4 May");
    }

    @Test
    void aPlusCountTakesTheStagesOfTheFishMeasuredBesideIt() {
        release(1, "anal", 99);
        RecordId visit = visit(1, Status.WORKING);
        caught(visit, "anal", 9);
        add(Catch.of(visit, coho(null), 15).forkLengthMm(95.0).build());
        add(Catch.of(visit, Fish.of("coho", LifeStage.FRY, null), 5)
                .forkLengthMm(40.0)
                .build());
        add(Catch.of(visit, Fish.of("coho", null, null), 400).plusCount(true).build());
        // With none measured, the next day's borrows that sample.
        add(Catch.of(visit(2, Status.WORKING), Fish.of("coho", null, null), 40)
                .plusCount(true)
                .build());

        assertThat(rows("daily", "date", "catch")).containsExactly("1 May,324", "2 May,30");
        assertThat(result().method()).anyMatch(text -> text.startsWith("440 fish in plus counts"));
    }

    @Test
    void sharingAPlusCountKeepsItsDeaths() {
        RecordId visit = visit(1, Status.WORKING);
        add(Catch.of(visit, new Fish("coho", null, Fish.Origin.WILD, null, "fall", null), 1)
                .forkLengthMm(95.0)
                .build());
        add(Catch.of(visit, new Fish("coho", null, Fish.Origin.WILD, null, "spring", null), 2)
                .dead(1)
                .forkLengthMm(90.0)
                .build());
        add(Catch.of(visit, Fish.of("coho", null, null), 412)
                .dead(6)
                .plusCount(true)
                .build());

        assertThat(rows("daily", "catch", "dead")).containsExactly("415,7");
    }

    @Test
    void theSeasonModelLeadsAndFillsTheDaysThatTheTrapMissed() {
        release(1, "anal", 1000);
        for (int day = 1; day <= 10; day++) {
            day(day, 100, "anal", day == 1 ? 100 : 0);
        }
        assertThat(report().provenance().settings()).containsEntry("leading_method", "season_model");
        assertThat(report().estimates().get(0).value()).isCloseTo(1000 / 0.1 + 1000, withinPercentage(5));

        add(new VisitEnd(day(11, 100, "anal", 0), null, false, true, null, null));
        add(new VisitEnd(visit(15, Status.NOT_FISHING), null, true, true, null, null));
        day(16, 100, "anal", 0);
        // Four days' 4,000 fish are filled in, of 17,000 with the marks.
        assertThat(report().lead()).contains("23% while no trap fished");
        assertThat(report().estimates().get(0).value()).isCloseTo(1600 / 0.1 + 1000, withinPercentage(5));
        assertThat(report().estimate("year_efficiency").orElseThrow().value())
                .isCloseTo(1600 / 0.1 + 1000, within(1e-6));
    }

    @Test
    void theReportSaysWhenMethodsDisagreeOrFallBelowTheHatcherysRelease() {
        add(new HatcheryRelease(
                site, null, LocalDate.of(2026, 5, 1), LocalDate.of(2026, 5, 1), "coho", 50_000, 10_000, 0, null, null));
        release(1, "anal", 1000);
        for (int day = 1; day <= 12; day++) {
            RecordId visit = day(day, 200, "anal", day == 1 ? 100 : 0);
            add(Catch.of(visit, new Fish("coho", LifeStage.SMOLT, null, true, null, null), day == 2 ? 300 : 0)
                    .build());
        }

        assertThat(report().warnings())
                .anyMatch(warning -> warning.matches(
                        "The methods disagree. Season model gives 2[678],000, but clip ratio gives 91,000.*"))
                .anyMatch(warning -> warning.contains("fewer than the 50,000 hatchery fish released"));
    }

    @Test
    void daysWithNoVisitAreSaidToBeAssumedFishedAndAreNotCountedTwice() {
        release(1, "anal", 1000);
        day(1, 100, "anal", 100);
        day(2, 100, "anal", 0);
        day(5, 300, "anal", 0);

        assertThat(report().warnings().get(0)).contains("2 days have no visit", "120% higher");
        assertThat(journal.read(records -> new Season(records, new SeasonKey(site, "coho", 2026, null)))
                        .evenStrata(1))
                .extracting(EvenStratum::unmarked)
                .containsExactly(100L, 100L, null, null, 100L);
    }

    @Test
    void anImpossibleTrialIsNamedFirstAndIsNotMadePossible() {
        release(1, "anal", 100);
        day(1, 100, "anal", 10);
        release(2, "caudal", 100);
        day(2, 100, "caudal", 110);

        assertThat(report().warnings().get(0)).contains("more recaptures (110) than marks (100)");
        assertThat(journal.read(records -> new Season(records, new SeasonKey(site, "coho", 2026, null)))
                        .evenStrata(1)
                        .get(1)
                        .marks())
                .isEqualTo(100);
    }

    @Test
    void aTrapThatFishesOnlyAtNightIsNotExpandedToTheDayWithConfidence() {
        release(1, "anal", 1000);
        for (int day = 1; day <= 8; day++) {
            RecordId visit = add(new Visit(
                    trap,
                    at(day, 8),
                    at(day, 8).minus(Duration.ofHours(10)),
                    Status.WORKING,
                    null,
                    null,
                    null,
                    false,
                    Conditions.NOT_MEASURED,
                    null,
                    null));
            caught(visit, null, 100);
            caught(visit, "anal", day == 1 ? 100 : 0);
        }

        assertThat(report().provenance().settings()).containsEntry("leading_method", "stratified");
        assertThat(report().estimates().get(0).label()).contains("unreliable");
        assertThat(report().warnings().get(0)).contains("the same 14 hours of every day");
    }

    @Test
    void theFigureAllowsForHalfConeDaysAndForMarksLetGoBeforeTheTrapWasSet() {
        release(6, "anal", 1000);
        for (int day = 6; day <= 12; day++) {
            day(day, 100, "anal", day == 7 ? 100 : 0);
        }
        RecordId early = add(new Release(site, null, at(1, 7), coho("anal"), 500, Source.HATCHERY, 0, 0, false, null));
        assertThat(report().estimates().get(0).value()).isCloseTo(700 / 0.1 + 1000, withinPercentage(5));
        assertThat(report().warnings().get(0)).contains("release of 1 May");

        journal.write(null, null, pen -> {
            pen.withdraw(early, "Test");
            return early;
        });
        caught(
                add(new Visit(
                        trap,
                        at(13, 8),
                        null,
                        Status.WORKING,
                        null,
                        null,
                        null,
                        true,
                        Conditions.NOT_MEASURED,
                        null,
                        null)),
                null,
                50);

        assertThat(report().estimates().get(0).value()).isCloseTo(800 / 0.1 + 1000, withinPercentage(5));
    }

    private Result report() {
        return journal.read(records -> {
            Season season = new Season(records, new SeasonKey(site, "coho", 2026, null));
            return new SeasonReport(season, PassageSettings.DEFAULT)
                    .result(List.of(), Map.of(), season.lengths(records));
        });
    }

    private RecordId site(String study, String name, boolean tributary) {
        return add(new Site(
                add(new Study(study, null)),
                name,
                ZONE,
                0,
                1,
                null,
                null,
                tributary,
                null,
                List.of("coho"),
                LifeStage.SMOLT,
                25,
                false));
    }

    private void release(int day, String mark, int count) {
        add(new Release(site, null, at(day, 7), coho(mark), count, Source.UPSTREAM, 0, 0, false, null));
    }

    private RecordId day(int day, int unmarked, String mark, int recaptured) {
        RecordId visit = visit(day, Status.WORKING);
        caught(visit, null, unmarked);
        caught(visit, mark, recaptured);
        return visit;
    }

    private RecordId visit(int day, Status status) {
        return visit(trap, at(day, 8), status);
    }

    private RecordId visit(RecordId gear, Instant time, Status status) {
        return add(new Visit(
                gear,
                time,
                null,
                status,
                null,
                null,
                null,
                false,
                new Conditions(null, null, null, null, null),
                null,
                null));
    }

    private void caught(RecordId visit, String mark, int count) {
        add(Catch.of(visit, coho(mark), count).build());
    }

    private RecordId add(Body body) {
        return journal.write(null, null, pen -> pen.add(body));
    }

    private Result result() {
        return result(site);
    }

    private Result result(RecordId at) {
        return journal.read(records -> new Season(records, new SeasonKey(at, "coho", 2026, null)))
                .result(Pooling.NONE, (fit, result) -> {});
    }

    private List<String> rows(String table, String... keys) {
        Table found = result().tables().stream()
                .filter(each -> each.key().equals(table))
                .findFirst()
                .orElseThrow();
        List<String> all = found.columns().stream().map(Table.Column::key).toList();
        return found.rows().stream()
                .map(row -> Arrays.stream(keys)
                        .map(all::indexOf)
                        .map(i -> found.columns().get(i).format().show(row.get(i)))
                        .collect(Collectors.joining(",")))
                .toList();
    }

    private static Fish coho(String mark) {
        return Fish.of("coho", LifeStage.SMOLT, mark);
    }

    private static Instant at(int day, int hour) {
        return LocalDateTime.of(2026, 5, day, hour, 0).atZone(ZONE).toInstant();
    }
}
