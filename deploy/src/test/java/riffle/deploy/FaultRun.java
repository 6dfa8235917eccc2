package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Text;
import riffle.testing.Needs;
import riffle.testing.Visitor;

/**
 * A station and a companion as real processes, on a real broker, over a link that drops, repeats and reorders. Counts are entered
 * at both ends and a simulated receiver streams detections while faults are dealt out. Linux only.
 */
final class FaultRun implements AutoCloseable {
    enum Fault {
        KILL_STATION,
        KILL_COMPANION,
        /** The embedded broker dies with its companion. */
        KILL_BROKER,
        /** Either program, at a random moment of its start. */
        KILL_WHILE_STARTING,
        CUT_LINK,
        /** The broker's process is frozen: connections stay open, and nothing answers. */
        SILENT_PEER,
        CLOCK_JUMP,
        FULL_DISK_AT_STATION,
        FULL_DISK_AT_COMPANION,
        RESTORE_STATION,
        RESTORE_COMPANION,
        DAMAGE_STATION
    }

    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final int COUNTS_BETWEEN_FAULTS = 20;

    /** One of the two programs, with its data. */
    private final class Side {
        final Path data;
        final Path clock;
        final Path backup;
        final int port = Program.freePort();
        final Crew crew = new Crew(port);
        final AtomicInteger notSaved = new AtomicInteger();
        final Disk disk;
        Program program;

        Side(String name, boolean smallDisk) throws Exception {
            disk = keep(new Disk(folder.resolve(name + "-disk"), smallDisk));
            data = disk.folder.resolve(name);
            clock = Files.writeString(folder.resolve(name + ".clock"), "+0");
            backup = folder.resolve(name + ".zip");
        }

        void start(Map<String, String> environment, Object... arguments) throws IOException {
            Map<String, String> all = new HashMap<>(environment);
            all.putAll(Map.of(
                    "LD_PRELOAD", Needs.faketime().toString(),
                    "FAKETIME_TIMESTAMP_FILE", clock.toString(),
                    "FAKETIME_CACHE_DURATION", "1",
                    "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                    "FAKETIME_FORCE_MONOTONIC_FIX", "0"));
            program = keep(Program.riffle(
                    folder,
                    data.getFileName().toString(),
                    all,
                    Stream.concat(
                                    Stream.of(arguments),
                                    Stream.of("--data", data, "--listen", "127.0.0.1", "--port", port))
                            .toArray()));
            program.start();
        }
    }

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Meddler meddler = new Meddler(2010);
    private final Random random = new Random(2010);
    private final Map<Fault, Integer> dealt = new EnumMap<>(Fault.class);

    /** The note of every count that either side said it had saved. */
    private final Queue<String> acknowledged = new ConcurrentLinkedQueue<>();

    private final AtomicInteger counts = new AtomicInteger();
    private final ReentrantReadWriteLock entering = new ReentrantReadWriteLock(true);
    private final Path folder;
    private Side river;
    private Side office;
    private Mosquitto mosquitto;
    private SimulatedLink link;
    private String visit;
    private int kills;

    FaultRun(Path folder) {
        this.folder = folder;
    }

    /** The long form. Its arguments are a folder and, perhaps, the number of kills for each broker. */
    public static void main(String[] arguments) throws Exception {
        int wanted = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 110;
        for (boolean outside : List.of(false, true)) {
            List<Fault> faults = new ArrayList<>();
            for (int round = 0; round < (wanted + 21) / 22; round++) {
                faults.addAll(List.of(Fault.values()));
                for (int i = 0; i < 4; i++) {
                    faults.addAll(List.of(Fault.KILL_STATION, Fault.KILL_COMPANION, Fault.KILL_BROKER));
                }
            }
            Collections.shuffle(faults, new Random(outside ? 1 : 2));
            try (FaultRun run =
                    new FaultRun(Files.createDirectory(Path.of(arguments[0], outside ? "mosquitto" : "embedded")))) {
                System.out.println(run.run(outside, true, faults));
            }
        }
    }

    /** Fails unless every acknowledged count ends at both ends, once. Returns what was done. */
    String run(boolean outsideBroker, boolean smallDisks, List<Fault> faults) throws Exception {
        start(outsideBroker, smallDisks);
        String trap = river.crew.enter("/setup", "study", "River", "site", "Mainstem", "species", "coho");
        visit = river.crew.enter("/traps/" + trap + "/visits");
        awaitAgreement();
        whileCounting(() -> {
            for (Side side : List.of(river, office)) {
                awaitCounts();
                backUp(side);
            }
            for (Fault fault : faults) {
                awaitCounts();
                deal(fault);
                dealt.merge(fault, 1, Integer::sum);
            }
            awaitCounts();
        });
        awaitAgreement();
        for (Side side : List.of(river, office)) {
            assertThat(export("catch", side.data).stream()
                            .map(row -> row.get("note"))
                            .sorted()
                            .toList())
                    .isEqualTo(acknowledged.stream().sorted().toList());
            assertThat(riffle("verify", "--data", side.data).succeeded()).contains("sound", "had been right");
        }
        List<Map<String, String>> detections = export("detections", office.data);
        assertThat(detections).isNotEmpty().doesNotHaveDuplicates();
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(river.crew.read("/notices")).contains("Synced"));
        river.program.kill();
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(office.crew.read("/stations"))
                        .as("the last will")
                        .contains(">Offline<"));
        return "%s: %d kills, %s. %d counts acknowledged, none lost or doubled; %d refused by a full disk (%s) and sent again; %d detections. Messages dropped %s, repeated %s, out of order %s."
                .formatted(
                        outsideBroker ? "Mosquitto" : "Embedded broker",
                        kills,
                        dealt,
                        acknowledged.size(),
                        river.notSaved.get() + office.notSaved.get(),
                        river.disk,
                        detections.size(),
                        meddler.dropped,
                        meddler.repeated,
                        meddler.reordered);
    }

