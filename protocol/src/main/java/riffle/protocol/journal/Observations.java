package riffle.protocol.journal;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;

/** Questions about detections, readings and receiver events. Valid only inside the call that supplied it. */
public final class Observations {
    /**
     * An observation, with the station that made or loaded it and the corrected time of its record.
     *
     * @param time for one from a file that tells of no station's record, its own
     * @param file null for one made live
     */
    public record Made<T extends Observation>(
            RecordId id,
            String station,
            @Nullable String by,
            Instant time,
            boolean clockChecked,
            T body,
            Detail detail,
            @Nullable String file) {
        public Made(RecordId id, String station, @Nullable String by, Instant time, boolean clockChecked, T body) {
            this(id, station, by, time, clockChecked, body, Detail.NONE, null);
        }
    }

    public record Receiver(String station, String name) {}

    /** One tag on one antenna. {@code first} and {@code last} are by the receiver's clock, and {@code arrived} by the station's. */
    public record Tag(
            String code, String antenna, long count, long doubted, Instant first, Instant last, Instant arrived) {}

    /** Fish tags only. */
    public record Totals(long tags, long detections) {}

    private static final String EVENTS = Stored.SELECT + " JOIN observation o ON o.position = r.position";
    private static final String OF_TYPE = " WHERE o.reading = 0 AND o.writer = ? AND o.source = ? AND o.type = ?";

    private final Sql sql;
    private final Timeline timeline;

    private final Imports imports;

    Observations(Sql sql, Timeline timeline, Imports imports) {
        this.imports = imports;
        this.sql = sql;
        this.timeline = timeline;
    }

    /** Grows with every record of any kind, detections included. */
    public long position() {
        return sql.number("SELECT max(position) FROM record");
    }

    public List<Receiver> receivers() {
        return sql.list(
                "SELECT writer, receiver FROM tag_heard UNION SELECT DISTINCT writer, source FROM observation WHERE reading = 0 ORDER BY 1, 2",
                row -> new Receiver(row.getString(1), row.getString(2)));
    }

    /** The last heard first. */
    public List<Tag> tags(Receiver receiver, boolean test, int most) {
        return sql.list(
                "SELECT tag, antenna, count, doubted, first, last, arrival FROM tag_heard WHERE writer = ? AND receiver = ? AND test = ? ORDER BY arrival DESC LIMIT ?",
                row -> new Tag(
                        row.getString(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getLong(4),
                        Instant.ofEpochMilli(row.getLong(5)),
                        Instant.ofEpochMilli(row.getLong(6)),
                        timeOf(row.getLong(7))),
                receiver.station(),
                receiver.name(),
                test,
                most);
    }

    /** The time of the last record of any kind to arrive from a station. */
    public Instant lastRecord(String station) {
        return timeOf(sql.number(
                "SELECT max(r.position) FROM stream s CROSS JOIN record r ON r.stream = s.number AND r.sequence = s.held WHERE s.writer = ?",
                station));
    }

    private Instant timeOf(long position) {
        Stored record = sql.first(Stored.SELECT + " WHERE r.position = ?", Stored::read, position)
                .orElseThrow();
        return timeline.corrected(record.boot(), record.stamp()).time();
    }

    public Totals totals(Receiver receiver) {
        return sql.first(
                        "SELECT count(DISTINCT tag), sum(count) FROM tag_heard WHERE writer = ? AND receiver = ? AND test = 0",
                        row -> new Totals(row.getLong(1), row.getLong(2)),
                        receiver.station(),
                        receiver.name())
                .orElseThrow();
    }

    /** The last to arrive first. */
    public List<Made<ReceiverEvent>> latest(Receiver receiver, ReceiverEvent.EventType type, int most) {
        return sql.list(
                EVENTS + OF_TYPE + " ORDER BY o.position DESC LIMIT ?",
                row -> made(row, ReceiverEvent.class),
                receiver.station(),
                receiver.name(),
                Text.code(type),
                most);
    }

    /** The last to arrive from any of a station's sensors. */
    public Optional<Made<Reading>> latestReading(String station, Reading.Quantity quantity) {
        // Steps through the index a sensor at a time, in place of reading a season of rows.
        String newest = """
                WITH RECURSIVE sensor (name) AS (
                    SELECT min(source) FROM observation WHERE reading = 1 AND writer = ?1
                    UNION ALL SELECT (SELECT min(source) FROM observation WHERE reading = 1 AND writer = ?1 AND source > name)
                    FROM sensor WHERE name IS NOT NULL)
                SELECT max((SELECT max(position) FROM observation WHERE reading = 1 AND writer = ?1 AND source = name AND type = ?2))
                FROM sensor
                """;
        return sql.first(
                Stored.SELECT + " WHERE r.position = (" + newest + ")",
                row -> made(row, Reading.class),
                station,
                Text.code(quantity));
    }

    /** How many events there are of a type, each weighted by its count if it has one. */
    public long count(Receiver receiver, ReceiverEvent.EventType type) {
        return sql.number(
                "SELECT sum(coalesce(o.count, 1)) FROM observation o" + OF_TYPE,
                receiver.station(),
                receiver.name(),
                Text.code(type));
    }

    public Optional<Instant> firstConnected(Receiver receiver) {
        return sql.first(
                EVENTS + OF_TYPE + " ORDER BY o.position LIMIT 1",
                row -> made(row, ReceiverEvent.class).time(),
                receiver.station(),
                receiver.name(),
                Text.code(ReceiverEvent.EventType.CONNECTED));
    }

    /**
     * Each physical detection once, by receiver and the receiver's time. One heard live by a receiver whose clock was not
     * set is dated from when it was received, and its note keeps the receiver's time.
     */
    public void eachDetection(Consumer<Made<Detection>> consumer) {
        new LoadedRows(sql, DerivedBlocks.DETECTIONS, imports.standing())
                .each(
                        Detection.class,
                        live -> sql.each(
                                Stored.SELECT + " WHERE r.position = ?",
                                row -> dated(made(row, Detection.class)),
                                consumer,
                                live),
                        consumer);
    }

    public void eachReading(Consumer<Made<Reading>> consumer) {
        sql.each(EVENTS + " WHERE +o.reading ORDER BY o.position", row -> made(row, Reading.class), consumer);
        new LoadedRows(sql, DerivedBlocks.READINGS, imports.standing()).each(Reading.class, live -> {}, consumer);
    }

    public void eachEvent(Consumer<Made<ReceiverEvent>> consumer) {
        sql.each(EVENTS + " WHERE NOT +o.reading ORDER BY o.position", row -> made(row, ReceiverEvent.class), consumer);
        new LoadedRows(sql, DerivedBlocks.EVENTS, imports.standing()).each(ReceiverEvent.class, live -> {}, consumer);
    }

    private static Made<Detection> dated(Made<Detection> made) {
        Detection dated = made.body().receivedAt(made.time(), made.clockChecked());
        if (dated.equals(made.body())) {
            return made;
        }
        Detail detail = Detail.NONE.noted("Dated from when it was received. The receiver's clock read "
                + made.body().instant() + ".");
        return new Made<>(made.id(), made.station(), made.by(), made.time(), made.clockChecked(), dated, detail, null);
    }

    private <T extends Observation> Made<T> made(ResultSet row, Class<T> kind) throws SQLException {
        Stored record = Stored.read(row);
        Stamp stamp = timeline.corrected(record.boot(), record.stamp());
        return new Made<>(
                record.id(),
                record.writer(),
                requireNonNull(record.envelope()).by(),
                stamp.time(),
                stamp.checked(),
                kind.cast(record.body().orElseThrow()));
    }
}
