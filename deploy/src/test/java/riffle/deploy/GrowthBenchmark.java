package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.instruments.receiver.SimulatedReceiver;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.VisitLog;

/** Measures a real station and companion on 1 and on 10 {@link SimulatedYears}. Run it with deploy/benchmark. Linux only. */
final class GrowthBenchmark {
    private static final Path LAUNCHER = Path.of("deploy/riffle").toAbsolutePath();
    private static final int WARMING = 6;
    private static final int TIMED = 5;
    private static final int TALLIES = 300;
    private static final long TALLY_PERIOD_MS = 200;
    private static final int READERS = 2;

    /** Long enough to use up the commits that a quiet receiver is allowed. */
    private static final int SECONDS_UNTIMED = 90;

    private static final int SECONDS_TIMED = 300;
    private static final int TAGS = 200;

    private static final List<String> AT_BOTH = List.of(
            "/sites",
            "/sites/SITE/season",
            "/sites/SITE/season.json",
            "/sites/SITE/advice",
            "/sites/SITE/report",
            "/sites/SITE/forecast",
            "/sites/SITE/log",
            "/sites/SITE/releases",
            "/sites/SITE/review",
            "/traps/TRAP/visits",
            "/visits/VISIT",
            "/visits/VISIT/lengths",
            "/entries/VISIT",
            "/review",
            "/receivers",
            "/import",
            "/notices",
            "/metrics");
    private static final List<String> AT_STATION = List.of("/station", "/sites/SITE/overview");
    private static final List<String> AT_COMPANION = List.of(
            "/",
            "/stations",
            "/runs",
            "/runs/new?model=season&site=SITE",
            "/export",
            "/api/v1/subjects",
            "/api/v1/results");

    private final Path folder;
    private final Map<String, List<String>> table;
    private final int stationPort = Program.freePort();
    private final int companionPort = Program.freePort();
    private RecordId site;
    private RecordId trap;
    private RecordId visit;

    private GrowthBenchmark(Path folder, Map<String, List<String>> table) throws IOException {
        this.folder = folder;
        this.table = table;
    }

    public static void main(String[] arguments) throws Exception {
        String part = arguments.length > 1 ? arguments[1] : "all";
        assertThat(part).as("the part to run").isIn("all", "pages", "writes");
        Map<String, List<String>> table = new LinkedHashMap<>();
        for (int years : List.of(1, 10)) {
            GrowthBenchmark benchmark = new GrowthBenchmark(Path.of(arguments[0], years + "-years"), table);
            benchmark.fill(years);
            benchmark.measure(!part.equals("writes"), !part.equals("pages"));
        }
        System.out.println("| Measure | 1 year | 10 years |\n| --- | --- | --- |");
        table.forEach((what, figures) -> System.out.println("| " + what + " | " + String.join(" | ", figures) + " |"));
    }

    /** A station holds its whole study's counts, so both ends start with the same journal. */
    private void fill(int years) throws IOException {
        Path river = folder.resolve("river");
        SimulatedYears.write(river, years);
        Files.copy(
                river.resolve("journal.db"),
                Files.createDirectories(folder.resolve("office")).resolve("journal.db"));
        long records = Journal.readFrom(river, held -> {
            site = held.layout().sites().get(0).id();
            trap = held.layout().trapsAt(site).get(0).id();
            List<VisitLog> visits = held.visits(trap);
            visit = visits.get(visits.size() - 1).visit().id();
            return held.observations().position();
        });
        report("Records", "%,d", records);
    }

