package riffle.protocol.journal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import riffle.protocol.record.RecordId;

/**
 * Remembers one answer about each site, for pages that list every site while counting goes on at a few. An answer is
 * worked out again after any record but an alarm, or a visit, count or stall at another site. So it must not rest on those.
 */
public final class SiteMemo<T> {
    private record Answer<T>(List<Object> basis, T value) {}

    private final Map<RecordId, Answer<T>> answers = new ConcurrentHashMap<>();

    public T get(Records records, RecordId site, Supplier<T> work) {
        return get(records, site, "", work);
    }

    /** @param given whatever else the answer rests on, such as the date */
    public T get(Records records, RecordId site, Object given, Supplier<T> work) {
        Optional<List<Object>> basis = records.stateOf(site).map(state -> List.of(state, given));
        Answer<T> known = answers.get(site);
        if (known != null && basis.equals(Optional.of(known.basis()))) {
            return known.value();
        }
        T value = work.get();
        basis.ifPresent(committed -> answers.put(site, new Answer<>(committed, value)));
        return value;
    }
}
