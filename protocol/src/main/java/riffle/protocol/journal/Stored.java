package riffle.protocol.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;

/** A row of the record table. Its envelope is null where the text is not a record at all. */
record Stored(
        long position,
        RecordId id,
        String writer,
        String boot,
        boolean shared,
        String json,
        @Nullable Envelope envelope) {
    static final String SELECT =
            "SELECT r.position, s.id, r.sequence, s.writer, r.json, s.boot, s.lane FROM record r JOIN stream s ON s.number = r.stream";

    static Stored read(ResultSet row) throws SQLException {
        String json = row.getString(5);
        return new Stored(
                row.getLong(1),
                new RecordId(row.getString(2), row.getLong(3)),
                row.getString(4),
                row.getString(6),
                row.getString(7).equals(StreamHeader.SHARED),
                json,
                parse(json));
    }

    /** A record that has been offered and is not stored, and so has no position. */
    static Stored offered(StreamHeader stream, long sequence, String json) {
        return new Stored(
                0,
                new RecordId(stream.id(), sequence),
                stream.writer(),
                stream.boot(),
                stream.shared(),
                json,
                parse(json));
    }

    /** A time beyond the range of epoch milliseconds could not be indexed. */
    private static @Nullable Envelope parse(String json) {
        return Envelope.parse(json)
                .filter(parsed -> Math.abs(parsed.time().getEpochSecond()) < Long.MAX_VALUE / 2000)
                .orElse(null);
    }

    RecordId subject() {
        return envelope == null ? id : envelope.subject(id);
    }

    Optional<Body> body() {
        return envelope == null ? Optional.empty() : envelope.readBody();
    }

    Instant time() {
        return envelope == null ? Instant.EPOCH : envelope.time();
    }

    Stamp stamp() {
        return envelope == null
                ? new Stamp(Instant.EPOCH, 0, Stamp.UNCHECKED)
                : new Stamp(envelope.time(), envelope.uptimeMs(), envelope.clock());
    }

    int depth() {
        return envelope == null ? 0 : envelope.depth();
    }

    boolean withdrawn() {
        return envelope != null && envelope.withdrawn();
    }

    List<RecordId> replaces() {
        return envelope == null || envelope.correction() == null
                ? List.of()
                : envelope.correction().replaces();
    }

    Revision revision(Timeline timeline) {
        if (envelope == null) {
            return new Revision(id, id, "unreadable", null, writer, null, null, false, null, json);
        }
        Envelope.Correction correction = envelope.correction();
        return new Revision(
                id,
                subject(),
                envelope.kind(),
                timeline.corrected(boot, stamp()).time(),
                writer,
                envelope.by(),
                correction == null ? null : correction.why(),
                withdrawn(),
                body().orElse(null),
                json);
    }
}
