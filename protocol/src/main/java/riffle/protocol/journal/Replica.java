package riffle.protocol.journal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Revision;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.ClockFix;

/** A journal as streams of text, which sync copies without reading. So a record of an unknown kind passes on whole. */
public final class Replica {
    /**
     * How far a stream is held here.
     *
     * @param audience the study whose stations may read it
     */
    public record Holding(StreamHeader stream, String audience, long held) {}

    /**
     * Consecutive records of one stream, starting at sequence number {@code first}.
     *
     * @param seals the companion's, one for each record and blank where it has none; or empty
     */
    public record Stretch(StreamHeader stream, long first, List<String> records, List<String> seals) {
        public Stretch {
            records = List.copyOf(records);
            seals = seals.stream().allMatch(String::isEmpty) ? List.of() : List.copyOf(seals);
        }

        public Stretch(StreamHeader stream, long first, List<String> records) {
            this(stream, first, records, List.of());
        }

        public long last() {
            return first + records.size() - 1;
        }

        /** Its first {@code count} records. */
        public Stretch head(int count) {
            return new Stretch(
                    stream, first, records.subList(0, count), seals.subList(0, Math.min(count, seals.size())));
        }

        String record(long sequence) {
            return records.get((int) (sequence - first));
        }

        String seal(long sequence) {
            return sequence - first < seals.size() ? seals.get((int) (sequence - first)) : "";
        }
    }

    /** What came of a batch: how many records were added, and which streams were not the sender's to write. */
    public record Taken(long added, Set<String> refused) {}

    private static final int PAGE = 32;
    private static final int MOST_CHARS = 2_000_000;
    private static final int MOST_WANTED = 200;

    /** The oldest record is in one of the first streams, and a station with no link has thousands that wait. */
    private static final int OLDEST_STREAMS = 20;

    /** Far more than any record that Riffle writes. A larger one might not fit in a message when it is passed on. */
    private static final int LONGEST_RECORD = 1_000_000;

    private final Journal journal;
    private final Database database;
    private final Opening opening;
    private final @Nullable Authorship authorship;
    private final OfficeStreams officeStreams = new OfficeStreams();
    private volatile @Nullable Holdings holdings;

    Replica(Journal journal, Database database, Opening opening, @Nullable Authorship authorship) {
        this.journal = journal;
        this.database = database;
        this.opening = opening;
        this.authorship = authorship;
    }

    /** The companion's side: it seals what it gives out, and takes only what the sender may write. */
    public Replica guardedBy(Authorship rule) {
        return new Replica(journal, database, opening, rule);
    }

    /** Differs each time the journal is opened. Within one run, holdings only grow. */
    public String run() {
        return opening.id;
    }

    /** The journal's data folder. */
    public Path folder() {
        return journal.folder();
    }

    /** The time, where this is the companion. */
    public Optional<Instant> officeTime() {
        return opening.office ? Optional.of(journal.now()) : Optional.empty();
    }

    public void hearOfficeTime(Instant time) {
        journal.learnTime(ClockFix.Source.COMPANION, time);
    }

    /**
     * Oldest stream first. On the companion's side, a stream that has two audiences is listed for each. The list is read again
     * only when a record has been added, here or by another process.
     */
    public List<Holding> holdings() {
        return database.read(sql -> {
            Holdings known = Holdings.read(
                    sql, opening.id, holdings, all -> authorship == null ? all : officeStreams.withStudies(sql, all));
            holdings = known;
            return known.offered();
        });
    }

    /** How far each of these streams is held; 0 for one never seen. */
    public Map<String, Long> held(Collection<String> streams) {
        return database.read(sql -> streams.stream()
                .distinct()
                .collect(Collectors.toMap(stream -> stream, stream -> Streams.held(sql, stream))));
    }

    /** For each stream, the first record that a damaged file lost and that no peer has answered for. */
    public Map<String, Long> wanted() {
        return database.read(sql -> byStream(
                sql,
                "SELECT s.id, min(l.sequence) FROM lost l CROSS JOIN stream s ON s.number = l.stream WHERE l.wanted GROUP BY l.stream LIMIT ?",
                MOST_WANTED));
    }

