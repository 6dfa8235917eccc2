package riffle.files.intake;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.InputFile;
import riffle.files.trap.TrapImport;
import riffle.files.trap.TrapTable;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Imports;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;

/** Files that have been read once, and can then be previewed or imported, once. */
public final class Intake {
    /**
     * A file to read.
     *
     * @param name how the user knows it
     * @param optional whether it only lay in a folder that was named, and so may be passed over if it is of no known format
     */
    public record Source(Path path, String name, boolean optional) {}

    private static final int MOST_FILES = 1000;
    private static final int MOST_WARNINGS_KEPT = 20;

    /** More would make a record too long to sync. Entries beyond them go when the import that brought them does. */
    private static final int MOST_SPANS = 10_000;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Given given;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    /**
     * Reads the files, and refuses one of no known format.
     *
     * @param mappings those confirmed before, oldest first
     */
    public Intake(List<Source> files, Given given, List<Map<String, String>> mappings, Instant now, Progress progress) {
        this.given = given;
        if (files.size() > MOST_FILES) {
            throw new BadInputException("That is over 1,000 files. Import them in parts.");
        }
        for (Source source : files) {
            try {
                read(InputFile.open(source.path(), source.name(), given), mappings, now, progress);
            } catch (BadInputException e) {
                if (!source.optional()) {
                    throw e;
                }
                skipped.add(String.valueOf(e.getMessage()));
            }
        }
        if (parts.isEmpty()) {
            throw new BadInputException(
                    Stream.concat(skipped.stream(), Stream.of("There is no file here that Riffle can read."))
                            .collect(Collectors.joining("\n")));
        }
    }

    /** Refuses a meaning that was given for a heading that no table has. */
    public Intake checkColumns() {
        for (String heading : given.columns().keySet()) {
            if (parts.stream()
                    .flatMap(part -> part.source().columns().keySet().stream())
                    .noneMatch(own -> Header.key(own).equals(Header.key(heading)))) {
                throw new BadInputException(
                        "--column names \"" + heading + "\", and no table that needs a mapping has that heading.");
            }
        }
        return this;
    }

