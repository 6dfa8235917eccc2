package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.protocol.mqtt.Login;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Alarm;
import riffle.testing.Visitor;

class MonitoringTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @Test
    void anAlarmReachesTheWebhookOnceThroughAFailureAndARestartAndThenClears(@TempDir Path folder) throws Exception {
        List<String> posted = new CopyOnWriteArrayList<>();
        AtomicInteger tries = new AtomicInteger();
        HttpServer hook = HttpServer.create(ANY, 0);
        hook.createContext("/secret", exchange -> {
            JsonNode notice = new ObjectMapper().readTree(exchange.getRequestBody());
            boolean ours = notice.path("cause").asText().equals("battery_low");
            boolean taken = !ours || tries.incrementAndGet() > 1;
            if (ours && taken) {
                posted.add(notice.path("state").asText() + " "
                        + notice.path("text").asText());
            }
            exchange.sendResponseHeaders(taken ? 204 : 500, -1);
            exchange.close();
        });
        hook.start();
        Companion.Setup setup = new Companion.Setup(
                folder,
                ANY,
                false,
                URI.create("http://127.0.0.1:" + hook.getAddress().getPort() + "/secret"),
                false);
        riffle("enroll", "trap", "--data", folder).succeeded();
        try (Journal asStation = Journal.open(folder, "trap", InstantSource.system())) {
            RecordId alarm = asStation.write(
                    null, null, pen -> pen.add(new Alarm("trap", Alarm.Cause.BATTERY_LOW, "", "Battery \"low\".")));
            try (Companion companion = Companion.withEmbeddedBroker(setup, ANY)) {
                Crew office = new Crew(companion.port());
                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(office.read("/stations"))
                                .contains("it answered 500")
                                .doesNotContain("/secret"));
                await().atMost(PATIENCE).until(() -> !office.read("/stations").contains("webhook"));
                assertThat(office.read("/health")).isEqualTo("{\"failing\":[],\"status\":\"ok\"}");
                assertThat(office.read("/metrics").lines())
                        .contains(
                                "riffle_station_alarms{station=\"trap\"} 1",
                                "riffle_station_connected{station=\"trap\"} 0",
                                "riffle_records 1",
                                "# TYPE riffle_sync_messages_total counter")
                        .allMatch(line ->
                                line.matches("# (HELP|TYPE) riffle_\\w+ .+|riffle_\\w+(\\{\\w+=\"\\w+\"})? [\\d.]+"));
            }
            asStation.write(null, null, pen -> {
                pen.withdraw(alarm, "Cleared");
                return alarm;
            });
            Companion again = Companion.withEmbeddedBroker(setup, ANY);
            try (again) {
                await().atMost(PATIENCE).until(() -> posted.size() > 1);
            }
            assertThat(posted)
                    .containsExactly("raised trap: Battery \"low\".", "cleared trap, cleared: Battery \"low\".");
        } finally {
            hook.stop(0);
        }
    }

    @Test
    void aCompanionWithNoBrokerIsNotHealthy(@TempDir Path folder) throws Exception {
        try (Companion companion = Companion.withBroker(
                folder, ANY, new Login(Login.brokerAddress("127.0.0.1:" + Program.freePort()), "companion", ""))) {
            HttpResponse<String> health = new Visitor(companion.port()).get("/health");
            assertThat(health.statusCode()).isEqualTo(503);
            assertThat(health.body()).contains("\"broker\"");
        }
    }
}
