package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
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
import riffle.protocol.journal.Journal;
import riffle.station.Station;
import riffle.testing.CommandOutcome;
import riffle.testing.Visitor;

/** An adult study kept in the journal: loaded from tables, counted at a station with no signal, and reviewed. */
class StoredAdultsTest {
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
        Path saved = folder.resolve("saved");
        riffle("simulate", "escapement", "--out", study, "--years", 2, "--radio");
        riffle("study", "load", study, "--data", data, "--study", "Adults").assertRefused("--species");
        assertThat(riffle("study", "load", study, "--data", data, "--study", "Adults", "--species", "steelhead")
                        .out())
                .contains("0 corrected, and 0 held");
        assertThat(riffle("study", "load", study, "--data", data).out()).contains("0 rows added, 0 corrected");
        riffle("import", study.resolve("detections.csv"), "--data", data);
        riffle("study", "save", "--data", data, "--out", saved);
        Files.copy(study.resolve("detections.csv"), saved.resolve("detections.csv"));

        JsonNode stored = ml("--data", data).json();
        for (Path other : List.of(study, saved)) {
            assertThat(ml(other, "--zone", "UTC").json().at("/estimates"))
                    .isNotEmpty()
                    .isEqualTo(stored.at("/estimates"));
        }
        assertThat(stored.at("/why").toString()).contains("simulated");
    }

    @Test
    void anglersAlikeAreAllKeptAndATableThatDoesNotFitAddsNothing() throws IOException {
        Path angling = Files.writeString(
                folder.resolve("angling.csv"), "date,wild,hatchery\n2026-04-01,1,0\n2026-04-01,1,0\n2026-04-01,0,2\n");
        assertThat(riffle("study", "load", angling, "--data", data, "--study", "Adults", "--species", "coho")
                        .out())
                .contains("3 rows added");
        Files.writeString(
                angling, "date,wild,hatchery\n2026-04-01,0,3\n2026-04-01,1,0\n2026-04-01,1,0\n2026-04-02,1,0\n");
        assertThat(riffle("study", "load", angling, "--data", data).out())
                .contains("1 row added, 1 corrected, and 2 held");

        Path tags = Files.writeString(
                folder.resolve("tags.csv"), "tag,tagged,origin\n1,2026-04-01,wild\n1,2026-04-09,wild\n");
        riffle("study", "load", tags, "--data", data).assertRefused("tags.csv, row 3", "another fish carries that tag");
        Path surveys = Files.writeString(folder.resolve("surveys.csv"), "date,untagged\n2026-04-01,3\n2026-04-01,3\n");
        riffle("study", "load", surveys, "--data", data).assertRefused("surveys.csv, row 3", "twice");
        riffle("study", "save", "--data", data, "--out", folder.resolve("saved"));
        assertThat(folder.resolve("saved").toFile().list()).containsExactlyInAnyOrder("angling.csv", "settings.csv");
    }

    @Test
    void aLoadedTablesLastDateIsNotOfferedForTheNextRow() throws Exception {
        riffle(
                "study",
                "load",
                "examples/cheakamus-2009",
                "--data",
                data,
                "--study",
                "Adults",
                "--species",
                "steelhead");
        String study = Journal.readFrom(
                data, records -> records.adultStudies().get(0).id().toString());
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY)) {
            Crew office = new Crew(companion.port());
            String angling = "/adults/" + study + "/tables/angling";
            assertThat(office.read(angling)).doesNotContain("value=\"2009-");
            office.enter(angling, "start", "2009-06-02", "wild", 1);
            assertThat(office.read(angling)).contains("value=\"2009-06-02\"");
        }
    }

    @Test
    void swimsCountedWithNoSignalGiveAnEstimateThereAndReachTheReviewer() throws Exception {
        Path river = Files.createDirectories(folder.resolve("river"));
        try (Companion companion = Companion.withEmbeddedBroker(data, ANY, ANY);
                SimulatedLink link = new SimulatedLink(companion.broker().getPort())) {
            Crew office = new Crew(companion.port());
            String study = "/adults/"
                    + office.enter("/adults", "name", "Adults", "zone", "America/Vancouver", "season_start", "02-01");
            office.enter(study + "/tables/tags", "tag", AWKWARD, "tagged", "2025-03-01", "origin", "wild");
            office.enter(
                    study + "/tables/tags",
                    "tag",
                    2,
                    "tagged",
                    "2025-03-01",
                    "origin",
                    "wild",
                    "entered",
                    "2025-03-02",
                    "departed",
                    "2025-05-01");
            try (Enrolments enrolments = new Enrolments(data)) {
                Files.writeString(
                        river.resolve("station.toml"), enrolments.enroll("river", "adults", link.address(), false));
            }
            try (Station station = Station.start(river, null, List.of(), ANY, true)) {
                Crew crew = new Crew(station.port());
                await().atMost(Duration.ofSeconds(30))
                        .ignoreExceptions()
                        .untilAsserted(() -> assertThat(crew.read(study)).contains("2 rows"));
                link.cut();
                String counts = study + "/tables/counts";
                crew.enter(
                        counts,
                        "date",
                        "2025-04-01",
                        "section",
                        "Canyon",
                        "untagged_seen",
                        3,
                        "another_species",
                        "Bull trout",
                        "another_seen",
                        7);
                crew.enter(counts, "section", "Bridge", "untagged_seen", 2, "tagged_seen", 1, "other_bull trout", 4);
                crew.enter(counts, "date", "2025-04-11", "section", "Canyon", "untagged_seen", 9);
                String slip = crew.enter(counts, "untagged_seen", 20, "tagged_seen", 1);
                assertThatThrownBy(() -> crew.enter(counts, "section", "bridge"))
                        .hasMessageContaining("twice");
                assertThatThrownBy(() -> crew.enter(counts, "section", "Mouth", "untagged_seen", -1))
                        .hasMessageContaining("cannot be");
                crew.enter("/entries/" + slip, "untagged_seen", 2, "why", "Cold fingers", "by", "AB");
                assertThat(crew.read(counts))
                        .contains(
                                "11 Apr 2025: 2 sections, 11 untagged, 1 tagged",
                                "Section Bridge, steelhead, 11 Apr 2025",
                                "Section Bridge, bull trout");

                // Half the tags are seen, so 12 and then 24 fish, ten days apart, each staying 60 days.
                assertThat(total(crew, study)).isCloseTo((12 + 24) * (60 + 10) / 2.0 / 60, within(1e-9));
                link.heal();
                await().atMost(Duration.ofSeconds(30))
                        .untilAsserted(() -> assertThat(total(office, study)).isEqualTo(total(crew, study)));
            }

            assertThat(office.read(study + "/fish")).contains("not known to have left");
            String track = study + "/track?on=2025-03-01&tag=" + URLEncoder.encode(AWKWARD, UTF_8);
            assertThatThrownBy(() -> office.enter(track, "decision", "lost", "reason", "Found on the bank"))
                    .hasMessageContaining("initials");
            String decision = office.enter(
                    track, "decision", "lost", "date", "2025-03-20", "reason", "Found on the bank", "reviewer", "AB");
            assertThat(total(office, study)).isCloseTo(10.5, within(1e-9));
            for (String page : List.of(
                    "/adults",
                    study,
                    study + "/fish",
                    study + "/estimate",
                    study + "/tables/tags",
                    study + "/tables/settings",
                    track,
                    "/entries/" + decision)) {
                assertThat(office.read(page)).as(page).doesNotContain("<i>");
            }
            office.enter("/entries/" + decision + "/undo");
            assertThat(total(office, study)).isCloseTo(21, within(1e-9));
            office.enter("/api/v1/runs", "model", "escapement", "study", study.replaceFirst(".*/", ""));
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> office.read("/runs/1").contains("No result."));
            assertThat(office.read("/runs/1")).contains("2025 cannot be estimated");
            Visitor reader = new Visitor(URI.create(office.url("/")).getPort());
            assertThat(reader.get(reader.get(study + "/escapement")
                                    .headers()
                                    .firstValue("Location")
                                    .orElseThrow())
                            .headers()
                            .firstValue("Location"))
                    .contains("/runs/1");
        }
    }

    private static double total(Crew crew, String study) throws IOException, InterruptedException {
        return new ObjectMapper()
                .readTree(crew.read(study + "/estimate.json"))
                .at("/estimates/total/value")
                .asDouble();
    }

    private static CommandOutcome ml(Object... arguments) {
        return riffle(
                Stream.concat(Stream.of("estimate", "escapement", "--json", "--method", "ml"), Stream.of(arguments))
                        .toArray());
    }
}
