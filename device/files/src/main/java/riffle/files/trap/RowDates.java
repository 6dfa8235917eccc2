package riffle.files.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.record.BadInputException;

/** Reads the date of each row in turn: from one column or three, with or without its year, or from the row above. */
final class RowDates {
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
    private static final String DAY = "\\d{1,2}(?:st|nd|rd|th)?";
    static final Pattern YEARLESS = Pattern.compile(
            "(?i)(" + DAY + "[-/. ]?" + MONTH + "|" + MONTH + "[-/ ]?" + DAY + "|\\d{1,2}/\\d{1,2})( \\d{1,2}:.*)?");
    private static final Pattern WHOLE_TIME = Pattern.compile(
            "(?!.*18?99).*\\d[-/.]\\w+[-/.]\\d+[ T].*|\\d{4}-\\d\\d-\\d\\d(?<!1899-12-3.).*|\\d{5}[.,]\\d+");

    /** Stands in until the year is given. Every day of the calendar exists in it. */
    private static final int LEAP_YEAR = 2000;

    final Times times;
    private final Rows rows;
    private final boolean agency;
    private final boolean inParts;
    private final List<Meaning> dateColumns;
    private final Map<Meaning, String> above = new EnumMap<>(Meaning.class);
    private int newYears;
    private int lastMonth;

    RowDates(Rows rows, Mapping mapping, boolean agency) {
        this.rows = rows;
        this.agency = agency;
        inParts = !mapping.has(Meaning.DATE) && mapping.has(Meaning.MONTH) && mapping.has(Meaning.DAY);
        dateColumns = (inParts ? Stream.of(Meaning.YEAR, Meaning.MONTH, Meaning.DAY) : Stream.of(Meaning.DATE))
                .filter(mapping::has)
                .toList();
        int[] columns = Stream.of(Meaning.DATE, Meaning.TIME, Meaning.FISHING_SINCE, Meaning.END)
                .mapToInt(mapping::column)
                .toArray();
        times = new Times(
                rows.given(),
                rows.findings(),
                Times.Habit.NONE,
                taker -> rows.eachLine(line -> {
                    Arrays.stream(columns).forEach(column -> taker.accept(withYear(line.cell(column), LEAP_YEAR)));
                    return true;
                }));
    }

    /** A time may be a whole date and time, and then the date beside it is not needed. */
    static Moment timeOn(Times times, @Nullable String date, @Nullable String time) {
        if (date == null && time == null) {
            throw new BadInputException("it has no date.");
        }
        return whole(time) || date == null ? times.read(requireNonNull(time)) : times.read(date, time);
    }

    /** Whether a row leaves blank some of the date that a row above it gave. Any other row is remembered for those below. */
    boolean leansOnAbove(Cells row) {
        if (agency || whole(row.text(Meaning.TIME))) {
            return false;
        }
        if (dateColumns.stream().anyMatch(part -> row.text(part) == null)) {
            return !above.isEmpty();
        }
        if (dateColumns.stream().anyMatch(part -> requireNonNull(row.text(part)).matches(".*\\d.*"))) {
            remember(row);
        }
        return false;
    }

    /** What is written once for a day goes to each of its rows. */
    void fillDown(Cells row) {
        boolean sameDay = row.text(inParts ? Meaning.DAY : Meaning.DATE) == null;
        boolean measured = row.text(Meaning.FORK_LENGTH_MM) != null || row.text(Meaning.FORK_LENGTH_CM) != null;
        above.forEach((meaning, text) -> {
            if (row.text(meaning) == null
                    && (meaning != Meaning.TIME || sameDay)
                    && (meaning != Meaning.SPECIES || measured)) {
                row.say(meaning, text);
            }
        });
        remember(row);
    }

    /** As the file has it; null where it has none. */
    @Nullable
    String written(Cells row) {
        if (!inParts) {
            return row.text(Meaning.DATE);
        }
        String parts = dateColumns.stream()
                .map(row::text)
                .filter(Objects::nonNull)
                .map(RowDates::plain)
                .collect(Collectors.joining("-"));
        return parts.isEmpty() ? null : parts;
    }

    /** A time of day that cannot be read must not cost the row its fish. */
    Moment read(Cells row) {
        String date = whole(row.text(Meaning.TIME)) ? row.text(Meaning.DATE) : date(row);
        String time = row.text(Meaning.TIME);
        try {
            return timeOn(times, date, time);
        } catch (BadInputException e) {
            if (date == null || time == null) {
                throw e;
            }
            Moment day = times.read(date);
            row.warn("the time of day cannot be read, and is kept only as a note. The row counts under its date.");
            row.remark("time", time);
            return day;
        }
    }

    private @Nullable String date(Cells row) {
        String date = row.text(Meaning.DATE);
        String month = row.text(Meaning.MONTH);
        String day = row.text(Meaning.DAY);
        IntFunction<String> in;
        if (inParts && month != null && day != null) {
            in = year -> year + "-" + plain(month) + "-" + plain(day);
        } else if (date != null && YEARLESS.matcher(date).matches()) {
            in = year -> withYear(date, year);
        } else {
            return date;
        }
        String year = row.text(Meaning.YEAR);
        if (year == null) {
            return in.apply(inParts && dateColumns.contains(Meaning.YEAR) ? missingYear() : givenYear(row, in));
        }
        if (!plain(year).matches("\\d\\d|\\d{4}")) {
            throw new BadInputException("\"" + Findings.quote(year) + "\" is not a year.");
        }
        int number = Integer.parseInt(plain(year));
        return in.apply(number >= 100 ? number : number >= 69 ? 1900 + number : 2000 + number);
    }

    private static int missingYear() {
        throw new BadInputException("its year is missing.");
    }

    /** The year given is the first row's. It turns where the rows pass New Year. */
    private int givenYear(Cells row, IntFunction<String> in) {
        int month = times.read(in.apply(LEAP_YEAR)).date().getMonthValue();
        Optional<Integer> first = rows.given().text(Given.Key.YEAR).map(Integer::valueOf);
        if (first.isEmpty()) {
            rows.findings().ask(Given.Key.YEAR, "Its dates have no year. Give --year with that of its first row.");
            return LEAP_YEAR;
        }
        int turn = lastMonth >= 10 && month <= 3 ? 1 : lastMonth == 1 && month == 12 ? -1 : 0;
        newYears += turn;
        lastMonth = month;
        if (turn != 0) {
            row.warn("the dates pass New Year here, so this row is taken to be in " + (first.get() + newYears) + ".");
        }
        return first.get() + newYears;
    }

    private void remember(Cells row) {
        above.clear();
        Stream.concat(
                        dateColumns.stream(),
                        Stream.of(Meaning.TIME, Meaning.STUDY, Meaning.SITE, Meaning.TRAP, Meaning.SPECIES))
                .forEach(meaning -> Optional.ofNullable(row.text(meaning)).ifPresent(text -> above.put(meaning, text)));
    }

    private static boolean whole(@Nullable String time) {
        return time != null && WHOLE_TIME.matcher(time).matches();
    }

    private static String withYear(String date, int year) {
        Matcher parts = YEARLESS.matcher(date);
        return parts.matches() ? parts.group(1) + "/" + year + requireNonNullElse(parts.group(2), "") : date;
    }

    private static String plain(String number) {
        return number.replaceFirst("[.,]0+$", "");
    }
}
