package riffle.companion.runs;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model, from when it is queued.
 *
 * @param by blank where there are no logins, or nobody asked
 * @param repeats the run whose records it was given; null for those held when it started
 * @param message why it failed or, if it did not, what its command remarked
 */
public record ModelRun(
        long id,
        Order order,
        Cause cause,
        String by,
        @Nullable Long repeats,
        State state,
        Instant queued,
        @Nullable Instant started,
        @Nullable Instant ended,
        String message,
        @Nullable Findings findings) {
    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }

    public enum Cause {
        ASKED,
        /** New records arrived. */
        AUTOMATIC
    }

    public boolean underWay() {
        return state == State.QUEUED || state == State.RUNNING;
    }

    public String path() {
        return "/runs/" + id;
    }
}
