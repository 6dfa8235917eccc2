package riffle.estimates.result;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a value is shown to people. JSON and CSV carry it unrounded, and a percentage as a fraction. */
public enum Format {
    TEXT,
    /** A {@link LocalDate}, or a number of days since 1970 on a chart's axis. */
    DATE,
    COUNT,
    DECIMAL,
    PERCENT,
    /** A share of a run, for which tenths of a percent would claim too much. */
    WHOLE_PERCENT,
    P_VALUE,
    /** To three decimals, as R-hat needs. */
    RATIO,
    /** To hundredths of a percent, as a daily survival needs. */
    FINE_PERCENT,
    /** A day of a year that is not a leap year, shown as its date. 366 is 1 January again. */
    DAY_OF_YEAR,
    /** An estimated number of fish, rounded to the precision that its limits justify or, with none, to three digits. */
    ROUNDED;

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    /** Null is a dash: not known, which is not zero. */
    public String show(@Nullable Object value) {
        if (value instanceof LocalDate date) {
            return DAY.format(date);
        }
        if (!(value instanceof Number number)) {
            return value == null ? "–" : value.toString();
        }
        double x = number.doubleValue();
        return switch (this) {
            case TEXT -> number.toString();
            case DATE -> DAY.format(LocalDate.ofEpochDay(Math.round(x)));
            case DAY_OF_YEAR -> DAY.format(LocalDate.of(2001, 1, 1).plusDays(Math.round(x) - 1));
            case COUNT -> String.format(Locale.ROOT, "%,.0f", x);
            case ROUNDED -> COUNT.show(roundedTo(x, Math.abs(x) / 100));
            case DECIMAL -> String.format(Locale.ROOT, "%,.2f", x);
            case PERCENT -> String.format(Locale.ROOT, x > 0 && x < 0.01 ? "%.2f%%" : "%.1f%%", 100 * x);
            case WHOLE_PERCENT -> x > 0 && x < 0.01 ? PERCENT.show(x) : String.format(Locale.ROOT, "%.0f%%", 100 * x);
            case P_VALUE -> x < 0.001 ? "< 0.001" : String.format(Locale.ROOT, "%.3f", x);
            case FINE_PERCENT -> String.format(Locale.ROOT, "%.2f%%", 100 * x);
            case RATIO -> String.format(Locale.ROOT, "%.3f", x);
        };
    }

    /**
     * A value that has these 95% limits, or is one of them. A rounded one keeps two digits, and a third or more only if
     * the limits are so close that two would hide them.
     */
    String show(double value, double lower, double upper) {
        return this == ROUNDED
                ? COUNT.show(roundedTo(value, Math.min(Math.abs(value) / 10, (upper - lower) / 4)))
                : show(value);
    }

    /** To the nearest multiple of the largest power of ten that is at most {@code step}. */
    private static double roundedTo(double value, double step) {
        double unit = Math.pow(10, Math.floor(Math.log10(Math.max(1, step))));
        return Math.rint(value / unit) * unit;
    }

    public boolean numeric() {
        return this != TEXT && this != DATE && this != DAY_OF_YEAR;
    }

    /** A difference between two values, such as a standard error. */
    String showSpread(double spread) {
        return this == DAY_OF_YEAR ? String.format(Locale.ROOT, "%.1f days", spread) : show(spread);
    }

    /** In full, with no exponent, separator or needless zero. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** For example "3 May 2025". */
    public static String withYear(LocalDate date) {
        return DATE.show(date) + " " + date.getYear();
    }

    /** For example "3, 4, 7 and 12 more". */
    public static String firstFew(Collection<?> items, int most) {
        return items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > most ? " and " + COUNT.show(items.size() - most) + " more" : "");
    }

    /** For example "1 recapture" or "1,250 recaptures". */
    public static String counted(long count, String one, String many) {
        return COUNT.show(count) + " " + (count == 1 ? one : many);
    }
}
