package riffle.protocol.imported;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.RecordId;

/**
 * What a file says of an observation beyond what a station would record.
 *
 * @param place the name of the station at which the receiver stood
 * @param event how a tag came to be read, if not by passing a receiver: mark or recapture, say
 * @param daily whether a reading stands for a calendar day; its time is then that date's midnight in UTC
 * @param repeat how many earlier rows of its file look the same, because the file's times are too coarse to part them
 */
public record Detail(
        @Nullable String place,
        @Nullable Double latitude,
        @Nullable Double longitude,
        @Nullable String event,
        @Nullable String note,
        boolean daily,
        int repeat,
        @Nullable Origin origin) {

    /** The station record from which a row of Riffle's own export was made. */
    public record Origin(
            String station,
            boolean clockChecked,
            boolean simulated,
            @Nullable RecordId id) {
        public Origin {
            requireNonNull(station);
        }
    }

    public static final Detail NONE = at(null, null, null);

    public static Detail at(@Nullable String place, @Nullable Double latitude, @Nullable Double longitude) {
        return new Detail(place, latitude, longitude, null, null, false, 0, null);
    }

    public Detail noted(@Nullable String text) {
        return new Detail(place, latitude, longitude, event, text, daily, repeat, origin);
    }

    public Detail ofEvent(@Nullable String name) {
        return new Detail(place, latitude, longitude, name, note, daily, repeat, origin);
    }

    public Detail ofDay(boolean whole) {
        return new Detail(place, latitude, longitude, event, note, whole, repeat, origin);
    }

    public Detail repeated(int times) {
        return new Detail(place, latitude, longitude, event, note, daily, times, origin);
    }

    public Detail from(@Nullable Origin record) {
        return new Detail(place, latitude, longitude, event, note, daily, repeat, record);
    }
}
