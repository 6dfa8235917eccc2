package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.instruments.receiver.SimulatedReceiver;
import riffle.instruments.sensor.Nmea;
import riffle.protocol.record.Text;
import riffle.protocol.station.ClockFix;
import riffle.station.Station;
import riffle.testing.CommandOutcome;
import riffle.testing.Needs;

/** A real station, reading real pseudo-terminals. */
class SerialTest {
    private static final Instant NOON = Instant.parse("2026-05-02T12:00:00Z");
    private static final String NOISE = "\u0000ÿþ<b>\u001b[2J\r\n";

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private Crew crew;

    @AfterEach
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @Test
    void fourReceiversAtOnceSurviveSplitLinesNoiseAndAnUnpluggedCable() throws Exception {
        Map<ReceiverSetup.Kind, SimulatedReceiver> twins = new TreeMap<>();
        Map<ReceiverSetup.Kind, Cable> cables = new TreeMap<>();
        StringBuilder toml = new StringBuilder();
        for (ReceiverSetup.Kind kind : ReceiverSetup.Kind.values()) {
            SimulatedReceiver twin = new SimulatedReceiver(new ReceiverSetup(
                    kind, "twin", "", 9600, "450052", ZoneOffset.UTC, false, Duration.ZERO, Set.of()));
            twins.put(kind, twin);
            cables.put(
                    kind,
                    cable(
                            Text.code(kind),
                            sent -> twin.answer(sent, sent.length, Instant.now().minusSeconds(95))));
            toml.append("[[receiver]]\nkind = \"%s\"\nport = \"%s\"\n"
                            .formatted(Text.code(kind), cables.get(kind).port))
                    .append(
                            kind == ReceiverSetup.Kind.VR2C
                                    ? "serial = \"450052\"\n"
                                    : kind == ReceiverSetup.Kind.BIOMARK ? "zone = \"UTC\"\n" : "");
        }
        start(toml.toString());
        eventually(() -> assertThat(cables.get(ReceiverSetup.Kind.VR2C).heard).contains("RTM232", "QUIT"));
        eventually(() -> assertThat(events("connected")).hasSize(4));

        for (ReceiverSetup.Kind kind : cables.keySet()) {
            SimulatedReceiver twin = twins.get(kind);
            cables.get(kind)
                    .dribble(twin.hear(1, NOON)
                            + NOISE
                            + twin.report(Instant.now())
                            + twin.hear(2, NOON.plusSeconds(1)).substring(0, 15));
        }
        eventually(() -> assertThat(events("unparsed")).hasSize(3));
        cables.values().forEach(Cable::close);
        eventually(() -> assertThat(events("lost")).hasSize(4));
        eventually(() -> assertThat(crew.read("/station")).contains("Vr2c not working", "check its cable"));

        twins.get(ReceiverSetup.Kind.BIOMARK).hear(3, NOON.plusSeconds(2));
        for (Cable cable : cables.values()) {
            cable.plugIn();
        }
        eventually(() -> assertThat(events("connected")).hasSize(8));
        for (ReceiverSetup.Kind kind : cables.keySet()) {
            cables.get(kind).dribble(twins.get(kind).hear(4, NOON.plusSeconds(3)));
        }

        // The Biomark's second and third come from its memory.
        eventually(() -> assertThat(export("detections", folder))
                .filteredOn(row -> row.get("test_tag").equals("false"))
                .extracting(row -> row.get("tag"))
                .containsExactlyInAnyOrder(
                        "A69-9001-1",
                        "A69-9001-4",
                        "R64K-1",
                        "R64K-4",
                        "3DD.0000000001",
                        "3DD.0000000002",
                        "3DD.0000000003",
                        "3DD.0000000004"));
        eventually(() -> assertThat(events("raw"))
                .extracting(row -> row.get("line"))
                .contains("simulated tag 1", "\\x00\\xFF\\xFE<b>\\x1B[2J", "simulated tag 4"));
        assertThat(export("records", folder))
                .filteredOn(row -> row.get("kind").equals("detection"))
                .hasSize(9);
        assertThat(events("clock"))
                .filteredOn(row -> row.get("receiver").equals("vr2c"))
                .first()
                .satisfies(row ->
                        assertThat(Double.parseDouble(row.get("clock_error_s"))).isCloseTo(-95, within(20.0)));
        assertThat(crew.read("/receivers"))
                .contains("Test tag, antenna 01", "Working", "A69-9001-4", "Unreadable lines")
                .doesNotContain("<b>·");
        assertThat(cables.get(ReceiverSetup.Kind.VR2C).heard)
                .doesNotContain("ERASE", "\n")
                .containsOnlyOnce("RTMPROFILE");
        assertThat(cables.get(ReceiverSetup.Kind.BIOMARK).heard).isEqualTo("MED\rMED\r");
        assertThat(cables.get(ReceiverSetup.Kind.THELMA).heard + cables.get(ReceiverSetup.Kind.RAW).heard)
                .isEmpty();
    }

