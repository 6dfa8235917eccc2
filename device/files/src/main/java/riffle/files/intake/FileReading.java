package riffle.files.intake;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import riffle.files.table.Breaks;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.InputFile;
import riffle.files.table.Pass;
import riffle.files.table.Sheet;
import riffle.files.trap.TrapTable;
import riffle.protocol.record.BadInputException;

/** Finds and reads the tables of one file: each of its sheets, and each table of a sheet that holds several. */
final class FileReading {
    final List<Part> parts = new ArrayList<>();

    /** Those that were passed over, each with the reason. */
    final List<String> unknown = new ArrayList<>();

    private final InputFile file;
    private final Given given;
    private final List<Map<String, String>> mappings;
    private final Instant now;
    private final Progress progress;

    FileReading(InputFile file, Given given, List<Map<String, String>> mappings, Instant now, Progress progress) {
        this.file = file;
        this.given = given;
        this.mappings = mappings;
        this.now = now;
        this.progress = progress;
        file.sheets().forEach(sheet -> read(new Breaks.Table(sheet, false)));
        if (given.text(Given.Key.SHEETS_ARE).isEmpty()) {
            TrapTable.tellApart(parts.stream()
                    .flatMap(part -> Stream.ofNullable(part.table))
                    .toList());
        }
    }

    private void read(Breaks.Table table) {
        Sheet sheet = table.sheet();
        DoubleConsumer reading = progress.of("Reading", sheet.name());
        Pass pass = new Pass(sheet, named(sheet), new Findings(), reading);
        Part part = Part.read(file, pass, mappings, now).orElse(null);
        reading.accept(1);
        if (part == null && table.readable()) {
            throw new BadInputException(
                    sheet.name() + " has a header of its own that Riffle cannot read, above rows like those before it."
                            + " Correct or remove that header.");
        }
        if (part == null) {
            unknown.add(sheet.name() + " is not a download or a trap table.");
            return;
        }
        // A download's rows are known by their times, so its own header may come again without harm.
        List<Breaks.Table> tables = pass.findings().breaks().tables(pass, part.table != null);
        if (tables.isEmpty()) {
            parts.add(part);
            askForTitle(part);
        }
        tables.forEach(this::read);
    }

    /** What is given, with what the user says that a sheet's name tells. */
    private Given named(Sheet sheet) {
        return told().filter(key -> !title(sheet).isEmpty())
                .map(key -> given.with(key, title(sheet)))
                .orElse(given);
    }

    private void askForTitle(Part part) {
        if (part.table != null
                && told().isPresent()
                && title(part.sheet).isEmpty()
                && !part.sheet.equals(part.sheet.whole())) {
            part.findings()
                    .ask(
                            Given.Key.SHEETS_ARE,
                            "It has no title above its header to tell it from the file's other tables. Add one to a copy.");
        }
    }

    private String title(Sheet sheet) {
        return file.sheets().size() > 1 || sheet.title().isEmpty()
                ? sheet.whole().title()
                : sheet.title();
    }

    private Optional<Given.Key> told() {
        return given.word(Given.Key.SHEETS_ARE)
                .map(Map.of("traps", Given.Key.TRAP, "sites", Given.Key.SITE, "species", Given.Key.SPECIES)::get);
    }
}
