package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.analyses.timing.ReturnsFile;
import riffle.estimates.result.Result;
import riffle.files.table.Given;
import riffle.protocol.trap.RunCalendar;
import riffle.testing.Needs;

/** The three models against JAGS 4.3.1 with the paper's priors. Riffle takes its priors from the data, as by default. */
class RunTimingReferenceTest {
    private static final List<String> KEYS = List.of("q2.5", "q5", "q10", "q50", "q90", "q95", "q97.5");

    @Test
    void theRealChumNet() throws IOException {
        JsonNode result = compared(Needs.sharedData("run-timing"));
        assertCurve(result, "asymmetric", 2383, 248.5, 253.7, 259.9, 282.7, 308.3, 315.8, 322.2);
        assertCurve(result, "normal", 2371, 245.2, 251.3, 258.3, 282.9, 307.6, 314.6, 320.6);
        assertCurve(result, "independent", 2430, 245.3, 251.1, 257.8, 280.5, 309.0, 316.6, 322.9);
        assertThat(result.at("/tables/comparison").findValuesAsText("curve"))
                .containsExactly("normal", "asymmetric", "independent");
        assertThat(row(result, "parameters", "r").get("median").asDouble()).isCloseTo(1.63, within(0.05));
        assertThat(result.at("/fit/coverage").asDouble()).isCloseTo(0.961, within(0.01));
    }

    @Test
    void theSimulatedFortyYears() throws IOException {
        Path folder = Needs.sharedData("run-timing/simulated");
        JsonNode result = compared(folder);
        assertCurve(result, "asymmetric", 5734, 251.4, 256.0, 261.4, 283.1, 310.6, 318.8, 326.1);
        assertCurve(result, "normal", 5763, 247.0, 253.0, 259.9, 284.1, 308.3, 315.2, 321.2);
        assertCurve(result, "independent", 5990, 247.4, 253.3, 260.0, 283.4, 308.6, 315.6, 321.6);
        assertThat(result.at("/tables/comparison").findValuesAsText("curve"))
                .containsExactly("asymmetric", "normal", "independent");
        assertThat(result.at("/estimates/q97.5/lower").asDouble()).isCloseTo(320.1, within(0.7));
        assertThat(result.at("/estimates/q97.5/upper").asDouble()).isCloseTo(333.1, within(0.7));
        assertThat(Files.readAllLines(folder.resolve("truth.csv")).stream().filter(line -> line.contains(",,")))
                .hasSize(11)
                .allSatisfy(line -> {
                    JsonNode found = row(result, "parameters", line.substring(0, line.indexOf(',')));
                    assertThat(Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                            .as(line)
                            .isBetween(
                                    found.get("lower").asDouble(),
                                    found.get("upper").asDouble());
                });
    }

    @Test
    void theComponentsOfThePapersTableGiveItsIndex(@TempDir Path folder) throws IOException {
        List<String> lines = Files.readAllLines(Needs.sharedData("run-timing/index-of-return.csv"));
        Path parts = Files.write(
                folder.resolve("parts.csv"),
                lines.stream()
                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                        .toList());
        Map<Integer, Double> index = new ReturnsFile(parts, Given.NOTHING, Map.of(), note -> {})
                .bySeason(new RunCalendar(1, false), Set.of(), new Result.Builder("test", "Test"));
        assertThat(lines.subList(1, lines.size()))
                .hasSize(40)
                .allSatisfy(line -> assertThat(index.get(Integer.valueOf(line.substring(5, 9))))
                        .isCloseTo(Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)), within(1.0)));
    }

    private static JsonNode compared(Path folder) throws IOException {
        JsonNode result =
                riffle("estimate", "run-timing", folder, "--compare", "--json").json();
        assertThat(result.at("/fit/max_rhat").asDouble()).isLessThan(1.01);
        assertThat(result.get("warnings").toString()).doesNotContain("converge", "diverged", "not sampled well");
        return result;
    }

    private static void assertCurve(JsonNode result, String curve, double dic, double... days) {
        for (int i = 0; i < days.length; i++) {
            assertThat(row(result, "comparison_days", curve).get(KEYS.get(i)).asDouble())
                    .as("%s %s", curve, KEYS.get(i))
                    .isCloseTo(days[i], within(1.0));
        }
        JsonNode row = row(result, "comparison", curve);
        // The reference's own Monte Carlo error is 2 to 6.
        assertThat(row.get("dic").asDouble()).as(curve).isCloseTo(dic, within(15.0));
        if (curve.equals("independent")) {
            assertThat(List.of("dispersion_p", "outlier_p"))
                    .allMatch(test -> row.get(test).asDouble() < 0.01);
        } else {
            assertThat(List.of("ks_p", "dispersion_p", "outlier_p"))
                    .as("%s", row)
                    .allMatch(test -> row.get(test).asDouble() > 0.05);
        }
    }

    private static JsonNode row(JsonNode result, String table, String name) {
        return result.at("/tables/" + table)
                .valueStream()
                .filter(row -> row.elements().next().asText().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