    @Test
    void theVr2cCaptureYieldsItsDetections() throws Exception {
        String capture = Files.readAllLines(
                        Needs.sharedData("formats/innovasea/vr2c-serial-capture.txt"), StandardCharsets.ISO_8859_1)
                .stream()
                .filter(line -> line.contains(" rx] "))
                .map(line -> line.substring(line.indexOf(" rx] ") + 5) + "\r\n")
                .collect(Collectors.joining());
        replay("vr2c", capture);

        eventually(() -> assertThat(export("detections", folder)).hasSize(109));
        List<Map<String, String>> rows = export("detections", folder);
        assertThat(rows.stream().map(row -> row.get("tag")).distinct()).hasSize(3);
        assertThat(List.of(rows.get(0).get("time"), rows.get(108).get("time")))
                .containsExactly("2012-10-02T21:20:01Z", "2012-10-02T21:50:45Z");
        assertThat(events("unparsed")).isEmpty();
        // Changing profile dropped 13: its own count reached 108 when it had printed 95.
        assertThat(events("missed").stream()
                        .mapToInt(row -> Integer.parseInt(row.get("count")))
                        .sum())
                .isEqualTo(13);
    }

    @ParameterizedTest
    @CsvSource({"is1001-memory-download.txt, 62, 49, 5", "is1001-mts.log, 8, 4, 7"})
    void theBiomarkCapturesYieldTheirs(String file, int detections, int tests, int tags) throws Exception {
        replay("biomark", Files.readString(Needs.sharedData("formats/biomark/" + file), StandardCharsets.ISO_8859_1));

        eventually(() -> assertThat(export("detections", folder)).hasSize(detections));
        assertThat(export("detections", folder))
                .filteredOn(row -> row.get("test_tag").equals("true"))
                .hasSize(tests);
        assertThat(export("detections", folder).stream()
                        .map(row -> row.get("tag"))
                        .distinct())
                .hasSize(tags);
    }

    @Test
    void theGpsCaptureReadsButIsTooOldToSetAClock() throws IOException {
        List<String> lines =
                Files.readAllLines(Needs.sharedData("formats/nmea/gps-capture.txt"), StandardCharsets.ISO_8859_1);
        assertThat(lines.stream().flatMap(line -> Nmea.time(line, Instant.EPOCH).stream()))
                .hasSize(39)
                .startsWith(Instant.parse("2010-02-13T11:07:28Z"));
        assertThat(lines.stream().flatMap(line -> Nmea.time(line, ClockFix.EARLIEST).stream()))
                .isEmpty();
    }

    @Test
    void aGpsGivesAVisitMadeThreeWeeksWrongItsRightDay() throws Exception {
        Cable gps = cable("gps", sent -> "");
        start("network_time = false\n[gps]\nport = \"" + gps.port + "\"\n");
        String trap = crew.enter("/setup", "study", "River", "site", "Mainstem", "species", "coho");
        crew.enter("/visits/" + crew.enter("/traps/" + trap + "/visits") + "/catch", "count", 5);
        Supplier<Instant> start =
                () -> OffsetDateTime.parse(export("visits", folder).get(0).get("start"))
                        .toInstant();
        Instant wrong = start.get();
        String site = export("sites", folder).get(0).get("site_id");
        assertThat(crew.season(site).at("/warnings").toString()).contains("clock that nothing had checked");

        gps.close();
        eventually(() -> assertThat(crew.read("/station")).contains("GPS not working"));
        gps.plugIn();
        eventually(() -> {
            gps.dribble(NOISE + Nmea.sentence(Instant.now().plus(Duration.ofDays(21))));
            assertThat(Duration.between(wrong, start.get())).isCloseTo(Duration.ofDays(21), Duration.ofSeconds(30));
        });
        assertThat(crew.season(site).at("/warnings").toString()).doesNotContain("clock");
    }

