package riffle.instruments.receiver;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.protocol.station.Detection;
import riffle.protocol.station.ReceiverEvent.EventType;
import riffle.protocol.station.TagCode;

/** The lines of a Thelma TBR 700 RT or TB Live, which have no checksum. */
final class ThelmaLines {
    private static final String HEAD = "\\$(\\d{1,10})" // serial, kept as text
            + ",(\\d{1,10})"; // Unix seconds
    private static final String TAIL = ",(\\d{2,3})" // kHz
            + "(?:,\\d{1,10})?"; // a counter, which some firmware leaves out

    private static final Pattern DETECTION = Pattern.compile(HEAD
            + ",(\\d{1,3})" // milliseconds, not always padded
            + ",([A-Z][A-Za-z0-9]{2,4})" // protocol
            + ",(\\d{1,9})" // id
            + ",(\\d{0,9})" // a sensor's raw value
            + ",(\\d{1,3})" // signal to noise
            + TAIL);
    private static final Pattern SENSORS = Pattern.compile(HEAD
            + ",(?:TBR|Live) Sensor"
            + ",(\\d{1,4})" // °C x 10 + 50
            + ",(\\d{1,3}),(\\d{1,3})" // mean and peak noise
            + TAIL);

    private ThelmaLines() {}

    static List<Decoded> decode(ReceiverSetup setup, String line) {
        return Arrays.stream(line.split("(?=\\$)", -1))
                .filter(text -> !text.isBlank())
                .map(text -> message(setup, text.strip()))
                .toList();
    }

    private static Decoded message(ReceiverSetup setup, String text) {
        Matcher sensors = SENSORS.matcher(text);
        if (sensors.matches()) {
            String note = String.format(
                    Locale.ROOT,
                    "%.1f °C, noise %s, peak %s",
                    (Integer.parseInt(sensors.group(3)) - 50) / 10.0,
                    sensors.group(4),
                    sensors.group(5));
            return Decoded.event(
                    setup, EventType.STATUS, Instant.ofEpochSecond(Long.parseLong(sensors.group(2))), text, note);
        }
        Matcher parts = DETECTION.matcher(text);
        if (!parts.matches()) {
            return Decoded.unparsed(setup, text, "not a whole Thelma message");
        }
        Instant instant =
                Instant.ofEpochSecond(Long.parseLong(parts.group(2))).plusMillis(Long.parseLong(parts.group(3)));
        LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
        int kilohertz = Integer.parseInt(parts.group(8));
        return Decoded.of(
                new Detection(
                        setup.name(),
                        parts.group(1),
                        null,
                        TagCode.of(parts.group(4), kilohertz, Long.parseLong(parts.group(5))),
                        time,
                        ZoneOffset.UTC,
                        false,
                        parts.group(6).isEmpty() ? null : Long.valueOf(parts.group(6)),
                        Double.valueOf(parts.group(7)),
                        instant.isBefore(Dialect.FIRST_LIKELY_TIME) ? Detection.CLOCK_UNSET : null,
                        kilohertz),
                instant);
    }
}
