package riffle.protocol.trap;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Entry;

/** A visit with its end, if it has one, and its catch added up by sort of fish. */
public record VisitLog(Entry<Visit> visit, @Nullable Entry<VisitEnd> end, List<Total> totals) {
    /** Of the count, {@code measured} have a fork length, and {@code plus} were left over after a sample was measured. */
    public record Total(Fish fish, boolean upstream, long count, long dead, long plus, long measured) {
        public Total(Fish fish, boolean upstream, long count, long dead) {
            this(fish, upstream, count, dead, 0, 0);
        }
    }

    public VisitLog {
        totals = List.copyOf(totals);
    }

    public Instant started() {
        return Visit.began(visit);
    }

    /** A visit that was never ended left the trap as it found it. */
    public boolean leftFishing() {
        return end == null
                ? visit.body().status() != Visit.Status.NOT_FISHING
                : end.body().leftFishing();
    }

    public Optional<Instant> ended() {
        return Optional.ofNullable(end)
                .map(entry -> entry.timeOrEntered(entry.body().end()));
    }
}
