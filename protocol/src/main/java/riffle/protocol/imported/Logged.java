package riffle.protocol.imported;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;

/**
 * An observation read from a file.
 *
 * @param time the time its record would have had at a station: needed for a reading, and for an event with no time of its own
 */
public record Logged(
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
        @JsonSubTypes({
            @JsonSubTypes.Type(name = "detection", value = Detection.class),
            @JsonSubTypes.Type(name = "reading", value = Reading.class),
            @JsonSubTypes.Type(name = "receiver_event", value = ReceiverEvent.class)
        })
        Observation body,

        @Nullable Instant time,
        Detail detail) {

    public Logged {
        requireNonNull(body);
        requireNonNull(detail);
        if (time == null
                && (body instanceof Reading || (body instanceof ReceiverEvent event && event.receiverTime() == null))) {
            throw new IllegalArgumentException("It has no time");
        }
    }

    public static Logged of(Observation body) {
        return new Logged(body, null, Detail.NONE);
    }

    /** The instrument: its serial number, or else its name. */
    public String device() {
        if (body instanceof Detection detection) {
            return requireNonNullElse(detection.serial(), detection.receiver());
        }
        return body instanceof Reading reading ? reading.sensor() : ((ReceiverEvent) body).receiver();
    }
}
