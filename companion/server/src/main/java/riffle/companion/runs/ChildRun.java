package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.analyses.input.ScratchFolder;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.StorageException;

/** The inside of a {@link ModelProcess}. It runs the job in its working folder, and leaves the result there. */
final class ChildRun implements RunContext {
    private final RunFolder folder;
    private final Instant now;

    /** The records of the run that this one repeats, if it repeats one. */
    private final @Nullable Extent repeated;

    private Extent read = Extent.NOTHING;

    ChildRun(RunFolder folder, Instant now, @Nullable Extent repeated) {
        this.folder = folder;
        this.now = now;
        this.repeated = repeated;
    }

    public static void main(String[] arguments) {
        Thread watch = new Thread(ChildRun::endWithCompanion);
        watch.setDaemon(true);
        watch.start();
        dieFirst();
        RunFolder folder = new RunFolder(Path.of(""));
        RunFolder.Job job = folder.job();
        Order order = job.order().order();
        int status = 1;
        try {
            status = new ChildRun(folder, job.now(), job.extent())
                    .run(order.analysis(), order.arguments(job.data(), job.by()));
        } catch (RuntimeException | StackOverflowError e) {
            LoggerFactory.getLogger(ChildRun.class).error("The analysis failed", e);
        }
        System.exit(status);
    }

    /** Returns the exit status. */
    int run(Analysis analysis, Arguments given) {
        try {
            Outcome outcome = analysis.run(given, this);
            folder.saveResult(outcome, analysis::inFormWords, read);
            if (repeated == null) {
                outcome.afterSaving().run();
            }
            return 0;
        } catch (BadInputException | StorageException e) {
            folder.saveRefusal(String.valueOf(e.getMessage()));
            return 2;
        }
    }

    @Override
    public <T> T read(Path data, Function<Records, T> question) {
        return Journal.readFrom(data, records -> {
            Extent held = records.ledger().extent();
            read = requireNonNullElse(repeated, held);
            if (read.equals(held)) {
                return question.apply(records);
            }
            try (ScratchFolder then = new ScratchFolder()) {
                records.ledger().copyTo(then.path, read, of("Gathering the records held then", ""));
                return Journal.readFrom(then.path, question);
            }
        });
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public void note(String remark) {
        print(System.err, remark);
    }

    @Override
    public DoubleConsumer of(String stage, String file) {
        AtomicInteger told = new AtomicInteger(-1);
        return share -> {
            int percent = (int) (100 * share);
            if (told.getAndSet(percent) != percent) {
                print(System.out, Json.write(new Stage((stage + " " + file).strip(), percent)));
            }
        };
    }

    private static void print(PrintStream stream, String line) {
        stream.writeBytes((line + "\n").getBytes(UTF_8));
        stream.flush();
    }

    /** Standard input closes however the companion ends, so no fit outlives it. */
    private static void endWithCompanion() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // That too is the end.
        }
        System.exit(1);
    }

    /** Asks Linux to end this process before any other when memory runs out. */
    private static void dieFirst() {
        try {
            Files.writeString(Path.of("/proc/self/oom_score_adj"), "1000", StandardOpenOption.WRITE);
        } catch (IOException notLinux) {
            // The limit on the heap still holds.
        }
    }
}
