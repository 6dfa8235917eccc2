package riffle.estimates.adult;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.tagging.AdultRow;

/**
 * An antenna of a radio receiver.
 *
 * @param name blank for all of the receiver's
 * @param gain added to its signal, in the receiver's own units
 */
record Antenna(String receiver, String name, String station, At at, boolean upstream, double gain) {
    /** Where it is in the survey area. */
    enum At {
        LOWER,
        UPPER,
        INSIDE,
        MOBILE
    }

    static Antenna of(AdultRow row) {
        return new Antenna(
                Text.key(row.text("receiver")),
                Text.key(row.text("antenna")),
                row.text(row.has("station") ? "station" : "receiver"),
                At.valueOf(row.text("at").toUpperCase(Locale.ROOT)),
                row.text("faces").equals("upstream"),
                row.has("gain") ? row.number("gain") : 0);
    }

    boolean made(Detection detection) {
        return (receiver.equals(Text.key(detection.receiver()))
                        || receiver.equals(Text.key(requireNonNullElse(detection.serial(), ""))))
                && (name.isEmpty() || name.equals(Text.key(requireNonNullElse(detection.antenna(), ""))));
    }

    boolean atAnEnd() {
        return at == At.LOWER || at == At.UPPER;
    }
}
