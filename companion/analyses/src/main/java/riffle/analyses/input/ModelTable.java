package riffle.analyses.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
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
 * The cells of a table that a model reads, by the place of their column. Every row matters to an estimate, so a cell that
 * cannot be read stops it. {@link TableFile} and {@link StudyTable} differ in how they know their header and their rows.
 */
abstract sealed class ModelTable permits StudyTable, TableFile {
    /** A sheet's likeliest header, with how well it matches. */
    record Found(Sheet sheet, Header header, long score) {}

    private static final Pattern NUMERIC = Pattern.compile("'?[-+−]?[.,]?\\d[\\d.,' ’]*([eE][-+]?\\d+)?");

    /** Spelled plainly already. With three decimals, the point might mark thousands. */
    private static final Pattern PLAIN = Pattern.compile("\\d*|\\d+\\.(\\d?|\\d{3,})[1-9]");

    final String name;
    final Header header;
    final Rows rows;
    private final Map<Integer, Times> times = new HashMap<>();

    ModelTable(Found found, Given given) {
        name = found.sheet.name();
        header = found.header;
        rows = new Rows(Pass.over(found.sheet, given), header);
    }

    /**
     * The one sheet of a file that matches best.
     *
     * @param needs the columns required, in words, for the message when none does
     */
    static Found find(
            Path file, Given given, Consumer<String> notes, String needs, Function<Sheet, Optional<Found>> match) {
        InputFile input = InputFile.open(file, file.toString(), given);
        input.notes().forEach(note -> notes.accept(file + ": " + note));
        List<Found> found = input.sheets().stream()
                .flatMap(sheet -> match.apply(sheet).stream())
                .sorted(Comparator.comparingLong(Found::score).reversed())
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(file + " has no header row that Riffle knows. It needs " + needs + ".");
        }
        if (found.size() > 1 && found.get(1).score == found.get(0).score) {
            throw new BadInputException(found.get(0).sheet.name() + " and "
                    + found.get(1).sheet.name() + " both hold such a table. Give --sheet with the one you want.");
        }
        return found.get(0);
    }

    String key(int column) {
        return column < 0 ? "" : header.keys().get(column);
    }

    public String text(Line row, int column) {
        return rows.required(row, column);
    }

    /** Empty where missing, or where the table has no such column. */
    public String optional(Line row, int column) {
        return requireNonNullElse(Rows.text(row, column), "");
    }

    /** A spreadsheet may have saved an id as 4450.0. */
    public String id(Line row, int column) {
        return text(row, column).replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    /** {@code most} is the greatest size that makes sense, which settles whether 16,463 is sixteen. */
    @Nullable
    public Double optionalNumber(Line row, int column, double most) {
        return rows.number(row, column, most);
    }

    public double number(Line row, int column, double most) {
        text(row, column);
        return requireNonNull(optionalNumber(row, column, most));
    }

    public long count(Line row, int column) {
        text(row, column);
        return requireNonNull(rows.count(row, column, header.heading(column), List.of(column)));
    }

    public boolean yes(Line row, int column) {
        return Boolean.TRUE.equals(rows.yesOrNo(row, column));
    }

    /** A covariate's cell: empty where missing, and spelled plainly where it is a number. */
    public String trait(Line row, int column) {
        String cell = optional(row, column);
        if (PLAIN.matcher(cell).matches() || !NUMERIC.matcher(cell).matches()) {
            return cell;
        }
        try {
            double number = requireNonNull(rows.number(row, column, 1e9));
            return Format.plain(number);
        } catch (BadInputException notANumber) {
            // A date written with dots, say. It is refused only if a model uses it.
            return cell;
        }
    }

    /** A covariate's cells, read only once a model needs them. */
    public List<String> traits(List<Line> lines, int column) {
        return lines.stream().map(line -> settled(line, trait(line, column))).toList();
    }

    /** Stops at a doubt that only the user can settle. */
    <T extends @Nullable Object> T settled(Line line, T read) {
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
    public Instant time(Line row, int column, LocalTime ofDay) {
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

    public Moment moment(Line row, int column) {
        return times.computeIfAbsent(column, unused -> Times.in(rows, Times.Habit.NONE, column))
                .read(text(row, column));
    }

    /** A date alone begins at midnight. */
    public Instant start(Line row, int column) {
        return time(row, column, LocalTime.MIDNIGHT);
    }

    /** A date alone lasts all day. */
    public Instant end(Line row, int column) {
        return time(row, column, LocalTime.of(23, 59, 59));
    }

    public String name() {
        return name;
    }

    public String where(Line row) {
        return name + ", row " + row.number();
    }

    public BadInputException mistake(Line row, String cause) {
        return new BadInputException(where(row) + ": " + cause);
    }

    public BadInputException headerMistake(String cause) {
        return mistake(header.line(), cause);
    }
}
