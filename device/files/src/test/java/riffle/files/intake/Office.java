package riffle.files.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Replica;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.trap.VisitLog;

/** A journal in a temporary folder, and files to import into it. */
final class Office implements AutoCloseable {
    static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    final Journal journal;
    private final Path folder;
    private int files;

    Office(Path folder) {
        this.folder = folder;
        this.journal = Journal.open(folder.resolve("data"), "companion", InstantSource.fixed(NOW));
    }

    /** Options are written as on the command line, without their dashes: "zone=-08:00", "column=Fish=count", "accept". */
    static Given given(String... options) {
        Map<Given.Key, String> values = new HashMap<>();
        Map<String, String> columns = new HashMap<>();
        for (String option : options) {
            String[] parts = option.split("=", -1);
            if (parts[0].equals("column")) {
                columns.put(parts[1], parts[2]);
            } else if (parts.length == 2) {
                values.put(Given.Key.valueOf(parts[0].toUpperCase(Locale.ROOT).replace('-', '_')), parts[1]);
            }
        }
        return new Given(values, columns, List.of(options).contains("accept"));
    }

    Path file(String text) {
        return file(text.getBytes(UTF_8));
    }

    Path file(byte[] bytes) {
        try {
            return Files.write(folder.resolve("file" + ++files + ".csv"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Intake intake(List<Path> paths, String... options) {
        return new Intake(
                paths.stream()
                        .map(path -> new Intake.Source(path, path.getFileName().toString(), false))
                        .toList(),
                given(options),
                journal.read(Intake::mappings),
                NOW,
                Progress.UNSEEN);
    }

    Report inspect(String text, String... options) {
        return intake(List.of(file(text)), options).inspection().reports().get(0);
    }

    Loading load(String text, String... options) {
        return load(List.of(file(text)), options);
    }

    Loading load(List<Path> paths, String... options) {
        return intake(paths, options).load(journal, null, Progress.UNSEEN);
    }

    void withdraw(Loading loading) {
        journal.withdrawImport(null, loading.effects().get(0).id(), "A test");
    }

    List<Observations.Made<Detection>> detections() {
        List<Observations.Made<Detection>> all = new ArrayList<>();
        journal.read(records -> {
            records.observations().eachDetection(all::add);
            return true;
        });
        return all;
    }

    /** Each as "tag instant". */
    List<String> heard() {
        return detections().stream()
                .map(made -> made.body().tag() + " " + made.body().instant())
                .toList();
    }

    /** Each as "sensor quantity instant value". */
    List<String> readings() {
        List<String> all = new ArrayList<>();
        journal.read(records -> {
            records.observations()
                    .eachReading(made -> all.add(String.format(
                            Locale.ROOT,
                            "%s %s %s %.3f",
                            made.body().sensor(),
                            Text.code(made.body().quantity()),
                            made.time(),
                            made.body().value())));
            return true;
        });
        return all;
    }

    List<VisitLog> visits() {
        return journal.read(records -> records.layout().traps().stream()
                .flatMap(trap -> records.visits(trap.id()).stream())
                .toList());
    }

    /** Each as "instant species [mark] count". */
    List<String> catches() {
        return visits().stream()
                .flatMap(visit -> visit.totals().stream()
                        .map(total -> visit.started() + " " + total.fish().species()
                                + (total.fish().mark() == null
                                        ? ""
                                        : " [" + total.fish().mark() + "]") + " " + total.count()))
                .toList();
    }

    long records() {
        return journal.replica().holdings().stream()
                .mapToLong(Replica.Holding::held)
                .sum();
    }

    static String warnings(Loading loading) {
        return loading.reports().stream()
                .flatMap(report -> report.warnings().stream())
                .collect(Collectors.joining("\n"));
    }

    static List<String> asked(Loading loading) {
        return loading.reports().stream()
                .flatMap(report -> report.questions().stream())
                .map(Findings.Question::text)
                .toList();
    }

    @Override
    public void close() {
        journal.close();
    }
}
