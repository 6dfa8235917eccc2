package riffle.protocol.station;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A tag heard by a receiver.
 *
 * @param receiver the name it was given at its station
 * @param serial the maker's serial number, where the receiver tells it
 * @param tag a code space and id, such as A69-9001-30444, or a PIT code in hex
 * @param time by the receiver's own clock, never corrected
 * @param zone what that clock was meant to keep
 * @param test whether the tag only tests the receiver, and so is no fish
 * @param sensor a sensor tag's raw value
 * @param doubt why it may be false or wrongly timed
 */
public record Detection(
        String receiver,
        @Nullable String serial,
        @Nullable String antenna,
        String tag,
        LocalDateTime time,
        ZoneId zone,
        boolean test,
        @Nullable Long sensor,
        @Nullable Double signalDb,
        @Nullable String doubt)
        implements Observation {
    public Detection {
        requireNonNull(receiver);
        requireNonNull(tag);
        requireNonNull(zone);
        if (time.getYear() < 0 || time.getYear() > 9999) {
            throw new IllegalArgumentException("Not a receiver's time");
        }
    }

    public Instant instant() {
        return time.atZone(zone).toInstant();
    }

    public Detection doubted(String why) {
        return new Detection(receiver, serial, antenna, tag, time, zone, test, sensor, signalDb, why);
    }

    public Detection inZone(ZoneId kept) {
        return new Detection(receiver, serial, antenna, tag, time, kept, test, sensor, signalDb, doubt);
    }

    public Detection asTest() {
        return new Detection(receiver, serial, antenna, tag, time, zone, true, sensor, signalDb, doubt);
    }
}
