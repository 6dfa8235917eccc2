package riffle.protocol.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;

/** Appends to the stream and record tables. */
final class Streams {
    /** Keeps the place of a record that a damaged file lost, so that those after it keep their ids. */
    static final String LOST = "{\"kind\":\"lost\"}";

    private Streams() {}

    /** Returns how far the stream is held, after adding it if it is new. */
    static long open(Sql sql, StreamHeader stream, String audience, @Nullable String source) {
        sql.update(
                "INSERT OR IGNORE INTO stream (id, boot, writer, lane, audience, source, held) VALUES (?, ?, ?, ?, ?, ?, 0)",
                stream.id(),
                stream.boot(),
                stream.writer(),
                stream.lane(),
                audience,
                source);
        return held(sql, stream.id());
    }

    static long held(Sql sql, String stream) {
        return sql.number("SELECT held FROM stream WHERE id = ?", stream);
    }

    /** Adds records of this run after the last one held. */
    static void append(Sql sql, StreamHeader stream, List<String> records) {
        extend(sql, new Replica.Stretch(stream, held(sql, stream.id()) + 1, records), false);
    }

    /** The sequence numbers in a stretch that are not held, or whose places are only kept. */
    static List<Long> lacking(Sql sql, Replica.Stretch stretch) {
        String id = stretch.stream().id();
        List<Long> lacking = sql.list(
                "SELECT sequence FROM lost WHERE stream = (SELECT number FROM stream WHERE id = ?) AND sequence BETWEEN ? AND ? ORDER BY 1",
                row -> row.getLong(1),
                id,
                stretch.first(),
                stretch.last());
        LongStream.rangeClosed(Math.max(stretch.first(), held(sql, id) + 1), stretch.last())
                .forEach(lacking::add);
        return lacking;
    }

    /**
     * Takes what is lacking from a stretch that leaves no gap in its open stream, and returns how many records that was.
     *
     * @param fromPeer whether a peer sent it, who then need not be asked for a record that it too has lost
     */
    static long extend(Sql sql, Replica.Stretch stretch, boolean fromPeer) {
        long number = sql.number(
                "SELECT number FROM stream WHERE id = ?", stretch.stream().id());
        long held = held(sql, stretch.stream().id());
        long position = sql.number("SELECT max(position) FROM record");
        long added = 0;
        for (long sequence : lacking(sql, stretch)) {
            String json = stretch.record(sequence);
            boolean lost = json.equals(LOST);
            if (lost) {
                sql.update(
                        "INSERT INTO lost VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET wanted = min(wanted, excluded.wanted)",
                        number,
                        sequence,
                        !fromPeer);
            } else if (sequence <= held) {
                clearPlace(sql, number, new RecordId(stretch.stream().id(), sequence));
            }
            if (sequence > held || !lost) {
                String seal = stretch.seal(sequence);
                sql.update(
                        "INSERT INTO record VALUES (?, ?, ?, ?, ?, ?)",
                        ++position,
                        number,
                        sequence,
                        json,
                        checksum(sequence, json),
                        seal.isEmpty() ? null : seal);
                added += lost ? 0 : 1;
            }
        }
        sql.update("UPDATE stream SET held = ? WHERE number = ? AND held < ?", stretch.last(), number, stretch.last());
        Derived.catchUp(sql);
        return added;
    }

    /** SQLite does not notice a changed byte inside a value. */
    static int checksum(long sequence, String json) {
        CRC32 sum = new CRC32();
        sum.update(ByteBuffer.allocate(Long.BYTES).putLong(sequence).array());
        sum.update(json.getBytes(UTF_8));
        return (int) sum.getValue();
    }

    private static void clearPlace(Sql sql, long stream, RecordId id) {
        sql.update("DELETE FROM revision WHERE subject = ?1 AND id = ?1", id.toString());
        // An entry whose correction stands is derived afresh when its original is added.
        sql.update("DELETE FROM entry WHERE id = ?", id.toString());
        sql.update("DELETE FROM record WHERE stream = ? AND sequence = ?", stream, id.sequence());
        sql.update("DELETE FROM lost WHERE stream = ? AND sequence = ?", stream, id.sequence());
    }
}
