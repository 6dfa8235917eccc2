package riffle.protocol.journal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;

/**
 * Keeps long lists of entries between reads. An entry is read again only if {@link DerivedChanges} says that it has
 * changed, and is otherwise the same instance as before. Every read checks the list against its own moment, so reads of
 * different moments share it and take no lock. The lists are let go when memory is short.
 */
final class EntryCache<T> {
    private record Known<T>(long changed, T value) {}

    /** @param position that of the last shared record held when the list was made */
    private record Listing<T>(long position, Map<RecordId, Known<T>> byId, List<T> values) {}

    private final Map<List<Object>, SoftReference<Listing<T>>> listings = new ConcurrentHashMap<>();
    private final UnaryOperator<List<T>> arrange;

    /** @param arrange puts a list in its final order, and returns an immutable one */
    EntryCache(UnaryOperator<List<T>> arrange) {
        this.arrange = arrange;
    }

    /**
     * @param committed false inside a write, whose records may yet be rolled back and must not be remembered
     * @param clause chooses and orders rows of {@code entry e}; it must be the same at every call
     * @param values those of the clause, which name the list
     */
    List<T> list(Sql sql, boolean committed, Function<RecordId, T> read, String clause, Object... values) {
        List<Object> key = List.of(values);
        long position = sql.number(
                "SELECT max((SELECT coalesce(max(position), 0) FROM revision), (SELECT coalesce(max(position), 0) FROM stray))");
        Listing<T> before = held(listings.get(key));
        if (before != null && before.position() == position) {
            return before.values();
        }
        Map<RecordId, Known<T>> byId = new HashMap<>();
        List<T> found = new ArrayList<>();
        sql.each(
                "SELECT e.id, c.position FROM entry e CROSS JOIN last_change c ON c.id = e.id " + clause,
                row -> Map.entry(RecordId.parse(row.getString(1)), row.getLong(2)),
                row -> {
                    Known<T> known = before == null ? null : before.byId().get(row.getKey());
                    if (known == null || known.changed() != row.getValue()) {
                        known = new Known<>(row.getValue(), read.apply(row.getKey()));
                    }
                    byId.put(row.getKey(), known);
                    found.add(known.value());
                },
                values);
        List<T> arranged = arrange.apply(found);
        Listing<T> now = new Listing<>(
                position, byId, (before != null && same(arranged, before.values())) ? before.values() : arranged);
        if (committed) {
            listings.compute(key, (unused, other) -> {
                Listing<T> latest = held(other);
                return (latest != null && latest.position() > position) ? other : new SoftReference<>(now);
            });
        }
        return now.values();
    }

    private @Nullable Listing<T> held(@Nullable SoftReference<Listing<T>> reference) {
        return reference == null ? null : reference.get();
    }

    private boolean same(List<T> these, List<T> those) {
        if (these.size() != those.size()) {
            return false;
        }
        for (int i = 0; i < these.size(); i++) {
            if (these.get(i) != those.get(i)) {
                return false;
            }
        }
        return true;
    }
}
