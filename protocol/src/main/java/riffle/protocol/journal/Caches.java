package riffle.protocol.journal;

import java.lang.ref.SoftReference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LengthCount;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.VisitLog;

/** What an open journal keeps in memory between reads of one file. */
final class Caches {
    private record Lengths(long changed, List<LengthCount> counts) {}

    private static final int MOST_SORTS = 10_000;

    final EntryCache<VisitLog> visits = new EntryCache<>(logs ->
            logs.stream().sorted(Comparator.comparing(VisitLog::started)).toList());
    final EntryCache<Entry<Release>> releases = new EntryCache<>(List::copyOf);
    final EntryCache<Entry<Stall>> stalls = new EntryCache<>(List::copyOf);

    private final Map<RecordId, SoftReference<Lengths>> lengths = new ConcurrentHashMap<>();
    private final Map<String, Fish> sorts = new ConcurrentHashMap<>();

    /** A visit's lengths, which are read again only if it has changed. */
    List<LengthCount> lengths(RecordId visit, long changed, Supplier<List<Entry<Catch>>> measured) {
        SoftReference<Lengths> reference = lengths.get(visit);
        Lengths known = reference == null ? null : reference.get();
        if (known == null || known.changed() != changed) {
            Map<Fish, Fish> shared = new HashMap<>();
            known = new Lengths(
                    changed,
                    LengthCount.of(
                            measured.get(), sort -> shared.computeIfAbsent(sort, unused -> fish(Json.write(sort)))));
            lengths.put(visit, new SoftReference<>(known));
        }
        return known.counts();
    }

    /** Years of totals name a few hundred sorts of fish, so each is parsed and held once. */
    Fish fish(String json) {
        if (sorts.size() > MOST_SORTS) {
            sorts.clear();
        }
        return sorts.computeIfAbsent(json, unused -> Json.read(json, Fish.class).orElseThrow());
    }
}
