package riffle.companion.table;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.files.table.Findings;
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

/** A small table that a model reads. Every row matters to the estimate, so one that cannot be read stops it. */
final class TableFile {
    private static final int MOST_ROWS = 100_000;

    private final String name;
    private final Rows table;
    private final Line header;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Times> times = new HashMap<>();
    private final Map<String, Integer> others = new LinkedHashMap<>();
    private final List<Line> rows = new ArrayList<>();

    private TableFile(Sheet sheet, Header found, Given given, Map<String, String> spellings, Consumer<String> notes) {
        name = sheet.name();
        table = new Rows(Pass.over(sheet, given), found);
        header = found.line();
        for (int i = 0; i < header.cells().size(); i++) {
            String column = spellings.get(key(header.cell(i)));
            Integer earlier = column == null ? null : columns.put(column, i);
            if (earlier != null) {
                throw mistake(
                        header,
                        "columns \"" + header.cell(earlier) + "\" and \"" + header.cell(i) + "\" both mean " + column
                                + ". Rename or remove one.");
            }
            if (column == null && !header.cell(i).isEmpty()) {
                others.putIfAbsent(header.cell(i), i);
            }
        }
        List<Line> lines = new ArrayList<>();
        table.eachLine(line -> lines.add(line) && lines.size() <= MOST_ROWS);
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
    static TableFile read(Path file, Given given, Map<String, String> spellings, String needs, Consumer<String> notes) {
        record Candidate(Sheet sheet, Header header, long known) {}
        InputFile input = InputFile.open(file, file.toString(), given);
        input.notes().forEach(note -> notes.accept(file + ": " + note));
        List<Candidate> candidates = input.sheets().stream()
                .flatMap(sheet -> Header.candidates(sheet).stream()
                        .map(header -> new Candidate(
                                sheet,
                                header,
                                header.line().cells().stream()
                                        .map(TableFile::key)
                                        .filter(spellings::containsKey)
                                        .count()))
                        .max(Comparator.comparingLong(Candidate::known))
                        .stream())
                .filter(candidate -> candidate.known() >= 2)
                .sorted(Comparator.comparingLong(Candidate::known).reversed())
                .toList();
        if (candidates.isEmpty()) {
            throw new BadInputException(file + " has no header row that Riffle knows. It needs " + needs + ".");
        }
        Candidate best = candidates.get(0);
        if (candidates.size() > 1 && candidates.get(1).known() == best.known()) {
            throw new BadInputException(
                    best.sheet().name() + " and " + candidates.get(1).sheet().name()
                            + " both hold such a table. Give --sheet with the one you want.");
        }
        return new TableFile(best.sheet(), best.header(), given, spellings, notes);
    }

    /** Turns each column's spellings, given with spaces between them, into what {@link #read} takes. */
    static Map<String, String> spellings(Map<String, String> byColumn) {
        Map<String, String> spellings = new HashMap<>();
        byColumn.forEach(
                (column, words) -> Arrays.stream(words.split(" ", -1)).forEach(word -> spellings.put(word, column)));
        return spellings;
    }

    List<Line> rows() {
        return rows;
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    /** {@code needs} says in words what the table must have. */
    void require(String needs, String... names) {
        Stream.of(names).filter(column -> !has(column)).findFirst().ifPresent(column -> {
            throw headerMistake("there is no column called " + column + ". The table needs " + needs + ".");
        });
    }

    /** The headings that were not among the spellings, such as a user's covariates. Each can be read as a column of that name. */
    List<String> otherHeadings() {
        return List.copyOf(others.keySet());
    }

    /** Whether the table's first column is this one. */
    boolean leadsWith(String column) {
        return index(column) == firstColumn();
    }

    String firstCell(Line row) {
        return row.cell(firstColumn());
    }

    /** Empty where the table has no such column. */
    String cell(Line row, String column) {
        return row.cell(index(column));
    }

    /** Empty where missing. {@code alike} names every column of counts. */
    OptionalLong count(Line row, String column, List<String> alike) {
        try {
            Long count = cell(row, column).equalsIgnoreCase("none")
                    ? null
                    : table.count(
                            row,
                            index(column),
                            column,
                            alike.stream().map(this::index).toList());
            return count == null ? OptionalLong.empty() : OptionalLong.of(count);
        } catch (BadInputException e) {
            throw mistake(row, String.valueOf(e.getMessage()));
        }
    }

    /** Empty where missing. {@code most} is the greatest size that makes sense, which settles whether 16,463 is sixteen. */
    OptionalDouble number(Line row, String column, double most) {
        try {
            Double number = table.number(row, index(column), most);
            settled();
            return number == null ? OptionalDouble.empty() : OptionalDouble.of(number);
        } catch (BadInputException e) {
            throw mistake(row, String.valueOf(e.getMessage()));
        }
    }

    /** As 0.25 or 25%; empty where missing. */
    OptionalDouble share(Line row, String column) {
        String cell = cell(row, column);
        return cell.matches("\\d{1,3}([.,]\\d{1,9})?[ \\u00a0]?%")
                ? OptionalDouble.of(
                        Double.parseDouble(cell.replaceAll("[^\\d.,]", "").replace(',', '.')) / 100)
                : number(row, column, 1);
    }

    /** A date that must be there, with any time of day. */
    Moment moment(Line row, String column) {
        try {
            Moment moment = times.computeIfAbsent(column, unused -> Times.in(table, Times.Habit.NONE, index(column)))
                    .read(cell(row, column));
            settled();
            return moment;
        } catch (BadInputException e) {
            throw mistake(row, String.valueOf(e.getMessage()));
        }
    }

    /** Each cell of these columns as a date; empty unless all are dates in an order that is clear. */
    Optional<Map<String, LocalDate>> dates(List<Line> among, String... names) {
        return dates(among.stream()
                .flatMap(row -> Stream.of(names).map(column -> cell(row, column)))
                .filter(cell -> !Rows.missing(cell))
                .distinct()
                .toList());
    }

    Optional<Map<String, LocalDate>> dates(List<String> cells) {
        Findings findings = new Findings();
        Times times = new Times(table.given(), findings, Times.Habit.NONE, cells::forEach);
        try {
            Map<String, LocalDate> dates = new HashMap<>();
            cells.forEach(cell -> dates.put(cell, times.read(cell).date()));
            return findings.questions().isEmpty() ? Optional.of(dates) : Optional.empty();
        } catch (BadInputException notDates) {
            return Optional.empty();
        }
    }

    String where(Line row) {
        return name + ", row " + row.number();
    }

    BadInputException mistake(Line row, String cause) {
        return new BadInputException(where(row) + ": " + cause);
    }

    BadInputException headerMistake(String cause) {
        return mistake(header, cause);
    }

    /** Stops at a doubt that only the user can settle. */
    private void settled() {
        table.findings().questions().stream().findFirst().ifPresent(question -> {
            throw new BadInputException(question.text());
        });
    }

    private int index(String column) {
        return columns.getOrDefault(column, others.getOrDefault(column, -1));
    }

    private int firstColumn() {
        return IntStream.range(0, header.cells().size())
                .filter(i -> !header.cell(i).isEmpty())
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
                table.checkShape(line);
            } catch (BadInputException e) {
                throw mistake(line, String.valueOf(e.getMessage()));
            }
            rows.add(line);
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
    private static String key(String heading) {
        return Header.key(heading.replaceAll("(?i)[(\\[](.{1,3}|fish|count)[)\\]]", ""));
    }
}
