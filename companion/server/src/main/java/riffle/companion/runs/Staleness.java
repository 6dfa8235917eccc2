package riffle.companion.runs;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Journal;

/**
 * Tells whether records that could change a run's result have arrived since it read them. Each record is checked only once
 * for each run.
 */
final class Staleness {
    /** When the first and the last of them were noticed. */
    record Arrived(Instant first, Instant last) {}

    private record Seen(Extent upTo, @Nullable Arrived arrived) {}

    /** A run's extent changes as it ends, so its state is part of the key. */
    private record Key(long id, ModelRun.State state) {}

    private static final int MOST_REMEMBERED = 2000;

    private final Journal journal;
    private final RunStore store;
    private final Map<Key, Seen> seen = new HashMap<>();
    private Extent held = Extent.NOTHING;
    private long position = -1;

    Staleness(Journal journal, RunStore store) {
        this.journal = journal;
        this.store = store;
    }

    /** For a run already known to be out of date, this reads nothing. */
    synchronized boolean any(ModelRun run) {
        Seen known = seen.get(new Key(run.id(), run.state()));
        return (known != null && known.arrived != null) || since(run).isPresent();
    }

    synchronized Optional<Arrived> since(ModelRun run) {
        if (!run.order().subject().stored()) {
            return Optional.empty();
        }
        if (seen.size() > MOST_REMEMBERED) {
            seen.clear();
        }
        Key key = new Key(run.id(), run.state());
        Seen before = seen.computeIfAbsent(key, unused -> new Seen(store.extent(run.id()), null));
        Seen after = journal.read(records -> {
            if (position != records.observations().position()) {
                position = records.observations().position();
                held = records.ledger().extent();
            }
            if (held.equals(before.upTo) || !new RelevantRecords(records, run.order()).any(before.upTo, held)) {
                return new Seen(held, before.arrived);
            }
            Instant now = Instant.now();
            return new Seen(held, new Arrived(before.arrived == null ? now : before.arrived.first, now));
        });
        seen.put(key, after);
        return Optional.ofNullable(after.arrived);
    }
}
