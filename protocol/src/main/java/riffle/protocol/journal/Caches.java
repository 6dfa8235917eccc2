package riffle.protocol.journal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.VisitLog;

/** What an open journal keeps in memory between reads of one file. */
final class Caches {
    private static final int MOST_SORTS = 10_000;

    final EntryCache<VisitLog> visits = new EntryCache<>(logs ->
            logs.stream().sorted(Comparator.comparing(VisitLog::started)).toList());
    final EntryCache<Entry<Release>> releases = new EntryCache<>(List::copyOf);
    final EntryCache<Entry<Stall>> stalls = new EntryCache<>(List::copyOf);

    private final Map<String, Fish> sorts = new ConcurrentHashMap<>();

    /** Years of totals name a few hundred sorts of fish, so each is parsed and held once. */
    Fish fish(String json) {
        if (sorts.size() > MOST_SORTS) {
            sorts.clear();
        }
        return sorts.computeIfAbsent(json, unused -> Json.read(json, Fish.class).orElseThrow());
    }
}
