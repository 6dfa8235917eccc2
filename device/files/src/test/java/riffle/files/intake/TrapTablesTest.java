package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import riffle.files.table.Findings;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

class TrapTablesTest extends InOffice {
    private static final String SHEET = """
            Day,Coho smolts,Steelhead,Total,Marks released,Recaps,Temp (F),Weather
            2024-05-01,12,3,15,100,,50,rain
            2024-05-02,40,,40,,9,,
            2024-05-03,,,,,,,
            Total,52,3,55,100,9,,
            """;
    private static final String[] AT_WEIR = {"site=Weir", "species=coho", "zone=UTC"};
    private static final String CATCH = "site,date,species,count,fork_length_mm\n";
    private static final String CAMP_CATCH =
            "trapVisitID,commonName,releaseID,n,visitTime,visitType,siteName,subSiteName,forkLength\n";

    @Test
    void aMappingIsSuggestedConfirmedOnceAndSaved() {
        Loading suggested = office.load(SHEET, AT_WEIR);

        assertThat(Office.asked(suggested)).singleElement().asString().contains("--accept-columns");
        assertThat(suggested.reports().get(0).columns().values())
                .containsExactly(
                        "date",
                        "count:coho smolt",
                        "count:steelhead",
                        "ignore",
                        "released",
                        "recaptured",
                        "water_fahrenheit",
                        "ignore");
        assertThat(office.records()).isZero();

        office.load(SHEET, "site=Weir", "species=coho", "zone=UTC", "column=weather=note", "accept");
        Loading next = office.load(SHEET.toUpperCase(Locale.ROOT).replace("2024-", "2025-"), AT_WEIR);

        assertThat(next.reports().get(0).columns()).containsEntry("WEATHER", "note");
        assertThat(office.catches())
                .hasSize(8)
                .startsWith(
                        "2024-05-01T12:00:00Z coho 12",
                        "2024-05-01T12:00:00Z steelhead 3",
                        "2024-05-02T12:00:00Z coho 40",
                        "2024-05-02T12:00:00Z coho [marked] 9");
        assertThat(office.visits())
                .as("a day with no counts is not a day with none caught")
                .hasSize(4);
        assertThat(office.visits().get(0).visit().body().conditions().waterCelsius())
                .isEqualTo(10);
    }

    @Test
    void whatATableDoesNotSayIsAskedWithItsOption() {
        assertThat(Office.asked(office.load("date,count\n01/02/2024,5\n")))
                .satisfiesExactlyInAnyOrder(
                        site -> assertThat(site).contains("--site"),
                        zone -> assertThat(zone).contains("--zone"),
                        species -> assertThat(species).contains("--species"),
                        order -> assertThat(order).contains("01/02/2024", "--date-order mdy or --date-order dmy"));
        assertThat(Office.asked(
                        office.load("date,count\n01/02/2024,5\n", "site=Weir", "species=coho", "date-order=dmy")))
                .singleElement()
                .asString()
                .contains("--zone");
        assertThat(office.records()).isZero();

        office.load("date,count\n01/02/2024,5\n", "site=Weir", "species=coho", "date-order=dmy", "zone=-08:00");
        assertThat(office.catches()).containsExactly("2024-02-01T20:00:00Z coho 5");
    }

    @Test
    void aTableInAnotherLanguageIsFoundByItsDates() {
        office.load(
                "Relevé du;Poissons\n13/05/2024;1.250\n",
                "site=Weir",
                "species=coho",
                "zone=UTC",
                "column=Poissons=count",
                "accept");

        assertThat(office.catches()).containsExactly("2024-05-13T12:00:00Z coho 1250");
    }

