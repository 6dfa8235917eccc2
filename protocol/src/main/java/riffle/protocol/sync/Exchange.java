package riffle.protocol.sync;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Replica;
import riffle.protocol.journal.Replica.Holding;
import riffle.protocol.journal.Replica.Stretch;

/**
 * One side of the sync with one peer. Both sides run the same rules: ask how far the other holds each stream, send what
 * it lacks, and believe only its receipts. One request is outstanding at a time.
 *
 * <p>It has no thread, clock or socket of its own. One thread calls it, with times from a clock that never steps.
 */
public final class Exchange {
    /** How often an idle side asks whether the other is there, and so learns of a restart or a restore. */
    public static final Duration HEARTBEAT = Duration.ofSeconds(30);

    private static final long SHORTEST_WAIT_MS = 5_000;
    private static final long LONGEST_WAIT_MS = 60_000;
    private static final int SMALLEST_BATCH = 16;

    /** Batches grow while they are answered within this long: enough to fill a slow link, and little to lose when it drops. */
    private static final long GROWING_ANSWER_MS = 5_000;
    /** The companion's time is taken only from an answer quicker than this, which bounds its error. */
    private static final long QUICK_ANSWER_MS = 4_000;

    private final Replica replica;
    private final Peer peer;
    private final Consumer<byte[]> link;

    /** What the peer has said it holds, during {@link #peerRun} only. */
    private final Map<String, Long> theirs = new HashMap<>();

    /** Streams that the peer will not take from this side, during {@link #peerRun}. */
    private final Set<String> refused = new HashSet<>();

    /** Streams that this side has refused, and that nobody entitled to has since brought. */
    private final Map<String, Long> turnedAway = new HashMap<>();

    /** The holdings as they were when there was last nothing to send. */
    private @Nullable List<Holding> settled;

    private final RunHistory peerRuns = new RunHistory();

    private @Nullable String ownRun;
    private long lastAnswerMs;
    private @Nullable String peerRun;
    private @Nullable Request outstanding;
    /** Starts anywhere, so that a stale answer from before a restart is not taken for a fresh one. */
    private long requests = new SecureRandom().nextInt(1 << 30);

    private long nextHeartbeatMs = Long.MIN_VALUE;
    private long waitMs = SHORTEST_WAIT_MS;
    private int batchSize = 4 * SMALLEST_BATCH;

    /** The streams of a request that went unanswered. It may have arrived, so ask before sending them again. */
    private List<String> inDoubt = List.of();

    private record Request(long number, List<String> streams, int records, long sentMs) {}

    public Exchange(Replica replica, Peer peer, Consumer<byte[]> link) {
        this.replica = replica;
        this.peer = peer;
        this.link = link;
    }

    /** The link is newly up, so there is no use waiting for an answer from before. */
    public void linkUp() {
        giveUpWaiting();
        waitMs = SHORTEST_WAIT_MS;
    }

    /**
     * Acts on a message from the peer. Call {@link #poll} afterwards.
     *
     * @throws IOException if it is not a sync message; nothing has then changed
     */
    public void receive(byte[] payload, long nowMs) throws IOException {
        Message message = Wire.decode(payload);
        settled = null;
        if (!message.run().equals(peerRun)) {
            // It may have been restored from an old copy, so nothing it said before can be relied on.
            peerRun = message.run();
            peerRuns.changedTo(peerRun, nowMs);
            forgetPeer();
        }
        if (message instanceof Message.Offer offer) {
            sendReceipt(offer.number(), replica.held(offer.streams()), Set.of());
        } else if (message instanceof Message.Batch batch) {
            take(batch);
        } else if (message instanceof Message.Receipt receipt) {
            Map<String, Long> held = new HashMap<>(receipt.held());
            held.keySet().removeAll(receipt.refused());
            refused.addAll(receipt.refused());
            // Noted first, so that what is wanted again still counts as confirmed.
            learn(held);
            Batches.goBack(theirs, receipt.wanted());
            answered(receipt, nowMs);
        }
    }

    /** Whether this side is turning away records that the peer holds and may not write. */
    public boolean refusing() {
        if (!turnedAway.isEmpty()) {
            Map<String, Long> held = replica.held(turnedAway.keySet());
            turnedAway.entrySet().removeIf(stream -> held.getOrDefault(stream.getKey(), 0L) >= stream.getValue());
        }
        return !turnedAway.isEmpty();
    }

    /** Whether two machines have lately been taking turns to sync under the peer's name. */
    public boolean cloned(long nowMs) {
        return peerRuns.takingTurns(nowMs);
    }

    /** Sends the next request, if one is due. */
    public void poll(long nowMs) {
        poll(nowMs, replica.holdings());
    }

