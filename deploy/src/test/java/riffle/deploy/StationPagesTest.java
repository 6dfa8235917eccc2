package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.table.Export;
import riffle.station.Station;

/** A station with no companion and no settings, driven over HTTP. */
class StationPagesTest {
    private static final String AWKWARD = "=<i>O'Neil</i> \"Rivière\"";

    private Path data;
    private Station station;
    private Crew crew;
    private String trap;
    private String site;
    private String visit;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        data = folder;
        station =
                Station.start(data, null, List.of(), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), true);
        crew = new Crew(station.port());
        trap = crew.enter("/setup", "study", AWKWARD, "site", AWKWARD, "species", "coho");
        site = export("sites", data).get(0).get("site_id");
        visit = crew.enter("/traps/" + trap + "/visits", "crew", AWKWARD);
    }

    @AfterEach
    void stop() {
        station.close();
    }

    @Test
    void aFormSentTwiceIsOneEntryUnlessItWasChanged() throws Exception {
        String first = count("key", "k", "count", 5);
        assertThat(count("key", "k", "count", 5)).isEqualTo(first);
        count("key", "k", "count", 6);
        assertThat(export("catch", data)).extracting(row -> row.get("count")).containsExactly("5", "6");
    }

    @Test
    void theSeasonIsCurrentAfterEveryEntryAndNeverAbsurd() throws Exception {
        count("count", 100);
        assertThat(problem()).contains("No marked coho");
        String release = crew.enter("/sites/" + site + "/releases", "released", 9, "mark", "anal");
        assertThat(problem()).contains("no recaptures from 9 marks", "wait for recaptures");
        count("count", 19, "mark", "Anal");
        assertThat(problem()).contains("more recaptures (19) than marks (9 released)");
        riffle("estimate", "stratified", "--data", data).assertRefused("more recaptures (19)");

        crew.enter("/entries/" + release, "released", 99, "why", "Dropped a digit", "by", "AB");
        assertThat(crew.season(site).at("/estimates/total/value").asDouble()).isEqualTo(500);
        assertThat(riffle("estimate", "stratified", "--data", data, "--json")
                        .json()
                        .at("/estimates/total/value")
                        .asDouble())
                .isEqualTo(500);
    }

    @Test
    void refusedEntriesStoreNothing() throws Exception {
        String entry = count("count", 5);
        // The station logs its own readings and alarms meanwhile.
        Supplier<List<Map<String, String>>> entered = () -> export("records", data).stream()
                .filter(row -> !row.get("kind").matches("reading|alarm"))
                .toList();
        List<Map<String, String>> before = entered.get();
        assertThatThrownBy(() -> count("count", -3)).hasMessageContainingAll("400", "cannot be negative");
        assertThatThrownBy(() -> crew.enter("/setup", "study", "New study", "site", "", "species", "coho"))
                .hasMessageContaining("name is needed");
        assertThatThrownBy(() -> crew.enter("/setup", "site", AWKWARD, "species", "coho"))
                .hasMessageContaining("already has a site");
        assertThatThrownBy(() -> crew.enter("/entries/" + entry, "count", 6, "by", "AB"))
                .hasMessageContaining("Say why");
        assertThatThrownBy(() -> crew.enter("/entries/" + entry, "count", 6, "why", "Recount"))
                .hasMessageContaining("Give your name");
        assertThatThrownBy(() -> crew.enter("/entries/" + visit + "/undo"))
                .hasMessageContaining("Other entries belong to this one");
        assertThatThrownBy(() -> crew.enter("/visits/" + trap + "/catch", "count", 1))
                .hasMessageContaining("404");
        assertThat(entered.get()).isEqualTo(before);
    }

    @Test
    void aCorrectionTypedOverAStalePageIsQueried() throws Exception {
        String entry = count("count", 5);
        String asFirstSeen = "/entries/" + entry + "?revision=" + entry;
        crew.enter(asFirstSeen, "count", 6, "why", "Recount", "by", "AB");
        assertThatThrownBy(() -> crew.enter(asFirstSeen, "count", 7, "why", "Recount", "by", "CD"))
                .hasMessageContaining("Someone changed this entry");
    }

    @Test
    void anUnlikelyEntryIsQueriedAndThenTaken() throws Exception {
        assertThatThrownBy(() -> count("fork_length_mm", 980)).hasMessageContaining("outside the 45 to 220 mm");
        assertThatThrownBy(() -> count("count", 4, "species", "cohoo"))
                .hasMessageContaining("not one of this site's species");
        assertThatThrownBy(() -> crew.enter("/traps/" + trap + "/visits", "start", "2162-05-01T08:00"))
                .hasMessageContaining("in the future");
        assertThatThrownBy(() -> count("count", 4, "marks", "anal")).hasMessageContaining("has no field");
        count("fork_length_mm", 980, "confirmed", "yes");
        assertThat(export("catch", data))
                .extracting(row -> row.get("fork_length_mm"))
                .containsExactly("980");
    }

    @Test
    void aTapIsFiledByWhenItWasMadeAndNotByThePageItCameFrom() throws Exception {
        String old = crew.enter("/traps/" + trap + "/visits", "start", "2026-01-05T08:00");
        crew.enter("/visits/" + old + "/catch?age_ms=0", "count", 1);
        crew.enter("/visits/" + visit + "/catch?age_ms=" + Duration.ofDays(3).toMillis(), "count", 2, "key", "held");
        crew.enter("/visits/" + visit + "/catch?age_ms=" + Duration.ofDays(4).toMillis(), "count", 2, "key", "held");
        List<Map<String, String>> rows = export("catch", data);
        assertThat(rows).extracting(row -> row.get("count")).containsExactly("2", "1");
        assertThat(rows.get(1)).containsEntry("visit_id", visit);
        assertThat(ChronoUnit.DAYS.between(
                        LocalDate.parse(rows.get(0).get("date")),
                        LocalDate.parse(rows.get(1).get("date"))))
                .isEqualTo(3);
    }

    @Test
    void correctingASitesZoneKeepsTheTimesThatWereTyped() throws Exception {
        crew.enter("/entries/" + site, "zone", "UTC", "why", "Set-up", "by", "AB");
        crew.enter("/traps/" + trap + "/visits", "start", "2026-01-05T06:30");
        crew.enter("/entries/" + site, "zone", "America/Los_Angeles", "why", "Wrong zone", "by", "AB");
        assertThat(export("visits", data).get(0)).containsEntry("start", "2026-01-05T06:30:00-08:00");
    }

    @Test
    void anUndoneVisitComesBackWithItsEndAndACountCanBeMovedToIt() throws Exception {
        String other = crew.enter("/traps/" + trap + "/visits", "start", "2026-01-05T06:30");
        crew.enter("/visits/" + other + "/end", "left_fishing", "no");
        crew.enter("/entries/" + other + "/undo");
        assertThat(export("visits", data)).hasSize(1);
        assertThat(crew.read("/sites/" + site + "/log")).contains("/entries/" + other + "/restore");
        crew.enter("/entries/" + other + "/restore");
        crew.enter("/entries/" + count("count", 5), "visit_id", other, "why", "Wrong day", "by", "AB");
        assertThat(export("visits", data).get(0)).containsEntry("left_fishing", "false");
        assertThat(export("catch", data).get(0)).containsEntry("date", "2026-01-05");
    }

    @Test
    void twoPhonesAndAButtonCountAtOnce() throws Exception {
        ExecutorService hands = Executors.newFixedThreadPool(3);
        List<Callable<String>> taps = new ArrayList<>();
        for (int tap = 0; tap < 20; tap++) {
            String key = "tap " + tap;
            taps.addAll(List.of(
                    () -> count("count", 1, "key", "left " + key),
                    () -> count("count", 1, "key", "right " + key),
                    () -> crew.enter("/buttons/17")));
        }
        for (Future<String> tap : hands.invokeAll(taps)) {
            tap.get();
        }
        hands.shutdown();
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(export("catch", data)).hasSize(60));
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(crew.read("/buttons")).contains("Beeps: 20"));
    }

    @Test
    void aFormFromAnotherWebsiteIsRefused() throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(crew.url("/visits/" + visit + "/catch")))
                .header("Origin", "http://elsewhere.example")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("count=1"))
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(403);
        assertThat(export("catch", data)).isEmpty();
    }

    @Test
    void simulatedButtonsCountIntoTheOpenVisit() throws Exception {
        for (int pin : new int[] {17, 17, 27}) {
            crew.enter("/buttons/" + pin);
        }
        await().untilAsserted(() -> assertThat(export("catch", data))
                .extracting(row -> row.get("species") + " " + row.get("life_stage") + " " + row.get("visit_id"))
                .containsExactlyInAnyOrder("coho smolt " + visit, "coho smolt " + visit, "steelhead smolt " + visit));
        assertThat(export("records", data)).extracting(row -> row.get("by")).contains("simulated button 17");
    }

    @Test
    void peoplesTextStaysTextOnEveryPageAndInEveryExport() throws Exception {
        String entry = count("count", 20, "mark", AWKWARD, "note", AWKWARD);
        String release = crew.enter("/sites/" + site + "/releases", "released", 99, "mark", AWKWARD);
        crew.enter("/entries/" + entry, "count", 21, "why", AWKWARD, "by", AWKWARD);
        for (String page : List.of(
                "/sites",
                "/setup",
                "/visits/" + visit,
                "/visits/" + visit + "/end",
                "/traps/" + trap + "/visits",
                "/entries/" + entry,
                "/entries/" + release,
                "/entries/" + visit,
                "/entries/" + site,
                "/entries/" + trap,
                "/sites/" + site + "/releases",
                "/sites/" + site + "/log",
                "/sites/" + site + "/season",
                "/sites/" + site + "/overview",
                "/sites/" + site + "/report")) {
            assertThat(crew.read(page)).as(page).contains("Rivière").doesNotContain("<i>");
        }
        for (Export table : Export.values()) {
            assertThat(export(table.toString(), data))
                    .allSatisfy(row -> assertThat(row.values()).noneMatch(cell -> cell.startsWith("=")));
        }
        assertThat(export("recaptures", data).get(0))
                .containsEntry("note", "'" + AWKWARD)
                .containsEntry("count", "21")
                .containsEntry("corrected", "true");
    }

    @Test
    void aHatcherysClipsGiveAnEstimateWithNoTrialsAndNoSignal() throws Exception {
        LocalDate today = LocalDate.now(ZoneId.systemDefault());
        crew.enter(
                "/sites/" + site + "/hatchery",
                "released",
                50_000,
                "clipped",
                10_000,
                "species",
                "coho",
                "start",
                today.minusDays(2),
                "place",
                AWKWARD);
        count("count", 400, "adipose_clipped", "no");
        count("count", 100, "adipose_clipped", "yes");

        JsonNode season = crew.season(site);
        assertThat(season.at("/estimates/clip_ratio/value").asDouble()).isEqualTo(50_000);
        assertThat(season.at("/estimates/catch/value").asInt()).isEqualTo(500);
        assertThat(crew.read("/sites/" + site + "/overview"))
                .contains("unreliable: see the warnings", "still passing", "The estimates side by side");
        assertThat(crew.read("/sites/" + site + "/releases")).contains("50,000").doesNotContain("<i>");
    }

    private String count(Object... fields) throws Exception {
        return crew.enter("/visits/" + visit + "/catch", fields);
    }

    private String problem() throws Exception {
        JsonNode season = crew.season(site);
        assertThat(season.at("/estimates").has("total")).isFalse();
        return season.at("/problems/0").asText();
    }
}
