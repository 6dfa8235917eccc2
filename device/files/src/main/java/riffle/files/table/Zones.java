package riffle.files.table;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones as files and people write them. */
public final class Zones {
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:UTC?|GMT)? ?([-+−]) ?(\\d{1,2})(?::?(\\d\\d))?");

    /** Minutes from UTC. These are the North American meanings, which is where salmon gauges use them. */
    private static final Map<String, Integer> ABBREVIATIONS = Map.ofEntries(
            Map.entry("Z", 0),
            Map.entry("UT", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("NST", -210),
            Map.entry("NDT", -150),
            Map.entry("AST", -240),
            Map.entry("ADT", -180),
            Map.entry("EST", -300),
            Map.entry("EDT", -240),
            Map.entry("CST", -360),
            Map.entry("CDT", -300),
            Map.entry("MST", -420),
            Map.entry("MDT", -360),
            Map.entry("PST", -480),
            Map.entry("PDT", -420),
            Map.entry("AKST", -540),
            Map.entry("AKDT", -480),
            Map.entry("HST", -600));

    private Zones() {}

    /** A region, an offset or an abbreviation. */
    public static Optional<ZoneId> named(String text) {
        return offset(text)
                .<ZoneId>map(offset -> offset)
                .or(() -> ZoneId.getAvailableZoneIds().stream()
                        .filter(text.replace(' ', '_')::equalsIgnoreCase)
                        .findFirst()
                        .map(ZoneId::of));
    }

    /** An offset such as -08:00 or GMT-8, or an abbreviation such as PST. */
    public static Optional<ZoneOffset> offset(String text) {
        Matcher parts = OFFSET.matcher(text);
        if (!parts.matches()) {
            return Optional.ofNullable(ABBREVIATIONS.get(text.toUpperCase(Locale.ROOT)))
                    .map(minutes -> ZoneOffset.ofTotalSeconds(60 * minutes));
        }
        int minutes = 60 * Integer.parseInt(parts.group(2)) + Integer.parseInt(requireNonNullElse(parts.group(3), "0"));
        return minutes > 14 * 60
                ? Optional.empty()
                : Optional.of(ZoneOffset.ofTotalSeconds((parts.group(1).equals("+") ? 60 : -60) * minutes));
    }
}
