package riffle.companion.runs;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Records;
import riffle.protocol.trap.Layout;

/**
 * Keeps results current. It queues a followed analysis again once new records have stopped arriving, and it begins to
 * follow each trap's latest season.
 */
final class Refresher {
    private final Runs runs;
    private final Runs.Pace pace;

    private long position = -1;
    private Staleness.@Nullable Arrived entered;

    Refresher(Runs runs, Runs.Pace pace) {
        this.runs = runs;
        this.pace = pace;
    }

    void look() {
        Map<String, Boolean> topics = runs.store.topics();
        topics.forEach((topic, followed) -> {
            if (followed) {
                // From the last attempt, so that a run that failed or was cancelled waits for further records.
                runs.store
                        .last(topic)
                        .filter(last -> !last.underWay()
                                && runs.staleness
                                        .since(last)
                                        .filter(this::settled)
                                        .isPresent())
                        .map(last -> runs.store.result(topic).orElse(last).order())
                        .ifPresent(runs::refresh);
            }
        });
        long now = runs.journal.read(Records::position);
        if (now != position) {
            position = now;
            entered = new Staleness.Arrived(entered == null ? Instant.now() : entered.first(), Instant.now());
        }
        if (entered != null && settled(entered)) {
            entered = null;
            runs.journal.read(this::latestSeasons).stream()
                    .filter(order -> !topics.containsKey(order.topic()))
                    .forEach(runs::refresh);
        }
    }

    private boolean settled(Staleness.Arrived arrived) {
        Instant now = Instant.now();
        return !now.isBefore(arrived.last().plus(pace.quiet()))
                || !now.isBefore(arrived.first().plus(pace.longest()));
    }

    /** A fence's count needs no model. */
    private List<Order> latestSeasons(Records records) {
        Layout layout = records.layout();
        return layout.sites().stream()
                .filter(site -> !layout.fenced(site.id()))
                .flatMap(site -> runs.seasons(records, site).stream().limit(1))
                .map(season -> Order.of(season.usualAnalysis(), season, Map.of(), List.of()))
                .toList();
    }
}
