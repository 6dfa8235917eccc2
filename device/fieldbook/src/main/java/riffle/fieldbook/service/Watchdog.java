package riffle.fieldbook.service;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the program has started, and then that its main loop is still coming round. Outside systemd it does nothing.
 * Java 17 has no datagram Unix sockets, so {@code systemd-notify} does the sending.
 */
public final class Watchdog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

    /** A loop that has nothing to do comes round several times within this. */
    public static final Duration STUCK = Duration.ofSeconds(10);

    private final Thread thread;

    /** {@code stuckFor} gives the time since the loop last came round. */
    public Watchdog(Supplier<Duration> stuckFor) {
        thread = new Thread(() -> feed(stuckFor), "watchdog");
        thread.setDaemon(true);
        if (System.getenv("NOTIFY_SOCKET") != null) {
            thread.start();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private static void feed(Supplier<Duration> stuckFor) {
        String limit = requireNonNullElse(System.getenv("WATCHDOG_USEC"), "");
        try {
            tell("READY=1");
            while (limit.matches("[1-9]\\d{0,17}")) {
                TimeUnit.MICROSECONDS.sleep(Long.parseLong(limit) / 5);
                Duration stuck = stuckFor.get();
                if (stuck.compareTo(STUCK) < 0) {
                    tell("WATCHDOG=1");
                } else {
                    LOG.warn("The main loop has been busy for {} s, so the watchdog is not fed.", stuck.toSeconds());
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private static void tell(String news) throws InterruptedException {
        try {
            new ProcessBuilder("systemd-notify", news).inheritIO().start().waitFor();
        } catch (IOException e) {
            LOG.error("systemd could not be told {}: {}", news, e.getMessage());
        }
    }
}