    /** Up to {@code most} records; fewer where they are blocks, two thousand of which would not fit in a station's memory. */
    public Stretch after(StreamHeader stream, long sequence, int most) {
        return database.read(sql -> {
            List<String> records = new ArrayList<>();
            List<String> seals = new ArrayList<>();
            long chars = 0;
            while (records.size() < most && chars < MOST_CHARS) {
                List<Map.Entry<String, String>> page = sql.list(
                        """
                        SELECT json, coalesce(seal, '') FROM record WHERE stream = (SELECT number FROM stream WHERE id = ?) AND sequence > ?
                        ORDER BY sequence LIMIT ?
                        """,
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        stream.id(),
                        sequence + records.size(),
                        Math.min(PAGE, most - records.size()));
                if (page.isEmpty()) {
                    break;
                }
                for (Map.Entry<String, String> record : page) {
                    records.add(record.getKey());
                    seals.add(record.getValue());
                    chars += record.getKey().length();
                }
            }
            Stretch stretch = new Stretch(stream, sequence + 1, records, seals);
            if (authorship == null || !stream.shared()) {
                return stretch;
            }
            String audience = sql.first(
                            "SELECT audience FROM stream WHERE id = ?", row -> row.getString(1), stream.id())
                    .orElse("");
            return new Stretch(stream, sequence + 1, records, authorship.seals(stretch, audience));
        });
    }

    /** The records of a stretch that are not held here, read without being stored. */
    public List<Revision> lacking(Stretch stretch) {
        return database.read(sql -> {
            Timeline timeline = new Timeline(sql);
            return Streams.lacking(sql, stretch).stream()
                    .map(sequence -> Stored.offered(stretch.stream(), sequence, stretch.record(sequence))
                            .revision(timeline))
                    .toList();
        });
    }

    /** Commits whatever continues a stream, and returns how many records that was. Repeats are passed over, and so is a stretch that would leave a gap. */
    public long accept(List<Stretch> stretches, String peer, String audience) {
        return take(stretches, peer, audience).added();
    }

    /** As {@link #accept}. A stream that is refused does not hold up the others. */
    public Taken take(List<Stretch> stretches, String peer, String audience) {
        Set<String> refused = new TreeSet<>();
        long grew = database.write(sql -> {
            long added = 0;
            for (Stretch stretch : stretches) {
                List<Long> lacking = Streams.lacking(sql, stretch);
                if (lacking.isEmpty()) {
                    continue;
                }
                boolean own = authorship == null || authorship.owns(sql, peer, audience, stretch.stream());
                // An imported site goes to its study's stations under the seal of no study.
                String filed =
                        authorship != null && !own && !authorship.sealed(stretch, lacking, audience) ? "" : audience;
                if (authorship != null && (own ? oversized(stretch) : !authorship.sealed(stretch, lacking, filed))) {
                    refused.add(stretch.stream().id());
                } else if (stretch.first() <= Streams.held(sql, stretch.stream().id()) + 1) {
                    Streams.open(sql, stretch.stream(), filed, own ? peer : Authorship.RETURNED);
                    // The companion makes seals as it needs them.
                    added += Streams.extend(
                            sql,
                            authorship == null
                                    ? stretch
                                    : new Stretch(stretch.stream(), stretch.first(), stretch.records()),
                            true);
                }
            }
            return added;
        });
        if (grew > 0) {
            journal.changed();
        }
        return new Taken(grew, refused);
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
        return database.read(sql -> byStream(sql, "SELECT stream, held FROM receipt WHERE peer = ?", peer));
    }

    /** When the oldest record that a peer has not confirmed was made. */
    public Optional<Instant> oldestUnconfirmedBy(String peer) {
        return database.read(sql -> {
            if (unconfirmedBy(peer) == 0) {
                return Optional.empty();
            }
            Timeline timeline = new Timeline(sql);
            return sql.list("""
                    SELECT r.position, s.id, r.sequence, s.writer, r.json, s.boot, s.lane FROM stream s
                    LEFT JOIN receipt c ON c.stream = s.id AND c.peer = ?
                    CROSS JOIN record r ON r.stream = s.number AND r.sequence = coalesce(c.held, 0) + 1
                    WHERE s.held > coalesce(c.held, 0) ORDER BY s.number LIMIT ?
                    """, Stored::read, peer, OLDEST_STREAMS).stream()
                    .filter(record -> record.envelope() != null)
                    .map(record ->
                            timeline.corrected(record.boot(), record.stamp()).time())
                    .min(Comparator.naturalOrder());
        });
    }

    /** How many records here a peer has not confirmed. */
    public long unconfirmedBy(String peer) {
        return database.read(sql -> opening.caches.sum(
                "unconfirmed by " + peer,
                List.of(
                        sql.number("SELECT max(position) FROM record"),
                        sql.number("SELECT sum(held) FROM receipt WHERE peer = ?", peer)),
                () -> sql.number("""
                SELECT sum(max(0, s.held - coalesce(r.held, 0))) FROM stream s
                LEFT JOIN receipt r ON r.stream = s.id AND r.peer = ?
                """, peer)));
    }

    private static boolean oversized(Stretch stretch) {
        return stretch.records().stream().anyMatch(record -> record.length() > LONGEST_RECORD);
    }

    private static Map<String, Long> byStream(Sql sql, String query, Object value) {
        return sql.list(query, row -> Map.entry(row.getString(1), row.getLong(2)), value).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
