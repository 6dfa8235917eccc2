package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.testing.Visitor;

/** One class, {@link ToyAnalysis}, gets a command, a form and a place in the API with no other code. */
class NewAnalysisTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @Test
    void itHasACommandWithHelp() throws IOException {
        JsonNode result = riffle("estimate", "redds", "--redds", 20, "--json").json();

        assertThat(result.at("/estimates/total/value").asLong()).isEqualTo(40);
        assertThat(result.at("/warnings/0").asText()).isEqualTo("Compare --fish-each 2, and check --redds.");
        assertThat(riffle("estimate", "redds", "--help").succeeded())
                .containsIgnoringWhitespaces(
                        "100% of the redds",
                        "--fish-each=N Fish at each redd: 3 (Three). Default: 2 (A pair).",
                        "riffle estimate redds --redds 20");
        riffle("estimate", "redds", "--redds", "many").assertRefused("--redds cannot be \"many\"", "a whole number");
    }

    @Test
    void itHasAFormAndRunsFromTheQueueInItsFormsWords(@TempDir Path folder) throws Exception {
        try (Companion companion = Companion.withEmbeddedBroker(folder, ANY, ANY)) {
            Visitor desk = new Visitor(companion.port());
            assertThat(desk.get("/runs").body()).contains("/runs/new?model=redds");
            assertThat(desk.get("/runs/new?model=redds").body())
                    .contains("Redds counted", "name=\"fish-each\"", ">Three</option>");
            assertThat(json(desk.get("/api/v1/models"))
                            .at("/models/12/options/1/choices/0")
                            .asText())
                    .isEqualTo("3");

            JsonNode run = json(desk.post("/api/v1/runs", "model", "redds", "redds", 20, "fish-each", 3));
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> json(desk.get("/api/v1/runs/1")).hasNonNull("ended"));

            assertThat(run.path("command").asText()).isEqualTo("riffle estimate redds --fish-each=3 --redds=20");
            assertThat(json(desk.get("/api/v1/runs/1/result"))
                            .at("/estimates/total/value")
                            .asLong())
                    .isEqualTo(60);
            for (String page : List.of("/runs/1", "/runs/1/report")) {
                assertThat(desk.get(page).body())
                        .contains("Compare “Fish at each redd: A pair”, and check “Redds counted”.");
            }
        }
    }

    private static JsonNode json(HttpResponse<String> answer) throws IOException {
        return new ObjectMapper().readTree(answer.body());
    }
}
