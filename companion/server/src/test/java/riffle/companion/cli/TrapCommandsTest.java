package riffle.companion.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.testing.Needs;

/** The trap models other than the plain stratified one, as a user runs them. */
class TrapCommandsTest {
    private static final Path ENGLISHMAN = Needs.inCheckout("deploy/examples/englishman-2010/strata.csv");

    @TempDir
    Path folder;

    @Test
    void theClipRatioFromThreeTotalsOrATable() throws IOException {
        assertThat(riffle("estimate", "clip-ratio", "--released", 211_400, "--caught", 7_828, "--recaptured", 1_311)
                        .out())
                .contains("1,262,272", "1,200,211 to 1,324,334");
        assertThat(riffle("estimate", "clip-ratio", file("released;catch;recaptured\n1353300;4056;2761\n"))
                        .out())
                .contains("1,988,042");
        riffle("estimate", "clip-ratio", "--released", 10, "--caught", 5, "--recaptured", 6)
                .assertRefused("no more than the catch");
    }

    @Test
    void theRestOfTheEnglishmanAnalysis() throws IOException {
        JsonNode json = riffle(
                        "estimate",
                        "stratified",
                        ENGLISHMAN,
                        "--json",
                        "--draws",
                        1000,
                        "--unsampled-start",
                        380,
                        "--tributary",
                        18_044,
                        "--tributary-km",
                        4.1,
                        "--habitat-m2",
                        100_000)
                .json();

        assertThat(value(json, "total_with_unsampled_start")).isCloseTo(44_078.7, within(0.05));
        assertThat(value(json, "tributary_per_km")).isCloseTo(4_401, within(0.5));
        assertThat(value(json, "per_m2")).isCloseTo(0.420337, within(1e-6));
        assertThat(value(riffle("estimate", "petersen", ENGLISHMAN, "--json").json(), "total"))
                .isCloseTo(37_445.0, within(0.05));
    }

    @Test
    void aPlanFromSharesOrLastSeason() throws IOException {
        JsonNode plan = riffle("plan", "--shares", "3,16,29,40,12", "--efficiency", 6.7, "--json")
                .json();

        assertThat(value(plan, "stratum_error")).isCloseTo(0.281, within(5e-4));
        assertThat(plan.at("/tables/strata/0/marks_by_power_curve").asDouble()).isCloseTo(820, within(1.5));
        assertThat(plan.at("/tables/strata/0/marks").asDouble()).isCloseTo(781, withinPercentage(15));
        JsonNode strata = riffle("plan", ENGLISHMAN, "--json").json().at("/tables/strata");
        assertThat(strata.at("/3/marks").asInt())
                .as("where efficiency was 1%")
                .isGreaterThan(10 * strata.at("/0/marks").asInt());
        riffle("plan", "--shares", "1,2").assertRefused("--efficiency");
    }

    @Test
    void lengthsAreSummarisedAndTestedForSelectivity() throws IOException {
        Path table = file("""
Fork length (mm),Group,Count
85,recaptured,30
95,recaptured,50
105,recaptured,20
85,Not recaptured,10
95,not recaptured,30
105,not recaptured,40
""");
        JsonNode json = riffle("estimate", "lengths", table, "--json").json();

        assertThat(value(json, "mean_recaptured")).isEqualTo(94);
        // 180 × (sum of observed² / (row total × column total) − 1), with columns of 100 and 80.
        assertThat(json.at("/tables/size_tests/0/chi_square").asDouble()).isCloseTo(19.6875, within(1e-9));
        assertThat(json.at("/warnings/0").asText()).contains("some sizes");
        riffle("estimate", "lengths", file("fork_length_mm,group\n9.5,marked\n"))
                .assertRefused("row 2", "10 to 2,000 mm");
    }

    @Test
    void junctionCityWithTheVignettesSettings() throws IOException {
        JsonNode json = riffle(
                        "estimate",
                        "spline",
                        Needs.sharedData("trap/strata/junction-city-2003-chinook.csv"),
                        "--json",
                        "--jumps",
                        "22,39",
                        "--drop-trials",
                        "38,41",
                        "--drop-catch",
                        11,
                        "--covariates",
                        "log_flow,log_flow^2")
                .json();

        assertThat(value(json, "unmarked")).isCloseTo(5_718_894, withinPercentage(1));
        assertThat(json.at("/fit/max_rhat").asDouble()).isLessThan(1.01);
        assertThat(json.at("/provenance/settings/covariates").asText()).isEqualTo("log_flow,log_flow^2");
    }

