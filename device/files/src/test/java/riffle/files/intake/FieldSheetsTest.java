package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Site;

/** Trap tables as crews lay them out and fill them in. */
class FieldSheetsTest extends InOffice {
    private static final String HATCHERY = "start,end,site,released,adipose_clipped,coded_wire_tagged\n";

    @ParameterizedTest
    @ValueSource(strings = {"N", "UM", "Unclipped", "No mark", "not marked", "U/M", "FALSE"})
    void aWordForNoMarkMakesNoRecapture(String word) {
        load("Date,Species,Mark,Count\n2024-05-01,Coho," + word + ",100\n");

        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 100");
    }

    @Test
    void aMarkWithNoReleaseIsWarnedOf() {
        Loading loading = load("Date,Species,Mark,Count\n2024-05-01,Coho,UC,4\n");
        load("date,species,mark,released\n2024-04-30,coho,UC,50\n");

        assertThat(Office.warnings(loading)).contains("Line 2: no release has the mark \"uc\"");
        assertThat(Office.warnings(load("Date,Species,Mark,Count\n2024-05-02,Coho,UC,1\n")))
                .isEmpty();
    }

    @Test
    void aClipInATableOfCatchIsTheAdiposeFins() {
        Loading loading = load(
                "Date,Species,Clip,Count\n2024-05-01,Coho,AD,100\n2024-05-01,Coho,Unclipped,50\n2024-05-02,Coho,caudal,5\n");

        assertThat(lots())
                .extracting(
                        lot -> lot.fish().adiposeClipped(), lot -> lot.fish().mark(), Catch::count)
                .containsExactly(tuple(true, null, 100), tuple(false, null, 50), tuple(null, null, 5));
        assertThat(Office.warnings(loading)).contains("Line 4", "its column means mark");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Coho,Coho,Chinook,Chinook\n,Fry,Smolt,Fry,Smolt\n",
                "Date,Coho,,Chinook,\n,Fry,Smolt,Fry,Smolt\n",
                ",Coho,,Chinook,\nDate,Fry,Smolt,Fry,Smolt\n"
            })
    void aHeaderOfTwoRows(String header) {
        load(header + "2024-05-01,10,2,3,4\n");

        assertThat(lots())
                .extracting(lot -> lot.fish().species() + " " + lot.fish().lifeStage() + " " + lot.count())
                .containsExactly("coho FRY 10", "coho SMOLT 2", "chinook FRY 3", "chinook SMOLT 4");
    }

    @Test
    void aHeadingThatRepeatsOrIsMissingIsShownAndCanBeGivenAMeaning() {
        String file = "Date,Coho,Coho,\n2024-05-01,10,2,3\n";

        assertThat(office.inspect(file).warnings()).hasSize(2).anyMatch(warning -> warning.contains("\"Coho (2)\""));
        load(file, "column=Coho (2)=count:coho", "column=Column 4=count:chum");
        assertThat(office.catches())
                .containsExactlyInAnyOrder("2024-05-01T12:00:00Z coho 12", "2024-05-01T12:00:00Z chum 3");
    }

    @Test
    void aDateWrittenOnceADay() {
        String file =
                "Date,Time,Species,Count\n2024-05-01,08:30,Coho,10\n,,Chum,4\n,16:00,Coho,2\n2024-05-02,,Coho,11\n,,,27\n";

        assertThat(Office.asked(load(file)))
                .singleElement()
                .asString()
                .contains("2 rows have fish and no date", "--blank-dates above");
        assertThat(office.inspect(file, "blank-dates=skip").warnings())
                .singleElement()
                .asString()
                .contains("include 6 fish in rows that are left out: 4 chum, 2 coho");
        load(file, "blank-dates=above");
        assertThat(office.catches())
                .containsExactlyInAnyOrder(
                        "2024-05-01T08:30:00Z coho 10",
                        "2024-05-01T08:30:00Z chum 4",
                        "2024-05-01T16:00:00Z coho 2",
                        "2024-05-02T12:00:00Z coho 11");
    }

    @Test
    void aSumWithNoLabelIsNotFilledDown() {
        load("Date,Coho\n2024-05-01,10\n,2\n2024-05-02,5\n,17\n", "blank-dates=above");

        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 12", "2024-05-02T12:00:00Z coho 5");
    }

    @ParameterizedTest
    @CsvSource({
        "8am,08:00",
        "4 p.m.,16:00",
        "0.25,06:00",
        "0.5,12:00",
        "8.30,08:30",
        "AM,12:00",
        "8.5,12:00",
        "25:00,12:00"
    })
    void noTimeOfDayCostsItsFish(String written, String taken) {
        load("Date,Time,Coho\n2024-05-01," + written + ",7\n");

        assertThat(office.catches()).containsExactly("2024-05-01T" + taken + ":00Z coho 7");
    }

    @Test
    void morningAndEveningRowsBothCount() {
        Loading loading =
                load("Date,Time,Species,Count\n2024-05-01,AM,Coho,7\n2024-05-01,PM,Coho,7\n2024-05-01,22:00,Coho,7\n");

        assertThat(lots()).extracting(Catch::note).containsExactlyInAnyOrder("time AM", "time PM", null);
        assertThat(Office.warnings(loading)).contains("2 rows, the first on line 2: the time of day cannot be read");
    }

    @Test
    void oneBadCellCostsOnlyItself() {
        Loading wide = load("Date,Coho,Chum,Recaps\n2024-05-01,12,3*,a few\n", "species=coho");
        Loading morts = load("Date,Species,Count,Morts\n2024-05-02,Coho,4,none\n2024-05-03,Coho,5,some\n");

        assertThat(lots()).extracting(Catch::count).containsExactly(12, 4, 5);
        assertThat(wide.reports().get(0).problems())
                .hasSize(2)
                .allMatch(problem -> problem.cause().endsWith("other counts are kept."));
        assertThat(morts.reports().get(0).warnings())
                .containsExactly("Line 3: Morts is not yes or no, and is kept only as a note.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,Month,Day,Coho\n2023,12,31,1\n2024,1,2,2\n",
                "Year,Month,Day,Coho\n23,Dec,31,1\n24,January,2,2\n",
                "Year,Date,Coho\n2023,31-Dec,1\n2024,2-Jan,2\n"
            })
    void aDateInSeveralColumns(String file) {
        load(file);

        assertThat(office.catches()).containsExactly("2023-12-31T12:00:00Z coho 1", "2024-01-02T12:00:00Z coho 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Coho\n31-Dec,1\n2-Jan,2\n",
                "Day,Coho\nDec 31,1\nJan 2,2\n",
                "Date,Coho\n12/31,1\n1/2,2\n",
                "Month,Day,Coho\n12,31,1\n1,2,2\n"
            })
    void datesWithNoYear(String file) {
        assertThat(Office.asked(load(file))).singleElement().asString().contains("--year");

        assertThat(Office.warnings(load(file, "year=2023"))).contains("Line 3", "in 2024");
        assertThat(office.catches()).containsExactly("2023-12-31T12:00:00Z coho 1", "2024-01-02T12:00:00Z coho 2");
    }

    @Test
    void onlyTheOddYearsAreBlamed() {
        Loading loading = load("Date,Coho\n2024-05-01,10\n2024-05-02,12\n2042-05-03,13\n1924-05-04,3\n2004-05-05,1\n");

        assertThat(loading.reports().get(0).warnings())
                .extracting(warning -> warning.substring(0, 18))
                .containsExactly("Line 4: dated 2042", "Line 5: dated 1924", "Line 6: dated 2004");
    }

    @Test
    void aFreezingDayAmongFahrenheitIsNotAHotOneInCelsius() {
        Loading mostly = load("Date,Coho,Temp\n2024-05-01,1,50\n2024-05-02,1,41\n2024-05-03,1,31\n");
        Loading mixed = load("Date,Coho,Temp\n2024-06-01,1,8\n2024-06-02,1,50\n2024-06-03,1,31\n");

        assertThat(office.visits())
                .extracting(visit -> visit.visit().body().conditions().waterCelsius())
                .containsExactly(10.0, 5.0, -0.56, 8.0, null, null);
        assertThat(List.of(mostly, mixed))
                .allMatch(loading -> Office.warnings(loading).contains("--temperature-unit"));
    }

    @Test
    void anAgencysZIsNoZone() {
        Loading loading =
                office.load("trapVisitID,commonName,n,visitTime,siteName\n1,Coho,40,2026-01-21T08:45:36Z,Mill RST\n");

        assertThat(Office.asked(loading)).singleElement().asString().contains("--zone");
        assertThat(loading.reports().get(0).notes()).noneMatch(note -> note.contains("in the zone"));
        assertThat(office.records()).isZero();
    }

    @Test
    void hatcheryReleasesCountOnceAndAreNeverAddedToARevision() {
        String first = HATCHERY + "2003-05-09,2003-05-12,Pond,1000,0,980\n2003-05-09,2003-05-12,Pond,1000,yes,\n";

        assertThat(Office.asked(office.load(first, "zone=UTC"))).hasSize(2);
        office.load(
                List.of(office.file(first), office.file(first + "2003-05-20,,Creek,500,,\n")),
                "site=Weir",
                "species=chinook",
                "zone=UTC");
        Loading revised = load(first.replace("1000,0", "1100,0"), "species=chinook");

        assertThat(Office.warnings(revised)).contains("Line 2", "already held with other numbers");
        List<Entry<HatcheryRelease>> held = office.journal.read(records ->
                records.hatcheryReleases(records.layout().sites().get(0).id()));
        assertThat(held)
                .extracting(Entry::body)
                .extracting(
                        HatcheryRelease::place,
                        HatcheryRelease::released,
                        HatcheryRelease::clipped,
                        HatcheryRelease::tagged)
                .containsExactlyInAnyOrder(
                        tuple("Pond", 1000, 0, 980), tuple("Pond", 1000, 1000, 0), tuple("Creek", 500, 0, 0));
    }

    @Test
    void habitatOutlivesATableThatGivesNoneAndABadFigureCostsNoSite() {
        office.load("site,zone,habitat_km,habitat_m2\nWeir,UTC,4.1,0\n");
        office.load("site,zone,latitude\nWeir,UTC,49\n");

        Site site = office.journal.read(Records::layout).sites().get(0).body();
        assertThat(site.habitat()).isEqualTo(new Habitat(4.1, null));
        assertThat(site.latitude()).isEqualTo(49);
    }

    @Test
    void badLengthsCostNoRelease() {
        Loading loading = load(
                "date,species,mark,released,released_lengths_mm\n2024-05-01,coho,red,50,98 101.5\n2024-05-02,coho,red,60,about 90\n2024-05-03,coho,red,1,90 91\n");

        assertThat(office.journal.read(Records::releases))
                .extracting(release -> release.body().lengthsTyped())
                .containsExactly("98 101.5", "", "");
        assertThat(loading.reports().get(0).warnings()).hasSize(2);
    }

    private Loading load(String text, String... options) {
        return office.load(
                text,
                Stream.concat(Stream.of("site=Weir", "zone=UTC", "accept"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private List<Catch> lots() {
        return office.visits().stream()
                .flatMap(visit ->
                        office
                                .journal
                                .read(records -> records.children(visit.visit().id(), Catch.class))
                                .stream())
                .map(Entry::body)
                .toList();
    }
}
