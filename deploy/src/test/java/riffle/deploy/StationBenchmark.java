package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.instruments.receiver.SimulatedReceiver;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/** Measures a real station process, started by the launcher, on a large simulated journal. Run it with deploy/benchmark. Linux only. */
final class StationBenchmark {
    private static final int VISITS = 200;
    private static final int CATCH_ROWS = 200_000;
    private static final int DETECTIONS = 2_000_000;
    private static final int PRESSES = 300;
    private static final long PRESS_PERIOD_MS = 200;
    private static final long DETECTION_PERIOD_MS = 20;
    private static final int REFRESHES = 50;
    private static final int IDLE_SECONDS = 60;
    private static final Path LAUNCHER = Path.of("deploy/riffle").toAbsolutePath();
    private static final Fish COHO = Fish.of("coho", LifeStage.SMOLT, null);

    private final Path folder;
    private final Path river;
    private RecordId site;
    private RecordId visit;

    private StationBenchmark(Path folder) {
        this.folder = folder;
        this.river = folder.resolve("river");
    }

    public static void main(String[] arguments) throws Exception {
        StationBenchmark benchmark = new StationBenchmark(Path.of(arguments[0]));
        benchmark.fill();
        benchmark.measure();
    }

    /** One season of 200 days, all at one trap, so that every row bears on the estimate. */
    private void fill() {
        Instant now = Instant.now();
        int firstMonth =
                now.minus(Duration.ofDays(VISITS)).atZone(ZoneOffset.UTC).getMonthValue();
        Random random = new Random(1);
        try (Journal journal = Journal.open(river, "trap", InstantSource.system())) {
            site = journal.write(
                    null,
                    null,
                    pen -> pen.add(new Site(
                            pen.add(new Study("Simulated", null)),
                            "Mainstem",
                            ZoneOffset.UTC,
                            0,
                            firstMonth,
                            null,
                            null,
                            false,
                            null,
                            List.of("coho"),
                            LifeStage.SMOLT,
                            25,
                            false)));
            RecordId trap = journal.write(null, null, pen -> pen.add(new Trap(site, "Cone", Trap.Gear.SCREW_TRAP)));
            for (int day = 0; day < VISITS; day++) {
                Instant time = now.minus(Duration.ofDays(VISITS - 1L - day));
                Fish marked = Fish.of("coho", LifeStage.SMOLT, "mark " + day / 7);
                boolean releaseDay = day % 7 == 0;
                visit = journal.write(null, null, pen -> {
                    if (releaseDay) {
                        pen.add(new Release(
                                site,
                                null,
                                time.minusSeconds(1),
                                marked,
                                1000,
                                Release.Source.TRAP,
                                0,
                                0,
                                false,
                                null));
                    }
                    RecordId made = pen.add(new Visit(
                            trap,
                            time,
                            null,
                            Visit.Status.WORKING,
                            null,
                            null,
                            null,
                            false,
                            Conditions.NOT_MEASURED,
                            null,
                            null));
                    for (int row = 0; row < CATCH_ROWS / VISITS; row++) {
                        pen.add(Catch.of(made, row < 20 ? marked : COHO, 1)
                                .forkLengthMm(70.0 + random.nextInt(60))
                                .build());
                    }
                    return made;
                });
            }
            LocalDateTime first = LocalDateTime.ofInstant(now, ZoneOffset.UTC)
                    .minusDays(VISITS)
                    .withNano(0);
            for (int from = 0; from < DETECTIONS; from += 10_000) {
                journal.log(
                        "simulated",
                        IntStream.range(from, from + 10_000)
                                .<Observation>mapToObj(i -> new Detection(
                                        "vr2c",
                                        SimulatedReceiver.SERIAL,
                                        null,
                                        "A69-9001-" + random.nextInt(2000),
                                        first.plusSeconds(8L * i),
                                        ZoneOffset.UTC,
                                        false,
                                        null,
                                        null,
                                        null))
                                .toList());
            }
        }
    }

