package riffle.models.residual;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * Test tags drifted past a station. A set is one day's passes at one station.
 *
 * @param pingSeconds the time between each tag's pings
 * @param counters what the receiver counted during the pass; a set's may all be given with one of its passes
 */
public record TestPass(
        String station,
        Instant start,
        Instant end,
        List<String> tags,
        double pingSeconds,
        @Nullable Counters counters) {
    /** A receiver's own totals, of any tag. */
    public record Counters(double detections, double syncs, double pulses) {}

    public TestPass {
        tags = List.copyOf(tags);
        if (!start.isBefore(end) || pingSeconds <= 0 || tags.isEmpty()) {
            throw new BadInputException("a pass needs a tag, an end after its start, and pings more than 0 s apart.");
        }
    }

    double seconds() {
        return (double) Duration.between(start, end).toMillis() / 1000;
    }
}
