package riffle.protocol.journal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.Sql;

/** Questions about what was held when. Valid only inside the call that supplied it. */
public final class Ledger {
    /** A record, and its place in the order of arrival here. */
    public record Placed(long position, Revision record) {}

    private static final int BATCH = 2000;
    private static final int MOST_CHARS = 4_000_000;
    private static final String KIND = "CASE WHEN json_valid(r.json) THEN r.json ->> '$.kind' END";
    private static final String STRETCH = " WHERE s.id = ? AND r.sequence > ? AND r.sequence <= ?";

    private final Sql sql;
    private final Timeline timeline;

    Ledger(Sql sql, Timeline timeline) {
        this.sql = sql;
        this.timeline = timeline;
    }

    public Extent extent() {
        return new Extent(
                StreamRow.all(sql).stream()
                        .collect(Collectors.toMap(row -> row.header().id(), StreamRow::held)),
                sql.number("SELECT count(*) FROM lost"));
    }

    /** The shared records that {@code to} holds and {@code from} does not, stream by stream. */
    public void eachEntered(Extent from, Extent to, Consumer<Revision> consumer) {
        for (String stream : grown(from, to, true)) {
            sql.each(
                    Stored.SELECT + STRETCH + " ORDER BY r.sequence",
                    row -> Stored.read(row).revision(timeline),
                    consumer,
                    stream,
                    from.of(stream),
                    to.of(stream));
        }
    }

    /**
     * How many observations of one kind {@code to} holds and {@code from} does not, by station. Those from files are counted in blocks.
     *
     * @param key a key of their bodies, whose value must be {@code wanted}
     */
    public Map<String, Long> observed(
            Class<? extends Body> kind, String key, Predicate<String> wanted, Extent from, Extent to) {
        Map<String, Long> counts = new TreeMap<>();
        for (String stream : grown(from, to, false)) {
            sql.each(
                    "SELECT s.writer, coalesce(r.json ->> ?, ''), count(*) FROM stream s CROSS JOIN record r ON r.stream = s.number"
                            + STRETCH + " AND " + KIND + " = ? GROUP BY 1, 2",
                    row -> Map.entry(row.getString(1), wanted.test(row.getString(2)) ? row.getLong(3) : 0),
                    count -> counts.merge(count.getKey(), count.getValue(), Long::sum),
                    "$.body." + key,
                    stream,
                    from.of(stream),
                    to.of(stream),
                    Kind.of(kind).code());
        }
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    /** The entries whose times a clock fix may move: those made before it in the same boot. */
    public List<RecordId> timedBy(RecordId fix) {
        return sql.list(
                "SELECT e.id FROM entry f CROSS JOIN entry e ON e.boot = f.boot AND e.uptime <= f.uptime WHERE f.id = ? AND e.kind <> f.kind",
                row -> RecordId.parse(row.getString(1)),
                fix.toString());
    }

    /** Up to {@code most} records that arrived after a position; fewer where they are large. */
    public List<Placed> after(long position, @Nullable String kind, int most) {
        if (kind != null && Kind.named(kind).isEmpty()) {
            throw new BadInputException("There is no kind of record called \"" + kind + "\". Choose from "
                    + Stream.of(Kind.values()).map(Kind::code).collect(Collectors.joining(", ")) + ".");
        }
        List<Placed> found = new ArrayList<>();
        long chars = 0;
        for (long next : sql.list(
                "SELECT position FROM record r WHERE position > ?1 AND (?2 IS NULL OR " + KIND
                        + " = ?2) ORDER BY position LIMIT ?3",
                row -> row.getLong(1),
                position,
                kind,
                most)) {
            Stored record = sql.first(Stored.SELECT + " WHERE r.position = ?", Stored::read, next)
                    .orElseThrow();
            found.add(new Placed(next, record.revision(timeline)));
            chars += record.json().length();
            if (chars > MOST_CHARS) {
                break;
            }
        }
        return found;
    }

    /** Makes, in an empty folder, the journal as it stood at an earlier extent. {@code progress} is told the share done. */
    public void copyTo(Path folder, Extent then, DoubleConsumer progress) {
        if (!extent().includes(then)) {
            throw new BadInputException(
                    "Some of the records that were held then are missing now. This folder may have been restored from an older backup.");
        }

        if (extent().lost() < then.lost()) {
            throw new BadInputException(
                    "Some records that a damaged file had lost then have come back, so the same records cannot be gathered.");
        }
        try (Database copy = Database.open(folder.resolve(Journal.FILE), Schema.MIGRATIONS)) {
            copy.write(to -> {
                sql.each(
                        "SELECT number, id, boot, writer, lane, audience, source FROM stream",
                        row -> then.of(row.getString(2)) == 0
                                ? 0
                                : to.update(
                                        "INSERT INTO stream VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                                        row.getLong(1),
                                        row.getString(2),
                                        row.getString(3),
                                        row.getString(4),
                                        row.getString(5),
                                        row.getString(6),
                                        row.getString(7),
                                        then.of(row.getString(2))),
                        added -> {});
                Derived.rebuild(to);
                double all = (double) then.records();
                long[] done = {0};
                // In the order of arrival, which decides which copy of a detection heard twice is the one kept.
                sql.each(
                        "SELECT r.position, r.stream, r.sequence, r.json, s.id FROM record r CROSS JOIN stream s ON s.number = r.stream ORDER BY r.position",
                        row -> row.getLong(3) > then.of(row.getString(5))
                                ? 0
                                : to.update(
                                        "INSERT INTO record (position, stream, sequence, json) VALUES (?, ?, ?, ?)",
                                        row.getLong(1),
                                        row.getLong(2),
                                        row.getLong(3),
                                        row.getString(4)),
                        added -> {
                            if (added > 0 && ++done[0] % BATCH == 0) {
                                Derived.catchUp(to);
                                progress.accept(done[0] / all);
                            }
                        });
                Derived.catchUp(to);
                return true;
            });
        }
    }

    private List<String> grown(Extent from, Extent to, boolean shared) {
        return StreamRow.all(sql).stream()
                .map(StreamRow::header)
                .filter(stream -> stream.shared() == shared && to.of(stream.id()) > from.of(stream.id()))
                .map(StreamHeader::id)
                .toList();
    }
}
