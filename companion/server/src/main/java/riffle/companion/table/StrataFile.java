package riffle.companion.table;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import riffle.estimates.trap.Stratum;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.protocol.trap.Release;

/** Reads strata from a CSV or Excel table. */
public final class StrataFile {
    private static final String NEEDS =
            "the columns released, recaptured, and either catch (recaptures included) or unmarked";
    private static final List<String> COUNTS =
            List.of("released", "recaptured", "catch", "unmarked", "held", "held_died");
    private static final Map<String, String> SPELLINGS = TableFile.spellings(Map.of(
            "released", "released releases marksreleased markedreleases markedreleased numberreleased nreleased",
            "recaptured", "recaptured recaptures recapture recaps marksrecaptured numberrecaptured",
            "catch", "catch caught totalcatch",
            "unmarked", "unmarked unmarkedcatch catchunmarked",
            "held", "held",
            "held_died", "helddied",
            "stratum", "stratum strata",
            "start", "start firstday startdate",
            "end", "end lastday enddate",
            "mark", "mark marktype"));

    private final TableFile table;
    private final Consumer<String> notes;

    private StrataFile(Path file, Given given, Consumer<String> notes) {
        this.notes = notes;
        table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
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
        table.require(NEEDS, "released", "recaptured", table.has("unmarked") ? "unmarked" : "catch");
        List<Line> rows = withoutUnlabelledTotals(table.rows());
        if (rows.isEmpty()) {
            throw table.headerMistake("there are no strata below the header.");
        }
        Map<String, LocalDate> dates = dates(rows);
        Map<Object, Line> seen = new HashMap<>();
        List<Stratum> strata = new ArrayList<>();
        for (Line row : rows) {
            Line twin = label(row).isEmpty() ? null : seen.put(table.has("stratum") ? label(row) : row.cells(), row);
            if (twin != null) {
                throw table.mistake(
                        row,
                        "it repeats row " + twin.number()
                                + " or its label, so its fish may be counted twice. Remove one, or give each its own label.");
            }
            if (label(row).isEmpty()
                    && rows.stream().anyMatch(other -> !label(other).isEmpty())) {
                throw table.mistake(
                        row,
                        "it has no label, unlike the others. Give it one or, if it is a row of totals, remove it.");
            }
            String label = label(row).isEmpty()
                    ? Integer.toString(strata.size() + 1)
                    : label(row).replaceFirst("^(\\d+)[.,]0+$", "$1");
            long released = required(row, "released");
            long recaptured = required(row, "recaptured");
            long marks = surviving(row, released);
            String mark = table.cell(row, "mark");
            strata.add(new Stratum(
                    label,
                    table.where(row),
                    dates.get(table.cell(row, "start")),
                    dates.get(table.cell(row, "end")),
                    mark.isEmpty() ? null : mark,
                    released,
                    marks,
                    source == Release.Source.UPSTREAM ? marks : 0,
                    unmarked(row, recaptured),
                    recaptured));
        }
        if (strata.stream().mapToLong(Stratum::released).sum() > Integer.MAX_VALUE) {
            throw table.headerMistake(
                    "the marks released add up to over two thousand million. Check them for a slipped digit.");
        }
        return strata;
    }

    private String label(Line row) {
        if (table.has("stratum")) {
            return table.cell(row, "stratum");
        }
        return COUNTS.stream().anyMatch(table::leadsWith) ? "" : table.firstCell(row);
    }

    private long surviving(Line row, long released) {
        long held = optional(row, "held").orElse(0);
        long died = optional(row, "held_died").orElse(0);
        if (died > held) {
            throw table.mistake(
                    row,
                    died + " died in a holding test of " + held
                            + ". Under held, give all the fish held, the dead included.");
        }
        return Stratum.surviving(released, held, died);
    }

    private long unmarked(Line row, long recaptured) {
        OptionalLong unmarked = optional(row, "unmarked");
        if (!table.has("catch")
                || (unmarked.isPresent() && optional(row, "catch").isEmpty())) {
            return required(row, "unmarked");
        }
        long caught = required(row, "catch");
        if (caught < recaptured) {
            throw table.mistake(
                    row,
                    "there are more recaptures (" + recaptured + ") than fish caught (" + caught
                            + "). The catch includes the recaptures; if yours does not, call that column unmarked.");
        }
        if (unmarked.isPresent() && unmarked.getAsLong() != caught - recaptured) {
            throw table.mistake(
                    row,
                    "catch (" + caught + ") is not unmarked (" + unmarked.getAsLong() + ") plus recaptured ("
                            + recaptured + "). Correct one of them.");
        }
        return caught - recaptured;
    }

    /** A last row that adds up the others would double the run. */
    private List<Line> withoutUnlabelledTotals(List<Line> rows) {
        if (rows.size() < 3) {
            return rows;
        }
        Line last = rows.get(rows.size() - 1);
        List<Line> others = rows.subList(0, rows.size() - 1);
        boolean sums = Stream.of("released", "recaptured", "catch", "unmarked")
                .allMatch(column -> optional(last, column).orElse(0)
                        == others.stream()
                                .mapToLong(row -> optional(row, column).orElse(0))
                                .sum());
        if (!sums || label(last).matches("\\d{1,3}")) {
            return rows;
        }
        notes.accept(table.where(last) + " is passed over as a row of totals, since it adds up the rows above it.");
        return others;
    }

    /** Dates only label the strata, so ones that cannot be read are left out and do not stop the estimate. */
    private Map<String, LocalDate> dates(List<Line> rows) {
        return table.dates(rows, "start", "end").orElseGet(() -> {
            notes.accept(
                    "The strata's dates are left out, since they are not all in one clear spelling such as 2010-05-11. Give --date-order to keep them. The estimate does not use them.");
            return Map.of();
        });
    }

    private OptionalLong optional(Line row, String column) {
        return table.count(row, column, COUNTS);
    }

    private long required(Line row, String column) {
        return optional(row, column)
                .orElseThrow(() -> table.mistake(
                        row,
                        column + " is missing. Enter the count, or 0 if there were none."
                                + " If the trap did not fish, remove the row: a period not fished is not a zero."));
    }
}
