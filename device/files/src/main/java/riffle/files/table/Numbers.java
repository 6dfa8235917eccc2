package riffle.files.table;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/** Reads a table's numbers, however their thousands and decimals are written, and refuses to guess. */
final class Numbers {
    private static final long MOST_FISH = 1_000_000_000;
    private static final int ROWS_SURVEYED = 20_000;
    private static final Pattern GROUPED =
            Pattern.compile("([1-9]\\d{0,2}([,. '’])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?");
    private static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern PLAIN =
            Pattern.compile("(\\d{1,18}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,2})?");

    /** The commonest cells, which need no second look: 12 and 3.75, though not 3.750. */
    private static final Pattern CLEAR = Pattern.compile("[-+]?(\\d{1,15}|\\d{1,15}\\.(\\d{1,2}|\\d{4,20}))");

    private final Rows table;
    private final Map<Collection<Integer>, Set<String>> counts = new HashMap<>();

    /** The marks that some cell shows beyond doubt to be decimal. */
    private @Nullable Set<Character> decimalMarks;

    Numbers(Rows table) {
        this.table = table;
    }

    double measure(String name, String cell, double most) {
        if (CLEAR.matcher(cell).matches()) {
            return Double.parseDouble(cell);
        }
        String digits = cell.replaceFirst("^'?[-+−]? ?", "");
        BigDecimal number = parse(
                digits,
                mark -> Double.parseDouble(digits.replace(mark.toString(), "")) <= most
                        && marksThousands(mark, name, cell));
        if (number == null) {
            throw new BadInputException(said(name, cell) + ", which is not a number.");
        }
        return cell.matches("'?[-−].*") ? -number.doubleValue() : number.doubleValue();
    }

    long count(String name, String cell, Collection<Integer> alike) {
        if (cell.matches("[-−] ?\\d.*|\\(\\d[\\d,. ]*\\)")) {
            throw new BadInputException(
                    said(name, cell) + ", and a count cannot be negative. Correct it from the field sheet.");
        }
        BigDecimal number =
                parse(cell.replaceFirst("^[+']", ""), mark -> marksThousandsOfFish(mark, said(name, cell), alike));
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            throw new BadInputException(said(name, cell)
                    + ", which is not a whole number of fish. Enter the fish counted, before any expansion.");
        }
        if (number.compareTo(BigDecimal.valueOf(MOST_FISH)) > 0) {
            throw new BadInputException(
                    said(name, cell) + ", which is over a thousand million. Check it for a slipped digit.");
        }
        return number.longValue();
    }

    private static String said(String name, String cell) {
        return name + " is \"" + Findings.quote(cell) + "\"";
    }

    /** {@code thousands} is asked about a lone comma or point before three digits. */
    private static @Nullable BigDecimal parse(String digits, Predicate<Character> thousands) {
        Matcher grouped = GROUPED.matcher(digits);
        if (digits.length() < 50
                && grouped.matches()
                && (!ONE_GROUP.matcher(digits).matches()
                        || thousands.test(grouped.group(2).charAt(0)))) {
            return new BigDecimal(
                    grouped.group(1).replace(grouped.group(2), "") + "." + requireNonNullElse(grouped.group(3), "0"));
        }
        return PLAIN.matcher(digits).matches() ? new BigDecimal(digits.replace(',', '.')) : null;
    }

    private Optional<Character> givenDecimalMark() {
        return table.given().word(Given.Key.DECIMAL).map(word -> word.equals("comma") ? ',' : '.');
    }

    private boolean marksThousands(char mark, String name, String cell) {
        char separator = table.header().separator();
        Optional<Character> decimal = givenDecimalMark();
        if (decimal.isPresent() && separator != 0) {
            return mark != decimal.get();
        }
        if (mark == '.'
                && (separator == 0
                        || decimalMarks().contains('.')
                        || (!decimalMarks().contains(',') && separator != ';'))) {
            return false;
        }
        if (decimalMarks().size() == 1) {
            return !decimalMarks().contains(mark);
        }
        if (decimalMarks().isEmpty() && mark == ',' && (separator == ',' || separator == ';')) {
            return separator == ',';
        }
        if (table.findings().questions().stream().noneMatch(question -> question.key() == Given.Key.DECIMAL)) {
            table.findings()
                    .ask(
                            Given.Key.DECIMAL,
                            said(name, cell) + ", where \"" + mark
                                    + "\" could mark thousands or decimals. Give --decimal point or --decimal comma.");
        }
        return false;
    }

    private boolean marksThousandsOfFish(char mark, String said, Collection<Integer> alike) {
        char separator = table.header().separator();
        Optional<Character> decimal = givenDecimalMark();
        if (decimal.isPresent() && separator != 0) {
            return mark != decimal.get();
        }
        Set<String> cells = counts.computeIfAbsent(
                alike, unused -> survey(row -> alike.stream().map(row::cell).filter(cell -> !Rows.missing(cell))));
        if (cells.stream().allMatch(cell -> cell.endsWith(mark + "000"))) {
            return mark == ',' && separator == ',';
        }
        boolean usualHere = mark == ',' ? separator != ';' : separator == ';';
        boolean shownElsewhere = cells.stream()
                .anyMatch(cell -> ONE_GROUP.matcher(cell).matches() && cell.indexOf(mark) > 0 && !cell.endsWith("000"));
        // Only where commas are not decimal marks can a point be one, and then 2.655 is a fraction of a fish.
        boolean decimalPoint = mark == '.' && (separator == ',' || separator == 0);
        if (!decimalPoint && (usualHere || shownElsewhere)) {
            return true;
        }
        throw new BadInputException(
                said + ", where \"" + mark + "\" could mark thousands or decimals. Write the count with digits only.");
    }

    private Set<Character> decimalMarks() {
        if (decimalMarks == null) {
            Pattern decimal = Pattern.compile("[-+]?(?:\\d+([.,])(?:\\d{1,2}|\\d{4,})|(?:0|\\d{4,})([.,])\\d{3})");
            decimalMarks = survey(row -> row.cells().stream()
                            .map(decimal::matcher)
                            .filter(Matcher::matches)
                            .map(found -> requireNonNullElse(found.group(1), found.group(2))))
                    .stream()
                    .map(mark -> mark.charAt(0))
                    .collect(Collectors.toSet());
        }
        return decimalMarks;
    }

    private Set<String> survey(Function<Line, Stream<String>> cells) {
        Set<String> found = new HashSet<>();
        int[] rows = {0};
        table.eachLine(row -> {
            cells.apply(row).forEach(found::add);
            return ++rows[0] < ROWS_SURVEYED;
        });
        return found;
    }
}
