package riffle.companion.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.InputFile;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Sheet;
import riffle.files.table.Times;
import riffle.protocol.record.BadInputException;

/**
 * A table of a telemetry or adult study, read row by row. Unlike a {@link TableFile} it may hold no numbers, keeps the units in its
 * headings, and needs only one heading that is known. A row that cannot be read stops it.
 */
final class StudyTable {
    private static final int MOST_ROWS = 500_000;
    private static final Pattern NUMERIC = Pattern.compile("'?[-+−]?[.,]?\\d[\\d.,' ’]*([eE][-+]?\\d+)?");

    /** Spelled plainly already. With three decimals, the point might mark thousands. */
    private static final Pattern PLAIN = Pattern.compile("\\d*|\\d+\\.(\\d?|\\d{3,})[1-9]");

    private final String name;
    private final Header header;
    private final Rows rows;
    private final Consumer<String> notes;
    private final Set<Integer> claimed = new HashSet<>();
    private final Map<Integer, Times> times = new HashMap<>();

    private StudyTable(Sheet sheet, Header header, Given given, Consumer<String> notes) {
        this.name = sheet.name();
        this.header = header;
        this.rows = new Rows(Pass.over(sheet, given), header);
        this.notes = notes;
    }

    /**
     * @param needs the columns required, in words
     * @param marks patterns of the headings by which the header is known
     * @param notes told of each row that is passed over
     */
    static StudyTable open(Path file, Given given, Consumer<String> notes, String needs, String... marks) {
        InputFile input = InputFile.open(file, file.toString(), given);
        input.notes().forEach(note -> notes.accept(file + ": " + note));
        List<StudyTable> found = input.sheets().stream()
                .flatMap(sheet ->
                        header(sheet, given, marks).map(header -> new StudyTable(sheet, header, given, notes)).stream())
                .toList();
        if (found.size() != 1) {
            throw new BadInputException(
                    found.isEmpty()
                            ? file + " has no header row that Riffle knows. It needs " + needs + "."
                            : found.get(0).name + " and " + found.get(1).name
                                    + " both hold such a table. Give --sheet with the one you want.");
        }
        return found.get(0);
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
    int column(String... patterns) {
        int column = header.column(patterns);
        if (column >= 0 && Collections.frequency(header.keys(), header.keys().get(column)) > 1) {
            throw mistake(
                    header.line(), "two columns are headed \"" + header.heading(column) + "\". Rename or remove one.");
        }
        claimed.add(column);
        return column;
    }

    /** The columns that {@link #column} has not found, by their headings. */
    Map<String, Integer> others() {
        Map<String, Integer> others = new LinkedHashMap<>();
        for (int i = 0; i < header.keys().size(); i++) {
            if (!claimed.contains(i) && !header.heading(i).isEmpty() && others.put(header.heading(i), i) != null) {
                throw mistake(
                        header.line(), "two columns are headed \"" + header.heading(i) + "\". Rename or remove one.");
            }
        }
        return others;
    }

    String key(int column) {
        return column < 0 ? "" : header.keys().get(column);
    }

    <T> List<T> read(Function<Line, T> reader) {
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

    String text(Line row, int column) {
        return rows.required(row, column);
    }

    /** Empty where missing, or where the table has no such column. */
    String optional(Line row, int column) {
        return requireNonNullElse(Rows.text(row, column), "");
    }

    /** A spreadsheet may have saved an id as 4450.0. */
    String id(Line row, int column) {
        return text(row, column).replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    /** {@code most} is the greatest size that makes sense, which settles whether 16,463 is sixteen. */
    @Nullable
    Double optionalNumber(Line row, int column, double most) {
        return rows.number(row, column, most);
    }

    double number(Line row, int column, double most) {
        text(row, column);
        return requireNonNull(optionalNumber(row, column, most));
    }

    long count(Line row, int column) {
        text(row, column);
        return requireNonNull(rows.count(row, column, header.heading(column), List.of(column)));
    }

    boolean yes(Line row, int column) {
        return Boolean.TRUE.equals(rows.yesOrNo(row, column));
    }

    /** A covariate's cell: empty where missing, and spelled plainly where it is a number. */
    String trait(Line row, int column) {
        String cell = optional(row, column);
        if (PLAIN.matcher(cell).matches() || !NUMERIC.matcher(cell).matches()) {
            return cell;
        }
        try {
            double number = requireNonNull(rows.number(row, column, 1e9));
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        } catch (BadInputException notANumber) {
            // A date written with dots, say. It is refused only if a model uses it.
            return cell;
        }
    }

    /** A covariate's cells, read only once a model needs them. */
    List<String> traits(List<Line> lines, int column) {
        return lines.stream().map(line -> settled(line, trait(line, column))).toList();
    }

    /** Stops at a doubt that only the user can settle. */
    private <T> T settled(Line line, T read) {
        rows.findings().questions().stream().findFirst().ifPresent(question -> {
            throw mistake(line, question.text());
        });
        return read;
    }

    /**
     * In the zone that the cell, its heading or the user states.
     *
     * @param ofDay the time to take where the cell has only a date
     */
    Instant time(Line row, int column, LocalTime ofDay) {
        Moment moment = moment(row, column);
        Optional<ZoneId> zone = Optional.<ZoneId>ofNullable(moment.offset())
                .or(() -> Optional.of(ZoneOffset.UTC).filter(utc -> key(column).matches(".*(utc|gmt)")))
                .or(() -> rows.given().zone(Given.Key.ZONE));
        if (zone.isEmpty() && moment.time() != null) {
            throw new BadInputException(
                    header.heading(column)
                            + " does not say its time zone. Give --zone, such as --zone America/Vancouver, or end the heading with _utc.");
        }
        return moment.date()
                .atTime(requireNonNullElse(moment.time(), ofDay))
                .atZone(zone.orElse(ZoneOffset.UTC))
                .toInstant();
    }

    Moment moment(Line row, int column) {
        return times.computeIfAbsent(column, unused -> Times.in(rows, Times.Habit.NONE, column))
                .read(text(row, column));
    }

    /** A date alone begins at midnight. */
    Instant start(Line row, int column) {
        return time(row, column, LocalTime.MIDNIGHT);
    }

    /** A date alone lasts all day. */
    Instant end(Line row, int column) {
        return time(row, column, LocalTime.of(23, 59, 59));
    }

    String name() {
        return name;
    }

    String where(Line row) {
        return name + ", row " + row.number();
    }

    BadInputException mistake(Line row, String cause) {
        return new BadInputException(where(row) + ": " + cause);
    }
}
