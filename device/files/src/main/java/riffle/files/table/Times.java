package riffle.files.table;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads the dates and times of a file. Where day and month could be either way round, all its dates together decide. */
public final class Times {
    /** What is known of a format's dates beforehand. */
    public enum Habit {
        NONE,
        MONTH_FIRST,
        /** A logger's, whose days follow one another. */
        EVEN_STEPS
    }

    private static final String CLOCK =
            "(\\d{1,2})[:.h](\\d\\d)(?:[:.](\\d\\d)(?:[.,](\\d{1,9}))?)? ?(?:([AP])\\.? ?M\\.?)?";
    private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE_AND_TIME = Pattern.compile(
            "(.{5,40}?)(?:T|,? (?:at )?)(?=\\d{1,2}[:h]|\\d\\d\\.\\d\\d\\.\\d\\d(?!\\d))" + CLOCK
                    + " ?([A-Z]{1,4}|(?:UTC|GMT)? ?[-+][\\d:]{1,5})?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,4})[-/. ] ?(\\d{1,2})[-/. ] ?(\\d{1,4})\\.?");
    private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}([.,]\\d{1,15})?");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final LocalDateTime SERIAL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final int MOST_DATES_SURVEYED = 20_000;

    private final Given given;
    private final Findings findings;
    private final Habit habit;
    private final Consumer<Consumer<String>> everyCell;
    private @Nullable DateOrder order;
    private String lastText = "";
    private LocalDate lastDate = LocalDate.MIN;

    /** {@code everyCell} offers each of the file's dates in turn. */
    public Times(Given given, Findings findings, Habit habit, Consumer<Consumer<String>> everyCell) {
        this.given = given;
        this.findings = findings;
        this.habit = habit;
        this.everyCell = everyCell;
    }

    public static Times in(Rows table, Habit habit, int... columns) {
        return new Times(
                table.given(),
                table.findings(),
                habit,
                taker -> table.eachLine(row -> {
                    Arrays.stream(columns).forEach(column -> taker.accept(row.cell(column)));
                    return true;
                }));
    }

    /** For a format that always puts the month first. */
    public static Times monthFirst(Pass pass) {
        return new Times(
                pass.given(),
                pass.findings(),
                Habit.MONTH_FIRST,
                taker -> pass.sheet().head().stream()
                        .flatMap(line -> Arrays.stream(line.split("[\\s,;]+", -1)))
                        .filter(word -> word.contains("/"))
                        .forEach(taker));
    }

    /** A spreadsheet's count of days. Its 15 digits hold a time to the millisecond at best. */
    static LocalDateTime fromSerial(double days) {
        long millis = Math.round(days * 86_400_000);
        long seconds = Math.round(days * 86_400);
        return SERIAL_ZERO.plus(Duration.ofMillis(Math.abs(millis - 1000 * seconds) <= 2 ? 1000 * seconds : millis));
    }

    public Moment read(String cell) {
        try {
            return plainIso(cell)
                    ? new Moment(
                            date(cell.substring(0, 10)),
                            LocalTime.of(pair(cell, 11), pair(cell, 14), pair(cell, 17)),
                            true,
                            null)
                    : spelled(cell);
        } catch (DateTimeException e) {
            throw notADate(cell);
        }
    }

    /** A date with its time in another cell, which may be missing. */
    public Moment read(String date, @Nullable String time) {
        Moment day = read(date);
        if (time == null) {
            return day;
        }
        try {
            Matcher clock = TIME.matcher(
                    time.matches("\\d{3,4}")
                            ? time.replaceFirst("(\\d\\d)$", ":$1")
                            : time.replaceFirst("(?i)^(\\d{1,2}) ?(?=[AP]\\.? ?M)", "$1:00"));
            // A spreadsheet's fraction of a day. Only quarters of a day come out shorter than three digits.
            if (time.matches("0[.,](\\d{3,}|25|5|75)")) {
                return new Moment(
                        day.date(),
                        fromSerial(Double.parseDouble(time.replace(',', '.'))).toLocalTime(),
                        true,
                        day.offset());
            }
            // A database gives a lone time the date of its day zero.
            Matcher dated = DATE_AND_TIME.matcher(time);
            if (clock.matches() || dated.matches()) {
                return clock.matches()
                        ? at(day.date(), clock, 1, day.offset())
                        : at(day.date(), dated, 2, day.offset());
            }
        } catch (DateTimeException e) {
            throw notATime(time);
        }
        throw notATime(time);
    }

    private static boolean plainIso(String cell) {
        return cell.length() == 19
                && cell.charAt(4) == '-'
                && (cell.charAt(10) == ' ' || cell.charAt(10) == 'T')
                && cell.charAt(13) == ':'
                && cell.charAt(16) == ':';
    }

    /** Beyond any field's range where the two are not digits. */
    private static int pair(String cell, int at) {
        int tens = Character.digit(cell.charAt(at), 10);
        int ones = Character.digit(cell.charAt(at + 1), 10);
        return tens < 0 || ones < 0 ? -1 : 10 * tens + ones;
    }

    private Moment spelled(String cell) {
        Matcher parts = DATE_AND_TIME.matcher(cell);
        if (parts.matches()) {
            String zone = parts.group(7);
            return at(
                    date(parts.group(1)),
                    parts,
                    2,
                    zone == null ? null : Zones.offset(zone).orElseThrow(() -> notADate(cell)));
        }
        if (SERIAL.matcher(cell).matches()) {
            LocalDateTime time = fromSerial(Double.parseDouble(cell.replace(',', '.')));
            // Saved as text, a day's fraction is often rounded: to five places, it is good to a second.
            LocalTime second = cell.length() < 14
                    ? time.plusNanos(500_000_000).toLocalTime().withNano(0)
                    : time.toLocalTime();
            return new Moment(time.toLocalDate(), cell.length() == 5 ? null : second, true, null);
        }
        return new Moment(date(cell), null, false, null);
    }

    private static Moment at(LocalDate date, Matcher clock, int first, @Nullable ZoneOffset offset) {
        int hour = Integer.parseInt(clock.group(first));
        String seconds = clock.group(first + 2);
        String half = clock.group(first + 4);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
        }
        int nanos = Integer.parseInt((requireNonNullElse(clock.group(first + 3), "") + "000000000").substring(0, 9));
        LocalTime time = LocalTime.of(
                hour == 24 ? 0 : hour,
                Integer.parseInt(clock.group(first + 1)),
                seconds == null ? 0 : Integer.parseInt(seconds),
                nanos);
        if (hour == 24 && !time.equals(LocalTime.MIDNIGHT)) {
            throw new DateTimeException("Past midnight");
        }
        return new Moment(hour == 24 ? date.plusDays(1) : date, time, seconds != null, offset);
    }

    private LocalDate date(String text) {
        if (!text.equals(lastText) || text.isEmpty()) {
            lastDate = unseen(WEEKDAY.matcher(text).replaceFirst("")).orElseThrow(() -> notADate(text));
            lastText = text;
        }
        return lastDate;
    }

    private Optional<LocalDate> unseen(String text) {
        Optional<List<String>> numbers = numbers(text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
        if (numbers.isPresent()) {
            return (numbers.get().get(0).length() == 4 ? DateOrder.YMD : order()).read(numbers.get());
        }
        List<String> words = Pattern.compile("\\d+|\\p{L}+")
                .matcher(text.replaceAll("(?i)(?<=\\d)(st|nd|rd|th)\\b", ""))
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < 2 && words.size() == 3; i++) {
            int month =
                    words.get(i).length() < 3 ? -1 : MONTHS.indexOf(words.get(i).substring(0, 3));
            if (month >= 0) {
                words.set(i, Integer.toString(month + 1));
                DateOrder named = i == 0 ? DateOrder.MDY : words.get(0).length() == 4 ? DateOrder.YMD : DateOrder.DMY;
                return numbers(String.join("-", words)).flatMap(named::read);
            }
        }
        return Optional.empty();
    }

    private static Optional<List<String>> numbers(String text) {
        Matcher parts = NUMBERS.matcher(text);
        return parts.matches()
                ? Optional.of(List.of(parts.group(1), parts.group(2), parts.group(3)))
                : Optional.empty();
    }

    private DateOrder order() {
        if (order == null) {
            order = given.word(Given.Key.DATE_ORDER)
                    .map(word -> DateOrder.valueOf(word.toUpperCase(Locale.ROOT)))
                    .orElseGet(this::survey);
        }
        return order;
    }

    private DateOrder survey() {
        Set<List<String>> dates = new LinkedHashSet<>();
        Set<Boolean> dotted = new HashSet<>();
        everyCell.accept(cell -> {
            Matcher timed = DATE_AND_TIME.matcher(cell);
            String text =
                    WEEKDAY.matcher(timed.matches() ? timed.group(1) : cell).replaceFirst("");
            numbers(text)
                    .filter(numbers -> numbers.get(0).length() < 4 && dates.size() < MOST_DATES_SURVEYED)
                    .ifPresent(numbers -> {
                        dates.add(numbers);
                        dotted.add(text.contains("."));
                    });
        });
        List<DateOrder> orders = DateOrder.suiting(List.copyOf(dates), habit == Habit.EVEN_STEPS);
        boolean mixed = dates.stream()
                .anyMatch(date -> DateOrder.MDY.read(date).isEmpty()
                        && DateOrder.DMY.read(date).isPresent());
        if (habit == Habit.MONTH_FIRST && orders.contains(DateOrder.MDY) && !mixed && !dotted.contains(true)) {
            return DateOrder.MDY;
        }
        if (orders.size() > 1) {
            findings.ask(
                    Given.Key.DATE_ORDER,
                    "Its dates, such as " + String.join("/", dates.iterator().next())
                            + ", could be read in more than one order. Give "
                            + orders.stream()
                                    .map(each -> "--date-order " + Text.code(each))
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return orders.get(0);
    }

    private static BadInputException notADate(String cell) {
        return new BadInputException(
                Rows.missing(cell)
                        ? "it has no date."
                        : "\"" + Findings.quote(cell) + "\" is not a date and time that exists.");
    }

    private static BadInputException notATime(String cell) {
        return new BadInputException("\"" + Findings.quote(cell) + "\" is not a time of day.");
    }
}
