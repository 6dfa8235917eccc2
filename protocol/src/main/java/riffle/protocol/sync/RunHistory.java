package riffle.protocol.sync;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Notices two machines that sync under one name, as copies of one card do. A peer that restarts never goes back to an
 * earlier run, but two that push each other off the broker take turns.
 */
final class RunHistory {
    /** Many times the longest wait before a station connects again. */
    static final Duration WINDOW = Duration.ofMinutes(5);

    /** One late message from before a restart makes two returns: to the old run, and back to the new. */
    private static final int RETURNS = 3;

    private static final int RUNS_REMEMBERED = 16;

    private final Deque<String> runs = new ArrayDeque<>();
    private final Deque<Long> returnsMs = new ArrayDeque<>();

    /** Call this when a message comes from another run than the last one did. */
    void changedTo(String run, long nowMs) {
        if (runs.remove(run)) {
            returnsMs.addLast(nowMs);
        }
        runs.addLast(run);
        if (runs.size() > RUNS_REMEMBERED) {
            runs.removeFirst();
        }
        if (returnsMs.size() > RETURNS) {
            returnsMs.removeFirst();
        }
    }

    boolean takingTurns(long nowMs) {
        return returnsMs.size() == RETURNS && nowMs - returnsMs.getFirst() < WINDOW.toMillis();
    }
}
