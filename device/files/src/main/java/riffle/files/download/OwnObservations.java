package riffle.files.download;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.files.table.Zones;
import riffle.instruments.receiver.PitCode;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;

/** Riffle's own tables of detections, readings and receiver events, as exported or as filled in from a template. */
final class OwnObservations {
    private final Rows table;
    private final Log log;
    private final Times times;
    private final Map<String, Integer> columns = new HashMap<>();

    private OwnObservations(Rows table, Log log) {
        this.table = table;
        this.log = log;
        this.times = Times.in(table, Times.Habit.NONE, column("time"), column("receiver_time"));
    }

    static Optional<Download> under(Header header) {
        if (header.has("receiver", "tag", "time|receivertime") && !header.has("codespace")) {
            return download("riffle-detections", header, OwnObservations::detection);
        }
        if (header.has("sensor", "quantity", "value", "time")) {
            return download("riffle-readings", header, OwnObservations::reading);
        }
        return header.has("receiver", "event", "receivertime", "line")
                ? download("riffle-receiver-events", header, OwnObservations::event)
                : Optional.empty();
    }

    private static Optional<Download> download(String format, Header header, BiConsumer<OwnObservations, Line> read) {
        return Optional.of(new Download(format, (pass, log) -> {
            Rows table = new Rows(pass, header);
            OwnObservations reader = new OwnObservations(table, log);
            table.eachRow(row -> read.accept(reader, row));
        }));
    }

    private void detection(Line row) {
        boolean own = text(row, "receiver_time") != null;
        String written = row.cell(column(own ? "receiver_time" : "time"));
        Moment moment = times.read(written);
        String kept = own ? text(row, "receiver_zone") : null;
        ZoneId zone = log.zone(
                kept == null
                        ? moment.offset()
                        : Zones.named(kept)
                                .orElseThrow(() ->
                                        new BadInputException("\"" + Findings.quote(kept) + "\" is not a time zone.")));
        String tag = table.required(row, column("tag"));
        Double sensor = table.number(row, column("sensor"), 1e12);
        Double kilohertz = table.number(row, column("khz"), 1e6);
        Detection detection = new Detection(
                log.instrumentOfRow(text(row, "receiver"), "unnamed receiver"),
                text(row, "serial"),
                text(row, "antenna"),
                PitCode.hex(tag).orElse(tag),
                moment.local(),
                zone,
                yes(row, "test_tag"),
                sensor == null ? null : Math.round(sensor),
                table.number(row, column("signal_db"), 500),
                text(row, "doubt"),
                kilohertz == null ? null : (int) Math.round(kilohertz));
        Detail detail = Detail.at(
                        text(row, "place"),
                        table.number(row, column("latitude"), 90),
                        table.number(row, column("longitude"), 360))
                .ofEvent(text(row, "event"))
                .noted(text(row, "note"))
                .from(origin(row));
        Instant received = instant(row, "received");
        log.count(written);
        log.addCoarsely(row, new Logged(detection, received, detail));
    }

    private void reading(Line row) {
        Moment moment = times.read(row.cell(column("time")));
        boolean daily = moment.time() == null;
        table.required(row, column("value"));
        Reading reading = new Reading(
                log.instrumentOfRow(text(row, "sensor"), "unnamed sensor"),
                constant(row, "quantity", Reading.Quantity.class),
                requireNonNull(table.number(row, column("value"), 1e6)));
        Logged logged = new Logged(
                reading,
                daily ? moment.date().atStartOfDay().toInstant(ZoneOffset.UTC) : instant(row, "time"),
                Detail.NONE.ofDay(daily).noted(text(row, "note")).from(origin(row)));
        log.count(row.cell(column("time")));
        log.addCoarsely(row, logged);
    }

    private void event(Line row) {
        Instant own = instant(row, "receiver_time");
        table.required(row, column("time"));
        Instant time = requireNonNull(instant(row, "time"));
        String line = text(row, "line");
        ReceiverEvent event = new ReceiverEvent(
                table.required(row, column("receiver")),
                constant(row, "event", ReceiverEvent.EventType.class),
                own,
                line == null
                        ? null
                        : Pattern.compile("\\\\x([0-9A-F]{2})")
                                .matcher(line)
                                .replaceAll(code -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(code.group(1), 16)))),
                text(row, "note"),
                table.count(row, column("count"), "count", List.of(column("count"))));
        log.count(row.cell(column("time")));
        log.addCoarsely(row, new Logged(event, time.equals(own) ? null : time, Detail.NONE.from(origin(row))));
    }

    /** A row that came from a file has no record of its own to name. */
    private Detail.@Nullable Origin origin(Line row) {
        String station = text(row, "station");
        String id = text(row, "file") == null ? text(row, "id") : null;
        return station == null
                ? null
                : new Detail.Origin(
                        station,
                        text(row, "clock_checked") == null || yes(row, "clock_checked"),
                        yes(row, "simulated"),
                        id != null && id.matches("[0-9a-f]{16}-[1-9]\\d{0,17}") ? RecordId.parse(id) : null);
    }

    private @Nullable Instant instant(Line row, String name) {
        String text = text(row, name);
        if (text == null) {
            return null;
        }
        Moment moment = times.read(text);
        return moment.local()
                .atZone(moment.offset() != null ? moment.offset() : log.zone(null))
                .toInstant();
    }

    private <T extends Enum<T>> T constant(Line row, String name, Class<T> type) {
        String key = Header.key(table.required(row, column(name)));
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> Header.key(constant.name()).equals(key))
                .findFirst()
                .orElseThrow(() -> new BadInputException(name + " must be one of "
                        + Arrays.stream(type.getEnumConstants()).map(Text::code).collect(Collectors.joining(", "))
                        + "."));
    }

    private boolean yes(Line row, String name) {
        return Boolean.TRUE.equals(table.yesOrNo(row, column(name)));
    }

    private @Nullable String text(Line row, String name) {
        return Rows.text(row, column(name));
    }

    private int column(String name) {
        return columns.computeIfAbsent(name, unused -> table.header().keys().indexOf(Header.key(name)));
    }
}
