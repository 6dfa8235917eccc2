package riffle.instruments.receiver;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A PIT tag's code, which readers print in hex or decimal. Either side of the point converts by itself. */
public final class PitCode {
    /** The maker's part has ten bits. So a decimal 989.… that has lost two digits is not taken for hex. */
    private static final Pattern HEX = Pattern.compile("[0-3][0-9A-Fa-f]{2}\\.[0-9A-Fa-f]{10}");

    private static final Pattern DECIMAL = Pattern.compile("\\d{3}[._]\\d{12}");

    private PitCode() {}

    /** A hex code can be all digits, so the length tells the two apart. */
    public static Optional<String> hex(String code) {
        if (DECIMAL.matcher(code).matches()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%03X.%010X",
                    Integer.parseInt(code.substring(0, 3)),
                    Long.parseLong(code.substring(4))));
        }
        return HEX.matcher(code).matches() ? Optional.of(code.toUpperCase(Locale.ROOT)) : Optional.empty();
    }

    /** Biomark's virtual test tags: 3E7.0000001D and the reader's or antenna's number. */
    public static boolean virtual(String hex) {
        return hex.startsWith("3E7.0000001D");
    }
}
