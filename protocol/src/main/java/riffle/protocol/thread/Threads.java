package riffle.protocol.thread;

import java.time.Duration;

/** Ends a background thread. */
public final class Threads {
    private Threads() {}

    /** Interrupts it, and waits only so long, since one that is stuck in a device must not keep the program from closing. */
    public static void stop(Thread thread, Duration patience) {
        thread.interrupt();
        try {
            thread.join(patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
