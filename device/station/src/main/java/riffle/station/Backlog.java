package riffle.station;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.pi.driver.Driver;
import riffle.protocol.record.Text;
import riffle.protocol.thread.Threads;

/**
 * Things waiting to be stored, in order, by a thread of their own, so that a slow card never delays a device. What
 * cannot be stored is kept and tried again.
 */
final class Backlog<T> implements AutoCloseable {
    private record Added<T>(T item, long atMs) {}

    private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);
    private static final long RETRY_MS = 1000;

    /** With nothing to store, the loop still comes round this often, to show that it can. */
    private static final long IDLE_MS = 2000;

    /** Few enough that a count never waits long behind them. */
    static final int MOST_AT_ONCE = 64;

    /** Bounds the memory used while the disk is full. Beyond it a device waits, and a receiver keeps the rest in its own memory. */
    private static final int CAPACITY = 20_000;

    private final String what;
    private final Supplier<Duration> gather;
    private final Consumer<List<T>> store;
    private final BlockingQueue<Added<T>> waiting = new LinkedBlockingQueue<>(CAPACITY);
    private final AtomicInteger unstored = new AtomicInteger();
    private final Thread thread;
    private volatile @Nullable String failure;
    private volatile boolean closing;
    private volatile long turnedMs = Driver.nowMs();

    Backlog(String what, Duration gather, Consumer<List<T>> store) {
        this(what, () -> gather, store);
    }

    /**
     * Starts the thread.
     *
     * @param gather how long an item may wait for more before it is stored, which spares the card a write for each
     * @param store is called again after it has thrown, with the items that it has not removed from the list; and
     *     with none while the backlog is idle
     */
    Backlog(String what, Supplier<Duration> gather, Consumer<List<T>> store) {
        this.what = what;
        this.gather = gather;
        this.store = store;
        thread = new Thread(this::work, what);
        thread.setDaemon(true);
        thread.start();
    }

    void add(T item) {
        try {
            unstored.incrementAndGet();
            Added<T> added = new Added<>(item, Driver.nowMs());
            if (!waiting.offer(added)) {
                waiting.put(added);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    Optional<String> problem() {
        return Optional.ofNullable(failure)
                .map(cause -> Text.capitalised(what) + " are not being saved (" + unstored + " waiting). " + cause);
    }

    /** How long since the loop last came round. A full disk does not stop it. */
    Duration stuckFor() {
        return Duration.ofMillis(Driver.nowMs() - turnedMs);
    }

    /** Stores what is waiting first. */
    @Override
    public void close() {
        closing = true;
        Threads.stop(thread, Duration.ofSeconds(30));
        problem().ifPresent(LOG::error);
    }

    private void work() {
        List<T> batch = new ArrayList<>();
        while (!closing || (failure == null && !(batch.isEmpty() && waiting.isEmpty()))) {
            try {
                turnedMs = Driver.nowMs();
                if (batch.isEmpty()) {
                    gather(batch);
                }
                int before = batch.size();
                if (stored(batch)) {
                    batch.clear();
                }
                unstored.addAndGet(batch.size() - before);
                if (!batch.isEmpty()) {
                    Thread.sleep(RETRY_MS);
                }
            } catch (InterruptedException closingNow) {
                // The loop's condition decides whether anything is left to do.
            }
        }
    }

    private void gather(List<T> batch) throws InterruptedException {
        Added<T> next = waiting.poll(IDLE_MS, TimeUnit.MILLISECONDS);
        long dueMs = next == null ? 0 : next.atMs() + gather.get().toMillis();
        while (next != null) {
            batch.add(next.item());
            next = batch.size() == MOST_AT_ONCE
                    ? null
                    : waiting.poll(closing ? 0 : dueMs - Driver.nowMs(), TimeUnit.MILLISECONDS);
        }
    }

    private boolean stored(List<T> batch) {
        try {
            store.accept(batch);
            failure = null;
        } catch (RuntimeException e) {
            if (failure == null) {
                LOG.error("{} are not being saved, and will be tried again: {}", what, e.getMessage());
            }
            failure = requireNonNullElse(e.getMessage(), e.toString());
        }
        return failure == null;
    }
}
