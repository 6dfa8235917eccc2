package riffle.analyses.input;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.record.BadInputException;

/** A small table of counts or measures, held whole, whose columns are asked for by name. */
public final class TableFile extends ModelTable {
    private static final int MOST_ROWS = 100_000;

    private final Map<String, Integer> columns = new HashMap<>();

    private final Map<String, Integer> others = new LinkedHashMap<>();
    private final List<Line> kept = new ArrayList<>();

    private TableFile(Found found, Given given, Map<String, String> spellings, Consumer<String> notes) {
        super(found, given);
        for (int i = 0; i < header.keys().size(); i++) {
            String column = spellings.get(headingKey(header.heading(i)));
            Integer earlier = column == null ? null : columns.put(column, i);
            if (earlier != null) {
                throw headerMistake("columns \"" + header.heading(earlier) + "\" and \"" + header.heading(i)
                        + "\" both mean " + column + ". Rename or remove one.");
            }
            if (column == null && !header.heading(i).isEmpty()) {
                others.putIfAbsent(header.heading(i), i);
            }
        }
        List<Line> lines = new ArrayList<>();
        rows.eachLine(line -> lines.add(line) && lines.size() <= MOST_ROWS);
        if (lines.size() > MOST_ROWS) {
            throw new BadInputException(name + " has over 100,000 rows, too many for this table.");
        }
        long lastNumbers = lines.stream()
                .filter(TableFile::hasNumbers)
                .mapToLong(Line::number)
                .max()
                .orElse(0);
        for (Line line : lines) {
            if (line.number() == lines.get(0).number() && units(line)) {
                notes.accept(where(line) + " is passed over as a row of units.");
            } else {
                take(line, line.number() > lastNumbers, notes);
            }
        }
    }

    /**
     * Finds the table whose header names the most known columns.
     *
     * @param spellings each heading that is understood, in lower-case letters and digits, with the column it means
     * @param needs the columns required, in words, for the message when there is no such table
     * @param notes told of each row that is passed over
     */
    public static TableFile read(
            Path file, Given given, Map<String, String> spellings, String needs, Consumer<String> notes) {
        Found found = find(
                file,
                given,
                notes,
                needs,
                sheet -> Header.candidates(sheet).stream()
                        .map(header -> new Found(
                                sheet,
                                header,
                                header.line().cells().stream()
                                        .map(TableFile::headingKey)
                                        .filter(spellings::containsKey)
                                        .count()))
                        .max(Comparator.comparingLong(Found::score))
                        .filter(best -> best.score() >= 2));
        return new TableFile(found, given, spellings, notes);
    }

    /** Turns each column's spellings, given with spaces between them, into what {@link #read} takes. */
    public static Map<String, String> spellings(Map<String, String> byColumn) {
        Map<String, String> spellings = new HashMap<>();
        byColumn.forEach(
                (column, words) -> Arrays.stream(words.split(" ", -1)).forEach(word -> spellings.put(word, column)));
        return spellings;
    }