    @Test
    void aCatchThatIncludesItsRecapturesHasThemTakenOff() {
        office.load(
                "date,catch,released,recaptured\n2024-05-01,30,50,\n2024-05-02,20,,6\n",
                "site=Weir",
                "species=coho",
                "zone=UTC",
                "accept");

        assertThat(office.catches())
                .containsExactlyInAnyOrder(
                        "2024-05-01T12:00:00Z coho 30",
                        "2024-05-02T12:00:00Z coho 14",
                        "2024-05-02T12:00:00Z coho [marked] 6");
    }

    @Test
    void eachTrialKeepsItsOwnRecaptures() {
        office.load(
                List.of(
                        office.file("date,released,recaptured\n2024-05-01,100,9\n2024-05-02,200,30\n"),
                        office.file("date,count\n2024-05-02,40\n2024-05-03,7\n")),
                AT_WEIR);

        assertThat(office.catches())
                .containsExactlyInAnyOrder(
                        "2024-05-02T12:00:00Z coho 40",
                        "2024-05-02T12:00:00Z coho [release of 2024-05-01] 9",
                        "2024-05-02T12:00:00Z coho [release of 2024-05-02] 30",
                        "2024-05-03T12:00:00Z coho 7");
    }

    @Test
    void identicalFishAreAllKeptAndALongerExportAddsOnlyTheRest() {
        String first = CATCH + "Weir,2024-05-01,coho,1,90\nWeir,2024-05-01,coho,1,90\n";
        Loading early = office.load(first, "zone=UTC");
        Loading later = office.load(first + "Weir,2024-05-01,coho,1,90\nWeir,2024-05-02,coho,5,\n");

        assertThat(later.effects().get(0).added()).isEqualTo(Map.of("visits", 1L, "rows of catch", 2L));
        office.withdraw(early);
        assertThat(office.catches())
                .as("the later import holds those rows too")
                .containsExactly("2024-05-01T12:00:00Z coho 3", "2024-05-02T12:00:00Z coho 5");
        office.withdraw(later);
        assertThat(office.catches()).isEmpty();
        assertThat(office.journal.read(Records::layout).sites()).isEmpty();
        assertThat(office.load(first, "zone=UTC").effects().get(0).added()).containsEntry("rows of catch", 2L);
    }

    @Test
    void overlappingExportsInOneCommandCountOnce() {
        office.load(
                List.of(
                        office.file(CATCH + "Weir,2024-05-01,coho,4,\n"),
                        office.file(CATCH + "Weir,2024-05-01,coho,4,\nWeir,2024-05-02,coho,5,\n")),
                "zone=UTC");

        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 4", "2024-05-02T12:00:00Z coho 5");
    }

    @Test
    void aRevisedCountIsNeverAddedToTheOneHeld() {
        office.load(CATCH + "Weir,2024-05-01,coho,79,\n", "zone=UTC");

        assertThat(Office.warnings(office.load(CATCH + "Weir,2024-05-01,coho,97,\n")))
                .contains("already held with a different catch");
        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 79");
    }

    @Test
    void importingAgainUndoesNoCorrectionAndBringsBackNothingUndone() {
        String file = CATCH + "Weir,2024-05-01,coho,79,\nWeir,2024-05-01,coho,1,900\n";
        office.load(file, "zone=UTC");
        RecordId visit = office.visits().get(0).visit().id();
        List<Entry<Catch>> rows = office.journal.read(records -> records.children(visit, Catch.class));
        office.journal.write(null, null, pen -> {
            pen.correct(
                    rows.get(0).id(),
                    Catch.of(visit, rows.get(0).body().fish(), 97).build(),
                    "Digits swapped");
            pen.withdraw(rows.get(1).id(), "An adult");
            return visit;
        });

        assertThat(office.load(file).effects().get(0).total()).isZero();
        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 97");
    }

    @Test
    void aCountEnteredSinceOutlivesTheImportOfItsVisit() {
        Loading loading = office.load(CATCH + "Weir,2024-05-01,coho,79,\n", "zone=UTC");
        RecordId visit = office.visits().get(0).visit().id();
        office.journal.write(null, null, pen -> pen.add(Catch.tally(visit, Fish.of("chum", null, null))));
        office.withdraw(loading);

        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z chum 1");
        assertThat(office.journal.read(Records::layout).sites()).hasSize(1);
    }

