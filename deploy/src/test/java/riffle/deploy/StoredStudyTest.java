package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.fleet.Enrolments;
import riffle.companion.office.Companion;
import riffle.station.Station;

/** A telemetry study kept in the journal: set up by page or table, reviewed, and followed at a receiver. */
class StoredStudyTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final String AWKWARD = "=<i>O'Neil</i>";

    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void name() {
        data = folder.resolve("office");
    }

    @Test
    void aFolderGivesTheSameResultStoredAndSavedAgain() throws IOException {
        Path study = folder.resolve("study");
        riffle("simulate", "survival", "--out", study);
        assertThat(riffle("study", "load", study, "--data", data, "--study", "Smolts")
                        .out())
                .contains("0 corrected, and 0 held");
        assertThat(riffle("study", "load", study, "--data", data).out()).contains("0 rows added, 0 corrected");
        riffle("import", study.resolve("detections.csv"), "--data", data);
        Path saved = folder.resolve("saved");
        riffle("study", "save", "--data", data, "--out", saved);

        JsonNode fromFolder = fit(study);
        JsonNode stored = fit("--data", data);
        for (JsonNode other : List.of(stored, fit(saved, "--data", data))) {
            // An import counts a repeated detection once, where a folder's is flagged.
            for (String part : List.of(
                    "/estimates/survivorship_wild",
                    "/estimates/residual_rate_hatchery",
                    "/tables/survival",
                    "/tables/travel_times")) {
                assertThat(other.at(part)).as(part).isNotEmpty().isEqualTo(fromFolder.at(part));
            }
        }
        assertThat(stored.at("/method").toString()).contains("simulated");
    }

    @Test
    void aSecondBatchOfFishIsAddedAndATableThatDoesNotFitAddsNothing() throws IOException {
        Path stations = Files.writeString(folder.resolve("stations.csv"), "name,km\nUpper,2\nLower,9\n");
        Path tags =
                Files.writeString(folder.resolve("tags.csv"), "tag;release_time;length\n1;2026-05-01 10:00;180,5\n");
        riffle("study", "load", stations, tags, "--data", data, "--study", "Smolts", "--zone", "America/Vancouver");
        Files.writeString(tags, "tag,release_time,length\n1,2026-05-01 10:00,181\n2,2026-05-02 10:00,\n");
        assertThat(riffle("study", "load", tags, "--data", data).out()).contains("1 row added, 1 corrected");

        Path outages = Files.writeString(
                folder.resolve("outages.csv"),
                "station,from,to\nUpper,2026-05-01,2026-05-02\nMiddle,2026-05-01,2026-05-02\n");
        riffle("study", "load", outages, "--data", data)
                .assertRefused("outages.csv, row 3", "no station called \"Middle\"");
        riffle("study", "save", "--data", data, "--out", folder.resolve("saved"));
        assertThat(folder.resolve("saved/tags.csv"))
                .content(UTF_8)
                .contains("1,All,2026-05-01T17:00:00Z,181", "2,All,2026-05-02T17:00:00Z,");
        assertThat(folder.resolve("saved/outages.csv")).doesNotExist();
    }

    @Test
    void aStudySetUpByPageIsReviewedAtTheCompanionAndFollowedAtAReceiverWithNoSignal() throws Exception {
        Path river = Files.createDirectories(folder.resolve("river"));
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY);
                SimulatedLink link = new SimulatedLink(companion.broker().getPort())) {
            Crew office = new Crew(companion.port());
            String study = "/studies/" + office.enter("/studies", "name", "Smolts", "zone", "America/Vancouver");
            office.enter(study + "/tables/stations", "name", "Bridge", "type", "receiver", "order", 1, "km", 3);
            office.enter(study + "/tables/stations", "name", "Mouth", "type", "receiver", "order", 2, "km", 9);
            office.enter(
                    study + "/tables/deployments",
                    "receiver",
                    "450052",
                    "station",
                    "Mouth",
                    "start_utc",
                    "2026-04-01T00:00");
            for (int tag = 1; tag <= 4; tag++) {
                office.enter(
                        study + "/tables/tags",
                        "tag",
                        "A69-1303-" + tag,
                        "group",
                        tag < 4 ? AWKWARD : "Late",
                        "release_time_utc",
                        "2026-05-01T10:00");
            }
            assertThatThrownBy(() -> office.enter(
                            study + "/tables/tags",
                            "tag",
                            "a69-1303-4",
                            "group",
                            "Late",
                            "release_time_utc",
                            "2026-05-01T10:00"))
                    .hasMessageContaining("twice");
            assertThatThrownBy(() -> office.enter(
                            study + "/tables/outages",
                            "station",
                            "Weir",
                            "from_utc",
                            "2026-05-01T10:00",
                            "to_utc",
                            "2026-05-02T10:00"))
                    .hasMessageContaining("no station called");

            try (Enrolments enrolments = new Enrolments(data)) {
                Files.writeString(
                        river.resolve("station.toml"),
                        enrolments.enroll("river", "smolts", link.address(), false)
                                + "\n[[receiver]]\nkind = \"vr2c\"\nname = \"mouth\"\nport = \"simulated\"\nserial = \"450052\"\n");
            }
            try (Station station = Station.start(river, null, List.of(), ANY, true)) {
                Crew crew = new Crew(station.port());
                await().atMost(Duration.ofSeconds(30))
                        .untilAsserted(
                                () -> assertThat(crew.read("/receivers")).contains("Smolts: fish heard", "A69-9001-"));
                link.cut();
                for (String heard : List.of("1 10:00", "1 10:01", "2 10:00", "2 10:01", "3 10:00")) {
                    crew.enter(
                            "/simulator/tags",
                            "tag",
                            "A69-1303-" + heard.charAt(0),
                            "time",
                            "2026-05-03T" + heard.substring(2) + ":00Z");
                }
                await().untilAsserted(() -> assertThat(crew.read("/receivers")
                                .replaceAll("<[^>]*>|\\s+", " ")
                                .replaceAll(" +", " "))
                        .contains(" 3 2 67% Late 1 0 0%"));
                link.heal();
                await().atMost(Duration.ofSeconds(30))
                        .untilAsserted(
                                () -> assertThat(office.read(study + "/fish")).contains("too few"));
            }

            String track = study + "/track?tag=A69-1303-3";
            assertThat(office.read(track))
                    .contains("Too few detections", "decision=keep", "<svg")
                    .doesNotContain("<i>");
            assertThatThrownBy(() -> office.enter(track, "decision", "keep", "reviewer", "AB"))
                    .hasMessageContaining("Reason is needed");
            String decision = office.enter(track, "decision", "keep", "reason", "Seen by the crew", "reviewer", "AB");
            assertThat(office.read(track)).contains("Kept by a reviewer", "Seen by the crew");
            assertThat(riffle("estimate", "survival", "--data", data, "--clean-only", "--json")
                            .json()
                            .at("/tables/overrulings")
                            .toString())
                    .contains("Seen by the crew", "AB");
            office.enter("/entries/" + decision + "/undo");
            assertThat(office.read(track)).contains("Too few detections");
            for (String page : List.of(
                    "/studies",
                    study,
                    study + "/fish",
                    study + "/tables/tags",
                    study + "/tables/settings",
                    "/entries/" + decision)) {
                assertThat(office.read(page)).as(page).doesNotContain("<i>");
            }
        }
    }

    private static JsonNode fit(Object... source) throws IOException {
        return riffle(Stream.concat(
                                Stream.of(
                                        "estimate",
                                        "survival",
                                        "--json",
                                        "--phi",
                                        "seg + HW + FL",
                                        "--p",
                                        "s + lev_Chk"),
                                Stream.of(source))
                        .toArray())
                .json();
    }
}
