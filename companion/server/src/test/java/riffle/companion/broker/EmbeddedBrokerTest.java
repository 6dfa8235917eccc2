package riffle.companion.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.access.Certificates;
import riffle.companion.fleet.Enrolments;
import riffle.protocol.mqtt.Login;

/** The real broker on loopback, with a watcher logged in as the companion. */
class EmbeddedBrokerTest {
    private final List<MqttClient> clients = new ArrayList<>();
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private Enrolments enrolments;
    private EmbeddedBroker broker;
    private MqttClient companion;
    private String trapPassword;

    @BeforeEach
    void start(@TempDir Path folder) throws MqttException {
        enrolments = new Enrolments(folder);
        broker = new EmbeddedBroker(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), enrolments, new Certificates(folder));
        trapPassword = enroll("trap", false);
        enroll("fence", false);
        companion = connect("companion", broker.login().password());
        companion.subscribe("riffle/#", 1, (topic, message) -> seen.add(topic));
    }

    @AfterEach
    void stop() throws MqttException {
        for (MqttClient client : clients) {
            if (client.isConnected()) {
                client.disconnectForcibly(1, 1);
            }
        }
        broker.close();
        enrolments.close();
    }

    @Test
    void aStationWritesOnlyItsOwnTopics() throws MqttException {
        for (String topic : List.of(
                "riffle/v1/fence/up",
                "riffle/v1/fence/status",
                "riffle/v1/fence/down",
                "riffle/v1/trap/down",
                "riffle/other")) {
            MqttClient trap = connect("trap", trapPassword);
            assertThatThrownBy(() -> trap.publish(topic, new byte[1], 1, true)).isInstanceOf(MqttException.class);
        }
        connect("trap", trapPassword).publish("riffle/v1/trap/up", new byte[1], 1, false);
        await().until(() -> !seen.isEmpty());
        assertThat(seen).containsExactly("riffle/v1/trap/up");
    }

    @Test
    void aStationReadsOnlyItsOwnTopic() throws MqttException {
        List<String> heard = new CopyOnWriteArrayList<>();
        for (String filter :
                List.of("riffle/v1/fence/down", "riffle/v1/fence/up", "riffle/v1/+/down", "riffle/v1/trap/#", "#")) {
            MqttClient trap = connect("trap", trapPassword);
            assertThatThrownBy(() -> trap.subscribe(filter, 1, (topic, message) -> heard.add(topic)))
                    .as(filter)
                    .isInstanceOf(MqttException.class);
        }
        connect("trap", trapPassword).subscribe("riffle/v1/trap/down", 1, (topic, message) -> heard.add(topic));
        companion.publish("riffle/v1/fence/down", new byte[1], 1, false);
        companion.publish("riffle/v1/trap/down", new byte[1], 1, false);
        await().until(() -> !heard.isEmpty());
        assertThat(heard).containsExactly("riffle/v1/trap/down");
    }

    @Test
    void aWrongOrMissingOrBorrowedPasswordIsRefused() {
        assertRefused("trap", "guess");
        assertRefused("fence", trapPassword);
        assertRefused("TRAP", trapPassword);
        assertRefused("companion", trapPassword);
        assertRefused(null, null);
    }

    @Test
    void replacingAStationEndsItsOldPasswordEvenOnAnOpenConnection() throws MqttException {
        MqttClient before = connect("trap", trapPassword);
        before.publish("riffle/v1/trap/up", new byte[1], 1, false);
        assertThatThrownBy(() -> enroll("Trap", false)).hasMessageContaining("already enrolled");
        String fresh = enroll("trap", true);

        assertThatThrownBy(() -> before.publish("riffle/v1/trap/up", new byte[1], 1, false))
                .isInstanceOf(MqttException.class);
        assertRefused("trap", trapPassword);
        assertThat(connect("trap", fresh).isConnected()).isTrue();
    }

    @Test
    void revokingAStationCutsOffOneThatOnlyListens() throws MqttException {
        MqttClient thief = connect("trap", trapPassword);
        thief.subscribe("riffle/v1/trap/down", 1);
        enrolments.revoke("trap");
        await().until(() -> !thief.isConnected());
        assertRefused("trap", trapPassword);
        assertThat(connect("trap", enroll("trap", true)).isConnected()).isTrue();
    }

    @Test
    void aStationEnrolledForTlsIsRefusedWithoutIt() {
        String toml =
                enrolments.enroll("far", null, Login.encrypted(broker.login().broker()), false);
        assertRefused("far", toml.replaceAll("(?s).*password = \"(\\w+)\".*", "$1"));
    }

    @Test
    void aMessageOverTheLimitEndsOnlyItsOwnConnection() throws MqttException {
        MqttClient trap = connect("trap", trapPassword);
        assertThatThrownBy(() -> trap.publish("riffle/v1/trap/up", new byte[3 << 20], 1, false))
                .isInstanceOf(MqttException.class);
        connect("trap", trapPassword).publish("riffle/v1/trap/status", new byte[1], 1, false);
        await().until(() -> !seen.isEmpty());
        assertThat(seen).containsExactly("riffle/v1/trap/status");
    }

    @Test
    void aFloodEndsItsConnection() throws IOException, MqttException {
        // Written by hand, since Paho waits for each message to go.
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), broker.login().broker().getPort())) {
            ByteArrayOutputStream login = new ByteArrayOutputStream();
            DataOutputStream fields = new DataOutputStream(login);
            fields.writeUTF("MQTT");
            fields.write(new byte[] {4, (byte) 0xc2, 0, 60});
            for (String field : List.of("flood", "trap", trapPassword)) {
                fields.writeUTF(field);
            }
            socket.getOutputStream().write(new byte[] {0x10, (byte) login.size()});
            login.writeTo(socket.getOutputStream());
            assertThat(socket.getInputStream().readNBytes(4)).as("accepted").containsExactly(0x20, 2, 0, 0);
            byte[] flood = "0\023\000\021riffle/v1/trap/up".repeat(1000).getBytes(UTF_8);
            assertThatThrownBy(() -> {
                        for (int i = 0; i < 5000; i++) {
                            socket.getOutputStream().write(flood);
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
        assertThat(connect("trap", trapPassword).isConnected()).isTrue();
    }

    private void assertRefused(String user, String password) {
        assertThatThrownBy(() -> connect(user, password))
                .isInstanceOfSatisfying(
                        MqttException.class, e -> assertThat(e.getReasonCode()).isIn(4, 5));
    }

    private String enroll(String name, boolean replace) {
        return enrolments
                .enroll(name, null, broker.login().broker(), replace)
                .replaceAll("(?s).*password = \"(\\w+)\".*", "$1");
    }

    private MqttClient connect(String user, String password) throws MqttException {
        MqttClient client =
                new MqttClient(broker.login().broker().toString(), "test-" + clients.size(), new MemoryPersistence());
        clients.add(client);
        client.setTimeToWait(10_000);
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        if (user != null) {
            options.setUserName(user);
            options.setPassword(password.toCharArray());
        }
        client.connect(options);
        return client;
    }
}