    @Test
    void delayedRecapturesAndClipsAreReadFromTheirColumns() throws IOException {
        Path conne = Needs.sharedData("trap/strata/conne-river-1987.csv");
        assertThat(value(riffle("estimate", "spline", conne, "--json").json(), "unmarked"))
                .isCloseTo(70_514, withinPercentage(1));
        assertThat(value(riffle("estimate", "darroch", conne, "--json").json(), "unmarked"))
                .isCloseTo(70_514, withinPercentage(15));
        assertThat(value(
                        riffle(
                                        "estimate",
                                        "spline",
                                        Needs.sharedData("trap/strata/junction-city-2003-chinook-hatchery-wild.csv"),
                                        "--json",
                                        "--clip-fraction",
                                        0.25)
                                .json(),
                        "wild"))
                .isCloseTo(792_098, withinPercentage(1.5));
    }

    @Test
    void aCatchThatIncludesRecapturesLosesThoseCaughtInItsOwnStratum() throws IOException {
        String head = "week,released,recaptured_week0,recaptured_week1,";
        JsonNode caught = riffle(
                        "estimate", "darroch", file(head + "catch\n1,500,40,20,440\n2,500,30,,650\n"), "--json")
                .json();
        JsonNode unmarked = riffle(
                        "estimate", "darroch", file(head + "unmarked\n1,500,40,20,400\n2,500,30,0,600\n"), "--json")
                .json();

        // The second release shows an efficiency of 6% in week 2. Two thirds of the first passed then, which leaves 24%
        // for week 1.
        assertThat(value(caught, "unmarked"))
                .isEqualTo(value(unmarked, "unmarked"))
                .isCloseTo(400 / 0.24 + 600 / 0.06, withinPercentage(0.1));
    }

    @Test
    void aGapIsFilledByTheSplineAndRefusedByTheStratifiedEstimate() throws IOException {
        Path table = file(
                "time,n1,m2,u2,sampfrac\n1,500,50,100,1\n2,500,50,200,1\n3,0,NA,NA,0\n4,500,50,100,0.5\n5,500,50,100,1\n");

        JsonNode json = riffle("estimate", "spline", table, "--json").json();
        assertThat(json.at("/tables/strata/2/estimate").asDouble()).isBetween(1400.0, 3200.0);
        assertThat(json.at("/tables/strata/3/estimate").asDouble()).isBetween(1700.0, 2300.0);
        riffle("estimate", "stratified", table).assertRefused("row 4", "not a zero");
        riffle("estimate", "spline", table, "--jumps", 9).assertRefused("9");
        riffle("estimate", "spline", table, "--covariates", "flow").assertRefused("row 1", "no column called flow");
        riffle("estimate", "spline", table, "--delay", "slow").assertRefused("free-form");
    }

    @Test
    void aSimulatedSeasonIsRecoveredFromItsStrataAndFromItsRecords() throws IOException {
        Path sim = folder.resolve("sim");
        assertThat(riffle("simulate", "season", "--out", sim, "--seasons", 2, "--seed", 3)
                        .out())
                .contains("SIMULATED");
        double truth = Double.parseDouble(
                Files.readAllLines(sim.resolve("truth.csv")).get(2).split(",", -1)[1]);

        assertThat(value(
                        riffle("estimate", "spline", sim, "--marks-from", "hatchery", "--json")
                                .json(),
                        "total"))
                .isCloseTo(truth, withinPercentage(25));
        Path report = folder.resolve("report.html");
        JsonNode json =
                riffle("estimate", "season", sim, "--json", "--report", report).json();
        assertThat(value(json, "total")).isCloseTo(truth, withinPercentage(25));
        assertThat(json.at("/estimates").fieldNames())
                .toIterable()
                .contains(
                        "stratified",
                        "spline",
                        "clip_ratio",
                        "year_efficiency",
                        "long_run_efficiency",
                        "secchi_efficiency",
                        "covariate_efficiency",
                        "wild");
        assertThat(report)
                .content(UTF_8)
                .contains(
                        "simulated",
                        json.at("/why").asText().substring(0, 20),
                        "The seasons side by side",
                        "Fork lengths");
        riffle("estimate", "spline", sim, "--report", sim.resolve("truth.csv"))
                .assertRefused("would replace the input");
        riffle("simulate", "season", "--out", sim).assertRefused("not empty");
    }

    @Test
    void aDailySheetsHoursAreItsEffort() throws IOException {
        Path sheet = file("""
site,species,date,count,released,recaptured,source,hours_fished
Creek,coho,2024-04-01,100,500,,hatchery,24
Creek,coho,2024-04-02,100,,50,,24
Creek,coho,2024-04-03,50,,,,12
Creek,coho,2024-04-04,,,,,0
Creek,coho,2024-04-05,100,,,,24
""");
        assertThat(value(
                        riffle("estimate", "nooksack", sheet, "--zone", "UTC", "--json")
                                .json(),
                        "total"))
                .isCloseTo(5000, within(1e-6));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
    }

    private static double value(JsonNode json, String key) {
        return json.at("/estimates/" + key + "/value").asDouble(Double.NaN);
    }
}
