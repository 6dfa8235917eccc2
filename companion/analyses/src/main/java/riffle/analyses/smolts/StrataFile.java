package riffle.analyses.smolts;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import riffle.analyses.input.TableFile;
import riffle.estimates.trap.Stratum;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Release;

/** Reads strata from a CSV or Excel table. */
public final class StrataFile {
    private final StrataRows rows;
    private final TableFile table;
    private final Consumer<String> notes;

    private StrataFile(Path file, Given given, Consumer<String> notes) {
        this.notes = notes;
        rows = new StrataRows(file, given, notes);
        table = rows.table;
    }

    /**
     * Reads a file's strata in the order of its rows.
     *
     * @param notes told of whatever is passed over
     */
    public static List<Stratum> read(Path file, Release.Source source, Consumer<String> notes) {
        return read(file, Given.NOTHING, source, notes);
    }

    /** The same, with what the user says of the file's code page, dates and decimals. */
    public static List<Stratum> read(Path file, Given given, Release.Source source, Consumer<String> notes) {
        return new StrataFile(file, given, notes).strata(source);
    }

    private List<Stratum> strata(Release.Source source) {
        Map<String, LocalDate> dates = dates();
        List<Stratum> strata = new ArrayList<>();
        for (Line row : rows.lines) {
            long released = required(row, "released");
            long recaptured = rows.recaptured(row).isEmpty()
                    ? required(row, "recaptured")
                    : rows.recaptured(row).stream().mapToLong(count -> count).sum();
            long marks = rows.surviving(row, released);
            String mark = table.cell(row, "mark");
            strata.add(new Stratum(
                    rows.label(row),
                    table.where(row),
                    dates.get(table.cell(row, "start")),
                    dates.get(table.cell(row, "end")),
                    mark.isEmpty() ? null : mark,
                    released,
                    marks,
                    source == Release.Source.UPSTREAM ? marks : 0,
                    rows.unmarked(row).orElseThrow(() -> missing(row, table.has("catch") ? "catch" : "unmarked")),
                    recaptured));
        }
        if (strata.stream().mapToLong(Stratum::released).sum() > Integer.MAX_VALUE) {
            throw table.headerMistake(
                    "the marks released add up to over two thousand million. Check them for a slipped digit.");
        }
        if (rows.delayed()) {
            notes.accept(
                    "Warning: each recapture is counted in the stratum of its release. riffle estimate darroch and spline follow marks across strata.");
        }
        if (table.has("sampled")
                && rows.lines.stream()
                        .anyMatch(row -> !table.cell(row, "sampled").matches("|1([.,]0*)?"))) {
            notes.accept(
                    "Warning: the share of each stratum that was fished is not used. riffle estimate spline allows for it.");
        }
        return strata;
    }

    /** Dates only label the strata, so ones that cannot be read are left out and do not stop the estimate. */
    private Map<String, LocalDate> dates() {
        return table.dates(rows.lines, "start", "end").orElseGet(() -> {
            notes.accept(
                    "The strata's dates are left out, since they are not all in one clear spelling such as 2010-05-11. Give --date-order to keep them. The estimate does not use them.");
            return Map.of();
        });
    }

    private long required(Line row, String column) {
        return rows.count(row, column).orElseThrow(() -> missing(row, column));
    }

    private BadInputException missing(Line row, String column) {
        return table.mistake(
                row,
                column + " is missing. Enter the count, or 0 if there were none."
                        + " If the trap did not fish, remove the row or use riffle estimate spline: a period not fished is not a zero.");
    }
}