    private void measure() throws Exception {
        int brokerPort = Program.freePort();
        int port = Program.freePort();
        Crew crew = new Crew(port);
        SimulatedReceiver twin = new SimulatedReceiver(ReceiverSetup.usual(ReceiverSetup.Kind.VR2C, "twin", ""));
        try (Cable cable = new Cable(folder.resolve("port"), sent -> twin.answer(sent, sent.length, Instant.now()));
                // At the lowest priority, since a real companion has a machine of its own.
                Program companion = launch(
                                "companion",
                                "nice",
                                "-n",
                                19,
                                LAUNCHER,
                                "serve",
                                "--data",
                                folder.resolve("office"),
                                "--port",
                                0,
                                "--mqtt-port",
                                brokerPort)
                        .start();
                Program station = launch(
                        "station",
                        LAUNCHER,
                        "station",
                        "--data",
                        river,
                        "--listen",
                        "127.0.0.1",
                        "--port",
                        port,
                        "--simulate",
                        "--receiver",
                        "vr2c:" + cable.port)) {
            Files.writeString(
                    river.resolve("station.toml"),
                    riffle("enroll", "trap", "--data", folder.resolve("office")).out());
            long began = System.nanoTime();
            station.start();
            crew.read("/visits/" + visit);
            report("Start to the tally page served", "%.1f s", (System.nanoTime() - began) / 1e9);

            long opened = System.nanoTime();
            crew.read("/sites/" + site + "/season");
            report("First season page after starting", "%.0f ms", (System.nanoTime() - opened) / 1e6);

            AtomicBoolean streaming = new AtomicBoolean(true);
            Thread receiver = new Thread(() -> stream(cable, twin, streaming));
            receiver.start();
            report("Entry to season page served, while the backlog syncs", spread(refreshes(crew)));
            report("Press to committed, while the backlog syncs", spread(presses(crew)));
            report("Still to sync by then", crew.read("/notices").replaceAll("(?s).*(Sync[^<]*).*", "$1"));
            await().atMost(Duration.ofMinutes(20))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> crew.read("/notices").matches("(?s).*(Synced|Syncing: \\d\\d? rec).*"));
            report("Start to the backlog synced", "%.0f s", (System.nanoTime() - began) / 1e9);
            report("Press to committed, with sync caught up", spread(presses(crew)));
            report("Entry to season page served, with sync caught up", spread(refreshes(crew)));
            streaming.set(false);
            receiver.join();

            Thread.sleep(10_000);
            Duration before = station.cpu();
            Thread.sleep(1000L * IDLE_SECONDS);
            report(
                    "Processor when idle",
                    "%.2f%% of a core",
                    station.cpu().minus(before).toMillis() / (10.0 * IDLE_SECONDS));
            String peak = Files.readString(Path.of("/proc/" + station.pid() + "/status"))
                    .replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1");
            report("Peak resident memory", "%.0f MB", Long.parseLong(peak) * 1024 / 1e6);
            report("Journal", "%.0f MB", Files.size(river.resolve("journal.db")) / 1e6);
            assertThat(station.output() + companion.output()).doesNotContain("ERROR", "OutOfMemory");
        }
    }

    /** From before the request that closes the simulated switch, so bounce and debouncing are included, until another connection sees the row. */
    private List<Double> presses(Crew crew) throws Exception {
        List<Double> times = new ArrayList<>();
        try (Connection watcher = DriverManager.getConnection("jdbc:sqlite:" + river.resolve("journal.db"));
                PreparedStatement total =
                        watcher.prepareStatement("SELECT sum(count) FROM catch_total WHERE visit = ?")) {
            total.setString(1, visit.toString());
            for (int press = 0; press < PRESSES; press++) {
                long before = number(total);
                long began = System.nanoTime();
                crew.enter("/buttons/17");
                while (number(total) == before) {
                    assertThat(System.nanoTime() - began)
                            .as("a press was lost")
                            .isLessThan(TimeUnit.SECONDS.toNanos(10));
                    Thread.sleep(1);
                }
                double ms = (System.nanoTime() - began) / 1e6;
                times.add(ms);
                Thread.sleep(Math.max(0, PRESS_PERIOD_MS - (long) ms));
            }
        }
        return times;
    }

    private List<Double> refreshes(Crew crew) throws Exception {
        List<Double> times = new ArrayList<>();
        for (int entry = 0; entry < REFRESHES; entry++) {
            crew.enter("/visits/" + visit + "/catch", "count", 1);
            long began = System.nanoTime();
            assertThat(crew.read("/sites/" + site + "/season")).contains("data-estimate=\"total\"");
            times.add((System.nanoTime() - began) / 1e6);
        }
        return times;
    }

    private static void stream(Cable cable, SimulatedReceiver twin, AtomicBoolean streaming) {
        try {
            for (int tag = 0; streaming.get(); tag++) {
                cable.send(twin.hear(tag % 2000, Instant.now()));
                Thread.sleep(DETECTION_PERIOD_MS);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private Program launch(String name, Object... arguments) {
        return new Program(folder.resolve(name + ".log"), "running at", Map.of(), arguments);
    }

    private static long number(PreparedStatement query) throws SQLException {
        try (ResultSet row = query.executeQuery()) {
            return row.next() ? row.getLong(1) : 0;
        }
    }

    private static String spread(List<Double> times) {
        List<Double> sorted = times.stream().sorted().toList();
        return String.format(
                Locale.ROOT,
                "median %.0f ms, p99 %.0f ms, longest %.0f ms",
                sorted.get(sorted.size() / 2),
                sorted.get((int) Math.ceil(0.99 * sorted.size()) - 1),
                sorted.get(sorted.size() - 1));
    }

    private static void report(String what, String figure) {
        System.out.println("| " + what + " | " + figure + " |");
    }

    private static void report(String what, String format, double figure) {
        report(what, String.format(Locale.ROOT, format, figure));
    }
}
