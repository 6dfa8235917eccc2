package riffle.analyses.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Sheet;
import riffle.protocol.record.BadInputException;

/**
 * A table of a telemetry or adult study, read row by row. Unlike a {@link TableFile} it may hold no numbers, keeps the units in its
 * headings, and needs only one heading that is known. A row that cannot be read stops it.
 */
public final class StudyTable extends ModelTable {
    private static final int MOST_ROWS = 500_000;

    private final Consumer<String> notes;
    private final Set<Integer> claimed = new HashSet<>();

    private StudyTable(Found found, Given given, Consumer<String> notes) {
        super(found, given);
        this.notes = notes;
    }

    /**
     * Opens a table, and finds its header.
     *
     * @param needs the columns required, in words
     * @param marks patterns of the headings by which the header is known
     * @param notes told of each row that is passed over
     */
    public static StudyTable open(Path file, Given given, Consumer<String> notes, String needs, String... marks) {
        return new StudyTable(
                find(
                        file,
                        given,
                        notes,
                        needs,
                        sheet -> header(sheet, given, marks).map(header -> new Found(sheet, header, 1))),
                given,
                notes);
    }

    /** A table of one column has no separator to be found by. */
    private static Optional<Header> header(Sheet sheet, Given given, String... marks) {
        return Header.candidates(sheet).stream()
                .filter(header -> header.has(marks))
                .findFirst()
                .or(() -> {
                    List<Header> single = new ArrayList<>();
                    Pass.over(sheet, given).eachLine(line -> {
                        if (marks.length == 1
                                && single.isEmpty()
                                && Header.key(line.text()).matches(marks[0])) {
                            single.add(Header.of(',', line));
                        }
                    });
                    return single.stream().findFirst();
                });
    }

    /** The first column to match the first of these patterns that any does; -1 for none. */
    public int column(String... patterns) {
        int column = header.column(patterns);
        if (column >= 0 && Collections.frequency(header.keys(), header.keys().get(column)) > 1) {
            throw headerMistake("two columns are headed \"" + header.heading(column) + "\". Rename or remove one.");
        }
        claimed.add(column);
        return column;
    }

    /** The columns that {@link #column} has not found, by their headings. */
    public Map<String, Integer> others() {
        Map<String, Integer> others = new LinkedHashMap<>();
        for (int i = 0; i < header.keys().size(); i++) {
            if (!claimed.contains(i) && !header.heading(i).isEmpty() && others.put(header.heading(i), i) != null) {
                throw headerMistake("two columns are headed \"" + header.heading(i) + "\". Rename or remove one.");
            }
        }
        return others;
    }

    public <T> List<T> read(Function<Line, T> reader) {
        List<T> read = new ArrayList<>();
        rows.eachLine(line -> {
            List<String> filled =
                    line.cells().stream().filter(cell -> !Rows.missing(cell)).toList();
            if (filled.isEmpty()) {
                return true;
            }
            if (filled.get(0).startsWith("# ")) {
                notes.accept(where(line) + " is passed over as a remark.");
                return true;
            }
            try {
                rows.checkShape(line);
                read.add(reader.apply(line));
            } catch (BadInputException e) {
                passOver(line, filled, read.isEmpty(), String.valueOf(e.getMessage()));
            }
            if (settled(line, read).size() > MOST_ROWS) {
                throw new BadInputException(name + " has over 500,000 rows, too many for this table.");
            }
            return true;
        });
        return read;
    }

    /** Only a row that cannot be read is ever taken for totals, units or a remark. */
    private void passOver(Line line, List<String> filled, boolean first, String cause) {
        boolean remark = filled.size() == 1 && filled.get(0).matches("#.*|.*\\p{L}{3}.* .*|[-=_*`~]{3,}\\w*");
        boolean units = first
                && filled.stream()
                        .allMatch(cell -> cell.matches("[(\\[].*[)\\]]|(?i)mm|g|k?m|s|d|days|utc|text|count|units?|-"));
        if (!remark && !units && !filled.get(0).matches("(?i)(grand |sub)?totals?:?|sum|mean|average")) {
            throw mistake(
                    line,
                    cause.startsWith(where(line)) ? cause.substring(where(line).length() + 2) : cause);
        }
        notes.accept(where(line) + " is passed over as a remark, or a row of totals or units.");
    }
}
