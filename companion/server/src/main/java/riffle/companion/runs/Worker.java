package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.companion.runs.ModelRun.State;
import riffle.estimates.result.Format;

/** Takes the queue's runs one at a time. */
final class Worker implements AutoCloseable {
    private record Active(long id, ModelProcess process) {}

    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final int LONGEST_NOTES = 20_000;
    private static final long RETRY_SECONDS = 10;

    /** After SIGINT and SIGTERM, which reach a run too when the companion is being stopped. */
    private static final Set<Integer> INTERRUPTED = Set.of(130, 143);

    private static final int KILLED = 137;

    /** Shared by whoever is storing files that no run names yet, and taken alone to sweep. */
    final ReadWriteLock storing = new ReentrantReadWriteLock();

    private final Path data;
    private final RunStore store;
    private final RunFiles files;
    private final Runs.Pace pace;
    private final Semaphore work = new Semaphore(0);
    private final Thread thread = new Thread(this::loop, "model-runs");
    private volatile @Nullable Active active;
    private volatile boolean closed;

    Worker(Path data, RunStore store, RunFiles files, Runs.Pace pace) {
        this.data = data.toAbsolutePath();
        this.store = store;
        this.files = files;
        this.pace = pace;
    }

    void begin() {
        thread.start();
    }

    void wake() {
        work.release();
    }

    Optional<Stage> stage(long id) {
        return Optional.ofNullable(active).filter(run -> run.id == id).map(run -> run.process.stage());
    }

    /** Returns once the run uses no more of the processor. */
    synchronized void cancel(long id, String why) {
        try {
            store.end(id, State.CANCELLED, why, Instant.now());
        } finally {
            Optional.ofNullable(active).filter(run -> run.id == id).ifPresent(run -> run.process.stop());
        }
    }

    /** What was running starts again with the companion. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            Optional.ofNullable(active).ifPresent(run -> run.process.stop());
        }
        wake();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void loop() {
        while (!closed) {
            try {
                Optional<ModelRun> next = store.queue().stream().findFirst();
                if (next.isEmpty()) {
                    pause();
                } else if (next.get().state() == State.RUNNING) {
                    store.resume(false, Instant.now());
                } else {
                    execute(next.get());
                }
            } catch (RuntimeException e) {
                LOG.warn("The queue of model runs is held up: {}", e.toString());
                pause();
            }
        }
    }

    private void pause() {
        try {
            if (work.tryAcquire(RETRY_SECONDS, TimeUnit.SECONDS)) {
                work.drainPermits();
            }
        } catch (InterruptedException e) {
            closed = true;
        }
    }

    private void execute(ModelRun run) {
        RunFolder running = new RunFolder(data.resolve("running"));
        running.clear();
        try {
            // A new name each time, since the run of a companion that was killed may take a moment to go.
            RunFolder folder =
                    new RunFolder(Files.createTempDirectory(Files.createDirectories(running.path()), run.id() + "-"));
            Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            stageInputs(folder, run, now);
            ModelProcess process;
            synchronized (this) {
                if (closed || !store.start(run.id(), now)) {
                    return;
                }
                process = new ModelProcess(folder, run.order().analysis(), pace.javaOptions());
                active = new Active(run.id(), process);
            }
            OptionalInt status = process.await(pace.limit());
            if (status.isPresent()) {
                recordEnd(run, folder, status.getAsInt());
            } else {
                store.end(run.id(), State.FAILED, overdue(), Instant.now());
            }
        } catch (IOException | RuntimeException e) {
            store.end(
                    run.id(),
                    State.FAILED,
                    "Riffle could not run it or keep its result: " + e.getMessage(),
                    Instant.now());
        } finally {
            active = null;
            running.clear();
        }
        if (store.prune(run.order().topic()) && storing.writeLock().tryLock()) {
            try {
                files.sweep();
            } finally {
                storing.writeLock().unlock();
            }
        }
    }

    private void stageInputs(RunFolder folder, ModelRun run, Instant now) throws IOException {
        for (Upload upload : run.order().files()) {
            Path file = folder.path().resolve(upload.path()).normalize();
            if (!file.startsWith(folder.path().normalize())) {
                throw new IOException(upload.name() + " is not the name of a file.");
            }
            Files.createDirectories(requireNonNull(file.getParent()));
            try (OutputStream out = Files.newOutputStream(file)) {
                files.copy(upload.sha256(), out);
            }
        }
        Optional<ModelRun> original = Optional.ofNullable(run.repeats()).flatMap(store::find);
        folder.saveJob(new RunFolder.Job(
                run.order().saved(),
                data.toString(),
                run.by(),
                original.map(ModelRun::started).orElse(now),
                original.map(first -> store.extent(first.id())).orElse(null)));
    }

    private void recordEnd(ModelRun run, RunFolder folder, int status) throws IOException {
        String notes;
        try (InputStream in = Files.newInputStream(folder.notes())) {
            notes = new String(in.readNBytes(LONGEST_NOTES), UTF_8).strip();
        }
        if (status == 0) {
            Map<String, String> made = new TreeMap<>();
            try (Stream<Path> outputs = Files.list(folder.path().resolve(RunFolder.OUT))) {
                // The page holds each chart's file already.
                outputs.filter(file ->
                                Files.isRegularFile(file) && !file.toString().endsWith(".svg"))
                        .forEach(file -> made.put(
                                RunFolder.OUT + "/" + file.getFileName(), files.put(() -> Files.newInputStream(file))));
            }
            store.finish(
                    run.id(), folder.finished().orElseThrow(), made, run.order().inPageWords(notes), Instant.now());
        } else if (closed) {
            store.resume(true, Instant.now());
        } else if (!INTERRUPTED.contains(status)
                && store.find(run.id()).filter(ModelRun::underWay).isPresent()) {
            store.end(run.id(), State.FAILED, failure(run, folder, status, notes), Instant.now());
        }
    }

    private String overdue() {
        return "It was stopped at the time limit of "
                + Format.counted(pace.limit().toMinutes(), "minute", "minutes") + ". Ask for fewer draws, or raise "
                + Runs.Pace.LIMIT_VARIABLE + " in the companion's environment.";
    }

    private static String failure(ModelRun run, RunFolder folder, int status, String notes) {
        if (status == ModelProcess.OUT_OF_MEMORY) {
            return "It ran out of memory. Ask for fewer draws, or give the companion's machine more memory.";
        }
        if (status == KILLED) {
            return "The machine stopped it, most likely for want of memory.";
        }
        return folder.refusal()
                .map(why -> run.order().inPageWords(why + "\n" + notes).strip())
                .orElseGet(() -> {
                    LOG.error("Run {} ended with status {}: {}", run.id(), status, notes);
                    return "Riffle failed to run it. The cause is in its log.";
                });
    }
}
