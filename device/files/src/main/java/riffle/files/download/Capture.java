package riffle.files.download;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.files.table.Line;
import riffle.files.table.Pass;
import riffle.instruments.receiver.ReceiverSetup.Kind;
import riffle.instruments.receiver.SavedLines;
import riffle.instruments.sensor.Nmea;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/** What a terminal program saved of a serial line. It is decoded as a station would decode it live. */
final class Capture {
    private static final Pattern BIOMARK =
            Pattern.compile("(TAG|MSG|ALM|SRP|NRP): [0-9A-F]{2}( [0-9A-F]{2})? \\d\\d/\\d\\d/\\d{4} ");
    private static final Pattern VR2C =
            Pattern.compile("\\d{6},\\d{3},\\d{4}-\\d\\d-\\d\\d .*,#[0-9A-F]{2}|\\*\\d{6}\\.\\d#\\d\\d\\[\\d{4}]");
    private static final Pattern THELMA = Pattern.compile("\\$\\d{3,10},\\d{1,10},(\\d{1,3},[A-Z]|(TBR|Live) Sensor)");
    private static final Pattern RMC = Pattern.compile("\\$G[A-Z]RMC,");

    /** Among prompts, commands and reports, these are the signs of a detection that was damaged. */
    private static final Pattern WAS_DATA = Pattern.compile(
            "TAG:|^\\*[A-Z]{0,3}:? ?[\\d /:.]*$|[0-9A-F]{3}\\.[0-9A-F]{10}|\\d{6},\\d{3}|[A-Z]\\d\\d-\\d{4}|^\\$\\d|[\\p{Cc}&&[^\\e\\t\\x08\\x07]]{3}");

    private static final Pattern TERMINAL_STAMP = Pattern.compile("^\\[[^]]{8,40}] ?");
    private static final Pattern SERIAL = Pattern.compile("\\d{6}(?=[,.])|(?<=\\$)\\d{3,10}(?=,)");
    private static final DateTimeFormatter BIOMARK_TIME =
            DateTimeFormatter.ofPattern("MM/dd/uuuu HH:mm:ss.SSS", Locale.ROOT);
    private static final DateTimeFormatter GPS_TIME =
            DateTimeFormatter.ofPattern("ddMMuu HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Capture() {}

    static Optional<Download> in(List<String> lines) {
        if (found(BIOMARK, lines)) {
            boolean multiplexed = lines.stream()
                    .flatMap(line -> BIOMARK.matcher(line).results())
                    .anyMatch(start -> start.group(2) != null);
            return Optional.of(new Download(multiplexed ? "biomark-mts" : "biomark-is1001", Capture::biomark));
        }
        if (found(VR2C, lines)) {
            return Optional.of(new Download("vr2c-serial", (pass, log) -> acoustic(pass, log, Kind.VR2C, "VR2C-")));
        }
        if (found(THELMA, lines)) {
            return Optional.of(new Download("thelma-serial", (pass, log) -> acoustic(pass, log, Kind.THELMA, "TBR-")));
        }
        return found(RMC, lines) ? Optional.of(new Download("nmea-0183", Capture::gps)) : Optional.empty();
    }

    private static boolean found(Pattern pattern, List<String> lines) {
        return lines.stream()
                .anyMatch(line -> line.length() < 1000 && pattern.matcher(line).find());
    }

    private static void biomark(Pass pass, Log log) {
        SavedLines decoder = new SavedLines(Kind.BIOMARK, log.instrument(null, "biomark"), log.zone(null));
        AtomicBoolean downloading = new AtomicBoolean();
        log.ofTags();
        pass.eachLine(line -> {
            if (line.text().contains("INF: ") && line.text().contains("Download")) {
                downloading.set(line.text().contains("Started"));
            }
            take(pass, log, line, decoder.decode(message(line)), BIOMARK_TIME::format);
        });
        if (downloading.get()) {
            pass.findings()
                    .warn(
                            "The download has no \"Download Complete\", so it stopped early. Download the reader again: the overlap will add nothing.");
        }
    }

    private static void acoustic(Pass pass, Log log, Kind kind, String model) {
        log.ofTags();
        ZoneId zone = log.zone(ZoneOffset.UTC);
        pass.eachLine(line -> {
            String message = message(line);
            Matcher serial = SERIAL.matcher(message);
            SavedLines decoder =
                    new SavedLines(kind, log.instrument(model + (serial.find() ? serial.group() : ""), model), zone);
            List<Observation> observed = decoder.decode(message).stream()
                    .map(each -> each instanceof Detection heard ? heard.inZone(zone) : each)
                    .toList();
            take(
                    pass,
                    log,
                    line,
                    observed,
                    time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' '));
        });
    }

    private static String message(Line line) {
        return TERMINAL_STAMP
                .matcher(line.text())
                .replaceFirst("")
                .replace('\t', ' ')
                .stripTrailing();
    }

    private static void take(
            Pass pass, Log log, Line line, List<Observation> observed, Function<LocalDateTime, String> written) {
        for (Observation observation : observed) {
            if (observation instanceof Detection detection) {
                log.heard(line, written.apply(detection.time()), detection, Detail.NONE);
            } else if (observation instanceof ReceiverEvent event && event.type() != EventType.UNPARSED) {
                log.add(line, Logged.of(event));
            } else if (observation instanceof ReceiverEvent event
                    && WAS_DATA.matcher(String.valueOf(event.line())).find()) {
                pass.findings().leaveOut(line, event.note() + ".");
            }
        }
    }

    private static void gps(Pass pass, Log log) {
        log.zone(ZoneOffset.UTC);
        pass.findings().note("A station sets its clock from such lines. There is nothing in them to store.");
        pass.eachLine(line -> {
            if (RMC.matcher(line.text()).find()) {
                log.count(GPS_TIME.format(Nmea.time(line.text(), Instant.EPOCH)
                        .orElseThrow(() -> new BadInputException("it has no fix, or its checksum is wrong."))));
            }
        });
    }
}
