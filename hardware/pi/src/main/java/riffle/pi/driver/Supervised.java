package riffle.pi.driver;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.protocol.thread.Threads;

/** Runs a driver on a thread of its own, and starts it again whenever it fails. So no device can stop another, or the counting. */
public final class Supervised implements AutoCloseable {
    /** How a device is doing: what it last found or, if it has failed, what to check. */
    public record State(boolean failed, String text) {}

    private static final Logger LOG = LoggerFactory.getLogger(Supervised.class);
    private static final long FIRST_RETRY_MS = 500;
    private static final long LONGEST_RETRY_MS = 10_000;

    private final String name;
    private final Thread thread;
    private volatile @Nullable State state;
    private volatile boolean closed;
    private long retryMs = FIRST_RETRY_MS;

    public Supervised(String name, Driver driver) {
        this.name = name;
        thread = new Thread(() -> keepRunning(driver), name);
        thread.setDaemon(true);
        thread.start();
    }

    public String name() {
        return name;
    }

    /** Empty until the device has either worked or failed. */
    public Optional<State> state() {
        return Optional.ofNullable(state);
    }

    @Override
    public void close() {
        closed = true;
        Threads.stop(thread, Duration.ofMillis(LONGEST_RETRY_MS));
    }

    private void keepRunning(Driver driver) {
        try {
            while (!closed) {
                try {
                    driver.run(this::working);
                } catch (IOException | RuntimeException | LinkageError e) {
                    failed(new State(true, requireNonNullElse(e.getMessage(), e.toString())));
                }
                Thread.sleep(closed ? 0 : retryMs);
                retryMs = Math.min(LONGEST_RETRY_MS, 2 * retryMs);
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void working(String text) {
        retryMs = FIRST_RETRY_MS;
        state = new State(false, text);
    }

    private void failed(State failure) {
        if (!failure.equals(state) && !closed) {
            LOG.warn("{}: {}. Trying again.", name, failure.text());
        }
        state = failure;
    }
}
