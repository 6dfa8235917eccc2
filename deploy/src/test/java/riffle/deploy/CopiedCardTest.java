package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.access.Logins;
import riffle.companion.access.Role;
import riffle.companion.office.Companion;
import riffle.station.Station;
import riffle.testing.Visitor;

/** A station's card is copied, and the copy is started beside it. */
class CopiedCardTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String PASSWORD = "coho before dawn";

    private Path office;
    private Path river;
    private Path copy;
    private Companion companion;
    private Station station;
    private String visit;
    private String count;

    @BeforeEach
    void copyTheCard(@TempDir Path folder) throws Exception {
        office = folder.resolve("office");
        river = Files.createDirectory(folder.resolve("river"));
        copy = folder.resolve("copy");
        companion = Companion.withEmbeddedBroker(office, ANY, ANY);
        enroll(river, "lower", "B");
        station = start(river);
        Crew crew = new Crew(station.port());
        String trap = crew.enter("/setup", "study", "B", "site", "Mainstem", "species", "coho");
        visit = crew.enter("/traps/" + trap + "/visits");
        count = crew.enter("/visits/" + visit + "/catch", "count", 70);
        await().atMost(PATIENCE).until(() -> counts(office).size() == 1);
        riffle("restore", river, "--data", copy).succeeded();
    }

    @AfterEach
    void stop() {
        station.close();
        companion.close();
    }

    @Test
    void itsChangesInAnotherStudyWaitForAnAdminWhoseDecisionsReachTheRiver() throws Exception {
        enroll(copy, "upper", "A");
        Visitor editor = user("E", Role.EDITOR);
        Visitor admin = user("AB", Role.ADMIN);
        try (Station other = start(copy)) {
            Crew crew = new Crew(other.port());
            crew.enter("/entries/" + count, "count", 7, "why", "Misread", "by", "XY");
            crew.enter("/visits/" + visit + "/catch", "count", 5);
            await().atMost(PATIENCE).until(() -> admin.get("/review").body().contains("2 records to decide"));
            String page = admin.get("/review/held").body();
            assertThat(page).contains("Correct to 7 coho", "70 coho", "Enter 5 coho", "From upper");
            assertThat(admin.get("/").body()).contains("Held, and not counted: 2 records");
            assertThat(counts(office)).containsExactly("70");
            String through = page.replaceFirst("(?s).*name=\"through\" value=\"(\\d+)\".*", "$1");

            crew.enter("/visits/" + visit + "/catch", "count", 900);
            await().atMost(PATIENCE).until(() -> admin.get("/review").body().contains("3 records to decide"));
            assertThat(decide(editor, "accept", "all", through)).isEqualTo(403);
            assertThat(decide(admin, "perhaps", "all", through)).isEqualTo(400);
            assertThat(decide(admin, "reject", count, through)).isEqualTo(303);
            assertThat(decide(admin, "accept", "all", through)).isEqualTo(303);
        }
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(counts(river)).containsExactly("70", "5"));
        assertThat(export("catch", office)).isEqualTo(export("catch", river));
        assertThat(admin.get("/review").body())
                .contains("1 record to decide", "by AB: Rejected a correction made at upper by XY (Misread).");
    }

    @Test
    void itRaisesAnAlarmIfItKeepsTheSameName() throws Exception {
        Crew atOffice = new Crew(companion.port());
        assertThat(atOffice.read("/stations")).doesNotContain("Two machines");
        Station clone = start(copy);
        try (clone) {
            await().atMost(PATIENCE.multipliedBy(3))
                    .until(() -> atOffice.read("/stations").contains("Two machines are syncing under this name"));
        }
    }

    private static int decide(Visitor user, String decision, String entry, String through) throws Exception {
        return user.post("/review/held/records", "decision", decision, "entry", entry, "through", through)
                .statusCode();
    }

    private Visitor user(String name, Role role) throws Exception {
        try (Logins logins = new Logins(office)) {
            logins.addUser(name, role, PASSWORD);
        }
        return new Visitor(companion.port()).loggedIn("name", name, "password", PASSWORD);
    }

    private void enroll(Path card, String name, String study) throws IOException {
        Files.writeString(
                card.resolve("station.toml"),
                "network_time = false\n"
                        + riffle("enroll", name, "--study", study, "--data", office)
                                .succeeded());
    }

    private static Station start(Path card) {
        return Station.start(card, null, List.of(), ANY, false);
    }

    private static List<String> counts(Path data) {
        return export("catch", data).stream().map(row -> row.get("count")).toList();
    }
}
