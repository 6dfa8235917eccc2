package riffle.companion.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import riffle.companion.runs.Bench;
import riffle.companion.table.ScratchFolder;
import riffle.estimates.result.Result;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.StorageException;

/**
 * The process in which the companion's queue runs one {@code riffle estimate}. The commands read records, report
 * progress and hand over their result through here; at a terminal, all of that does nothing special.
 */
public final class QueuedRun {
    /** A process runs one command, so there is at most one. */
    private static @Nullable QueuedRun current;

    private final Bench bench = new Bench(Path.of(""));
    private final Bench.Ticket ticket = bench.ticket();
    private Extent read = Extent.NOTHING;

    private QueuedRun() {}

    public static void main(String[] arguments) {
        Thread watch = new Thread(QueuedRun::endWithCompanion);
        watch.setDaemon(true);
        watch.start();
        dieFirst();
        current = new QueuedRun();
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        List<String> command = current.ticket.arguments();
        System.exit(new CommandLine(new EstimateCommand())
                .addSubcommand(new PlanCommand())
                .setOut(new PrintWriter(Writer.nullWriter()))
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(
                        (e, unused) -> requireNonNull(current).refused(e))
                .setExecutionExceptionHandler((e, unused, parsed) -> {
                    if (e instanceof BadInputException || e instanceof StorageException) {
                        return requireNonNull(current).refused(e);
                    }
                    throw e;
                })
                .execute(command.toArray(String[]::new)));
    }

    static Optional<QueuedRun> current() {
        return Optional.ofNullable(current);
    }

    /** As {@link Journal#readFrom}. A queued run notes which records it saw, and one that repeats another sees the same. */
    static <T> T read(Path folder, Function<Records, T> question) {
        return Journal.readFrom(
                folder, records -> current == null ? question.apply(records) : current.ask(records, question));
    }

    /** The time now or, when repeating a run, then. */
    static Instant now() {
        return current == null ? Instant.now() : current.ticket.now();
    }

    static boolean repeating() {
        return current != null && current.ticket.extent() != null;
    }

    DoubleConsumer progress(String stage) {
        long[] told = {-1};
        return share -> {
            long percent = (long) (100 * share);
            if (percent != told[0]) {
                told[0] = percent;
                System.out.writeBytes((Json.write(new Bench.Stage(stage, (int) percent)) + "\n").getBytes(UTF_8));
                System.out.flush();
            }
        };
    }

    void found(Result result) {
        bench.leave(result, read);
    }

    private <T> T ask(Records records, Function<Records, T> question) {
        Extent held = records.ledger().extent();
        read = requireNonNullElse(ticket.extent(), held);
        if (read.equals(held)) {
            return question.apply(records);
        }
        try (ScratchFolder then = new ScratchFolder()) {
            records.ledger().copyTo(then.path, read, progress("Gathering the records held then"));
            return Journal.readFrom(then.path, question);
        }
    }

    private int refused(Exception cause) {
        bench.refuse(String.valueOf(cause.getMessage()));
        return 2;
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
