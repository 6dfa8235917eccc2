package riffle.instruments.receiver;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.protocol.station.Detection;
import riffle.protocol.station.ReceiverEvent.EventType;

/** The lines of a Biomark IS1001 or its multiplexer, live or from memory. They have no checksum and no zone. */
final class BiomarkLines {
    /** A reader that has lost its clock starts again from 1 January of this year. */
    static final int LOST_CLOCK_YEAR = 2012;

    /** Not anchored: typed characters are echoed in front of live lines. */
    private static final Pattern START = Pattern.compile("\\*?(TAG|MSG|ALM|SRP|NRP): ");

    private static final Pattern LINE = Pattern.compile(
            "(\\*?)" // replayed from memory
                    + "(TAG|MSG|ALM|SRP|NRP): "
                    + "([0-9A-F]{2}(?: [0-9A-F]{2})?) " // reader, and a multiplexer's antenna
                    + "(\\d\\d/\\d\\d/\\d{4} \\d\\d:\\d\\d:\\d\\d\\.\\d{3}) "
                    + "(.*)");
    private static final Pattern TAG = Pattern.compile("(\\S+)(?: +-?\\d+\\.\\d C)?(?: +\\d+ mV)? *");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("MM/dd/uuuu HH:mm:ss.SSS", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
    private static final int STAND_ALONE_FIELDS = 20;

    private BiomarkLines() {}

    static List<String> pieces(String line) {
        return LineFramer.cutAt(START, line).filter(piece -> !piece.isBlank()).toList();
    }

    static Decoded decode(ReceiverSetup setup, String text) {
        Matcher line = LINE.matcher(text);
        if (!line.matches()) {
            return Decoded.unparsed(setup, text, "not a Biomark message");
        }
        LocalDateTime time;
        try {
            time = LocalDateTime.parse(line.group(4), TIME);
        } catch (DateTimeException e) {
            return Decoded.unparsed(setup, text, "its date does not exist");
        }
        Instant instant = time.atZone(setup.zone()).toInstant();
        boolean live = line.group(1).isEmpty();
        String body = line.group(5);
        if (line.group(2).equals("TAG")) {
            Matcher tag = TAG.matcher(body);
            String doubt = time.getYear() == LOST_CLOCK_YEAR ? "the reader's clock may have been lost" : null;
            return (tag.matches() ? PitCode.hex(tag.group(1)) : Optional.<String>empty())
                    .map(code -> Decoded.of(
                            new Detection(
                                    setup.name(),
                                    null,
                                    line.group(3).replace(' ', '-'),
                                    code,
                                    time,
                                    setup.zone(),
                                    PitCode.virtual(code),
                                    null,
                                    null,
                                    doubt),
                            live ? instant : null))
                    .orElseGet(() -> Decoded.unparsed(setup, text, "its tag is not a whole PIT code"));
        }
        if (!live) {
            // Old status reports come with every download, and would be stored again each time.
            return Decoded.nothing(true);
        }
        return line.group(2).endsWith("RP")
                ? Decoded.event(
                        setup, EventType.STATUS, instant, text, line.group(2).equals("SRP") ? summary(body) : null)
                : Decoded.event(setup, EventType.MESSAGE, instant, text, body);
    }

    /** A stand-alone reader's report, in tenths. A multiplexer's is laid out differently and is kept unread. */
    private static @Nullable String summary(String body) {
        String[] fields = body.strip().split(",", -1);
        if (fields.length != STAND_ALONE_FIELDS
                || !Arrays.stream(fields).allMatch(field -> field.matches("-?\\d{1,6}"))) {
            return null;
        }
        return String.format(
                Locale.ROOT,
                "input %.1f V, antenna %.1f A, %.1f °C",
                Integer.parseInt(fields[9]) / 10.0,
                Integer.parseInt(fields[11]) / 10.0,
                Integer.parseInt(fields[14]) / 10.0);
    }
}
