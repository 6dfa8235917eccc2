package riffle.fieldbook.review;

import java.time.Instant;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.protocol.trap.VisitLog;

/**
 * Makes the further corrections that one correction implies. Each is a record of its own, with the same author and reason
 * as the first.
 */
final class Consequences {
    private Consequences() {}

    static void of(Entry<Body> entry, Body corrected, String why, Pen pen) {
        if (entry.body() instanceof Study before && corrected instanceof Study after) {
            // Stations that set the study up apart each made a record of it, and only the name holds them together.
            pen.records().layout().studies().stream()
                    .filter(other -> !other.id().equals(entry.id())
                            && Text.key(other.body().name()).equals(Text.key(before.name()))
                            && !other.body().equals(after))
                    .forEach(other -> pen.correct(other.id(), after, why));
        } else if (entry.body() instanceof Site before
                && corrected instanceof Site after
                && !before.zone().equals(after.zone())) {
            keepTypedTimes(
                    entry.id(),
                    time -> time == null
                            ? null
                            : time.atZone(before.zone())
                                    .withZoneSameLocal(after.zone())
                                    .toInstant(),
                    why,
                    pen);
        }
    }

    /** A typed 06:30 meant 06:30 at the site, whatever zone the site was wrongly given. */
    private static void keepTypedTimes(RecordId site, UnaryOperator<@Nullable Instant> moved, String why, Pen pen) {
        Records records = pen.records();
        for (Entry<Trap> trap : records.children(site, Trap.class)) {
            for (VisitLog log : records.visits(trap.id())) {
                Visit v = log.visit().body();
                change(
                        log.visit(),
                        new Visit(
                                v.trap(),
                                moved.apply(v.start()),
                                moved.apply(v.fishingSince()),
                                v.status(),
                                v.reason(),
                                v.coneRpm(),
                                v.coneTurns(),
                                v.halfCone(),
                                v.conditions(),
                                v.crew(),
                                v.note()),
                        why,
                        pen);
                if (log.end() != null) {
                    VisitEnd e = log.end().body();
                    change(
                            log.end(),
                            new VisitEnd(
                                    e.visit(),
                                    moved.apply(e.end()),
                                    e.leftFishing(),
                                    e.fishCounted(),
                                    e.coneRpm(),
                                    e.note()),
                            why,
                            pen);
                }
            }
        }
        for (Entry<Release> release : records.children(site, Release.class)) {
            change(
                    release,
                    release.body()
                            .at(
                                    site,
                                    release.body().recaptureSite(),
                                    moved.apply(release.body().time())),
                    why,
                    pen);
        }
    }

    private static <T extends Body> void change(Entry<T> entry, T body, String why, Pen pen) {
        if (!entry.body().equals(body)) {
            pen.correct(entry.id(), body, why);
        }
    }
}
