package riffle.protocol.journal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Replica.Holding;
import riffle.protocol.sqlite.Sql;

/**
 * How far every stream was held when the record at {@code position} was the last.
 *
 * @param streams each stream once, oldest first
 * @param offered the same, as sync offers them to peers
 */
record Holdings(String run, long position, List<Holding> streams, List<Holding> offered) {
    /** Beyond this many new records, reading every stream is quicker than finding theirs. */
    private static final long MOST_NEW = 20_000;

    /** Each boot adds streams, so there are thousands, and only those that have grown since {@code before} are read. */
    static Holdings read(Sql sql, String run, @Nullable Holdings before, UnaryOperator<List<Holding>> offer) {
        long position = sql.number("SELECT max(position) FROM record");
        List<Holding> streams;
        if (before == null
                || !before.run.equals(run)
                || position < before.position
                || position - before.position > MOST_NEW) {
            streams = StreamRow.all(sql).stream().map(Holdings::holding).toList();
        } else if (position > before.position) {
            streams = updated(sql, before);
        } else {
            return before;
        }
        return new Holdings(run, position, streams, offer.apply(streams));
    }

    private static List<Holding> updated(Sql sql, Holdings before) {
        Map<String, Holding> grown = new LinkedHashMap<>();
        StreamRow.grownSince(sql, before.position)
                .forEach(row -> grown.put(row.header().id(), holding(row)));
        List<Holding> streams = new ArrayList<>(before.streams.size() + grown.size());
        for (Holding held : before.streams) {
            Holding now = grown.remove(held.stream().id());
            streams.add(now == null ? held : now);
        }
        streams.addAll(grown.values());
        return List.copyOf(streams);
    }

    private static Holding holding(StreamRow row) {
        return new Holding(row.header(), row.audience(), row.held());
    }
}