    public List<Line> rows() {
        return kept;
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** {@code needs} says in words what the table must have. */
    public void require(String needs, String... names) {
        Stream.of(names).filter(column -> !has(column)).findFirst().ifPresent(column -> {
            throw headerMistake("there is no column called " + column + ". The table needs " + needs + ".");
        });
    }

    /** The headings that were not among the spellings, such as a user's covariates. Each can be read as a column of that name. */
    public List<String> otherHeadings() {
        return List.copyOf(others.keySet());
    }

    /** Whether the table's first column is this one. */
    public boolean leadsWith(String column) {
        return index(column) == firstColumn();
    }

    public String firstCell(Line row) {
        return row.cell(firstColumn());
    }

    /** Empty where the table has no such column. */
    public String cell(Line row, String column) {
        return row.cell(index(column));
    }

    /** Empty where missing. {@code alike} names every column of counts. */
    public OptionalLong count(Line row, String column, List<String> alike) {
        Long count = cell(row, column).equalsIgnoreCase("none")
                ? null
                : located(
                        row,
                        () -> rows.count(
                                row,
                                index(column),
                                column,
                                alike.stream().map(this::index).toList()));
        return count == null ? OptionalLong.empty() : OptionalLong.of(count);
    }

    /** Empty where missing. {@code most} is the greatest size that makes sense, which settles whether 16,463 is sixteen. */
    public OptionalDouble number(Line row, String column, double most) {
        Double number = settled(row, located(row, () -> optionalNumber(row, index(column), most)));
        return number == null ? OptionalDouble.empty() : OptionalDouble.of(number);
    }

    /** As 0.25 or 25%; empty where missing. */
    public OptionalDouble share(Line row, String column) {
        String cell = cell(row, column);
        return cell.matches("\\d{1,3}([.,]\\d{1,9})?[ \\u00a0]?%")
                ? OptionalDouble.of(
                        Double.parseDouble(cell.replaceAll("[^\\d.,]", "").replace(',', '.')) / 100)
                : number(row, column, 1);
    }

    /** A date that must be there, with any time of day. */
    public Moment moment(Line row, String column) {
        return settled(row, located(row, () -> moment(row, index(column))));
    }

    /** Each cell of these columns as a date; empty unless all are dates in an order that is clear. */
    public Optional<Map<String, LocalDate>> dates(List<Line> among, String... names) {
        return dates(among.stream()
                .flatMap(row -> Stream.of(names).map(column -> cell(row, column)))
                .filter(cell -> !Rows.missing(cell))
                .distinct()
                .toList());
    }

    public Optional<Map<String, LocalDate>> dates(List<String> cells) {
        Findings findings = new Findings();
        Times times = new Times(rows.given(), findings, Times.Habit.NONE, cells::forEach);
        try {
            Map<String, LocalDate> dates = new HashMap<>();
            cells.forEach(cell -> dates.put(cell, times.read(cell).date()));
            return findings.questions().isEmpty() ? Optional.of(dates) : Optional.empty();
        } catch (BadInputException notDates) {
            return Optional.empty();
        }
    }

    /** Puts the row's place before any refusal. */
    private <T extends @Nullable Object> T located(Line row, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw mistake(row, String.valueOf(e.getMessage()));
        }
    }

    private int index(String column) {
        return columns.getOrDefault(column, others.getOrDefault(column, -1));
    }

    private int firstColumn() {
        return IntStream.range(0, header.keys().size())
                .filter(i -> !header.heading(i).isEmpty())
                .findFirst()
                .orElse(0);
    }

    private void take(Line line, boolean belowTable, Consumer<String> notes) {
        String first = line.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
        if (Rows.totals(first)) {
            notes.accept(where(line) + " is passed over as a row of totals.");
        } else if (!hasNumbers(line)
                && first.matches(belowTable ? "#.*|(?=.*\\p{L}{4})(\\S+ \\S+ .*|\\S+:.*)" : "#.*")) {
            notes.accept(where(line) + " is passed over as a remark.");
        } else if (first.startsWith("#")) {
            throw mistake(
                    line,
                    "it begins with \"" + first
                            + "\" and holds numbers. Give it a plain label to count it, or remove the row.");
        } else {
            try {
                rows.checkShape(line);
            } catch (BadInputException e) {
                throw mistake(line, String.valueOf(e.getMessage()));
            }
            kept.add(line);
        }
    }

    /** Words under two or more headings, and no number anywhere. */
    private static boolean units(Line line) {
        return line.cells().stream().filter(cell -> !Rows.missing(cell)).count() > 1
                && line.cells().stream().noneMatch(cell -> cell.matches("[-+(]?\\d.*|.*\\d\\d.*"));
    }

    private static boolean hasNumbers(Line line) {
        return line.cells().stream().filter(cell -> cell.matches("[-+(]?\\d.*")).count() > 1;
    }

    /** "Marks Released (M)" and "marks_released" are one heading. A longer bracket may change the meaning, so it stays. */
    private static String headingKey(String heading) {
        return Header.key(heading.replaceAll("(?i)[(\\[](.{1,3}|fish|count)[)\\]]", ""));
    }
}
