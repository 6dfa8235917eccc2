package riffle.estimates.telemetry;

import java.time.Instant;

/**
 * Successive detections of a fish at one station, all with one flag. Times are corrected for drift, and kept as
 * milliseconds since 1970 because a study may have millions of stays.
 *
 * @param station -1 outside every deployment
 * @param mooring that of its first detection; -1 outside every deployment
 * @param correction what was added to the first detection's raw time, in seconds
 */
public record Stay(
        int station, int mooring, long firstMillis, long lastMillis, int detections, int correction, Flag flag) {
    public Instant first() {
        return Instant.ofEpochMilli(firstMillis);
    }

    public Instant last() {
        return Instant.ofEpochMilli(lastMillis);
    }
}