    @Test
    void aVisitKnownOnlyByItsRecapturesIsNotACatchOfNoneUntilTheRestComes() {
        String at = ",2026-01-21T08:45:06Z,Continue trapping,Mill RST,RST,\n";
        office.load(CAMP_CATCH + "7,Chinook salmon,286,9" + at, "zone=-08:00");
        assertThat(office.visits().get(0).end().body().fishCounted()).isFalse();

        office.load(CAMP_CATCH + "7,Chinook salmon,0,400" + at);
        Loading visits = office.load(
                "trapVisitID,siteName,subSiteName,visitTime,visitType,trapFunctioning,discharge\n7,Mill RST,RST,2026-01-21T08:45:06Z,End trapping,Trap stopped functioning,100\n");

        VisitLog visit = office.visits().get(0);
        assertThat(office.catches())
                .containsExactlyInAnyOrder(
                        "2026-01-21T16:45:06Z chinook 400", "2026-01-21T16:45:06Z chinook [release 286] 9");
        assertThat(List.of(visit.end().body().fishCounted(), visit.leftFishing()))
                .containsExactly(true, false);
        assertThat(visit.visit().body().status()).isEqualTo(Visit.Status.STOPPED);
        assertThat(visit.visit().body().conditions().flowCms()).isCloseTo(2.8317, within(1e-4));
        office.withdraw(visits);
        assertThat(office.visits().get(0).visit().body().status()).isEqualTo(Visit.Status.NOT_RECORDED);
    }

    @Test
    void agencyTimesThatMayReallyBeUtcAreAskedAndAShiftedCopyIsWarnedOf() {
        String rows = CAMP_CATCH
                + IntStream.range(10, 22)
                        .mapToObj(day ->
                                day + ",Chinook salmon,0,5,2026-01-" + day + "T17:" + day + ":00Z,,Mill RST,RST,\n")
                        .collect(Collectors.joining());

        assertThat(Office.asked(office.load(rows, "zone=-08:00")))
                .singleElement()
                .asString()
                .contains("--clock-zone UTC");
        office.load(rows, "zone=-08:00", "clock-zone=UTC");
        assertThat(office.catches().get(0)).startsWith("2026-01-10T17:10:00Z");
        assertThat(Office.warnings(office.load(rows, "clock-zone=-08:00")))
                .contains("12 of its new visits to Mill are exactly 8 hours after");
    }

    @Test
    void aBadRowIsListedAndABadMeasureCostsNoFish() {
        Loading loading = office.load(
                CATCH
                        + "Weir,2024-05-01,coho,-3,\nWeir,2024-02-30,coho,3,\nWeir,2024-05-02,coho,1,9O\nWeir,2042-05-03,,2,\n",
                "zone=UTC");

        assertThat(loading.reports().get(0).problems())
                .extracting(Findings.Problem::line)
                .containsExactly(2L, 3L);
        assertThat(Office.warnings(loading))
                .contains(
                        "Line 4: fork_length_mm is not a number",
                        "Line 5: dated 2042, in the future",
                        "Line 5: the species is missing");
        assertThat(office.catches())
                .containsExactly("2024-05-02T12:00:00Z coho 1", "2042-05-03T12:00:00Z unidentified 2");
    }

    @Test
    void rowsThatHaveOnlyAVisitsIdFindIt() {
        office.load(
                List.of(
                        office.file("visit_id,species,count\nA,coho,4\nB,coho,5\n"),
                        office.file("visit_id,site,date,time,status\nA,Weir,2024-05-01,0830,working\n")),
                "zone=UTC");

        assertThat(office.catches()).containsExactly("2024-05-01T08:30:00Z coho 4");
    }
}
