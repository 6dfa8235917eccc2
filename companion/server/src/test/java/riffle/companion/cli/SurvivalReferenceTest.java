package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.testing.Needs;

/** {@code riffle estimate survival} on real data, against MARK, U-CARE, marked, actel and glatos. */
class SurvivalReferenceTest {
    private static final String FLOOD = "flood=0,1,1,0,0,0";

    @Test
    void theDipperFitsAreMarks() throws IOException {
        for (Map<String, String> model : table("dipper/expected_models.csv")) {
            JsonNode result =
                    dipper("--phi", model.get("phi").replace("wing_z", "scale(wing_length)"), "--p", model.get("p"));
            assertFit(result, model);
            if (!model.get("phi").equals("wing_z")) {
                assertClose(result.at("/fit/deviance"), model.get("deviance_by_sex"), 0.001);
            }
            for (Map<String, String> expected : table("dipper/expected_estimates.csv")) {
                if (expected.get("phi").equals(model.get("phi"))
                        && expected.get("p").equals(model.get("p"))) {
                    assertEstimate(
                            dipperRow(result, expected.get("parameter")), expected.get("estimate"), expected.get("se"));
                }
            }
        }
    }

    @Test
    void theDipperProfileAndQaiccAreMarks() throws IOException {
        JsonNode profiled =
                dipper("--phi", "~1", "--p", "~1", "--intervals", "profile").get("estimates");
        Map.of("/phi/lower", "0.51102", "/phi/upper", "0.60938", "/p/lower", "0.83791", "/p/upper", "0.94936")
                .forEach((limit, expected) -> assertClose(profiled.at(limit), expected, 1e-5));
        assertClose(dipper("--phi", "time", "--p", "time", "--c-hat", "2").at("/fit/qaicc"), "351.1128", 0.001);
        assertClose(dipper("--phi", "time", "--p", "time", "--count", "columns").at("/fit/aicc"), "681.7057", 0.001);
    }

    @Test
    void theDipperTestsOfFitAreUCares() throws IOException {
        JsonNode result = estimate("dipper/dipper.inp", "--inp-groups", "Male,Female", "--phi", "1", "--p", "1");
        assertClose(result.at("/fit/neg2lnl"), "666.8377", 0.001);
        assertThat(result.at("/fit/gof_df").asInt()).isEqualTo(21);
        for (Map<String, String> expected : table("dipper/expected_gof.csv")) {
            if (expected.get("rule").equals("U-CARE")
                    && !expected.get("test").equals("total")
                    && !expected.get("df").equals("0")) {
                JsonNode test =
                        row(result, "goodness_of_fit", "group", expected.get("group"), "test", expected.get("test"));
                // R2ucare adds up statistics that it has rounded to three decimals.
                assertClose(test.get("chi2"), expected.get("chi2"), 0.002);
                assertClose(test.get("df"), expected.get("df"), 0);
            }
        }
    }

    /** MARK's mean of 25.673 and the one here each have a Monte Carlo error, of about 0.7 and 0.25. */
    @Test
    void theMaleDippersCHatIsMarks(@TempDir Path folder) throws IOException {
        Path males = Files.write(
                folder.resolve("males.csv"),
                Files.readAllLines(shared("dipper/dipper.csv")).stream()
                        .filter(line -> !line.contains("Female"))
                        .toList());
        JsonNode result = Commands.riffle(
                        "estimate", "survival", males, "--phi", "time", "--p", "time", "--c-hat", "bootstrap", "--json")
                .json();
        assertClose(result.at("/fit/deviance"), "36.401", 0.001);
        assertClose(result.at("/fit/c_hat"), "1.418", 0.06);
    }

    @Test
    void theSacramentoFitsAreTheExpectedOnes() throws IOException {
        Map<String, String> spelled = Map.of("fl", "I((FL-87)/10)", "dist", "I(dist/100)");
        UnaryOperator<String> respell = text ->
                Pattern.compile("\\b(fl|dist)\\b").matcher(text).replaceAll(found -> spelled.get(found.group()));
        for (Map<String, String> model : table("sacramento-chinook/expected_models.csv")) {
            JsonNode result = estimate(
                    "sacramento-chinook/fish.csv",
                    "--phi",
                    respell.apply(model.get("phi")),
                    "--p",
                    "0+station",
                    "--last-p",
                    "0.9",
                    "--covariate",
                    "dist=first_reach_km,88,170,110",
                    "--occasions",
                    "Release,1,2,3,4");
            assertFit(result, model);
            for (Map<String, String> expected : table("sacramento-chinook/expected_coefficients.csv")) {
                if (expected.get("phi").equals(model.get("phi"))) {
                    assertEstimate(
                            coefficient(result, respell.apply(expected.get("coefficient"))),
                            expected.get("estimate"),
                            expected.get("se"));
                }
            }
            if (model.get("phi").equals("0+reach")) {
                assertReaches(result, "sacramento-chinook/expected_reaches.csv");
                assertClose(row(result, "goodness_of_fit", "test", "2.CT").get("chi2"), "30.143", 0.002);
                assertClose(row(result, "goodness_of_fit", "test", "2.CL").get("chi2"), "6.093", 0.002);
                assertThat(result.at("/warnings/0").asText()).contains("fit the general model poorly");
            }
        }
    }

