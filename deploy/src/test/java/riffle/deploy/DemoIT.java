package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's first command, through the launcher and the packaged jars, from another folder. */
class DemoIT {
    private static final Path LAUNCHER = Path.of("riffle").toAbsolutePath();

    @Test
    void theTrapTheCompanionAndTheTableAllGiveTheEnglishmanEstimate(@TempDir Path folder) throws Exception {
        try (Program demo =
                new Program(folder.resolve("demo.log"), "Ctrl-C", Map.of(), LAUNCHER, "demo", "--port", 0)) {
            String printed = demo.start().output();
            assertThat(printed)
                    .contains("link drops", "provisional", "42,034 (SE 4,260", "Clay Young channel: 43%")
                    .doesNotContain("Building Riffle");
            Path data = Path.of(find(printed, "The data is in (.*) until"));
            String site = find(printed, "/sites/(.*)/season");
            Crew trap = new Crew(Integer.parseInt(find(printed, "Trap station +http://127.0.0.1:(\\d+)")));
            Crew office = new Crew(Integer.parseInt(find(printed, "Companion +http://127.0.0.1:(\\d+)")));

            JsonNode table = riffle(
                            "estimate",
                            "stratified",
                            "examples/englishman-2010/strata.csv",
                            "--tributary",
                            18_044,
                            "--json")
                    .json();
            JsonNode stored = riffle("estimate", "stratified", "--data", data.resolve("trap"), "--json")
                    .json();
            for (JsonNode result : List.of(table, stored, trap.season(site), office.season(site))) {
                assertThat(result.at("/estimates/total/value").asDouble()).isCloseTo(42_033.7, within(0.05));
                assertThat(result.at("/estimates/total/se").asDouble()).isCloseTo(4_260.1, within(0.05));
                assertThat(result.at("/estimates/tributary_share/value").asDouble())
                        .isCloseTo(0.429, within(0.0005));
                assertThat(result.at("/tables/strata")).isEqualTo(table.at("/tables/strata"));
                assertThat(result.at("/provenance/input_digest")).isEqualTo(table.at("/provenance/input_digest"));
            }
            assertThat(office.season(site).at("/tables/bootstrap")).hasSize(2).isEqualTo(table.at("/tables/bootstrap"));
            assertThat(office.read("/")).contains("42,034", "18,044");
            assertThat(office.read("/export/recaptures"))
                    .isEqualTo(riffle("export", "recaptures", "--data", data.resolve("fence"))
                            .out());
            assertThat(export("records", data.resolve("trap")))
                    .filteredOn(row -> row.get("kind").equals("release"))
                    .extracting(row -> row.get("writer"))
                    .hasSize(8)
                    .containsOnly("fence");

            String study = find(printed, "(/studies/.*)/survival");
            assertThat(office.read(study + "/fish")).contains("198 fish", "A69-1303-");
            assertThat(new Crew(Integer.parseInt(find(printed, "Receiver station +http://127.0.0.1:(\\d+)")))
                            .read("/receivers"))
                    .contains("Simulated steelhead: fish heard", "A69-1303-");

            assertThat(printed).contains("the one year that its report prints", "by area under the curve");
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> office.read("/api/v1/results").contains("escapement"));
            assertThat(office.read("/runs/1/report"))
                    .contains(
                            "Escapement in 2009",
                            "Survey life is not identified",
                            "Recovery from the impact of 2005",
                            "one year that it prints");

            demo.stop();
            assertThat(data).doesNotExist();
        }
    }

    private static String find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
