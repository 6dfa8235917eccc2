package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.access.Certificates;
import riffle.companion.access.Logins;
import riffle.companion.access.Role;
import riffle.companion.office.Companion;
import riffle.protocol.mqtt.Login;
import riffle.station.Station;

/** Stations' credentials over TLS, on both brokers. */
class TlsTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private Path office;

    @BeforeEach
    void name() {
        office = folder.resolve("office");
    }

    @AfterEach
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @Test
    void aBrokerThatOthersCanReachIsEncryptedAndOnlyItIsBelieved() throws Exception {
        Companion companion = keep(Companion.withEmbeddedBroker(office, ANY, new InetSocketAddress(0)));
        ByteArrayOutputStream overheard = new ByteArrayOutputStream();
        SimulatedLink link = keep(new SimulatedLink(companion.broker().getPort(), (from, to) -> {
            byte[] bytes = new byte[8192];
            for (int count = from.getInputStream().read(bytes);
                    count > 0;
                    count = from.getInputStream().read(bytes)) {
                overheard.write(bytes, 0, count);
                to.getOutputStream().write(bytes, 0, count);
            }
        }));
        String toml = enroll("trap", "--address", link.address().getAuthority());
        assertThat(toml).contains("ssl://", "BEGIN CERTIFICATE").doesNotContain("PRIVATE");
        // As Notepad saves it.
        count(station("trap", "\ufeff" + toml.replace("\n", "\r\n")), "Mainstem");
        await().atMost(PATIENCE).until(() -> export("catch", office).size() == 1);
        assertThat(overheard.toString(StandardCharsets.ISO_8859_1))
                .isNotEmpty()
                .doesNotContain("riffle/v1", password(toml));

        String elsewhere = riffle(
                        "enroll", "fence", "--data", folder.resolve("impostor"), "--address", companion.broker())
                .succeeded();
        Crew misled = station("fence", elsewhere.replace(password(elsewhere), password(enroll("fence"))));
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(misled.read("/station")).contains("wrong certificate"));
    }

    @Test
    void pagesThatOthersCanReachAreServedOnlyOverHttps() throws Exception {
        try (Logins logins = new Logins(office)) {
            logins.addUser("AB", Role.VIEWER, "coho before dawn");
        }
        int port = keep(Companion.withEmbeddedBroker(office, new InetSocketAddress(0), ANY))
                .port();
        HttpRequest login = HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + port + "/login"))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("name=AB&password=coho+before+dawn"))
                .build();

        HttpResponse<String> answer = HttpClient.newBuilder()
                .sslContext(trusting())
                .build()
                .send(login, HttpResponse.BodyHandlers.ofString());

        assertThat(answer.headers().allValues("Set-Cookie"))
                .singleElement()
                .asString()
                .contains("Secure", "HttpOnly");
        HttpRequest plain = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/login"))
                .build();
        assertThatThrownBy(() -> HttpClient.newHttpClient().send(plain, HttpResponse.BodyHandlers.ofString()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void anAddressOffThisMachineGetsTlsUnlessItIsWrittenWithTcp() {
        assertThat(enroll("a", "--address", "office.example:8883")).contains("ssl://office.example:8883", "trust");
        assertThat(enroll("b", "--address", "tcp://office.example:8883"))
                .contains("tcp://office.example:8883")
                .doesNotContain("trust");
        String trust = enroll("c").replaceAll("(?s).*\"\"\"(.*)\"\"\".*", "$1");
        assertThat(new Login(Login.brokerAddress("tcp://office.example:8883"), "c", "", trust).broker())
                .as("an address changed by hand")
                .hasScheme("ssl");
    }

    @Test
    void onMosquittoAStationReachesOnlyItsOwnTopicsAndStudyUntilItIsRevoked() throws Exception {
        int port = Program.freePort();
        String broker = "ssl://127.0.0.1:" + port;
        Map<String, String> tomls = Map.of(
                "trap", enroll("trap", "--address", broker, "--study", "River"),
                "stranger", enroll("stranger", "--address", broker, "--study", "Other"));
        Mosquitto mosquitto = keep(new Mosquitto(folder, office, port, true));
        for (Map.Entry<String, String> toml : tomls.entrySet()) {
            mosquitto.script("add", Files.writeString(folder.resolve(toml.getKey() + ".toml"), toml.getValue()));
        }
        mosquitto.program.start();
        keep(Companion.withBroker(
                office, ANY, new Login(URI.create(broker), "companion", mosquitto.companionPassword)));

        String password = password(tomls.get("stranger"));
        assertThatThrownBy(() -> connect(broker, "trap", password))
                .isInstanceOf(MqttException.class)
                .hasMessageContaining("Not authorized");
        List<String> watched = new CopyOnWriteArrayList<>();
        connect(broker, "companion", mosquitto.companionPassword)
                .subscribe("riffle/v1/+/up", 1, (topic, message) -> watched.add(topic));
        List<String> spied = new CopyOnWriteArrayList<>();
        MqttClient stranger = connect(broker, "stranger", password);
        stranger.subscribe("#", 1, (topic, message) -> spied.add(topic));
        stranger.publish("riffle/v1/trap/up", new byte[1], 1, false);
        stranger.publish("riffle/v1/stranger/up", new byte[1], 1, false);
        await().until(() -> !watched.isEmpty());
        assertThat(watched).containsExactly("riffle/v1/stranger/up");

        Crew trap = station("trap", tomls.get("trap"));
        Crew other = station("stranger", tomls.get("stranger"));
        count(trap, "Mainstem");
        count(other, "Elsewhere");
        await().atMost(PATIENCE).until(() -> export("catch", office).size() == 2);
        assertThat(spied).containsOnly("riffle/v1/stranger/down");
        assertThat(export("catch", folder.resolve("stranger"))).hasSize(1);

        // The companion stops listening even before the broker has been told.
        assertThat(riffle("revoke", "stranger", "--data", office).err()).contains("off your broker");
        Thread.sleep(2000);
        count(other, "Stolen");
        count(trap, "Side channel");
        await().atMost(PATIENCE).until(() -> export("catch", office).size() >= 3);
        assertThat(export("catch", office))
                .extracting(row -> row.get("site"))
                .containsExactlyInAnyOrder("Mainstem", "Elsewhere", "Side channel");
        riffle("bundle", "pack", folder.resolve("s.riffle"), "--data", folder.resolve("stranger"))
                .succeeded();
        riffle("bundle", "load", folder.resolve("s.riffle"), "--data", office).assertRefused("may not sync");
        mosquitto.script("remove", "stranger");
        mosquitto.program.signal("HUP");
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(other.read("/station")).contains("refused this station"));
    }

    /** Checks the certificate in the usual way, by name. */
    private SSLContext trusting() throws Exception {
        KeyStore anchors = KeyStore.getInstance("JKS");
        anchors.load(null, null);
        anchors.setCertificateEntry(
                "companion",
                CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(
                                new Certificates(office).trust().getBytes(UTF_8))));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(anchors);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }

    private MqttClient connect(String broker, String user, String password) throws Exception {
        MqttClient client = new MqttClient(broker, "test-" + started.size(), new MemoryPersistence());
        keep(() -> {
            if (client.isConnected()) {
                client.disconnectForcibly(1, 1);
            }
        });
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setSocketFactory(trusting().getSocketFactory());
        options.setUserName(user);
        options.setPassword(password.toCharArray());
        client.connect(options);
        return client;
    }

    private String enroll(String name, Object... options) {
        return riffle(Stream.concat(Stream.of("enroll", name, "--data", office), Stream.of(options))
                        .toArray())
                .succeeded();
    }

    private static String password(String toml) {
        return toml.replaceAll("(?s).*password = \"(\\w+)\".*", "$1");
    }

    private Crew station(String name, String toml) throws IOException {
        Path data = Files.createDirectory(folder.resolve(name));
        Files.writeString(data.resolve("station.toml"), toml);
        return new Crew(keep(Station.start(data, null, List.of(), ANY, false)).port());
    }

    private static void count(Crew crew, String site) throws Exception {
        String trap = crew.enter("/setup", "study", site, "site", site, "species", "coho");
        crew.enter("/visits/" + crew.enter("/traps/" + trap + "/visits") + "/catch", "count", 7);
    }

    private <T extends AutoCloseable> T keep(T part) {
        started.push(part);
        return part;
    }
}
