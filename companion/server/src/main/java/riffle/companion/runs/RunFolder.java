package riffle.companion.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Outcome;
import riffle.estimates.result.Result;
import riffle.fieldbook.render.ResultFiles;
import riffle.fieldbook.render.ResultHtml;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Json;

/** The folder in which one run works, and through which the companion and the run's process talk. */
record RunFolder(Path path) {
    /**
     * What to run.
     *
     * @param data the companion's folder
     * @param extent the records to run on; null for those held now
     */
    record Job(
            Order.Saved order,
            String data,
            String by,
            Instant now,
            @Nullable Extent extent) {}

    /** What a run that finished leaves, beside its files. */
    record Finished(Findings findings, Extent extent) {}

    static final String OUT = "out";
    static final String SECTION = "section.html";
    static final String REPORT = "report.html";
    static final String RESULT = "result.json";

    void saveJob(Job job) {
        write("job.json", Json.write(job));
    }

    <T> Optional<T> load(String name, Class<T> type) {
        return read(name).flatMap(json -> Json.read(json, type));
    }

    Job job() {
        return load("job.json", Job.class).orElseThrow();
    }

    /** {@code inWords} names the options on its page and in its report. */
    void saveResult(Outcome outcome, UnaryOperator<String> inWords, Extent extent) {
        Result result = outcome.result();
        ResultFiles.of(result, inWords).forEach((name, text) -> write(OUT + "/" + name, text));
        outcome.files().forEach((name, writing) -> write(OUT + "/" + name, writing));
        write(OUT + "/" + SECTION, ResultHtml.section(result.reworded(inWords)));
        write("finished.json", Json.write(new Finished(Findings.of(result), extent)));
    }

    Optional<Finished> finished() {
        return load("finished.json", Finished.class);
    }

    void saveRefusal(String why) {
        write("refusal.txt", why);
    }

    Optional<String> refusal() {
        return read("refusal.txt");
    }

    /** Where the process's standard error goes. */
    Path notes() {
        return path.resolve("notes.txt");
    }

    /** Removes as much as it can. The rest goes at the next start. */
    void clear() {
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException absent) {
            // Nothing to remove.
        }
    }

    private Optional<String> read(String name) {
        try {
            return Files.exists(path.resolve(name))
                    ? Optional.of(Files.readString(path.resolve(name)))
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String name, String text) {
        try {
            Files.createDirectories(path.resolve(OUT));
            Files.writeString(path.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String name, Consumer<Writer> writing) {
        try (Writer writer = Files.newBufferedWriter(path.resolve(name))) {
            writing.accept(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
