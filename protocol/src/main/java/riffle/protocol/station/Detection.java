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
 * @param time by the receiver's own clock, and never corrected in a stored record
 * @param zone what that clock was meant to keep
 * @param test whether the tag only tests the receiver, and so is no fish
 * @param sensor a sensor tag's raw value
 * @param doubt why it may be false or wrongly timed
 * @param kilohertz the frequency, where the receiver listens at several and tells which; see {@link TagCode}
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
        @Nullable String doubt,
        @Nullable Integer kilohertz)
        implements Observation {
    /** The doubt of a detection that was printed as it was heard, by a receiver whose clock was never set. */
    public static final String CLOCK_UNSET = "the receiver's clock was not set";

    public Detection {
        requireNonNull(receiver);
        requireNonNull(tag);
        requireNonNull(zone);
        if (time.getYear() < 0 || time.getYear() > 9999) {
            throw new IllegalArgumentException("Not a receiver's time");
        }
    }

    public Detection(
            String receiver,
            @Nullable String serial,
            @Nullable String antenna,
            String tag,
            LocalDateTime time,
            ZoneId zone,
            boolean test,
            @Nullable Long sensor,
            @Nullable Double signalDb,
            @Nullable String doubt) {
        this(receiver, serial, antenna, tag, time, zone, test, sensor, signalDb, doubt, null);
    }

    public Instant instant() {
        return time.atZone(zone).toInstant();
    }

    public Detection doubted(String why) {
        return new Detection(receiver, serial, antenna, tag, time, zone, test, sensor, signalDb, why, kilohertz);
    }

    public Detection inZone(ZoneId kept) {
        return new Detection(receiver, serial, antenna, tag, time, kept, test, sensor, signalDb, doubt, kilohertz);
    }

    public Detection asTest() {
        return new Detection(receiver, serial, antenna, tag, time, zone, true, sensor, signalDb, doubt, kilohertz);
    }

    /**
     * This detection as it is to be used, given when a station received it. Where the receiver's clock was not set, the
     * station's stands in, and the detection stays in doubt only while that clock is not checked.
     */
    public Detection receivedAt(Instant received, boolean clockChecked) {
        if (!CLOCK_UNSET.equals(doubt)) {
            return this;
        }
        String why = clockChecked ? null : CLOCK_UNSET + ", and the station's was not checked";
        LocalDateTime dated = LocalDateTime.ofInstant(received, zone);
        return new Detection(receiver, serial, antenna, tag, dated, zone, test, sensor, signalDb, why, kilohertz);
    }
}
