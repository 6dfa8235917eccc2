package riffle.protocol.station;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The codes of acoustic tags whose protocol is used at several frequencies. R64K-71kHz-77 and R64K-69kHz-77 are two
 * tags. The usual 69 kHz is left out of a stored code, so the second is stored as R64K-77.
 */
public final class TagCode {
    public static final int USUAL_KILOHERTZ = 69;

    private static final Pattern FREQUENCY = Pattern.compile("-(\\d{2,3}) ?kHz(?=-)", Pattern.CASE_INSENSITIVE);

    private TagCode() {}

    public static String of(String protocol, int kilohertz, long id) {
        return protocol + (kilohertz == USUAL_KILOHERTZ ? "" : "-" + kilohertz + "kHz") + "-" + id;
    }

    /** The frequency that a code spells out. */
    public static Optional<Integer> kilohertz(String code) {
        return FREQUENCY.matcher(code).results().findFirst().map(found -> Integer.valueOf(found.group(1)));
    }

    public static String withoutFrequency(String code) {
        return FREQUENCY.matcher(code).replaceFirst("");
    }

    /** A code as a live detection of it would be stored. */
    public static String stored(String code) {
        return kilohertz(code).equals(Optional.of(USUAL_KILOHERTZ)) ? withoutFrequency(code) : code;
    }
}
