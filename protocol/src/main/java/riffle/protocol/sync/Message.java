package riffle.protocol.sync;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Replica.Stretch;

/** What two journals say to each other. An offer and a batch are each answered by a receipt with the same number. */
sealed interface Message {
    /** The sender's run. A journal can lose records, by a restore, only between runs. */
    String run();

    /** "How far do you hold these streams?" With none named, it asks only whether the peer is there. */
    record Offer(String run, long number, List<String> streams) implements Message {}

    record Batch(String run, long number, List<Stretch> stretches) implements Message {}

    /**
     * Sent only after the commit. The companion's carries its time.
     *
     * @param refused streams that the sender of a batch may not write. Their figure in {@code held} is the batch's own end, and
     *     is there only to make a peer that does not know this key move on.
     * @param wanted where to start again in streams of which a damaged file lost some records
     */
    record Receipt(
            String run,
            long number,
            Map<String, Long> held,
            @Nullable Instant time,
            Set<String> refused,
            Map<String, Long> wanted)
            implements Message {}
}