    /** A folder stands for the files in it. */
    public static List<Source> sources(List<Path> paths) {
        List<Source> sources = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                sources.add(new Source(path, path.toString(), false));
                continue;
            }
            try (Stream<Path> files = Files.list(path)) {
                files.filter(file -> Files.isRegularFile(file)
                                && !file.getFileName().toString().matches("[.~].*"))
                        .sorted()
                        .forEach(file -> sources.add(new Source(file, file.toString(), true)));
            } catch (IOException e) {
                throw new BadInputException(path + " cannot be listed: " + e.getMessage());
            }
        }
        return sources;
    }

    /** The column mappings confirmed for a journal's standing imports, oldest first. */
    public static List<Map<String, String>> mappings(Records records) {
        return records.imports().standing().stream()
                .flatMap(entry -> entry.body().files().stream())
                .map(Import.Source::columns)
                .filter(columns -> !columns.isEmpty())
                .toList();
    }

    /** What the files hold, with no journal to compare them with. */
    public Loading inspection() {
        return loading(List.of());
    }

    /** The same, and while anything is to be settled, also what setting up a site other than these will need. */
    public Loading inspection(List<String> heldSites) {
        if (inspection().unsettled()) {
            for (TrapTable table : tables()) {
                if (parts.stream()
                        .flatMap(part -> part.findings().questions().stream())
                        .noneMatch(question -> question.key() == Given.Key.ZONE)) {
                    table.askAhead(heldSites);
                }
            }
        }
        return inspection();
    }

    public static List<String> siteNames(Records records) {
        return records.layout().sites().stream().map(site -> site.body().name()).toList();
    }

    /** The names of the workbooks' sheets, chosen or not. */
    public List<String> sheets() {
        return parts.stream()
                .flatMap(part -> part.file.titles().stream())
                .distinct()
                .toList();
    }

    boolean hasTrapTables() {
        return !tables().isEmpty();
    }

    /** What importing would do. */
    public Loading preview(Journal journal) {
        List<Loading.Effect> effects = new ArrayList<>();
        if (hasTrapTables() && !inspection(journal.read(Intake::siteNames)).unsettled()) {
            effects.add(effect(
                    journal.rehearse(Imports.key(batch()), pen -> TrapImport.write(pen, tables(), given)), null));
        }
        if (inspection().unsettled()) {
            return inspection();
        }
        for (Part part : downloads()) {
            DownloadImport download = new DownloadImport(journal, part, batch(), new ArrayList<>());
            download.compare();
            effects.add(download.effect(null));
        }
        return loading(effects);
    }

    /** Imports all the files or, if any question is open, none. Their import records land together, last. */
    public Loading load(Journal journal, @Nullable String by, Progress progress) {
        if (inspection(journal.read(Intake::siteNames)).unsettled()) {
            return inspection();
        }
        List<String> landing = new ArrayList<>();
        List<DownloadImport> downloads = new ArrayList<>();
        for (Part part : downloads()) {
            DownloadImport download = new DownloadImport(journal, part, batch(), landing);
            download.write(by, progress);
            downloads.add(download);
        }
        String batch = batch();
        List<Loading.Effect> effects = new ArrayList<>();
        try {
            journal.write(by, Imports.key(batch), pen -> land(pen, batch, downloads, effects));
        } catch (NothingToKeep e) {
            return inspection().unsettled() ? inspection() : loading(effects);
        }
        return loading(effects);
    }

    /** Rolls the landing back. */
    private static final class NothingToKeep extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private RecordId land(Pen pen, String batch, List<DownloadImport> downloads, List<Loading.Effect> effects) {
        if (hasTrapTables()) {
            TrapImport written = TrapImport.write(pen, tables(), given);
            if (inspection().unsettled()) {
                throw new NothingToKeep();
            }
            List<Part> own = parts.stream().filter(part -> part.table != null).toList();
            long added = effect(written, null).total();
            List<Import.Span> repeats = Import.Span.covering(written.repeats()).stream()
                    .limit(MOST_SPANS)
                    .toList();
            effects.add(effect(
                    written,
                    added == 0 ? null : addBesideSites(pen, record(batch, own, added, 0, written.sites(), repeats))));
        }
        for (DownloadImport download : downloads) {
            effects.add(download.effect(
                    download.blocks() == 0
                            ? null
                            : pen.add(record(
                                    download.batch,
                                    List.of(download.part),
                                    download.part.added(),
                                    download.blocks(),
                                    List.of(),
                                    List.of()))));
        }
        return effects.stream()
                .flatMap(effect -> Stream.ofNullable(effect.id()))
                .findFirst()
                .orElseThrow(NothingToKeep::new);
    }

    /** The record of an import into one study's sites goes to the stations that have those sites. */
    private static RecordId addBesideSites(Pen pen, Import loaded) {
        long studies = loaded.sites().stream()
                .flatMap(id -> pen.records().find(id, Site.class).stream())
                .map(site -> site.body().study())
                .distinct()
                .count();
        return studies == 1 ? pen.addBeside(loaded.sites().get(0), loaded) : pen.add(loaded);
    }

    private Import record(
            String batch, List<Part> own, long added, int blocks, List<RecordId> sites, List<Import.Span> repeats) {
        return new Import(
                batch,
                own.stream().map(Part::source).toList(),
                (own.get(0).table != null ? given : own.get(0).pass.given()).options(),
                added,
                own.stream()
                        .flatMap(part -> part.report().warnings().stream())
                        .limit(MOST_WARNINGS_KEPT)
                        .toList(),
                blocks,
                sites,
                repeats);
    }

    private void read(InputFile file, List<Map<String, String>> mappings, Instant now, Progress progress) {
        Optional<Part> twin = parts.stream()
                .filter(part -> part.file.sha256().equals(file.sha256()))
                .findFirst();
        if (twin.isPresent()) {
            skipped.add(file.name() + " is the same as " + twin.get().file.name() + ".");
            return;
        }
        FileReading reading = new FileReading(file, given, mappings, now, progress);
        if (reading.parts.isEmpty()) {
            throw new BadInputException(
                    file.name()
                            + " is not a format that Riffle knows, nor a table with a header and dates. See docs/files.md for the formats.");
        }
        parts.addAll(reading.parts);
        skipped.addAll(reading.unknown);
    }

    private List<TrapTable> tables() {
        return parts.stream().flatMap(part -> Stream.ofNullable(part.table)).toList();
    }

    private List<Part> downloads() {
        return parts.stream().filter(part -> part.download != null).toList();
    }

    private Loading.Effect effect(TrapImport written, @Nullable RecordId id) {
        String names = parts.stream()
                .filter(part -> part.table != null)
                .map(part -> part.source().name())
                .collect(Collectors.joining(", "));
        return new Loading.Effect(names, written.added(), written.held(), 0, id);
    }

    private Loading loading(List<Loading.Effect> effects) {
        return new Loading(parts.stream().map(Part::report).toList(), effects, skipped);
    }

    private static String batch() {
        return HexFormat.of().toHexDigits(RANDOM.nextLong());
    }
}
