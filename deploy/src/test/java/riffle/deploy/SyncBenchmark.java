package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import riffle.companion.access.Certificates;
import riffle.companion.fleet.Enrolments;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Replica;
import riffle.protocol.mqtt.Login;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.testing.Visitor;

/** Measures sync over TLS to a real companion process, with simulated records. Run it with deploy/benchmark. */
final class SyncBenchmark {
    private static final Path LAUNCHER = Path.of("deploy/riffle").toAbsolutePath();
    private static final Fish COHO = Fish.of("coho", LifeStage.SMOLT, null);
    private static final Duration PATIENCE = Duration.ofHours(1);
    private static final int STATIONS = 200;
    private static final int STUDIES = 40;

    private final Random random = new Random(1);
    private final Path folder;
    private final Path office;
    private final int pagesPort = Program.freePort();
    private final int brokerPort = Program.freePort();

    private SyncBenchmark(Path folder) throws IOException {
        this.folder = Files.createDirectory(folder);
        this.office = folder.resolve("office");
    }

    /** After the folder, any of backlog, stations and slow. */
    public static void main(String[] arguments) throws Exception {
        System.setProperty("org.slf4j.simpleLogger.log.riffle", "error");
        // Paho's reader can throw as an abandoned attempt is closed, and the link then tries again.
        Awaitility.doNotCatchUncaughtExceptionsByDefault();
        for (String part : arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.of("backlog", "stations", "slow")) {
            SyncBenchmark benchmark = new SyncBenchmark(Path.of(arguments[0], part));
            try (Program companion = new Program(
                    benchmark.folder.resolve("office.log"),
                    "running at",
                    Map.of(),
                    LAUNCHER,
                    "serve",
                    "--data",
                    benchmark.office,
                    "--port",
                    benchmark.pagesPort,
                    "--mqtt-port",
                    benchmark.brokerPort)) {
                companion.start();
                switch (part) {
                    case "backlog" -> benchmark.backlog();
                    case "stations" -> benchmark.manyStations(companion);
                    case "slow" -> benchmark.slowLink();
                    default -> throw new IllegalArgumentException(part);
                }
            }
        }
    }

    private void backlog() throws Exception {
        int detections = 1_000_000;
        try (Journal journal = Journal.open(folder.resolve("trap"), "trap", InstantSource.system())) {
            detections(journal, detections);
        }
        AtomicLong bytes = new AtomicLong();
        try (SimulatedLink link = new SimulatedLink(
                brokerPort,
                (from, to) -> relay(from, 1 << 16, chunk -> {
                    bytes.addAndGet(chunk.length);
                    to.getOutputStream().write(chunk);
                }))) {
            double seconds = drain(link);
            System.out.printf(
                    "A backlog of %,d detections: %.1f s, %,.0f a second, %.1f bytes each in both directions with TLS%n",
                    detections, seconds, detections / seconds, (double) bytes.get() / detections);
        }
    }

    /** Each way carries 1,250 bytes a second. What is on its way when the link drops is lost. */
    @SuppressWarnings("FutureReturnValueIgnored") // A write that fails is a link that has dropped.
    private void slowLink() throws Exception {
        try (Journal journal = Journal.open(folder.resolve("trap"), "trap", InstantSource.system())) {
            RecordId trap = trap(journal);
            for (int day = 0; day < 120; day++) {
                RecordId visit = journal.write(null, null, pen -> pen.add(Visit.undescribed(trap)));
                for (int row = 0; row < 100; row++) {
                    journal.write(
                            "AB",
                            Text.digest("" + random.nextLong()).substring(0, 24),
                            pen -> pen.add(Catch.of(visit, COHO, 1)
                                    .forkLengthMm(70.0 + random.nextInt(60))
                                    .build()));
                }
            }
            detections(journal, 30_000);
        }
        AtomicLong bytes = new AtomicLong();
        AtomicInteger drops = new AtomicInteger();
        ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();
        try (SimulatedLink link = new SimulatedLink(
                brokerPort,
                (from, to) -> relay(from, 125, chunk -> {
                    LockSupport.parkNanos(chunk.length * 800_000L);
                    bytes.addAndGet(chunk.length);
                    later.schedule(
                            () -> {
                                to.getOutputStream().write(chunk);
                                return true;
                            },
                            1,
                            TimeUnit.SECONDS);
                }))) {
            later.scheduleAtFixedRate(
                    () -> {
                        link.cut();
                        link.heal();
                        drops.incrementAndGet();
                    },
                    1,
                    1,
                    TimeUnit.MINUTES);
            double seconds = drain(link);
            System.out.printf(
                    "12,000 measured fish and 30,000 detections at 10 kbit/s, 1 s each way: %.1f min, %d drops, %,d kB%n",
                    seconds / 60, drops.get(), bytes.get() / 1000);
        } finally {
            later.shutdownNow();
        }
    }

