package riffle.fieldbook.web;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** Finds the visit that is going on, so that a tally never lands on a day that is over. */
public final class LiveVisit {
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    private static final Duration LONGEST_VISIT = Duration.ofHours(12);

    /** A wrong clock's midnight is not the river's, so on one a long pause must stand in for the change of day. */
    private static final Duration LONGEST_UNCHECKED_PAUSE = Duration.ofHours(3);

    /** Enough to look past weeks of paper sheets entered during a visit. */
    private static final int RECENT_VISITS = 60;

    private LiveVisit() {}

    /** The trap last fished or set up at a station. Entering an old sheet, or another site's, does not change it. */
    public static Optional<RecordId> ownTrap(Records records, String station) {
        IntFunction<List<Entry<Visit>>> visits = most -> records.latestMadeBy(station, Visit.class, most);
        Optional<Entry<Visit>> fished = first(visits, visit -> enteredOnItsDay(records, visit));
        return records.latestMadeBy(station, Trap.class, 1).stream()
                .findFirst()
                .filter(trap ->
                        fished.isEmpty() || trap.entered().isAfter(fished.get().entered()))
                .map(Entry::id)
                .or(() -> fished.or(() -> first(visits, visit -> true))
                        .map(visit -> visit.body().trap()));
    }

    public static Optional<Entry<Visit>> at(Records records, RecordId trap, Instant now) {
        return first(most -> records.latest(trap, Visit.class, most), visit -> is(records, visit, now));
    }

    public static Optional<Entry<Visit>> atOwnTrap(Records records, String station, Instant now) {
        return ownTrap(records, station).flatMap(trap -> at(records, trap, now));
    }

    /** It is nearly always the last visit, and every press asks, so the rest are read only if need be. */
    private static Optional<Entry<Visit>> first(
            IntFunction<List<Entry<Visit>>> latest, Predicate<Entry<Visit>> wanted) {
        return latest.apply(1).stream()
                .filter(wanted)
                .findFirst()
                .or(() -> latest.apply(RECENT_VISITS).stream().filter(wanted).findFirst());
    }

    public static boolean is(Records records, Entry<Visit> visit, Instant now) {
        return !visit.withdrawn()
                && covers(records, visit, now)
                && records.children(visit.id(), VisitEnd.class).isEmpty();
    }

    /** The visit for a tap made on a page that may have been left open since another day. */
    public static RecordId forTap(Pen pen, Entry<Visit> shown) {
        Records records = pen.records();
        Instant tapped = pen.now();
        RecordId trap = shown.body().trap();
        return Optional.of(shown)
                .filter(visit -> covers(records, visit, tapped))
                .or(() -> first(
                        most -> records.latest(trap, Visit.class, most),
                        visit -> !visit.withdrawn() && covers(records, visit, tapped)))
                .map(Entry::id)
                .orElseGet(() -> pen.add(Visit.undescribed(trap)));
    }

    /** A visit takes fish for the rest of its trap day, and beyond that only while counting goes on. */
    private static boolean covers(Records records, Entry<Visit> visit, Instant time) {
        Instant start = Visit.began(visit);
        if (!near(start, time, Duration.ofHours(25)) || !records.comparableWithNow(visit)) {
            return false;
        }
        Instant lastEntry = records.latest(visit.id(), Catch.class, 1).stream()
                .map(Entry::entered)
                .findFirst()
                .orElse(visit.entered());
        if (sameTrapDay(records, visit, time)) {
            return visit.clockChecked() || near(lastEntry, time, LONGEST_UNCHECKED_PAUSE);
        }
        return enteredOnItsDay(records, visit)
                && near(lastEntry, time, LONGEST_PAUSE)
                && near(start, time, LONGEST_VISIT);
    }

    private static boolean enteredOnItsDay(Records records, Entry<Visit> visit) {
        return visit.body().start() == null || sameTrapDay(records, visit, visit.entered());
    }

    private static boolean sameTrapDay(Records records, Entry<Visit> visit, Instant time) {
        Instant start = Visit.began(visit);
        return records.within(visit.body().trap(), Site.class)
                .filter(site -> site.body().trapDay(start).equals(site.body().trapDay(time)))
                .isPresent();
    }

    private static boolean near(Instant time, Instant other, Duration limit) {
        return Duration.between(time, other).abs().compareTo(limit) < 0;
    }
}
