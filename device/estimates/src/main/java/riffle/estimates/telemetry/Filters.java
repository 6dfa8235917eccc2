package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * The thresholds of cleaning. A limit that is infinite flags nothing.
 *
 * @param minLagSeconds null for 30 times each tag's mean delay, or no filter where that is not known; 0 for no filter
 * @param keepLone whether a detection that fails min-lag still counts if it fits the fish's speed and order
 * @param leastDetections a tag with fewer in all is taken never to have been heard
 * @param eventGapMinutes a longer silence starts a new stay
 * @param speedWarn in m/s
 * @param skipWarn listening stations passed unheard in a row
 * @param skipVouched a stay with this many detections is no false code, and never fails for skipping
 * @param inactiveDays a record that ends with this long in one place is inactive
 * @param inactiveWithinMetres moorings this close are one place
 */
public record Filters(
        @Nullable Double minLagSeconds,
        boolean keepLone,
        double leastDetections,
        double eventGapMinutes,
        double speedWarn,
        double speedFail,
        double skipWarn,
        double skipFail,
        double skipVouched,
        double inactiveDays,
        double inactiveWithinMetres) {
    public static final Filters USUAL =
            new Filters(null, false, 2, 60, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 2, 3, 3, 14, 1500);

    private static final int DELAYS_IN_A_LAG = 30;

    public Filters {
        if (!DoubleStream.of(eventGapMinutes, speedWarn, speedFail, skipWarn, skipFail, skipVouched, inactiveDays)
                        .allMatch(limit -> limit > 0)
                || !DoubleStream.of(requireNonNullElse(minLagSeconds, 0.0), leastDetections, inactiveWithinMetres)
                        .allMatch(limit -> limit >= 0)) {
            throw new BadInputException(
                    "The limits of cleaning cannot be negative, nor those of time, speed and skipping 0.");
        }
    }

    /** Infinite where there is no filter. */
    double minLagMillis(TaggedFish fish) {
        Double delay = fish.delaySeconds();
        double seconds = minLagSeconds != null ? minLagSeconds : delay == null ? 0 : DELAYS_IN_A_LAG * delay;
        return seconds == 0 ? Double.POSITIVE_INFINITY : 1000 * seconds;
    }

    double eventGapMillis() {
        return 60_000 * eventGapMinutes;
    }
}
