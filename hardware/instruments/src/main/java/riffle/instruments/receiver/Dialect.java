package riffle.instruments.receiver;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One make's side of a conversation. It sees whole lines, and times from a clock that never steps. */
interface Dialect {
    /** A clock that was never set counts from 1970 or from 2000. */
    Instant FIRST_LIKELY_TIME = Instant.parse("2010-01-01T00:00:00Z");

    /** Never throws, and never drops text that it cannot read. */
    List<Decoded> decode(String line, long nowMs);

    default void connected(long nowMs) {}

    /** What to send now, if anything. */
    default Optional<String> speak(long nowMs) {
        return Optional.empty();
    }

    /** Whether a time that the receiver printed shows that its clock was never set, or was lost. */
    default boolean unset(Instant clock) {
        return clock.isBefore(FIRST_LIKELY_TIME);
    }

    /** What to send now to set an unset clock, if anything, given the true time. */
    default Optional<String> setClock(Instant time, long nowMs) {
        return Optional.empty();
    }

    /** What follows from an unset clock, and what to do. It ends a sentence. */
    default String clockAdvice() {
        return "its detections have the wrong times. Set it with its maker's software";
    }

    /** What it would help a technician to know while the receiver is silent. */
    default String advice() {
        return "Check its power, its cable and the baud rate.";
    }
}
