package riffle.estimates.season;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.FishingSet;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/** One trap's visits as spells of fishing, each with its first-time catch. */
final class FishingSets {
    private static final Duration USUAL = Duration.ofDays(1);

    private FishingSets() {}

    static List<CountedSet> of(int trap, List<FishingPeriod> periods, Map<RecordId, List<Lot>> lotsByVisit) {
        List<Duration> known = periods.stream()
                .filter(period -> period.since() != null)
                .map(period -> Duration.between(period.since(), period.visit().started()))
                .filter(span -> !span.isZero())
                .sorted()
                .toList();
        Duration usual = known.isEmpty() ? USUAL : known.get(known.size() / 2);
        List<CountedSet> sets = new ArrayList<>();
        Instant previous = Instant.MIN;
        for (FishingPeriod period : periods) {
            VisitLog log = period.visit();
            Visit visit = log.visit().body();
            Instant to = log.started();
            List<Lot> found = lotsByVisit.getOrDefault(log.visit().id(), List.of());
            List<Lot> lots =
                    found.stream().filter(lot -> lot.fish().mark() == null).toList();
            boolean fished = visit.status() != Visit.Status.NOT_FISHING;
            if (fished || !lots.isEmpty()) {
                // With no time of setting, it is taken to have fished as long as it usually does.
                Instant from = Collections.max(List.of(requireNonNullElse(period.since(), to.minus(usual)), previous));
                boolean counted = fished
                        && to.getEpochSecond() > from.getEpochSecond()
                        && (log.end() == null || log.end().body().fishCounted());
                Double hours = counted ? hours(period, from) : null;
                sets.add(new CountedSet(
                        set(
                                trap,
                                to.getEpochSecond() > from.getEpochSecond() ? from : to.minusSeconds(1),
                                to,
                                hours,
                                visit,
                                lots),
                        log.visit().id(),
                        counted && hours == null,
                        found));
            }
            previous = to;
        }
        return sets;
    }

    /** For a trap found stopped at a time not known, its cone's turns over its speed say how long it ran. */
    private static @Nullable Double hours(FishingPeriod period, Instant from) {
        Visit visit = period.visit().visit().body();
        double span = (period.visit().started().getEpochSecond() - from.getEpochSecond()) / 3600.0;
        if (visit.status() != Visit.Status.STOPPED || !period.stalled().isZero()) {
            return Math.max(0, span - period.stalled().toSeconds() / 3600.0);
        }
        Double rpm = Stream.of(
                        visit.coneRpm(),
                        period.visit().end() == null
                                ? null
                                : period.visit().end().body().coneRpm())
                .filter(speed -> speed != null && speed > 0)
                .findFirst()
                .orElse(null);
        double turning = visit.coneTurns() == null || rpm == null ? 0 : visit.coneTurns() / rpm / 60;
        // A catch over so short a time, and so roughly timed, would give a wild rate.
        return turning < span / 4 ? null : Math.min(span, turning);
    }

    private static FishingSet set(
            int trap, Instant from, Instant to, @Nullable Double hours, Visit visit, List<Lot> lots) {
        List<Lot> clipped = lots.stream()
                .filter(lot -> Boolean.TRUE.equals(lot.fish().adiposeClipped()))
                .toList();
        return new FishingSet(
                trap,
                from,
                to,
                hours,
                visit.halfCone(),
                SiteCatch.count(lots, lot -> true),
                SiteCatch.count(clipped, lot -> true),
                clipped.stream().mapToDouble(Lot::fishPerFishSeen).max().orElse(1),
                visit.conditions());
    }
}
