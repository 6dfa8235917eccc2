package riffle.estimates.telemetry;

import java.time.Instant;

/**
 * A receiver's clock compared with a true one.
 *
 * @param set whether it was then set to the true time
 */
public record ClockCheck(String receiver, Instant reading, Instant trueTime, boolean set) {}
