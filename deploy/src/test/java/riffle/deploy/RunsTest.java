package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.access.Logins;
import riffle.companion.access.Role;
import riffle.companion.office.Companion;
import riffle.companion.runs.ModelRun;
import riffle.companion.runs.Runs;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.testing.Needs;
import riffle.testing.Visitor;

/** Models run from pages and scripts, each in a real process. */
class RunsTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Path STRATA = Path.of("examples/englishman-2010/strata.csv");

    @TempDir
    Path folder;

    private Path data;
    private Journal journal;
    private PastSeasons seasons;

    @BeforeEach
    void enterASeason() {
        data = folder.resolve("office é");
        journal = Journal.open(data, "trap", InstantSource.system());
        seasons = new PastSeasons(journal, false);
        seasons.addLast(journal, 360, 400);
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void aResultGoesStaleSaysWhatChangedItAndIsReproducedFromABackup() throws Exception {
        JsonNode first;
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Visitor office = new Visitor(companion.port());
            assertThat(office.get("/runs").body()).contains("Mainstem, 2020–21: coho");
            assertThat(office.get(office.get("/sites/" + seasons.site + "/overview.json")
                                    .headers()
                                    .firstValue("Location")
                                    .orElseThrow())
                            .body())
                    .contains("All methods has no finished run yet");
            assertThat(office.get("/runs/new?model=stratified&site=mainstem").body())
                    .contains("Strata to treat as one", "no fish was measured");
            assertThat(office.post("/runs", "model", "stratified", "site", seasons.site, "draws", 2000, "follow", "no")
                            .headers()
                            .firstValue("Location"))
                    .contains("/runs/1");
            first = result(office, 1);
            assertThat(first.get("estimates"))
                    .isEqualTo(riffle(
                                    "estimate",
                                    "stratified",
                                    "--data",
                                    data,
                                    "--pool",
                                    "auto",
                                    "--draws",
                                    2000,
                                    "--json")
                            .json()
                            .get("estimates"));

            journal.write(null, null, pen -> pen.add(new Study("Another river", null)));
            assertThat(office.get("/runs/1").body()).doesNotContain("Out of date");
            Entry<Catch> peak = caught(20);
            journal.write("Kim <b>", null, pen -> {
                pen.correct(peak.id(), counted(peak, 999), "Misread the sheet");
                pen.withdraw(caught(10).id(), "Entered twice");
                return pen.add(counted(peak, 7));
            });
            for (String page : List.of("/runs", "/runs/1", "/runs/1/report")) {
                assertThat(office.get(page).body()).as(page).contains("Out of date");
            }
            assertThat(result(office, 1).at("/run/stale").asBoolean()).isTrue();

            office.post("/runs", "model", "stratified", "site", seasons.site, "draws", 3000, "follow", "no");
            assertThat(total(result(office, 2))).isGreaterThan(total(first));
            assertThat(office.get("/runs/2").body())
                    .contains(
                            "1 catch record corrected by Kim &lt;b&gt; at trap",
                            "1 catch record withdrawn",
                            "1 catch record added",
                            "Misread the sheet",
                            "(was " + peak.body().count() + " coho)",
                            "<td>2000<",
                            "<td>3000<",
                            "<td>" + Format.COUNT.show(total(first)))
                    .doesNotContain("Out of date", "Kim <b>", "study record");
            riffle("backup", folder.resolve("all.zip"), "--data", data).succeeded();
        }
        Path restored = folder.resolve("restored");
        Companion.withEmbeddedBroker(restored, ANY, ANY).close();
        riffle("restore", folder.resolve("all.zip"), "--data", restored).succeeded();
        try (Companion companion = Companion.withEmbeddedBroker(restored, ANY, ANY)) {
            Visitor office = new Visitor(companion.port());
            office.post("/runs/1/repeat");
            assertThat(result(office, 3).get("estimates")).isEqualTo(first.get("estimates"));
            assertThat(office.get("/runs/3").body()).contains("<b>Reproduced.</b>", "See the latest result");
            assertThat(json(office, "results").findValuesAsText("id")).containsExactly("2");
        }
    }

    @Test
    void anUploadIsKeptAndNoOptionNamesAPath() throws Exception {
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Visitor office = new Visitor(companion.port());
            String table = Files.readString(STRATA);
            assertThat(upload(office, "../../@été.csv", table).statusCode()).isEqualTo(303);
            assertThat(total(result(office, 1))).isCloseTo(42_033.7, within(0.1));
            assertThat(office.get("/runs/1/file?path=tables/@%C3%A9t%C3%A9.csv").body())
                    .isEqualTo(table);
            assertThat(office.get("/runs/1/file?path=../journal.db").statusCode())
                    .isEqualTo(404);

            upload(office, "bad.csv", "released,recaptured,catch\n10,x,30\n");
            assertThat(ended(office, 2).get("message").asText())
                    .startsWith("bad.csv")
                    .contains("recaptured")
                    .doesNotContain("Exception");

            for (String option : List.of("data", "out", "report", "secchi-curves", "by", "seed")) {
                assertThat(office.post("/runs", "model", "season", "site", seasons.site, option, STRATA)
                                .statusCode())
                        .as(option)
                        .isEqualTo(400);
            }
            assertThat(office.post("/runs", "model", "run-timing", "site", seasons.site, "openings", STRATA)
                            .body())
                    .contains("must be an uploaded file");
            assertThat(json(office, "runs").get("runs")).hasSize(2);
        }
    }

    @Test
    void aRunSurvivesARestartAndCancellingEndsItsProcess() throws Exception {
        seasons.addPast(journal, 4, 360, 400);
        int port = Program.freePort();
        Visitor office = new Visitor(port);
        try (Program served =
                Program.riffle(folder, "office", Map.of(), "serve", "--data", data, "--port", port, "--mqtt-port", 0)) {
            served.start();
            office.post("/runs", "model", "run-timing", "site", "Mainstem", "draws", 20_000, "hindcast", "yes");
            office.post(
                    "/runs",
                    "model",
                    "run-timing",
                    "site",
                    "Mainstem",
                    "season",
                    PastSeasons.LAST - 1,
                    "draws",
                    400,
                    "store",
                    "yes");
            await().atMost(PATIENCE)
                    .until(() -> json(office, "runs/1").get("stage").asText().equals("Sampling"));
            assertThat(office.get("/runs/1").body()).contains("Sampling", "Cancel");
            assertThat(office.get("/runs/2").body()).contains("Waiting for 1 other run");
            ProcessHandle fit = fits().get(0);
            served.kill();
            await().atMost(PATIENCE).until(() -> fit.info().arguments().isEmpty() || !fit.isAlive());
        }
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Visitor again = new Visitor(companion.port());
            await().atMost(PATIENCE).until(() -> fits().size() == 1);
            ProcessHandle fit = fits().get(0);
            assertThat(json(again, "runs/1").get("state").asText()).isEqualTo("running");
            again.post("/runs/1/cancel");
            assertThat(fit.isAlive()).isFalse();
            assertThat(ended(again, 1).get("state").asText()).isEqualTo("cancelled");
            await().atMost(PATIENCE)
                    .until(() -> json(again, "runs/2").get("state").asText().equals("running"));
        }
        assertThat(fits()).isEmpty();
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Visitor again = new Visitor(companion.port());
            assertThat(result(again, 2).at("/run/stale").asBoolean()).isFalse();
            assertThat(again.get("/sites/" + seasons.site + "/forecast").body())
                    .doesNotContain("There is no forecast yet");
        }
    }

    @Test
    void theLatestSeasonRunsByItselfAndOnceMoreForABurstOfRecords() {
        try (Runs runs = new Runs(data, new Runs.Pace(Duration.ofMillis(300), Duration.ofHours(1), List.of()))) {
            runs.begin();
            await().atMost(PATIENCE)
                    .until(() -> runs.standings().stream()
                            .anyMatch(standing -> standing.result().isPresent()));
            Entry<Catch> peak = caught(20);
            journal.write(
                    null,
                    null,
                    pen -> IntStream.range(0, 20)
                            .mapToObj(i -> pen.add(counted(peak, 50)))
                            .toList()
                            .get(19));
            assertThat(runs.standings().get(0).stale()).isTrue();
            await().atMost(PATIENCE).until(() -> !runs.standings().get(0).stale());
            assertThat(runs.before(Long.MAX_VALUE, 10).stream()
                            .map(run -> run.findings().headline().orElseThrow().value())
                            .toList())
                    .hasSize(2)
                    .doesNotHaveDuplicates()
                    .isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    @Test
    void aNewRunBearsTheSitesPresentName() {
        try (Runs runs = new Runs(data, Runs.Pace.USUAL)) {
            ModelRun first = runs.start(Map.of("model", "spline", "site", "Mainstem"), Map.of(), "");
            journal.write(null, null, pen -> {
                Site was =
                        pen.records().layout().site(seasons.site).orElseThrow().body();
                pen.correct(
                        seasons.site,
                        Json.read(Json.write(was).replace("Mainstem", "Canyon"), Site.class)
                                .orElseThrow(),
                        "Misnamed");
                return seasons.site;
            });
            assertThat(runs.renew(first, "").order().title()).startsWith("Canyon, 2020–21: coho");
            assertThat(runs.standings()).hasSize(1);
        }
    }

    @Test
    void aFileOfRunsThatCannotBeUsedIsNamed() throws Exception {
        Files.writeString(data.resolve("runs.db"), "spoilt ".repeat(1000));
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Visitor office = new Visitor(companion.port());
            HttpResponse<String> answer = office.post("/api/v1/runs", "model", "spline", "site", "Mainstem");
            assertThat(answer.body()).contains("runs.db", "damaged");
            assertThat(answer.statusCode()).isEqualTo(503);
            assertThat(office.get("/").body()).contains("Mainstem", "runs.db");
        }
    }

    @Test
    void aRunThatHasTooLittleMemoryFailsAlone() {
        try (Runs runs = new Runs(data, new Runs.Pace(Duration.ofHours(1), Duration.ofHours(1), List.of("-Xmx4m")))) {
            runs.begin();
            runs.start(Map.of("model", "spline", "site", "Mainstem"), Map.of(), "");
            await().atMost(PATIENCE).until(() -> !runs.find("1").orElseThrow().underWay());
            assertThat(runs.standings().get(0).pending().orElseThrow().message())
                    .contains("ran out of memory");
        }
    }

    @Test
    void aScriptPagesThroughRecordsAndTheExampleReadsAResultFromR() throws Exception {
        try (Logins logins = new Logins(data);
                Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            logins.addUser("Admin", Role.ADMIN, "a long password");
            String token = logins.addToken("script", Role.EDITOR);
            Visitor script = new Visitor(companion.port()).with("Authorization", "Bearer " + token);
            List<String> ids = new ArrayList<>();
            for (JsonNode page = json(script, "records?limit=30");
                    !page.get("records").isEmpty();
                    page = json(script, "records?limit=30&after=" + page.get("next"))) {
                page.get("records").forEach(record -> ids.add(record.get("id").asText()));
            }
            assertThat(ids)
                    .containsExactlyInAnyOrderElementsOf(Commands.export("records", data).stream()
                            .map(row -> row.get("id"))
                            .toList());
            assertThat(json(script, "records?kind=release")
                            .at("/records/0/body/released")
                            .asInt())
                    .isEqualTo(2000);
            for (JsonNode table : json(script, "tables").get("tables")) {
                assertThat(json(script, "tables/" + table.asText()).get("rows"))
                        .hasSameSizeAs(Commands.export(table.asText(), data));
            }
            for (Map.Entry<String, Integer> wrong : Map.of(
                            "records?limit=0", 400, "records?kind=x", 400, "tables/x", 404, "runs/9", 404, "x", 404)
                    .entrySet()) {
                HttpResponse<String> answer = script.get("/api/v1/" + wrong.getKey());
                assertThat(answer.statusCode()).as(wrong.getKey()).isEqualTo(wrong.getValue());
                assertThat(answer.body()).startsWith("{\"error\":");
            }
            assertThat(new Visitor(companion.port()).get("/api/v1/runs").body()).startsWith("{\"error\":");

            assertThat(script.post("/api/v1/runs", "model", "petersen", "site", "Mainstem")
                            .statusCode())
                    .isEqualTo(202);
            assertThat(ended(script, 1).get("by").asText()).isEqualTo("script");
            Needs.program("Rscript");
            assertThat(Program.run(
                                    Map.of("RIFFLE_TOKEN", token),
                                    "",
                                    "Rscript",
                                    Path.of("../docs/read-from-r.R").toAbsolutePath(),
                                    script.server())
                            .succeeded())
                    .contains(
                            "petersen",
                            " " + Math.round(total(result(script, 1))),
                            " "
                                    + Commands.export("catch", data).stream()
                                            .mapToInt(row -> Integer.parseInt(row.get("count")))
                                            .sum());
        }
    }

    private Entry<Catch> caught(int day) {
        return journal.read(records -> records.children(
                        records.visits(records.layout().traps().get(0).id())
                                .get(day)
                                .visit()
                                .id(),
                        Catch.class)
                .get(0));
    }

    private static Catch counted(Entry<Catch> like, int count) {
        return Catch.of(like.body().visit(), like.body().fish(), count).build();
    }

    private static List<ProcessHandle> fits() {
        return ProcessHandle.current()
                .descendants()
                .filter(process -> process.info().commandLine().orElse("").endsWith("ChildRun"))
                .toList();
    }

    private static HttpResponse<String> upload(Visitor office, String name, String table)
            throws IOException, InterruptedException {
        String part = "--edge\r\nContent-Disposition: form-data; name=";
        return office.http()
                .send(
                        HttpRequest.newBuilder(office.server().resolve("/runs"))
                                .header("Content-Type", "multipart/form-data; boundary=edge")
                                .POST(HttpRequest.BodyPublishers.ofString(
                                        part + "\"model\"\r\n\r\nstratified\r\n" + part + "\"tables\"; filename=\""
                                                + name + "\"\r\n\r\n" + table + "\r\n--edge--\r\n"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static JsonNode json(Visitor office, String path) throws IOException, InterruptedException {
        HttpResponse<String> answer = office.get("/api/v1/" + path);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return new ObjectMapper().readTree(answer.body());
    }

    private static JsonNode ended(Visitor office, int run) {
        return await().atMost(PATIENCE)
                .until(
                        () -> json(office, "runs/" + run),
                        found -> !found.get("ended").isNull());
    }

    private static JsonNode result(Visitor office, int run) throws IOException, InterruptedException {
        ended(office, run);
        return json(office, "runs/" + run + "/result");
    }

    private static double total(JsonNode result) {
        return result.at("/estimates/total/value").asDouble();
    }
}
