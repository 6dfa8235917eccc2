package riffle.models.residual;

import java.time.Instant;

/**
 * A fish found by mobile tracking.
 *
 * @param station the one it must have passed unheard to get there
 */
public record MobileFind(String tag, Instant time, String station) {}