    private void measure(boolean pages, boolean writes) throws Exception {
        Path office = folder.resolve("office");
        Path river = folder.resolve("river");
        SimulatedReceiver twin = new SimulatedReceiver(ReceiverSetup.usual(ReceiverSetup.Kind.VR2C, "twin", ""));
        try (Cable cable = new Cable(folder.resolve("port"), sent -> twin.answer(sent, sent.length, Instant.now()));
                // At the lowest priority, since a real companion has a machine of its own.
                Program companion = launch(
                                "companion",
                                "nice -n 19",
                                "serve --port " + companionPort + " --mqtt-port " + Program.freePort(),
                                office)
                        .start();
                Program station = launch(
                        "station",
                        "nice -n 0",
                        "station --listen 127.0.0.1 --port " + stationPort + " --simulate --receiver vr2c:port",
                        river)) {
            Files.writeString(
                    river.resolve("station.toml"),
                    riffle("enroll", SimulatedYears.FIRST_STATION, "--study", SimulatedYears.STUDY, "--data", office)
                            .succeeded());
            station.start();
            await().atMost(Duration.ofMinutes(10))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> page(stationPort, "/notices").contains("Synced"));
            if (pages) {
                List<String> atStation =
                        Stream.concat(AT_BOTH.stream(), AT_STATION.stream()).toList();
                timePages("Station", station, stationPort, atStation);
                timePages(
                        "Companion",
                        companion,
                        companionPort,
                        Stream.concat(AT_BOTH.stream(), AT_COMPANION.stream()).toList());
                timeTallies("A tally, with no page loading", List.of());
                report(
                        "The station's peak resident memory, with one client",
                        "%.0f MB",
                        figure(station.pid(), "status", "VmHWM") * 1024e-6);
                timeTallies("A tally, while two clients load pages", atStation);
            }
            if (writes) {
                countWrites(station, cable, twin);
            }
            report("The station's peak resident memory", "%.0f MB", figure(station.pid(), "status", "VmHWM") * 1024e-6);
            assertThat(station.output() + companion.output()).doesNotContain("ERROR", "OutOfMemory");
        }
    }

    /** Each page is timed just after a new count, when nothing that it remembers is of use, and then again with no new record. */
    private void timePages(String where, Program program, int port, List<String> paths) throws Exception {
        for (String path : paths) {
            List<Double> afterCount = new ArrayList<>();
            List<Double> again = new ArrayList<>();
            for (int request = 0; request < WARMING + TIMED; request++) {
                Duration before = program.cpu();
                tally(port);
                page(port, path);
                Duration between = program.cpu();
                page(port, path);
                afterCount.add((double) between.minus(before).toMillis());
                again.add((double) program.cpu().minus(between).toMillis());
            }
            report(
                    where + " `" + path + "`",
                    "%.0f ms; %.0f after a count",
                    quantile(again.subList(WARMING, again.size()), 0.5),
                    quantile(afterCount.subList(WARMING, afterCount.size()), 0.5));
        }
    }

    /** From sending a tap until the page's new count has come back. */
    private void timeTallies(String what, List<String> loading) throws Exception {
        AtomicBoolean done = new AtomicBoolean(loading.isEmpty());
        ExecutorService readers = Executors.newFixedThreadPool(READERS);
        List<Future<?>> reading = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        try {
            for (int reader = 0; reader < READERS; reader++) {
                int first = reader * loading.size() / READERS;
                reading.add(readers.submit(() -> {
                    for (int next = first; !done.get(); next++) {
                        page(stationPort, loading.get(next % loading.size()));
                    }
                    return true;
                }));
            }
            for (int tap = 0; tap < TALLIES; tap++) {
                long began = System.nanoTime();
                tally(stationPort);
                page(stationPort, "/visits/VISIT/live");
                times.add((System.nanoTime() - began) / 1e6);
                Thread.sleep(TALLY_PERIOD_MS);
            }
        } finally {
            done.set(true);
            readers.shutdown();
        }
        for (Future<?> reader : reading) {
            reader.get();
        }
        report(what, "median %.0f ms, p99 %.0f ms", quantile(times, 0.5), quantile(times, 0.99));
    }

    /** The station's own writes, and those of copying its log to the journal, which it would do later and less often. */
    private void countWrites(Program station, Cable cable, SimulatedReceiver twin) throws Exception {
        detect(cable, twin, SECONDS_UNTIMED);
        checkpoint();
        long before = figure(station.pid(), "io", "write_bytes");
        detect(cable, twin, SECONDS_TIMED);
        long written = figure(station.pid(), "io", "write_bytes") - before + checkpoint();
        report("Written to the card at one detection a second", "%,.0f MB a day", written * 86_400e-6 / SECONDS_TIMED);
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> page(companionPort, "/export/detections").lines().count()
                        == 1 + SECONDS_UNTIMED + SECONDS_TIMED);
    }

    private static void detect(Cable cable, SimulatedReceiver twin, int seconds) throws Exception {
        long began = System.nanoTime();
        for (int second = 0; second < seconds; second++) {
            cable.send(twin.hear(second * 37 % TAGS, Instant.now()));
            Thread.sleep(Math.max(0, 1000L * (second + 1) - (System.nanoTime() - began) / 1_000_000));
        }
    }

    /** Returns the bytes that it wrote. */
    private long checkpoint() throws IOException, SQLException {
        try (Connection journal = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("river/journal.db"));
                Statement statement = journal.createStatement()) {
            long before = figure(ProcessHandle.current().pid(), "io", "write_bytes");
            statement.execute("PRAGMA wal_checkpoint");
            return figure(ProcessHandle.current().pid(), "io", "write_bytes") - before;
        }
    }

    private void tally(int port) throws IOException, InterruptedException {
        new Crew(port).enter("/visits/" + visit + "/catch?age_ms=0", "count", 1, "key", UUID.randomUUID());
    }

    private String page(int port, String path) throws IOException, InterruptedException {
        return new Crew(port)
                .read(path.replace("SITE", site.toString())
                        .replace("TRAP", trap.toString())
                        .replace("VISIT", visit.toString()));
    }

    private Program launch(String name, String priority, String command, Path data) {
        return new Program(
                folder.resolve(name + ".log"),
                "running at",
                Map.of(),
                Stream.of(
                                List.of(priority.split(" ")),
                                List.of(LAUNCHER),
                                List.of(command.split(" ")),
                                List.of("--data", data))
                        .flatMap(List::stream)
                        .toArray());
    }

    private static long figure(long pid, String file, String name) throws IOException {
        return Long.parseLong(
                Files.readString(Path.of("/proc/" + pid, file)).replaceAll("(?s).*\n" + name + ":\\s*(\\d+).*", "$1"));
    }

    private static double quantile(List<Double> times, double share) {
        return times.stream().sorted().toList().get((int) Math.ceil(share * times.size()) - 1);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void report(String what, String format, Object... figures) {
        String shown = String.format(Locale.ROOT, format, figures);
        table.computeIfAbsent(what, unused -> new ArrayList<>()).add(shown);
        System.err.println(folder.getFileName() + ": " + what + ": " + shown);
    }
}
