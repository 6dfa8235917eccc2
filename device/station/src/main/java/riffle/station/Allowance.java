package riffle.station;

import java.time.Duration;

/** A token bucket: so many at once, and then one in each period. */
final class Allowance {
    private final long periodMs;
    private final long burstMs;

    /** When the bucket will be full again. */
    private long fullMs = Long.MIN_VALUE;

    Allowance(int burst, Duration period) {
        periodMs = period.toMillis();
        burstMs = burst * periodMs;
    }

    boolean available(long nowMs) {
        return fullMs <= nowMs + burstMs - periodMs;
    }

    /** One taken from an empty bucket starts the wait for the next afresh, and runs up no debt. */
    void take(long nowMs) {
        fullMs = Math.min(Math.max(fullMs, nowMs) + periodMs, nowMs + burstMs);
    }
}
