package riffle.instruments.receiver;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.station.Detection;
import riffle.protocol.station.ReceiverEvent;

/** The messages of an Innovasea VR2C or Rx-LIVE. Each ends in a checksum: the sum of its bytes, modulo 256, in hex. */
final class Vr2cLines {
    sealed interface Message {}

    /** {@code sound} is false for an Rx-LIVE line that fails the VR2C's checksum, whose own rule is not known. */
    record Heard(
            String serial,
            LocalDateTime time,
            String tag,
            @Nullable Long sensor,
            @Nullable Double signalDb,
            boolean sound)
            implements Message {
        Detection at(String receiver) {
            return new Detection(
                    receiver,
                    serial,
                    null,
                    tag,
                    time,
                    ZoneOffset.UTC,
                    false,
                    sensor,
                    signalDb,
                    sound ? null : "checksum does not match");
        }
    }

    /** {@code detections} is the receiver's own running count. */
    record Status(
            String serial, LocalDateTime time, @Nullable Long detections, String line) implements Message {
        ReceiverEvent at(String receiver) {
            return new ReceiverEvent(
                    receiver,
                    ReceiverEvent.EventType.STATUS,
                    time.toInstant(ZoneOffset.UTC),
                    line,
                    summary(line),
                    null);
        }
    }

    record Reply(String serial, String data, boolean ok, String line) implements Message {}

    record Unreadable(String line, String reason) implements Message {}

    private static final String TIME = "(\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,6})?)";

    /** Not anchored: noise, or the line before with its end lost, may come first. */
    private static final Pattern START = Pattern.compile("\\*\\d{6}\\.\\d#\\d\\d|\\d{6},\\d{3},\\d{4}-");

    private static final Pattern CHECKED = Pattern.compile(
            "(?:\\*(\\d{6})\\.\\d#\\d\\d\\[\\d{4}],)?" // a reply's prefix, outside the checksum
                    + "(.*)" // greedy, since a study's name may hold a #
                    + ",#([0-9A-F]{2})");
    private static final Pattern STREAMED = Pattern.compile("(\\d{6}),\\d{3},(.*)");
    private static final Pattern STATUS = Pattern.compile(TIME + ",STS,.*");
    private static final Pattern COUNT = Pattern.compile(",DC=(\\d{1,12})(,|$)");
    private static final Pattern DETECTION = Pattern.compile(TIME
            + ",([A-Z]\\d{2,3}-\\d{4})" // code space
            + ",(\\d{1,9})" // id
            + "(?:,(\\d{1,9}))?" // a sensor's raw value
            + "(?:,S=(-?\\d{1,3}(?:\\.\\d)?)(?:,[A-Z]+=[-\\d.]+){0,4})?"); // Rx-LIVE: signal, noise, channel

    private Vr2cLines() {}

    static List<Message> decode(String line) {
        return LineFramer.cutAt(START, line)
                // < and > only bracket a block of lines.
                .map(text -> text.replaceAll("^[<> ]+|[<> ]+$", ""))
                .filter(text -> !text.isEmpty())
                .flatMap(text -> message(text).stream())
                .toList();
    }

    static String checksum(String text) {
        return String.format(Locale.ROOT, "%02X", text.chars().sum() % 256);
    }

    /** The receiver ignores a command whose prefix lacks the sum of its serial's digits. */
    static String prefix(String serial) {
        return String.format(
                Locale.ROOT,
                "*%s.0#%02d",
                serial,
                serial.chars().map(digit -> digit - '0').sum());
    }

    private static List<Message> message(String text) {
        Matcher checked = CHECKED.matcher(text);
        if (!checked.matches()) {
            return List.of(new Unreadable(text, "not a whole VR2C message"));
        }
        String body = checked.group(2);
        boolean sound = checksum(body).equals(checked.group(3));
        if (!sound && !body.matches(".*,(S|NP)=.*")) {
            return List.of(new Unreadable(text, "its checksum is wrong"));
        }
        try {
            if (checked.group(1) != null) {
                Reply reply = new Reply(checked.group(1), body, body.endsWith("OK"), text);
                return Stream.concat(status(checked.group(1), body, text).stream(), Stream.of(reply))
                        .toList();
            }
            Matcher streamed = STREAMED.matcher(body);
            Optional<Message> read = streamed.matches()
                    ? status(streamed.group(1), streamed.group(2), text)
                            .or(() -> detection(streamed.group(1), streamed.group(2), sound))
                    : Optional.empty();
            return List.of(read.orElseGet(() -> new Unreadable(text, "neither a detection nor a status")));
        } catch (DateTimeException e) {
            return List.of(new Unreadable(text, "its date does not exist"));
        }
    }

    private static Optional<Message> status(String serial, String body, String line) {
        Matcher status = STATUS.matcher(body);
        Matcher count = COUNT.matcher(body);
        return status.matches()
                ? Optional.of(new Status(
                        serial, time(status.group(1)), count.find() ? Long.valueOf(count.group(1)) : null, line))
                : Optional.empty();
    }

    private static Optional<Message> detection(String serial, String body, boolean sound) {
        Matcher parts = DETECTION.matcher(body);
        return parts.matches()
                ? Optional.of(new Heard(
                        serial,
                        time(parts.group(1)),
                        parts.group(2) + "-" + Long.parseLong(parts.group(3)),
                        parts.group(4) == null ? null : Long.valueOf(parts.group(4)),
                        parts.group(5) == null ? null : Double.valueOf(parts.group(5)),
                        sound))
                : Optional.empty();
    }

    private static LocalDateTime time(String text) {
        return LocalDateTime.parse(text.replace(' ', 'T'));
    }

    /** Read by key, since models differ in which they print. */
    private static String summary(String line) {
        return Stream.of(
                        "BV:battery %s V",
                        "LV:line %s V", "BU:%s%% of battery used", "DU:%s%% of memory used", "T:%s °C")
                .map(entry -> entry.split(":", 2))
                .flatMap(entry -> Pattern.compile("," + entry[0] + "=([-\\d.]+)")
                        .matcher(line)
                        .results()
                        .map(value -> entry[1].formatted(value.group(1))))
                .collect(Collectors.joining(", "));
    }
}
