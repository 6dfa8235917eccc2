package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.journal.Records;

/** The same fish, given again in another shape, count once. Different fish that only look alike all count. */
class SameFishTest extends InOffice {
    private static final String[] AT_WEIR = {"site=Weir", "zone=UTC", "accept"};
    private static final String CAMP = "trapVisitID,commonName,releaseID,n,visitTime,siteName,subSiteName\n";
    private static final String DAILY = "Date,Species,Count\n2024-05-01,Coho,15\n2024-05-01,Chum,3\n";
    private static final String TIMED =
            "Date,Time,Species,Count\n2024-05-01,08:30,Coho,10\n2024-05-01,16:30,Coho,5\n2024-05-01,16:30,Chum,3\n";

    @ParameterizedTest
    @ValueSource(strings = {"original first", "copy first", "together"})
    void anExportSavedAgainWithoutSeconds(String order) {
        Path original = office.file(
                CAMP + "1,Coho,0,40,2026-01-21T08:45:36Z,Mill RST,RST\n2,Coho,7,9,2026-01-22T09:00:59Z,Mill RST,RST\n");
        Path copy =
                office.file(CAMP + "1,Coho,0,40,1/21/2026 8:45,Mill RST,RST\n2,Coho,7,9,1/22/2026 9:00,Mill RST,RST\n");

        load(order, original, copy);

        assertThat(office.visits()).hasSize(2);
        assertThat(fish()).isEqualTo(49);
    }

