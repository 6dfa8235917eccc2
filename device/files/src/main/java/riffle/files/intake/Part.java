package riffle.files.intake;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.download.Contents;
import riffle.files.download.Download;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.InputFile;
import riffle.files.table.Pass;
import riffle.files.table.Sheet;
import riffle.files.trap.TrapTable;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Overlap;

/** One sheet of an import, read once to see what it holds. */
final class Part {
    private static final int LINES_SHOWN = 6;

    final InputFile file;
    final Sheet sheet;
    final @Nullable Download download;
    final @Nullable TrapTable table;
    Pass pass;
    Contents contents;

    /** How its rows compare with what is held; empty until they have been compared. */
    final Map<Overlap.Standing, Long> standings = new EnumMap<>(Overlap.Standing.class);

    private Part(InputFile file, Pass pass, @Nullable Download download, @Nullable TrapTable table, Contents contents) {
        this.file = file;
        this.sheet = pass.sheet();
        this.pass = pass;
        this.download = download;
        this.table = table;
        this.contents = contents;
    }

    /** Empty for a sheet that is of no format Riffle knows, and no table with dates in it. */
    static Optional<Part> read(InputFile file, Pass pass, List<Map<String, String>> mappings, Instant now) {
        List<Header> headers = Header.candidates(pass.sheet());
        if (headers.stream()
                .anyMatch(
                        header -> header.has("entryid", "kind", "json") || header.has("sha256", "format", "leftout"))) {
            return Optional.empty();
        }
        Optional<TrapTable> known = TrapTable.known(pass, headers);
        Optional<Download> download = known.isPresent() ? Optional.empty() : Download.in(pass.sheet(), headers);
        if (download.isPresent()) {
            return Optional.of(
                    new Part(file, pass, download.get(), null, download.get().read(pass, now, logged -> {})));
        }
        return known.or(() -> TrapTable.mapped(pass, headers, mappings))
                .map(table -> new Part(file, pass, null, table, table.contents()));
    }

    /** Reads a download afresh, as that of a named instrument. */
    void rename(String instrument, Instant now) {
        pass = Pass.over(sheet, pass.given().with(Given.Key.RECEIVER, instrument));
        contents = requireNonNull(download).read(pass, now, logged -> {});
    }

    Findings findings() {
        return pass.findings();
    }

    String format() {
        return download != null ? download.format() : requireNonNull(table).format();
    }

    long standing(Overlap.Standing standing) {
        return standings.getOrDefault(standing, 0L);
    }

    long added() {
        return standing(Overlap.Standing.NEW) + standing(Overlap.Standing.REVISED);
    }

    Import.Source source() {
        return new Import.Source(
                sheet.name().substring(file.name().lastIndexOf(File.separatorChar) + 1),
                file.sha256(),
                format(),
                contents.records(),
                findings().leftOut(),
                table == null ? Map.of() : table.columns());
    }

    Report report() {
        Findings findings = findings();
        List<String> warnings = new ArrayList<>(findings.warnings());
        if (contents.unnamed()) {
            warnings.add("Not every row names its instrument, so a stand-in is used: "
                    + String.join(", ", contents.instruments())
                    + ". If you have more than one such instrument, name each with --receiver.");
        }
        if (standing(Overlap.Standing.REVISED) > 0) {
            warnings.add(
                    Format.counted(standing(Overlap.Standing.REVISED), "reading differs", "readings differ")
                            + " from what is held for the same time. This file's values stand, for as long as its import does.");
        }
        return new Report(
                sheet.name(),
                format(),
                contents,
                findings.problems(),
                findings.leftOut(),
                warnings,
                Stream.concat(file.notes().stream(), findings.notes().stream()).toList(),
                findings.questions(),
                table == null ? Map.of() : table.columns(),
                sheet.head().stream().limit(LINES_SHOWN).map(Findings::quote).toList());
    }
}