    /** The same, for a caller with many peers, who reads the holdings once for them all. */
    @SuppressWarnings("ReferenceEquality") // The replica gives the same list until something changes.
    public void poll(long nowMs, List<Holding> holdings) {
        if (!replica.run().equals(ownRun)) {
            // A journal rebuilt after damage has lost its receipts.
            if (ownRun != null) {
                forgetPeer();
            }
            ownRun = replica.run();
        }
        if (outstanding != null) {
            if (nowMs - outstanding.sentMs() < patienceMs(outstanding)) {
                return;
            }
            if (outstanding.records() > 0) {
                batchSize = Math.max(SMALLEST_BATCH, batchSize / 4);
            }
            waitMs = Math.min(LONGEST_WAIT_MS, 2 * waitMs);
            giveUpWaiting();
        }
        if (holdings == settled && nowMs < nextHeartbeatMs) {
            return;
        }
        List<Holding> mine = Batches.readableBy(peer, holdings).stream()
                .filter(holding -> !refused.contains(holding.stream().id()))
                .toList();
        List<String> unknown = Stream.concat(
                        inDoubt.stream(),
                        mine.stream().map(holding -> holding.stream().id()).filter(id -> !theirs.containsKey(id)))
                .distinct()
                .limit(Batches.MOST_STREAMS)
                .toList();
        List<Stretch> missing = unknown.isEmpty() ? Batches.next(replica, mine, theirs, batchSize) : List.of();
        if (!missing.isEmpty()) {
            int records = missing.stream()
                    .mapToInt(stretch -> stretch.records().size())
                    .sum();
            outstanding = new Request(++requests, streamsOf(missing), records, nowMs);
            send(new Message.Batch(replica.run(), requests, missing));
        } else if (!unknown.isEmpty() || nowMs >= nextHeartbeatMs) {
            // A refused stream's own writer may have brought it since.
            List<String> asked = unknown.isEmpty()
                    ? refused.stream().limit(Batches.MOST_STREAMS).toList()
                    : unknown;
            outstanding = new Request(++requests, asked, 0, nowMs);
            send(new Message.Offer(replica.run(), requests, asked));
        } else {
            settled = holdings;
        }
    }

    /** A new connection over the same slow link is no quicker than the last. */
    private long patienceMs(Request request) {
        return request.records() == 0 ? waitMs : Math.max(waitMs, Math.min(LONGEST_WAIT_MS, 3 * lastAnswerMs));
    }

    private void forgetPeer() {
        theirs.clear();
        refused.clear();
        turnedAway.clear();
        linkUp();
    }

    private void take(Message.Batch batch) {
        Set<String> notTaken =
                replica.take(batch.stretches(), peer.name(), peer.audience()).refused();
        Map<String, Long> ends = batch.stretches().stream()
                .collect(Collectors.toMap(stretch -> stretch.stream().id(), Stretch::last, Math::max));
        Map<String, Long> held = new HashMap<>(replica.held(ends.keySet()));
        for (String stream : notTaken) {
            long end = ends.getOrDefault(stream, 0L);
            held.put(stream, end);
            if (turnedAway.size() < Batches.MOST_STREAMS) {
                turnedAway.put(stream, end);
            }
        }
        // The peer holds what it sent, so there is no need to offer that back.
        learn(ends);
        sendReceipt(batch.number(), held, notTaken);
    }

    private void sendReceipt(long number, Map<String, Long> held, Set<String> notTaken) {
        send(new Message.Receipt(
                replica.run(), number, held, replica.officeTime().orElse(null), notTaken, replica.wanted()));
    }

    /** Holdings only grow within a run, so taking the greater figure makes the order of messages irrelevant. */
    private void learn(Map<String, Long> held) {
        Map<String, Long> merged = new HashMap<>();
        held.forEach((stream, sequence) -> merged.put(stream, theirs.merge(stream, Math.max(0, sequence), Math::max)));
        if (peer.readsEverything() && !merged.isEmpty()) {
            replica.noteReceipt(peer.name(), merged);
        }
    }

    private void answered(Message.Receipt receipt, long nowMs) {
        if (outstanding == null || outstanding.number() != receipt.number()) {
            return;
        }
        long tookMs = nowMs - outstanding.sentMs();
        if (receipt.time() != null && tookMs < QUICK_ANSWER_MS) {
            replica.hearOfficeTime(receipt.time().plusMillis(tookMs / 2));
        }
        // Grow only while answers come quickly, so that a slow link settles on batches it can carry.
        if (outstanding.records() >= batchSize && tookMs < GROWING_ANSWER_MS) {
            batchSize = Math.min(Batches.MOST_RECORDS, 2 * batchSize);
        }
        if (outstanding.records() > 0) {
            lastAnswerMs = tookMs;
            waitMs = Math.min(LONGEST_WAIT_MS, Math.max(SHORTEST_WAIT_MS, 3 * tookMs));
        }
        outstanding = null;
        inDoubt = List.of();
        nextHeartbeatMs = nowMs + HEARTBEAT.toMillis();
    }

    private void giveUpWaiting() {
        if (outstanding != null) {
            inDoubt = outstanding.streams();
        }
        outstanding = null;
        nextHeartbeatMs = Long.MIN_VALUE;
    }

    private static List<String> streamsOf(List<Stretch> stretches) {
        return stretches.stream().map(stretch -> stretch.stream().id()).toList();
    }

    private void send(Message message) {
        link.accept(Wire.encode(message));
    }
}