    @Test
    void twoVisitsInOneMinuteStayTwo() {
        String file =
                CAMP + "1,Coho,0,40,2026-01-21T08:45:00Z,Mill RST,RST\n2,Coho,0,9,2026-01-21T08:45:50Z,Mill RST,RST\n";
        office.load(file, AT_WEIR);

        assertThat(office.load(file.replaceAll(":\\d\\dZ", "")).effects().get(0).total())
                .isZero();
        assertThat(office.catches()).containsExactly("2026-01-21T08:45:00Z coho 40", "2026-01-21T08:45:50Z coho 9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"original first", "copy first", "together"})
    void aSheetOfDatesAndTheSameWithTimes(String order) {
        load(order, office.file(DAILY), office.file(TIMED));

        assertThat(fish()).isEqualTo(18);
        assertThat(office.visits())
                .extracting(visit -> visit.started().toString())
                .containsExactly("2024-05-01T08:30:00Z", "2024-05-01T16:30:00Z");
        for (String again : List.of(DAILY, TIMED)) {
            Loading loading = office.load(again, AT_WEIR);
            assertThat(loading.effects().get(0).total()).isZero();
            assertThat(Office.warnings(loading)).isEmpty();
        }
    }

    @Test
    void aStatusAndAReleaseGetTheirTimesToo() {
        String rows = "2024-05-01,%scoho,working,10,50,red\n";
        office.load("date,species,status,count,released,mark\n" + rows.formatted(""), AT_WEIR);

        Loading timed =
                office.load("date,time,species,status,count,released,mark\n" + rows.formatted("08:30,"), AT_WEIR);

        assertThat(timed.effects().get(0).added()).containsOnlyKeys("entries filled in");
        assertThat(office.catches()).containsExactly("2024-05-01T08:30:00Z coho 10");
    }

    @Test
    void aVisitThatReallyWasAtNoonIsNotTakenForTheEvenings() {
        String noon = "Date,Time,Species,Count\n2024-05-01,12:00,Coho,10\n";
        office.load(noon, AT_WEIR);
        office.load(noon + "2024-05-01,18:00,Coho,10\n", AT_WEIR);

        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 10", "2024-05-01T18:00:00Z coho 10");
    }

    @Test
    void aConflictIsSettledAsItsWarningSays() {
        Loading first = office.load(DAILY, AT_WEIR);
        String revised = DAILY.replace("15", "51");

        assertThat(Office.warnings(office.load(revised, AT_WEIR)))
                .contains("withdraw the earlier import and then import this file again");
        office.withdraw(first);
        office.load(revised, AT_WEIR);
        assertThat(fish()).isEqualTo(54);
    }

    @Test
    void overlappingExportsJoinedEndToEnd() {
        Loading loading = office.load(DAILY + DAILY + "2024-05-02,Coho,1\n", AT_WEIR);

        assertThat(fish()).isEqualTo(19);
        assertThat(Office.warnings(loading)).contains("counted once");
    }

    @Test
    void aHeaderAtTheTopOfEachPageCostsNoFish() {
        String header = "Date,Species,Fork length\n";
        office.load(
                header + "2024-05-01,Coho,90\n2024-05-01,Coho,91\n" + header
                        + "2024-05-01,Coho,91\n2024-05-02,Coho,80\n",
                AT_WEIR);

        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z coho 3", "2024-05-02T12:00:00Z coho 1");
    }

    @Test
    void tablesOfOneFileThatDisagreeStopIt() {
        assertThat(Office.asked(office.load(DAILY + DAILY.replace("15", "20"), AT_WEIR)))
                .singleElement()
                .asString()
                .contains("another catch", "--sheets-are");
        assertThat(office.records()).isZero();
    }

    @Test
    void tablesAreToldApartByTheirTitles() {
        String file = "Trap: Upper\nDate,Coho\n2024-05-01,10\n\nTrap: Lower\nDate,Coho\n2024-05-01,10\n";

        assertThat(Office.asked(office.load(file, AT_WEIR)))
                .singleElement()
                .asString()
                .contains("--sheets-are");
        office.load(file, "site=Weir", "zone=UTC", "accept", "sheets-are=traps");
        assertThat(traps()).containsExactlyInAnyOrder("Upper", "Lower");
        assertThat(fish()).isEqualTo(20);
    }

    @Test
    void eachTableIsReadUnderItsOwnHeader() {
        office.load("Date,Coho,Chinook\n2023-05-01,10,1\n\nDate,Chinook,Coho\n2024-05-01,2,20\n", AT_WEIR);
        office.load("""
                "Plot Title: up"
                "#","Date Time, GMT-08:00","Temp, °C (LGR S/N: 111)"
                1,05/13/24 01:00:00 AM,8.100
                "Plot Title: down"
                "#","Date Time, GMT-07:00","Temp, °F (LGR S/N: 222)"
                1,05/15/24 01:00:00 AM,50.000
                """);
        office.load(pings(0, 1) + pings(0, 1).replace("(UTC)", "(UTC-08:00)").replace("-77", "-78"));

        assertThat(office.catches())
                .containsExactlyInAnyOrder(
                        "2023-05-01T12:00:00Z coho 10",
                        "2023-05-01T12:00:00Z chinook 1",
                        "2024-05-01T12:00:00Z coho 20",
                        "2024-05-01T12:00:00Z chinook 2");
        assertThat(office.readings())
                .containsExactly(
                        "HOBO 111 water_celsius 2024-05-13T09:00:00Z 8.100",
                        "HOBO 222 water_celsius 2024-05-15T08:00:00Z 10.000");
        assertThat(office.heard())
                .containsExactly("A69-1601-77 2024-05-01T00:00:00Z", "A69-1601-78 2024-05-01T08:00:00Z");
    }

    @Test
    void anEmptyExportDoesNotLendItsHeaderToTheNext() {
        office.load(VUE + pings(0, 1).replace("(UTC)", "(UTC-08:00)"));

        office.load("Date,Coho,Chum\nDate,Chum,Coho\n2024-05-01,1,\n", AT_WEIR);

        assertThat(office.heard()).containsExactly("A69-1601-77 2024-05-01T08:00:00Z");
        assertThat(office.catches()).containsExactly("2024-05-01T12:00:00Z chum 1");
    }

    @Test
    void aTableAboveABetterHeadedOneIsNoTitle() {
        office.load("Date,Coho\n2023-05-01,10\ndate,species,count\n2024-05-01,coho,20\n", AT_WEIR);

        assertThat(fish()).isEqualTo(30);
    }

    @Test
    void aLaterHeaderThatCannotBeReadStopsItAndASummaryBelowDoesNot() {
        assertThatThrownBy(() -> office.load(DAILY + "Species,Count,Other\n45414,Coho,3\n", AT_WEIR))
                .hasMessageContaining("from line 4 has a header of its own");

        assertThat(office.load(DAILY + "Species,Total\nCoho,15\n", AT_WEIR).skipped())
                .singleElement()
                .asString()
                .contains("from line 4");
        assertThat(fish()).isEqualTo(18);
    }

    @Test
    void aSummarySheetIsAskedAboutAndCanBeLeftOut() throws IOException {
        List<Path> file = workbook(
                "Daily", "Date,Coho\n2024-05-01,10\n2024-05-02,12", "Weekly", "Week ending date,Coho\n2024-05-07,22");

        assertThat(Office.asked(office.load(file, AT_WEIR)))
                .singleElement()
                .asString()
                .contains("sheet Daily", "--sheet ");
        assertThatThrownBy(() -> office.load(file, "sheet=Dayly"))
                .hasMessageContaining("Its sheets are: Daily, Weekly.");
        office.load(file, "site=Weir", "zone=UTC", "accept", "sheet=daily");
        assertThat(fish()).isEqualTo(22);
    }

    @Test
    void aSheetForEachTrapSpeciesOrYear() throws IOException {
        office.load(
                workbook("Trap 1", "Date,Coho\n2021-05-01,12", "Trap 2", "Date,Coho\n2021-05-01,12"),
                "site=Weir",
                "zone=UTC",
                "accept",
                "sheets-are=traps");
        assertThat(traps()).containsExactlyInAnyOrder("Trap 1", "Trap 2");

        office.load(
                workbook("Coho smolts", "Date,Count\n2022-05-01,1", "Chum", "Date,Count\n2022-05-01,2"),
                "site=Weir",
                "trap=Trap 1",
                "sheets-are=species");
        office.load(
                workbook("2023", "Date,Coho\n2023-05-01,3", "2024", "Date,Coho\n2024-05-01,4"),
                "site=Weir",
                "trap=Trap 1");
        assertThat(office.catches()).contains("2022-05-01T12:00:00Z coho 1", "2022-05-01T12:00:00Z chum 2");
        assertThat(fish()).isEqualTo(34);
    }

    private void load(String order, Path original, Path copy) {
        switch (order) {
            case "together" -> office.load(List.of(original, copy), AT_WEIR);
            case "original first" -> Stream.of(original, copy).forEach(file -> office.load(List.of(file), AT_WEIR));
            default -> Stream.of(copy, original).forEach(file -> office.load(List.of(file), AT_WEIR));
        }
    }

    private long fish() {
        return office.catches().stream()
                .mapToLong(line -> Long.parseLong(line.replaceFirst(".* ", "")))
                .sum();
    }

    private List<String> traps() {
        return office.journal.read(Records::layout).traps().stream()
                .map(trap -> trap.body().name())
                .toList();
    }

    /** Each sheet's name, and then its text. */
    private List<Path> workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (int i = 0; i < sheets.length; i += 2) {
                var sheet = workbook.newWorksheet(sheets[i]);
                List<String[]> rows =
                        sheets[i + 1].lines().map(line -> line.split(",", -1)).toList();
                for (int row = 0; row < rows.size(); row++) {
                    for (int column = 0; column < rows.get(row).length; column++) {
                        sheet.value(row, column, rows.get(row)[column]);
                    }
                }
            }
        }
        return List.of(office.file(bytes.toByteArray()));
    }
}
