package riffle.protocol.journal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Replica.Holding;
import riffle.protocol.sqlite.Sql;

/** How far every stream was held, oldest first, when the record at {@code position} was the last. */
record Holdings(String run, long position, List<Holding> streams) {
    /** Beyond this many new records, reading every stream is quicker than finding theirs. */
    private static final long MOST_NEW = 20_000;

    /** Each boot adds streams, so there are thousands, and only those that have grown since {@code before} are read. */
    static Holdings read(Sql sql, String run, @Nullable Holdings before) {
        long position = sql.number("SELECT max(position) FROM record");
        if (before == null
                || !before.run.equals(run)
                || position < before.position
                || position - before.position > MOST_NEW) {
            return new Holdings(
                    run,
                    position,
                    StreamRow.all(sql).stream().map(Holdings::holding).toList());
        }
        if (position == before.position) {
            return before;
        }
        Map<String, Holding> grown = new LinkedHashMap<>();
        StreamRow.grownSince(sql, before.position)
                .forEach(row -> grown.put(row.header().id(), holding(row)));
        List<Holding> streams = new ArrayList<>(before.streams.size() + grown.size());
        for (Holding held : before.streams) {
            Holding now = grown.remove(held.stream().id());
            streams.add(now == null ? held : now);
        }
        streams.addAll(grown.values());
        return new Holdings(run, position, List.copyOf(streams));
    }

    private static Holding holding(StreamRow row) {
        return new Holding(row.header(), row.audience(), row.held());
    }
}
