package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.access.Logins;
import riffle.companion.access.Role;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.protocol.station.Alarm;
import riffle.station.Station;
import riffle.testing.Visitor;

/** Logins at the companion, and the station's PIN. */
class AccessTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final String PASSWORD = "coho before dawn";
    private static final String MARKUP = "=1+1 <b onx='y'>\"AB\"";

    private Path office;
    private Companion companion;
    private Visitor stranger;

    @BeforeEach
    void start(@TempDir Path folder) {
        office = folder.resolve("office");
        companion = Companion.withEmbeddedBroker(office, ANY, ANY);
        stranger = new Visitor(companion.port());
    }

    @AfterEach
    void stop() {
        companion.close();
    }

    @Test
    void everyRouteNeedsALoginAndEveryWriteAnEditor() throws Exception {
        Visitor viewer = user("V", Role.VIEWER);
        Visitor revoked = token("old", "admin");
        riffle("token", "revoke", "old", "--data", office).succeeded();
        List<String> writes = routes("post");
        assertThat(writes).hasSizeGreaterThan(25).contains("/bundle", "/import", "/stations");
        for (String path : writes) {
            for (Visitor unknown : List.of(stranger, revoked, stranger.with("Cookie", "riffle_login=guess"))) {
                assertThat(unknown.post(path).statusCode()).as(path).isEqualTo(401);
            }
            if (!Set.of("/logout", "/password").contains(path)) {
                assertThat(viewer.post(path).statusCode()).as(path).isEqualTo(403);
            }
        }
        for (String path : routes("get")) {
            assertThat(stranger.get(path).statusCode()).as(path).isEqualTo(path.equals("/health") ? 200 : 401);
        }
        assertThat(viewer.get("/export/catch").statusCode()).isEqualTo(200);
        assertThat(stranger.with("Accept", "text/html")
                        .get("/export?a=b")
                        .headers()
                        .firstValue("Location"))
                .contains("/login?next=%2Fexport%3Fa%3Db");
    }

    @Test
    void anErrorPageTellsAStrangerOfNoStationOrAlarm() throws Exception {
        try (Journal trap = Journal.open(office, "upper-fence", InstantSource.system())) {
            trap.write(
                    null, null, pen -> pen.add(new Alarm("upper-fence", Alarm.Cause.BATTERY_LOW, "", "Battery low.")));
        }
        assertThat(user("V", Role.VIEWER).get("/nothing").body()).contains("no such page", "upper-fence");
        assertThat(stranger.with("Origin", "http://localhost:1").get("/").body())
                .contains("another website")
                .doesNotContain("upper-fence");
        assertThat(stranger.post("/health").body()).contains("no such page").doesNotContain("upper-fence");
    }

    @Test
    void onlyAnAdminGivesOrTakesAwayCredentials() throws Exception {
        Visitor editor = user("E", Role.EDITOR);
        Visitor admin = user("A", Role.ADMIN);
        for (String path :
                List.of("/stations", "/stations/trap/revoke", "/access/users", "/access/tokens", "/access/remove")) {
            assertThat(editor.post(path, "name", "trap", "role", "admin", "password", PASSWORD)
                            .statusCode())
                    .as(path)
                    .isEqualTo(403);
        }
        assertThat(admin.post("/stations", "name", "trap").body()).contains("Download station.toml");
        admin.post("/stations/trap/revoke");
        assertThat(editor.get("/stations").body()).contains(">Revoked<").doesNotContain("Enroll a station");
        admin.post("/access/remove", "name", "e");
        assertThat(editor.get("/stations").statusCode()).isEqualTo(401);
    }

    @Test
    void revokingATokenNeverRemovesAPerson() throws Exception {
        user("A", Role.ADMIN);
        riffle("token", "revoke", "A", "--data", office).assertRefused("no token called A");
        assertThat(stranger.get("/").statusCode()).isEqualTo(401);
    }

    @Test
    void aCookieAloneChangesNothing() throws Exception {
        Visitor admin = user("A", Role.ADMIN);
        Visitor cookieOnly = stranger.with("Cookie", admin.headers().get("Cookie"));
        for (Visitor forged : List.of(
                cookieOnly,
                cookieOnly.with("Origin", "http://localhost:1"),
                cookieOnly.with("Origin", "null"),
                cookieOnly.with("Sec-Fetch-Site", "same-site"))) {
            assertThat(forged.post("/stations", "name", "trap").statusCode()).isEqualTo(403);
        }
        assertThat(admin.get("/stations").body()).contains("No station is enrolled");
    }

    @Test
    void guessingIsSlowedAndNothingUsableIsStored() throws Exception {
        Visitor admin = user("A", Role.ADMIN);
        String token = token("script", "viewer").headers().get("Authorization").replace("Bearer ", "");
        assertThat(stranger.post("/login", "name", "A", "password", PASSWORD, "next", "//elsewhere.example")
                        .headers()
                        .firstValue("Location"))
                .contains("/");
        for (int i = 0; i < 5; i++) {
            assertThat(stranger.post("/login", "name", i == 0 ? "script" : "A", "password", token)
                            .statusCode())
                    .isEqualTo(401);
        }
        assertThat(stranger.post("/login", "name", "A", "password", PASSWORD).statusCode())
                .isEqualTo(429);
        assertThat(admin.get("/").statusCode()).isEqualTo(200);
        companion.close();
        assertThat(Files.readString(office.resolve("logins.db"), StandardCharsets.ISO_8859_1))
                .contains("argon2id")
                .doesNotContain(PASSWORD, token, admin.headers().get("Cookie").replaceFirst(".*=", ""));
    }

    @Test
    void aNewPasswordOrLoggingOutEndsASession() throws Exception {
        Visitor here = user("A", Role.VIEWER);
        Visitor elsewhere = stranger.loggedIn("name", " a ", "password", PASSWORD);
        assertThat(here.post("/password", "password", "not it", "new_password", "steelhead at dusk")
                        .statusCode())
                .isEqualTo(400);
        assertThat(here.post("/password", "password", PASSWORD, "new_password", "short")
                        .body())
                .contains("at least 10");
        assertThat(here.post("/password", "password", PASSWORD, "new_password", "steelhead at dusk")
                        .statusCode())
                .isEqualTo(303);
        assertThat(elsewhere.get("/").statusCode()).isEqualTo(401);
        Visitor again = stranger.loggedIn("name", "A", "password", "steelhead at dusk");
        again.post("/logout");
        assertThat(again.get("/").statusCode()).isEqualTo(401);
    }

    @Test
    void anEntryBearsTheLoginsNameAndEveryNameStaysText() throws Exception {
        Visitor admin = user(MARKUP, Role.ADMIN);
        admin.post("/stations", "name", "trap", "study", MARKUP);
        assertThat(admin.with("Accept", "application/json")
                        .post("/studies", "name", MARKUP, "zone", "UTC", "by", "someone else")
                        .body())
                .contains("\"id\"");
        for (String path : List.of("/access", "/stations", "/studies")) {
            assertThat(admin.get(path).body())
                    .as(path)
                    .contains("=1+1 &lt;b onx=")
                    .doesNotContain("<b onx");
        }
        assertThat(stranger.post("/login", "name", MARKUP).body()).doesNotContain("<b onx", "\"AB\"");
        assertThat(export("records", office)).extracting(row -> row.get("by")).containsExactly("'" + MARKUP);
        assertThat(admin.post("/stations", "name", MARKUP).body())
                .contains("cannot name a station")
                .doesNotContain("<b onx");
    }

    @Test
    void withNoLoginItListensAndAnswersOnlyAsLoopback(@TempDir Path other) throws Exception {
        riffle("serve", "--data", other, "--listen", "0.0.0.0", "--port", 0, "--mqtt-port", 0)
                .assertRefused("riffle user add");
        riffle("serve", "--data", other, "--behind-proxy", "--port", 0, "--mqtt-port", 0)
                .assertRefused("riffle user add");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), companion.port())) {
            socket.getOutputStream()
                    .write("GET /export/catch HTTP/1.0\r\nHost: rebound.example\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 403 ", "only as localhost");
        }
    }

    @Test
    void behindAProxyGuessesAreCountedByTheAddressItGives() throws Exception {
        user("A", Role.ADMIN);
        companion.close();
        companion = Companion.withEmbeddedBroker(new Companion.Setup(office, ANY, true, null, false), ANY);
        Visitor proxy = new Visitor(companion.port());
        for (int i = 0; i < 6; i++) {
            assertThat(proxy.with("X-Forwarded-For", "10.0.0." + i + ", 192.0.2.1")
                            .post("/login", "name", "A")
                            .statusCode())
                    .isEqualTo(i < 5 ? 401 : 429);
        }
        assertThat(proxy.with("X-Forwarded-For", "192.0.2.2")
                        .post("/login", "name", "A", "password", PASSWORD)
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .contains("Secure", "HttpOnly", "SameSite");
        riffle("user", "remove", "A", "--data", office).succeeded();
        assertThat(proxy.get("/").statusCode()).as("with its last user gone").isEqualTo(401);
    }

    @Test
    void aStationsPinIsAskedForOnceAndOutlastsARestart(@TempDir Path river) throws Exception {
        Files.writeString(river.resolve("station.toml"), "network_time = false\npage_pin = \"0482\"\n");
        String cookie;
        try (Station station = Station.start(river, null, List.of(), ANY, false)) {
            Visitor passerBy = new Visitor(station.port());
            for (String path : routes("post")) {
                assertThat(passerBy.post(path).statusCode()).as(path).isEqualTo(401);
            }
            assertThat(passerBy.get("/bundle").statusCode()).isEqualTo(401);
            assertThat(passerBy.with("Authorization", "Bearer 0482")
                            .get("/metrics")
                            .body())
                    .contains("\nriffle_saving 1\n");
            cookie = passerBy.loggedIn("pin", "0482").headers().get("Cookie");
            for (int guess = 0; guess < 6; guess++) {
                assertThat(passerBy.post("/login", "pin", "000" + guess).statusCode())
                        .isEqualTo(guess < 5 ? 401 : 429);
            }
        }
        try (Station station = Station.start(river, null, List.of(), ANY, false)) {
            assertThat(new Visitor(station.port())
                            .with("Cookie", cookie)
                            .get("/station")
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    private Visitor user(String name, Role role) throws Exception {
        try (Logins logins = new Logins(office)) {
            logins.addUser(name, role, PASSWORD);
        }
        return stranger.loggedIn("name", name, "password", PASSWORD);
    }

    private Visitor token(String name, String role) {
        return stranger.with(
                "Authorization",
                "Bearer "
                        + riffle("token", "add", name, "--role", role, "--data", office)
                                .succeeded()
                                .strip());
    }

    /** Read from the source, so that a new route is tried without anyone remembering to list it. */
    private static List<String> routes(String method) throws IOException {
        Pattern route = Pattern.compile("routes\\s*\\.\\s*" + method + "\\(\\s*\"(/[^\"]*)\"");
        List<String> paths = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            for (Path file : files.filter(each -> each.toString().matches(".*/src/main/.*\\.java"))
                    .toList()) {
                route.matcher(Files.readString(file))
                        .results()
                        .forEach(match -> paths.add(match.group(1).replaceAll("\\{\\w+}", "0123456789abcdef-1")));
            }
        }
        return paths;
    }
}
