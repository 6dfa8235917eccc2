package riffle.companion.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Result;
import riffle.fieldbook.render.ResultHtml;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Json;

/** The folder in which one run works, and through which the companion and the run's process talk. */
public record Bench(Path folder) {
    /**
     * What to run.
     *
     * @param extent the records to run on; null for those held now
     */
    public record Ticket(
            List<String> arguments, Instant now, @Nullable Extent extent) {}

    /** A line of the process's standard output. */
    public record Stage(String name, int percent) {}

    /** What a run that finished leaves, beside its files. */
    record Left(Findings findings, Extent extent) {}

    static final String OUT = "out";
    static final String SECTION = "section.html";
    static final String REPORT = "report.html";
    static final String RESULT = "result.json";

    public Ticket ticket() {
        return read("ticket.json")
                .flatMap(json -> Json.read(json, Ticket.class))
                .orElseThrow();
    }

    public void leave(Result result, Extent extent) {
        write(OUT + "/" + SECTION, ResultHtml.section(result));
        write("left.json", Json.write(new Left(Findings.of(result), extent)));
    }

    public void refuse(String why) {
        write("refusal.txt", why);
    }

    void issue(Ticket ticket) {
        write("ticket.json", Json.write(ticket));
    }

    Optional<Left> left() {
        return read("left.json").flatMap(json -> Json.read(json, Left.class));
    }

    Optional<String> refusal() {
        return read("refusal.txt");
    }

    /** Where the process's standard error goes. */
    Path notes() {
        return folder.resolve("notes.txt");
    }

    /** Removes as much as it can. The rest goes at the next start. */
    void clear() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException absent) {
            // Nothing to remove.
        }
    }

    private Optional<String> read(String name) {
        try {
            return Files.exists(folder.resolve(name))
                    ? Optional.of(Files.readString(folder.resolve(name)))
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