    /** The stations run in this process, each with its own journal and connection. */
    private void manyStations(Program companion) throws Exception {
        List<Journal> journals = new ArrayList<>();
        List<RecordId> visits = new ArrayList<>();
        List<Login> logins = new ArrayList<>();
        URI broker = URI.create("ssl://127.0.0.1:" + brokerPort);
        try (Enrolments enrolments = new Enrolments(office)) {
            for (int i = 0; i < STATIONS; i++) {
                String toml = enrolments.enroll("s" + i, "Study " + i % STUDIES, broker, false);
                logins.add(new Login(
                        broker,
                        "s" + i,
                        toml.replaceAll("(?s).*password = \"(\\w+)\".*", "$1"),
                        new Certificates(office).trust()));
                Journal journal = Journal.open(folder.resolve("s" + i), "s" + i, InstantSource.system());
                RecordId trap = trap(journal);
                visits.add(journal.write(null, null, pen -> pen.add(Visit.undescribed(trap))));
                detections(journal, 1000);
                journals.add(journal);
            }
        }
        long began = System.nanoTime();
        // Not in one instant: the stations share this machine's cores, and 200 handshakes at once would starve the
        // companion.
        List<SyncService> syncs = new CopyOnWriteArrayList<>();
        new Thread(() -> IntStream.range(0, STATIONS).forEach(i -> {
                    syncs.add(SyncService.atStation(journals.get(i), logins.get(i), "s" + i));
                    LockSupport.parkNanos(100_000_000);
                }))
                .start();
        Callable<Boolean> synced =
                () -> journals.stream().allMatch(journal -> journal.replica().unconfirmedBy("companion") == 0);
        String site = "/sites/"
                + journals.get(0)
                        .read(records -> records.layout().sites().get(0).id());
        await().atMost(PATIENCE)
                .until(() -> new Visitor(pagesPort).get(site + "/season").statusCode() == 200);
        List<String> pages = List.of("/", "/stations", site + "/season", "/notices");
        System.out.println("While " + STATIONS + " stations connect, ten a second, each with 1,000 detections: "
                + time(pages, synced));
        System.out.printf("All were synced after %.1f s%n", (System.nanoTime() - began) / 1e9);

        Duration cpuBefore = companion.cpu();
        long steady = System.nanoTime();
        FutureTask<Boolean> work = new FutureTask<>(() -> {
            for (int turn = 0; turn < 6 * STATIONS; turn++) {
                LockSupport.parkNanos(steady + turn * 10_000_000_000L / STATIONS - System.nanoTime());
                RecordId visit = visits.get(turn % STATIONS);
                journals.get(turn % STATIONS).write(null, null, pen -> pen.add(Catch.tally(visit, COHO)));
                detections(journals.get(turn % STATIONS), 10);
            }
            return true;
        });
        new Thread(work).start();
        System.out.println("While each sends a count and 10 detections every 10 s: " + time(pages, work::isDone));
        work.get();
        System.out.printf(
                "The companion used %.0f%% of a core%n",
                100.0 * companion.cpu().minus(cpuBefore).toNanos() / (System.nanoTime() - steady));
        await().atMost(PATIENCE).until(synced);
        System.out.printf(
                "%d connected, %,d counts held of %,d%n",
                syncs.stream().filter(SyncService::inTouch).count(),
                Commands.export("catch", office).size(),
                6 * STATIONS);
        syncs.parallelStream().forEach(SyncService::close);
        journals.forEach(Journal::close);
    }

