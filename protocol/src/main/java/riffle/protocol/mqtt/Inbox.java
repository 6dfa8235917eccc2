package riffle.protocol.mqtt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Messages waiting for the sync thread. Senders take turns, and each has a few places and a rate of its own, so one that floods
 * loses its own messages and delays nobody else. Sync treats a dropped message as any other loss.
 */
final class Inbox {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Letter(Topic topic, byte[] payload) {}

    static final int LARGEST_MESSAGE = 2 << 20;

    /** A sender that keeps the rules has a request, a receipt and its status waiting at most. */
    static final int PLACES = 8;

    /** Two hundred messages a second, after a burst of as many. */
    static final long SPACING_MS = 5;

    private static final long BURST_MS = 1000;
    private static final long MOST_BYTES = 128 << 20;
    private static final int MOST_SENDERS = 10_000;

    private static final class Sender {
        final Deque<Letter> waiting = new ArrayDeque<>();

        /** When its last message would have been due, had they all been evenly spaced. */
        long dueMs = Long.MIN_VALUE;
    }

    /** The sender served longest ago comes first. */
    private final Map<String, Sender> senders = new LinkedHashMap<>();

    private final LongSupplier clockMs;
    private long bytes;
    private long dropped;
    private boolean woken;

    Inbox(LongSupplier clockMs) {
        this.clockMs = clockMs;
    }

    synchronized void add(Letter letter) {
        Sender sender = senders.size() < MOST_SENDERS
                ? senders.computeIfAbsent(letter.topic().station(), unused -> new Sender())
                : senders.get(letter.topic().station());
        int size = letter.payload().length;
        if (sender == null || sender.waiting.size() >= PLACES || size > LARGEST_MESSAGE || bytes + size > MOST_BYTES) {
            dropped++;
        } else {
            sender.waiting.add(letter);
            bytes += size;
            notifyAll();
        }
    }

    synchronized long dropped() {
        return dropped;
    }

    /** Ends the wait of {@link #take}. */
    synchronized void wake() {
        woken = true;
        notifyAll();
    }

    /** The next message that is due. With none, it waits at most this long for something to happen, and gives nothing. */
    @SuppressWarnings("WaitNotInLoop") // The caller is the loop.
    synchronized Optional<Letter> take(long waitMs) throws InterruptedException {
        long nowMs = clockMs.getAsLong();
        senders.values().removeIf(sender -> sender.waiting.isEmpty() && sender.dueMs < nowMs);
        boolean heldBack = false;
        for (Sender sender : senders.values()) {
            if (!sender.waiting.isEmpty() && sender.dueMs <= nowMs + BURST_MS) {
                Letter letter = sender.waiting.remove();
                bytes -= letter.payload().length;
                sender.dueMs = Math.max(sender.dueMs, nowMs) + SPACING_MS;
                return Optional.of(toTheBack(letter, sender));
            }
            heldBack |= !sender.waiting.isEmpty();
        }
        if (!woken && waitMs > 0) {
            wait(heldBack ? Math.min(waitMs, SPACING_MS) : waitMs);
        }
        woken = false;
        return Optional.empty();
    }

    private Letter toTheBack(Letter letter, Sender sender) {
        senders.remove(letter.topic().station());
        senders.put(letter.topic().station(), sender);
        return letter;
    }
}