    @Override
    public void close() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    private interface Step {
        void run() throws Exception;
    }

    private void start(boolean outsideBroker, boolean smallDisks) throws Exception {
        river = new Side("river", smallDisks);
        office = new Side("office", smallDisks);
        int brokerPort = Program.freePort();
        link = keep(new SimulatedLink(brokerPort, meddler));
        Path config = Files.writeString(
                folder.resolve("station.toml"),
                "network_time = false\n"
                        + riffle("enroll", "trap", "--data", office.data, "--address", link.address())
                                .out()
                        + "[[receiver]]\nkind = \"vr2c\"\nport = \"simulated\"\n");
        if (outsideBroker) {
            mosquitto = keep(new Mosquitto(folder, office.data, brokerPort, false));
            mosquitto.script("add", config);
            mosquitto.program.start();
            office.start(
                    Map.of("RIFFLE_BROKER_PASSWORD", mosquitto.companionPassword),
                    "serve",
                    "--broker=tcp://127.0.0.1:" + brokerPort);
        } else {
            office.start(Map.of(), "serve", "--mqtt-port=" + brokerPort);
        }
        river.start(Map.of(), "station", "--simulate", "--config", config);
    }

    private void deal(Fault fault) throws Exception {
        Program broker = mosquitto != null ? mosquitto.program : office.program;
        Side either = random.nextBoolean() ? river : office;
        switch (fault) {
            case KILL_STATION -> kill(river.program).start();
            case KILL_COMPANION -> kill(office.program).start();
            case KILL_BROKER -> kill(broker).start();
            case KILL_WHILE_STARTING -> {
                kill(either.program).launch();
                Thread.sleep(500 + random.nextInt(2000));
                kill(either.program).start();
            }
            case CUT_LINK -> {
                link.cut();
                awaitCounts();
                link.heal();
            }
            case SILENT_PEER -> {
                broker.signal("STOP");
                link.cut();
                link.heal();
                Thread.sleep(3000 + random.nextInt(4000));
                broker.signal("CONT");
            }
            case CLOCK_JUMP -> {
                jump(river);
                jump(office);
            }
            case FULL_DISK_AT_STATION -> fillDisk(river);
            case FULL_DISK_AT_COMPANION -> fillDisk(office);
            case RESTORE_STATION -> whenInStep(() -> restore(river));
            case RESTORE_COMPANION -> whenInStep(() -> restore(office));
            case DAMAGE_STATION -> whenInStep(this::damage);
        }
    }

    private Program kill(Program program) throws IOException {
        program.kill();
        kills++;
        return program;
    }

