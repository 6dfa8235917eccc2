package riffle.files.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * A date as a file gives it, with as much of a time as it has.
 *
 * @param seconds whether the time gave its seconds
 */
public record Moment(
        LocalDate date,
        @Nullable LocalTime time,
        boolean seconds,
        @Nullable ZoneOffset offset) {
    /** Refuses a date with no time of day. */
    public LocalDateTime local() {
        if (time == null) {
            throw new BadInputException("its date has no time of day.");
        }
        return date.atTime(time);
    }
}
