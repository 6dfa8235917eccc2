package riffle.estimates.passage;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import riffle.protocol.trap.Conditions;

/**
 * A spell of fishing by one trap, and its first-time catch.
 *
 * @param trap which of the site's traps, from 0
 * @param hours those in which its cone turned; null where it stopped at a time not known, or was not counted in full
 * @param clipped those of the catch with a hatchery's adipose clip
 * @param fishPerClipSeen above 1 where clips were looked for only in a sample
 */
public record FishingSet(
        int trap,
        Instant from,
        Instant to,
        @Nullable Double hours,
        boolean halfCone,
        long caught,
        long clipped,
        double fishPerClipSeen,
        Conditions conditions) {

    /** The share of its hours that lie between two times. */
    double shareBetween(Instant start, Instant end) {
        long overlap = Math.min(end.getEpochSecond(), to.getEpochSecond())
                - Math.max(start.getEpochSecond(), from.getEpochSecond());
        return overlap <= 0 ? 0 : (double) overlap / (to.getEpochSecond() - from.getEpochSecond());
    }

    double span() {
        return (to.getEpochSecond() - from.getEpochSecond()) / 3600.0;
    }

    /** A half cone is taken to catch half as much. */
    double cone() {
        return halfCone ? 0.5 : 1;
    }
}