    /** To as much as 400 days either side of the truth. It waits until the program's own answers show the jump. */
    private void jump(Side side) throws Exception {
        int days = (random.nextBoolean() ? 1 : -1) * (2 + random.nextInt(399));
        Files.writeString(side.clock, "%+dd".formatted(days));
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(ZonedDateTime.parse(
                                        new Visitor(side.port)
                                                .get("/health")
                                                .headers()
                                                .firstValue("Date")
                                                .orElseThrow(),
                                        DateTimeFormatter.RFC_1123_DATE_TIME)
                                .toInstant())
                        .isCloseTo(Instant.now().plus(Duration.ofDays(days)), within(1, ChronoUnit.HOURS)));
    }

    /** Killed while it is full, so that a count which was only in memory would be lost. */
    private void fillDisk(Side side) throws Exception {
        int before = side.notSaved.get();
        side.disk.fill(side.program);
        await().atMost(PATIENCE).until(() -> side.notSaved.get() > before + 2);
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(side.crew.read("/notices")).contains("not being saved"));
        await().atMost(PATIENCE)
                .until(() -> new Visitor(side.port).get("/health").statusCode() == 503);
        kill(side.program);
        side.disk.free();
        side.program.start();
    }

    private void backUp(Side side) throws IOException {
        Files.deleteIfExists(side.backup);
        riffle("backup", side.backup, "--data", side.data).succeeded();
    }

    /** The folder is destroyed, and an old backup put in its place. Counting starts again at once, so that new records meet lost ones. */
    private void restore(Side side) throws Exception {
        kill(side.program);
        Program.run(Map.of(), "", "rm", "-r", side.data).succeeded();
        riffle("restore", side.backup, "--data", side.data).succeeded();
        assertThat(export("catch", side.data)).as("the backup is old").hasSizeLessThan(acknowledged.size());
        side.program.start();
    }

    private void damage() throws Exception {
        kill(river.program);
        Program.run(Map.of(), "", "sh", "-c", "rm -rf \"$0\"/damaged-*", river.data)
                .succeeded();
        // Reading it moves its log into the file.
        Journal.readFrom(river.data, Records::position);
        try (RandomAccessFile file =
                new RandomAccessFile(river.data.resolve("journal.db").toFile(), "rw")) {
            byte[] noise = new byte[4096];
            for (int i = 0; i < 8; i++) {
                random.nextBytes(noise);
                file.seek(i == 0 ? 0 : 4096L * random.nextInt((int) (file.length() / 4096)));
                file.write(noise);
            }
        }
        river.program.start();
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(river.crew.read("/station")).contains("The journal was damaged"));
        awaitAgreement();
    }

    /** For a fault that destroys records, which only the other side can give back. */
    private void whenInStep(Step step) throws Exception {
        entering.writeLock().lock();
        try {
            awaitAgreement();
            step.run();
        } finally {
            entering.writeLock().unlock();
        }
    }

    /** Enters counts at both ends for as long as the step runs, each sent again until it is acknowledged. */
    private void whileCounting(Step step) throws Exception {
        AtomicBoolean counting = new AtomicBoolean(true);
        ExecutorService crews = Executors.newFixedThreadPool(2);
        try {
            List<Future<?>> running = new ArrayList<>();
            for (Side side : List.of(river, office)) {
                running.add(crews.submit(() -> {
                    while (counting.get()) {
                        count(side);
                    }
                }));
            }
            step.run();
            counting.set(false);
            for (Future<?> crew : running) {
                crew.get();
            }
        } finally {
            counting.set(false);
            crews.shutdownNow();
        }
    }

    private void count(Side side) {
        entering.readLock().lock();
        try {
            String note = "count " + counts.incrementAndGet();
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollDelay(Duration.ofMillis(30))
                    .until(() -> saved(side, note));
            acknowledged.add(note);
        } finally {
            entering.readLock().unlock();
        }
    }

    private boolean saved(Side side, String note) throws InterruptedException {
        try {
            if (side.equals(river)) {
                side.crew.enter("/simulator/tags", "tag", "A69-9001-" + counts.get());
            }
            return !side.crew
                    .enter("/visits/" + visit + "/catch", "key", note, "count", 1, "note", note, "confirmed", "yes")
                    .isEmpty();
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("Not saved. Write it on paper")) {
                side.notSaved.incrementAndGet();
            }
            return false;
        }
    }

    private void awaitCounts() {
        int target = acknowledged.size() + COUNTS_BETWEEN_FAULTS + random.nextInt(COUNTS_BETWEEN_FAULTS);
        await().atMost(PATIENCE).until(() -> acknowledged.size() >= target);
    }

    private void awaitAgreement() {
        meddler.meddling = false;
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> digest(river).equals(digest(office)));
        meddler.meddling = true;
    }

    private static String digest(Side side) {
        StringBuilder all = new StringBuilder();
        return Journal.readFrom(side.data, records -> {
            records.eachRecord(record -> all.append(record.id()).append(record.json()));
            return Text.digest(all.toString());
        });
    }

    private <T extends AutoCloseable> T keep(T part) {
        started.push(part);
        return part;
    }
}
