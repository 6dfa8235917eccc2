package riffle.fieldbook.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import riffle.protocol.record.Text;

/**
 * Slows down the guessing of a password or PIN. After a few wrong tries from one address, or more at one account from anywhere, each
 * further try must wait twice as long as the last.
 */
public final class Attempts {
    /** How a try ended. */
    public enum Verdict {
        RIGHT,
        WRONG,
        TOO_SOON
    }

    private static final int FREE_AT_AN_ADDRESS = 5;
    private static final int FREE_AT_AN_ACCOUNT = 20;
    private static final long FIRST_WAIT_MS = 30_000;
    private static final long LONGEST_WAIT_MS = 900_000;
    private static final long FORGOTTEN_MS = 3_600_000;
    private static final int MOST_KEPT = 10_000;

    private record Failures(int count, long lastMs) {
        boolean holdsBack(int free, long nowMs) {
            return count >= free
                    && nowMs - lastMs < Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS << Math.min(count - free, 10));
        }
    }

    private static final Failures NONE = new Failures(0, 0);

    private final Map<String, Failures> failures = new HashMap<>();
    private final LongSupplier clockMs;

    public Attempts() {
        this(() -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    }

    Attempts(LongSupplier clockMs) {
        this.clockMs = clockMs;
    }

    /** Tries are made one at a time, so that many at once gain nothing. One that is too soon is not made at all. */
    public synchronized Verdict attempt(String address, String account, BooleanSupplier right) {
        long nowMs = clockMs.getAsLong();
        failures.values().removeIf(old -> nowMs - old.lastMs() > FORGOTTEN_MS);
        String from = "address " + address;
        String at = "account " + Text.digest(Text.key(account));
        if (failures.getOrDefault(from, NONE).holdsBack(FREE_AT_AN_ADDRESS, nowMs)
                || failures.getOrDefault(at, NONE).holdsBack(FREE_AT_AN_ACCOUNT, nowMs)
                || failures.size() >= MOST_KEPT) {
            return Verdict.TOO_SOON;
        }
        if (right.getAsBoolean()) {
            failures.remove(from);
            return Verdict.RIGHT;
        }
        for (String key : List.of(from, at)) {
            failures.put(key, new Failures(failures.getOrDefault(key, NONE).count() + 1, nowMs));
        }
        return Verdict.WRONG;
    }
}