    @Test
    void actelsDetectionsGiveItsHistoriesReachesAndTravelTimes() throws IOException {
        JsonNode result = estimate("actel-smolts", "--phi", "seg", "--p", "s", "--last-p", "1");
        assertClose(result.at("/estimates/detections/value"), "14544", 0);
        assertClose(result.at("/fit/neg2lnl"), "181.0034", 0.001);
        assertClose(result.at("/fit/n_eff"), "469", 0);
        assertHistories(result, "ch");
        assertReaches(result, "actel-smolts/expected_reaches.csv");
        for (Map<String, String> expected : table("actel-smolts/expected_travel_times.csv")) {
            JsonNode times =
                    row(result, "travel_times", "group", expected.get("group"), "station", expected.get("array"));
            assertClose(times.get("detected"), expected.get("n"), 0);
            Stream.of("mean_days", "median_days", "sd_days")
                    .forEach(key -> assertClose(times.get(key), expected.get(key), 1e-5));
        }
    }

    @Test
    void minLagFlagsWhatGlatosFlags() throws IOException {
        for (Map<String, String> expected : table("actel-smolts/expected_min_lag.csv")) {
            JsonNode result = estimate("actel-smolts", "--clean-only", "--min-lag", expected.get("threshold_s"));
            assertClose(row(result, "cleaning", "flag", "min_lag").get("detections"), expected.get("flagged"), 0);
            assertClose(
                    row(result, "cleaning", "flag", "min_lag").get("passages_lost"),
                    expected.get("history_cells_lost"),
                    0);
            if (expected.get("threshold_s").equals("1800")) {
                assertHistories(result, "ch_min_lag_1800");
            }
        }
    }

    /** The first row of a table that has these values under these keys. */
    static JsonNode row(JsonNode result, String table, String... keysAndValues) {
        for (JsonNode row : result.get("tables").get(table)) {
            if (IntStream.range(0, keysAndValues.length / 2)
                    .allMatch(i -> row.get(keysAndValues[2 * i]).asText().equals(keysAndValues[2 * i + 1]))) {
                return row;
            }
        }
        throw new AssertionError(table + " has no row with " + List.of(keysAndValues));
    }

    private static JsonNode dipperRow(JsonNode result, String name) {
        if (name.contains(":")) {
            return coefficient(result, name.replace("wing_z", "scale(wing_length)"));
        }
        if (name.startsWith("p")) {
            return row(result, "detection", "station", name.equals("p") ? "2" : name.substring(1));
        }
        String rest = name.substring(3);
        return rest.endsWith("ale")
                ? row(result, "survival", "group", rest)
                : row(
                        result,
                        "survival",
                        "from",
                        rest.equals("Flood") ? "2" : rest.matches("\\d.*") ? rest.substring(0, 1) : "1");
    }

    private static JsonNode coefficient(JsonNode result, String name) {
        String[] parts = name.split(":", 2);
        return row(result, "coefficients", "parameter", parts[0].toLowerCase(Locale.ROOT), "term", parts[1]);
    }

    private static void assertFit(JsonNode result, Map<String, String> model) {
        Stream.of("neg2lnl", "k", "n_eff", "aicc")
                .forEach(key -> assertClose(result.get("fit").get(key), model.get(key), 0.001));
    }

    private static void assertReaches(JsonNode result, String file) throws IOException {
        List<Map<String, String>> reaches = table(file);
        for (int i = 0; i < reaches.size(); i++) {
            Map<String, String> expected = reaches.get(i);
            assertEstimate(result.at("/tables/survival/" + i), expected.get("phi"), expected.get("phi_se"));
            assertEstimate(result.at("/tables/detection/" + i), expected.get("p"), expected.get("p_se"));
            assertEstimate(
                    result.at("/tables/survivorship/" + i),
                    expected.get("survivorship"),
                    expected.get("survivorship_se"));
            assertThat(result.at("/tables/survival/" + i + "/se").isNull())
                    .isEqualTo(expected.get("phi_se").isEmpty());
        }
    }

    private static void assertHistories(JsonNode result, String column) throws IOException {
        assertThat(result.at("/tables/histories")).hasSize(60);
        table("actel-smolts/expected_histories.csv")
                .forEach(fish -> assertThat(row(result, "histories", "tag", fish.get("tag"))
                                .get("ch")
                                .asText())
                        .as(fish.get("tag"))
                        .isEqualTo(fish.get(column)));
    }

    /** The expected SEs have five decimals, so the smallest are rounded by more than a thousandth. */
    private static void assertEstimate(JsonNode row, String value, String se) {
        assertClose(row.get("value"), value, 1e-4);
        if (!se.isEmpty()) {
            assertClose(row.get("se"), se, Math.max(5e-6, 1e-3 * Double.parseDouble(se)));
        }
    }

    private static void assertClose(JsonNode actual, String expected, double tolerance) {
        assertThat(actual.isNumber()).as("a number near %s", expected).isTrue();
        assertThat(actual.asDouble()).isCloseTo(Double.parseDouble(expected), within(tolerance));
    }

    private static JsonNode dipper(String... options) throws IOException {
        return estimate(
                "dipper/dipper.csv",
                Stream.concat(Stream.of("--group", "sex", "--covariate", FLOOD), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static JsonNode estimate(String path, String... options) throws IOException {
        return Commands.riffle(
                        Stream.concat(Stream.of("estimate", "survival", shared(path), "--json"), Stream.of(options))
                                .toArray())
                .json();
    }

    private static Path shared(String path) {
        return Needs.sharedData("survival/" + path);
    }

    private static List<Map<String, String>> table(String file) throws IOException {
        return CsvReader.builder().ofNamedCsvRecord(Files.readString(shared(file))).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }
}
