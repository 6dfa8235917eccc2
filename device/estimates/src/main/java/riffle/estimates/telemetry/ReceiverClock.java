package riffle.estimates.telemetry;

import java.util.Comparator;
import java.util.List;

/**
 * Corrects a receiver's drift in a straight line between checks: t = t0 + (r - r0)(t1 - t0)/(r1 - r0). Before the first
 * check and after the last, the error is taken to stay as it was then. Times are in milliseconds.
 */
final class ReceiverClock {
    private final List<ClockCheck> checks;

    ReceiverClock(List<ClockCheck> checks) {
        this.checks = checks.stream()
                .sorted(Comparator.comparing(ClockCheck::trueTime))
                .toList();
    }

    long corrected(long reading) {
        long r0 = 0;
        long t0 = 0;
        for (int i = 0; i < checks.size(); i++) {
            ClockCheck check = checks.get(i);
            long r1 = check.reading().toEpochMilli();
            long t1 = check.trueTime().toEpochMilli();
            if (reading <= r1) {
                return i == 0 || reading < r0 || r1 == r0
                        ? reading + t1 - r1
                        : t0 + Math.round((double) (reading - r0) * (double) (t1 - t0) / (double) (r1 - r0));
            }
            r0 = check.set() ? t1 : r1;
            t0 = t1;
        }
        return reading + t0 - r0;
    }
}
