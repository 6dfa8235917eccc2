package riffle.protocol.sync;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import riffle.protocol.journal.Replica;
import riffle.protocol.journal.Replica.Holding;
import riffle.protocol.journal.Replica.Stretch;

/** Chooses the next records for a peer, whether they go over a link or in a bundle. */
final class Batches {
    static final int MOST_RECORDS = 2048;
    static final int MOST_STREAMS = 200;
    private static final int MOST_CHARS = 500_000;

    private Batches() {}

    /** What a peer may read, shared streams first: on a slow link, counts and alarms go before detections. */
    static List<Holding> readableBy(Peer peer, List<Holding> holdings) {
        return holdings.stream()
                .filter(peer::mayRead)
                .sorted(Comparator.comparing(holding -> !holding.stream().shared()))
                .toList();
    }

    /** Makes it seem that the peer holds each stream only as far as its first lost record. */
    static void goBack(Map<String, Long> theirs, Map<String, Long> wanted) {
        wanted.forEach((stream, sequence) ->
                theirs.computeIfPresent(stream, (unused, held) -> Math.min(held, Math.max(1, sequence) - 1)));
    }

    /** Up to {@code most} records that follow what the peer holds; empty when it lacks none. */
    static List<Stretch> next(Replica replica, List<Holding> mine, Map<String, Long> theirs, int most) {
        List<Stretch> stretches = new ArrayList<>();
        int room = most;
        int chars = 0;
        for (Holding holding : mine) {
            long held = theirs.getOrDefault(holding.stream().id(), 0L);
            if (held < holding.held() && room > 0 && chars < MOST_CHARS && stretches.size() < MOST_STREAMS) {
                Stretch waiting = replica.after(holding.stream(), held, room);
                int taken = 0;
                for (String record : waiting.records()) {
                    // A record that is too long to share a message goes alone.
                    boolean first = chars == 0;
                    chars += record.length() + 1;
                    if (chars > MOST_CHARS && !first) {
                        break;
                    }
                    taken++;
                }
                if (taken > 0) {
                    stretches.add(waiting.head(taken));
                }
                room -= taken;
            }
        }
        return stretches;
    }
}
