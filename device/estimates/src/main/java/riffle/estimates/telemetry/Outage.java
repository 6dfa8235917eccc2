package riffle.estimates.telemetry;

import java.time.Instant;
import riffle.protocol.record.BadInputException;

/** A time in which a whole station was not listening. */
public record Outage(String station, Instant from, Instant to) {
    public Outage {
        if (!from.isBefore(to)) {
            throw new BadInputException("the outage must end after it begins.");
        }
    }
}