    private String time(List<String> pages, Callable<Boolean> done) throws Exception {
        Map<String, List<Long>> times = new LinkedHashMap<>();
        Crew crew = new Crew(pagesPort);
        do {
            for (String page : pages) {
                long began = System.nanoTime();
                crew.read(page);
                times.computeIfAbsent(page.replaceFirst("/sites/[^/]*", ""), unused -> new ArrayList<>())
                        .add((System.nanoTime() - began) / 1_000_000);
                Thread.sleep(100);
            }
        } while (!done.call());
        return times.entrySet().stream()
                .map(page -> {
                    List<Long> sorted = page.getValue().stream().sorted().toList();
                    return "%n  %s median %d ms, p95 %d ms, of %d"
                            .formatted(
                                    page.getKey(),
                                    sorted.get(sorted.size() / 2),
                                    sorted.get((int) Math.ceil(0.95 * sorted.size()) - 1),
                                    sorted.size());
                })
                .collect(Collectors.joining());
    }

    /** Seconds from the launch of a real station until the companion has confirmed, and holds, all that it has. */
    private double drain(SimulatedLink link) throws Exception {
        Path river = folder.resolve("trap");
        Files.writeString(
                river.resolve("station.toml"),
                "network_time = false\n"
                        + riffle("enroll", "trap", "--data", office, "--address", Login.encrypted(link.address()))
                                .succeeded());
        try (Program station = new Program(
                        folder.resolve("trap.log"),
                        "running at",
                        Map.of(),
                        LAUNCHER,
                        "station",
                        "--data",
                        river,
                        "--listen",
                        "127.0.0.1",
                        "--port",
                        0);
                Journal atRiver = Journal.open(river, "watcher", InstantSource.system());
                Journal atOffice = Journal.open(office, "watcher", InstantSource.system())) {
            long began = System.nanoTime();
            station.start();
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(200))
                    .until(() -> atRiver.replica().unconfirmedBy("companion") == 0);
            double seconds = (System.nanoTime() - began) / 1e9;
            assertThat(atOffice.replica().holdings().stream()
                            .mapToLong(Replica.Holding::held)
                            .sum())
                    .isEqualTo(atRiver.replica().holdings().stream()
                            .mapToLong(Replica.Holding::held)
                            .sum());
            return seconds;
        }
    }

    private interface Onward {
        void send(byte[] chunk) throws IOException;
    }

    private static void relay(Socket from, int most, Onward onward) throws IOException {
        byte[] bytes = new byte[most];
        for (int count = from.getInputStream().read(bytes);
                count > 0;
                count = from.getInputStream().read(bytes)) {
            onward.send(Arrays.copyOf(bytes, count));
        }
    }

    private static RecordId trap(Journal journal) {
        return journal.write(
                null,
                null,
                pen -> pen.add(new Trap(
                        pen.add(new Site(
                                pen.add(new Study("Simulated", null)),
                                "Mainstem",
                                ZoneOffset.UTC,
                                0,
                                1,
                                null,
                                null,
                                false,
                                null,
                                List.of("coho"),
                                LifeStage.SMOLT,
                                25,
                                false)),
                        "Cone",
                        Trap.Gear.SCREW_TRAP)));
    }

    /** Any of 2,000 tags at uneven times, each under its own stamp as a live receiver's are, which packs worst. */
    private void detections(Journal journal, int count) {
        LocalDateTime first = LocalDateTime.of(2026, 4, 1, 0, 0).plusSeconds(random.nextInt(10_000_000));
        String serial = "VR2C-" + random.nextInt(1_000_000);
        long[] seconds = {0};
        for (int from = 0; from < count; from += 10_000) {
            int batch = Math.min(10_000, count - from);
            journal.write(
                    "simulated",
                    null,
                    pen -> IntStream.range(0, batch)
                            .mapToObj(i -> {
                                seconds[0] += 1 + random.nextInt(15);
                                return pen.ago(Duration.ofSeconds(8L * count - seconds[0])
                                                .plusMillis(random.nextInt(1000)))
                                        .add(new Detection(
                                                "vr2c",
                                                serial,
                                                null,
                                                "A69-9001-" + random.nextInt(2000),
                                                first.plusSeconds(seconds[0]),
                                                ZoneOffset.UTC,
                                                false,
                                                null,
                                                null,
                                                null));
                            })
                            .reduce((earlier, last) -> last)
                            .orElseThrow());
        }
    }
}
