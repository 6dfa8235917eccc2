package riffle.estimates.adult;

import java.time.Instant;
import riffle.protocol.record.Text;

/**
 * A spell in range of one station, with no silence of an hour.
 *
 * @param strongest when the signal was, which is when the fish was nearest
 * @param from the side of the station on which it began, and {@code to} that on which it ended
 */
record Encounter(
        String station,
        Antenna.At at,
        Instant first,
        Instant strongest,
        Instant last,
        int detections,
        Side from,
        Side to) {
    enum Side {
        UPSTREAM,
        DOWNSTREAM,
        UNCLEAR
    }

    /** In words, for a reviewer. */
    String movement() {
        if (at == Antenna.At.INSIDE || at == Antenna.At.MOBILE) {
            return "heard inside";
        }
        if (to == Side.UNCLEAR) {
            return "direction unclear";
        }
        return (from == to ? "turned back " : from == Side.UNCLEAR ? "left " : "passed ") + Text.code(to);
    }
}
