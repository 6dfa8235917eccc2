package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;

/**
 * A time when a trap's cone was not turning, as its turn counter saw it.
 *
 * @param noticedAfterSeconds how long it had been stopped when this was first entered
 * @param seconds how long it lasted; null while it lasts
 * @param start null except for one loaded from a file
 */
public record Stall(
        RecordId trap,
        long noticedAfterSeconds,
        @Nullable Long seconds,
        @Nullable Instant start) implements Body {

    public Stall(RecordId trap, long noticedAfterSeconds, @Nullable Long seconds) {
        this(trap, noticedAfterSeconds, seconds, null);
    }

    public Stall {
        requireNonNull(trap);
        Limits.between("The time before a stall is noticed", noticedAfterSeconds, 0, Integer.MAX_VALUE, "seconds");
        Limits.between("The length of a stall", seconds, 0, Integer.MAX_VALUE, "seconds");
    }

    public static Instant began(Entry<Stall> stall) {
        return requireNonNullElse(
                stall.body().start(), stall.entered().minusSeconds(stall.body().noticedAfterSeconds()));
    }

    @Override
    public RecordId parent() {
        return trap;
    }
}
