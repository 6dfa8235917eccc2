package riffle.protocol.journal;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneOffset;
import riffle.protocol.imported.Block;
import riffle.protocol.record.Body;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;

/** Keeps the query tables of detections, readings and receiver events. */
final class DerivedObservations {
    static final String TABLES = """
            DROP TABLE IF EXISTS detection;
            DROP TABLE IF EXISTS tag_heard;
            DROP TABLE IF EXISTS observation;
            CREATE TABLE detection (
                device   TEXT NOT NULL,
                time     INTEGER NOT NULL,  -- the receiver's own clock, with no zone applied
                tag      TEXT NOT NULL,
                antenna  TEXT NOT NULL,
                position INTEGER NOT NULL,
                PRIMARY KEY (device, time, tag, antenna)
            ) WITHOUT ROWID;
            CREATE TABLE tag_heard (
                writer   TEXT NOT NULL,
                receiver TEXT NOT NULL,
                test     INTEGER NOT NULL,
                tag      TEXT NOT NULL,
                antenna  TEXT NOT NULL,
                count    INTEGER NOT NULL,
                first    INTEGER NOT NULL,
                last     INTEGER NOT NULL,
                doubted  INTEGER NOT NULL,
                arrival  INTEGER NOT NULL,  -- position of the last to arrive
                PRIMARY KEY (writer, receiver, test, tag, antenna)
            ) WITHOUT ROWID;
            CREATE TABLE observation (
                position INTEGER PRIMARY KEY,
                writer   TEXT NOT NULL,
                source   TEXT NOT NULL,  -- a receiver or sensor
                type     TEXT NOT NULL,  -- an event's type or a reading's quantity
                reading  INTEGER NOT NULL,
                count    INTEGER
            );
            CREATE INDEX observation_by_source ON observation (reading, writer, source, type, position);
            """;

    private DerivedObservations() {}

    static void apply(Sql sql, Stored record) {
        Body body = record.body().orElse(null);
        if (body instanceof Detection detection) {
            add(sql, record, detection);
        } else if (body instanceof Block block) {
            DerivedBlocks.apply(sql, record, block);
        } else if (body instanceof Reading reading) {
            sql.update(
                    "INSERT INTO observation VALUES (?, ?, ?, ?, 1, NULL)",
                    record.position(),
                    record.writer(),
                    reading.sensor(),
                    Text.code(reading.quantity()));
        } else if (body instanceof ReceiverEvent event) {
            sql.update(
                    "INSERT INTO observation VALUES (?, ?, ?, ?, 0, ?)",
                    record.position(),
                    record.writer(),
                    event.receiver(),
                    Text.code(event.type()),
                    event.count());
        }
    }

    static boolean holds(Sql sql, Detection detection) {
        return sql.number(
                        "SELECT 1 FROM detection WHERE device = ? AND time = ? AND tag = ? AND antenna = ?",
                        device(detection),
                        rawTime(detection),
                        detection.tag(),
                        antenna(detection))
                > 0;
    }

    /** One physical detection counts once, however often it arrives and whatever zone it is said to be in. */
    private static void add(Sql sql, Stored record, Detection detection) {
        if (sql.update(
                        "INSERT OR IGNORE INTO detection VALUES (?, ?, ?, ?, ?)",
                        device(detection),
                        rawTime(detection),
                        detection.tag(),
                        antenna(detection),
                        record.position())
                > 0) {
            Detection dated =
                    detection.receivedAt(record.stamp().time(), record.stamp().checked());
            long time = dated.instant().toEpochMilli();
            sql.update(
                    """
                    INSERT INTO tag_heard VALUES (?, ?, ?, ?, ?, 1, ?, ?, ?, ?) ON CONFLICT DO UPDATE
                    SET count = count + 1, first = min(first, excluded.first), last = max(last, excluded.last),
                        doubted = doubted + excluded.doubted, arrival = excluded.arrival
                    """,
                    record.writer(),
                    detection.receiver(),
                    detection.test(),
                    detection.tag(),
                    antenna(detection),
                    time,
                    time,
                    dated.doubt() != null,
                    record.position());
        }
    }

    private static String device(Detection detection) {
        return requireNonNullElse(detection.serial(), detection.receiver());
    }

    private static long rawTime(Detection detection) {
        return detection.time().toInstant(ZoneOffset.UTC).toEpochMilli();
    }

    private static String antenna(Detection detection) {
        return requireNonNullElse(detection.antenna(), "");
    }
}