    @Test
    void checkSaysWhatWorksAndWhatToFix() throws Exception {
        SimulatedReceiver twin = new SimulatedReceiver(ReceiverSetup.usual(ReceiverSetup.Kind.BIOMARK, "twin", ""));
        Cable working = cable("working", sent -> twin.answer(sent, sent.length, NOON));
        Cable mute = cable("mute", sent -> "");
        Path config = Files.writeString(folder.resolve("station.toml"), "[display]\nbus = 98\n");
        CommandOutcome outcome = riffle(
                "station",
                "check",
                "--config",
                config,
                "--wait",
                3,
                "--receiver",
                "biomark:" + working.port,
                "--receiver",
                "vr2c:" + mute.port,
                "--receiver",
                "raw:" + folder.resolve("absent"));

        assertThat(outcome.out())
                .contains(
                        "ok   biomark: connected",
                        "FIX  display: there is no /dev/i2c-98",
                        "six-digit serial",
                        "absent is not there");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(riffle("station", "check", "--simulate")).satisfies(simulated -> {
            assertThat(simulated.out()).contains("ok   water: 9.5 °C (--simulate)", "ok   pins: all open");
            assertThat(simulated.status()).isZero();
        });
    }

    private void replay(String kind, String text) throws Exception {
        Cable cable = cable(kind, sent -> "");
        start("", kind + ":" + cable.port);
        eventually(() -> assertThat(events("connected")).hasSize(1));
        cable.send(text);
    }

    @Test
    void aThelmaWithNoClockRaisesAnAlarmAndIsDatedAndSetByTheStation() throws Exception {
        Cable gps = cable("gps", sent -> "");
        Cable thelma = cable("thelma", sent -> "");
        start("network_time = false\n[gps]\nport = \"" + gps.port + "\"\n", "thelma:" + thelma.port);
        eventually(() -> assertThat(events("connected")).isNotEmpty());
        thelma.send("$1000042,0000002185,897,R64K,77,,24,71,9\r");
        eventually(() -> assertThat(crew.read("/station")).contains("clock not working: it is not set"));
        assertThat(thelma.heard).as("nothing has checked the station's clock").isEmpty();

        // The GPS's time begins just before a whole ten seconds, when the command falls due.
        Instant nearlyDue = NOON.plusSeconds(8);
        Duration gpsAhead = Duration.between(Instant.now(), nearlyDue);
        eventually(() -> {
            gps.send(Nmea.sentence(Instant.now().plus(gpsAhead)));
            assertThat(thelma.heard).matches("\\(\\+\\)1777723\\d{3}");
        });
        assertThat(export("detections", folder)).singleElement().satisfies(row -> {
            assertThat(row)
                    .containsEntry("tag", "R64K-71kHz-77")
                    .containsEntry("khz", "71")
                    .containsEntry("doubt", "");
            assertThat(row.get("time")).startsWith("2026-05-02T");
        });
        thelma.send("ack01\rack02\r$1000042,1777723220,TBR Sensor,297,15,29,69,10\r");
        eventually(() -> assertThat(crew.read("/station")).doesNotContain("clock not working"));
    }

    private Cable cable(String name, Function<byte[], String> answer) throws IOException {
        Cable cable = new Cable(folder.resolve(name), answer);
        started.push(cable);
        return cable;
    }

    private void start(String toml, String... receivers) throws IOException {
        Files.writeString(folder.resolve("station.toml"), toml);
        Station station = Station.start(
                folder, null, List.of(receivers), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false);
        started.push(station);
        crew = new Crew(station.port());
    }

    private List<Map<String, String>> events(String type) {
        return export("receiver-events", folder).stream()
                .filter(row -> row.get("event").equals(type))
                .toList();
    }

    private static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(60)).pollInSameThread().untilAsserted(check);
    }
}
