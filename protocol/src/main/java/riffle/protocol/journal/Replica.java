package riffle.protocol.journal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import riffle.protocol.sqlite.Database;
import riffle.protocol.station.ClockFix;

/** A journal as streams of text, which sync copies without reading. So a record of an unknown kind passes on whole. */
public final class Replica {
    /**
     * How far a stream is held here.
     *
     * @param audience the study whose stations may read it
     */
    public record Holding(StreamHeader stream, String audience, long held) {}

    /** Consecutive records of one stream, starting at sequence number {@code first}. */
    public record Stretch(StreamHeader stream, long first, List<String> records) {
        public Stretch {
            records = List.copyOf(records);
        }

        public long last() {
            return first + records.size() - 1;
        }
    }

    private static final int PAGE = 32;
    private static final int MOST_CHARS = 2_000_000;

    private final Journal journal;
    private final Database database;
    private final Run run;

    Replica(Journal journal, Database database, Run run) {
        this.journal = journal;
        this.database = database;
        this.run = run;
    }

    /** Differs each time the journal is opened. Within one run, holdings only grow. */
    public String run() {
        return run.id;
    }

    /** The time, where this is the companion. */
    public Optional<Instant> officeTime() {
        return run.office ? Optional.of(journal.now()) : Optional.empty();
    }

    public void hearOfficeTime(Instant time) {
        journal.learnTime(ClockFix.Source.COMPANION, time);
    }

    /** Oldest stream first. */
    public List<Holding> holdings() {
        return database.read(sql -> sql.list(
                "SELECT id, boot, writer, lane, audience, held FROM stream ORDER BY number",
                row -> new Holding(
                        new StreamHeader(row.getString(1), row.getString(2), row.getString(3), row.getString(4)),
                        row.getString(5),
                        row.getLong(6))));
    }

    /** How far each of these streams is held; 0 for one never seen. */
    public Map<String, Long> held(Collection<String> streams) {
        return database.read(sql -> streams.stream()
                .distinct()
                .collect(Collectors.toMap(stream -> stream, stream -> Streams.held(sql, stream))));
    }

    /** Up to {@code most} records; fewer where they are blocks, two thousand of which would not fit in a station's memory. */
    public Stretch after(StreamHeader stream, long sequence, int most) {
        return new Stretch(stream, sequence + 1, database.read(sql -> {
            List<String> records = new ArrayList<>();
            long chars = 0;
            while (records.size() < most && chars < MOST_CHARS) {
                List<String> page = sql.list(
                        """
                        SELECT json FROM record WHERE stream = (SELECT number FROM stream WHERE id = ?) AND sequence > ?
                        ORDER BY sequence LIMIT ?
                        """,
                        row -> row.getString(1),
                        stream.id(),
                        sequence + records.size(),
                        Math.min(PAGE, most - records.size()));
                if (page.isEmpty()) {
                    break;
                }
                records.addAll(page);
                chars += page.stream().mapToLong(String::length).sum();
            }
            return records;
        }));
    }

    /** Commits whatever continues a stream, and returns how many records that was. Repeats are passed over, and so is a stretch that would leave a gap. */
    public long accept(List<Stretch> stretches, String peer, String audience) {
        long grew = database.write(sql -> {
            long added = 0;
            for (Stretch stretch : stretches) {
                long held = Streams.held(sql, stretch.stream().id());
                if (stretch.first() <= held + 1 && stretch.last() > held) {
                    Streams.open(sql, stretch.stream(), audience, peer);
                    List<String> records = stretch.records();
                    Streams.append(
                            sql,
                            stretch.stream().id(),
                            records.subList((int) (held + 1 - stretch.first()), records.size()));
                    added += stretch.last() - held;
                }
            }
            return added;
        });
        if (grew > 0) {
            journal.changed();
        }
        return grew;
    }

    /** Notes what a peer last said it holds, for bundles and the count of records waiting. A link always asks afresh. */
    public void noteReceipt(String peer, Map<String, Long> held) {
        database.write(sql -> {
            held.forEach((stream, sequence) -> sql.update(
                    "INSERT INTO receipt VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET held = excluded.held WHERE held <> excluded.held",
                    peer,
                    stream,
                    sequence));
            return true;
        });
    }

    public Map<String, Long> receiptFrom(String peer) {
        return database
                .read(sql -> sql.list(
                        "SELECT stream, held FROM receipt WHERE peer = ?",
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        peer))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** When the oldest record that a peer has not confirmed was made. */
    public Optional<Instant> oldestUnconfirmedBy(String peer) {
        return database.read(sql -> {
            Timeline timeline = new Timeline(sql);
            return sql.list("""
SELECT r.position, s.id, r.sequence, s.writer, r.json, s.boot, s.lane FROM stream s
LEFT JOIN receipt c ON c.stream = s.id AND c.peer = ?
CROSS JOIN record r ON r.stream = s.number AND r.sequence = coalesce(c.held, 0) + 1
""", Stored::read, peer).stream()
                    .map(record ->
                            timeline.corrected(record.boot(), record.stamp()).time())
                    .min(Comparator.naturalOrder());
        });
    }

    /** How many records here a peer has not confirmed. */
    public long unconfirmedBy(String peer) {
        return database.read(sql -> sql.number("""
                SELECT sum(max(0, s.held - coalesce(r.held, 0))) FROM stream s
                LEFT JOIN receipt r ON r.stream = s.id AND r.peer = ?
                """, peer));
    }
}
