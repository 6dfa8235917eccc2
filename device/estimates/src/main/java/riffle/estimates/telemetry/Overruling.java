package riffle.estimates.telemetry;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * A reviewer's decision on a fish's detections: all of them, or those at a station or between two times. Of two that
 * cover one detection, the later in the list holds.
 *
 * @param by who decided; may be empty
 */
public record Overruling(
        String tag,
        @Nullable String station,
        @Nullable Instant from,
        @Nullable Instant to,
        Decision decision,
        String reason,
        String by) {
    public enum Decision {
        /** They count, whatever the filters say. */
        KEEP,
        /** They do not count. */
        REJECT,
        /** The tag lay still from the fish's arrival at its last station. */
        STATIONARY,
        /** The fish is left out of the study, release and all. */
        DROP
    }

    public Overruling {
        if (reason.isBlank()) {
            throw new BadInputException("a decision needs its reason.");
        }
        if (from != null && to != null && to.isBefore(from)) {
            throw new BadInputException("its time ends before it begins.");
        }
        if (decision == Decision.DROP && (station != null || from != null || to != null)) {
            throw new BadInputException(
                    "drop takes out the whole fish, so it has no station or times. To set detections aside, write reject.");
        }
    }
}
