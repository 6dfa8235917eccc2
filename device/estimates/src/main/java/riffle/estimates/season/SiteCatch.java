package riffle.estimates.season;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.season.TrapDay.Fishing;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.RunCalendar;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/** A site's visits, and the fish of one run among their catch. */
final class SiteCatch {
    /** Fish of one sort at one visit. {@code fishPerFishSeen} is above 1 for those whose sort is inferred from a sample. */
    record Lot(
            LocalDate day,
            Instant time,
            RecordId visit,
            Fish fish,
            boolean upstream,
            long count,
            long dead,
            double fishPerFishSeen) {}

    /** A shorter stall comes off the hours, and does not make the day a partial one. */
    private static final Duration NOTABLE_STALL = Duration.ofHours(1);

    private final Site site;
    private final List<List<FishingPeriod>> periodsByTrap;
    private final Map<String, List<Lot>> lotsBySpecies = new ConcurrentHashMap<>();

    SiteCatch(TrapRecords records, Layout layout, Entry<Site> site) {
        this(
                site.body(),
                layout.trapsAt(site.id()).stream()
                        .map(trap -> FishingPeriod.at(records, trap.id()))
                        .toList());
    }

    private SiteCatch(Site site, List<List<FishingPeriod>> periodsByTrap) {
        this.site = site;
        this.periodsByTrap = periodsByTrap;
    }

    /** The visits of one season, as {@code calendar} counts its seasons. */
    SiteCatch season(Site calendar, int year) {
        LocalDate first = new RunCalendar(calendar.seasonStartMonth(), false).firstDate(year);
        return new SiteCatch(
                site,
                periodsByTrap.stream()
                        .map(periods -> periods.subList(
                                countBefore(periods, site.startOf(first)),
                                countBefore(periods, site.startOf(first.plusYears(1)))))
                        .toList());
    }

    private static int countBefore(List<FishingPeriod> periods, Instant time) {
        int low = 0;
        int high = periods.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (periods.get(middle).visit().started().isBefore(time)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int traps() {
        return periodsByTrap.size();
    }

    Stream<VisitLog> visits() {
        return periodsByTrap.stream().flatMap(List::stream).map(FishingPeriod::visit);
    }

    List<List<VisitLog>> visitsByTrap() {
        return periodsByTrap.stream()
                .map(periods -> periods.stream().map(FishingPeriod::visit).toList())
                .toList();
    }

    LocalDate day(VisitLog visit) {
        return site.trapDay(visit.started());
    }

    /** The catch of one species, with its plus counts shared out. */
    List<Lot> lots(String species) {
        return lotsBySpecies.computeIfAbsent(species, unused -> {
            PlusCounts plusCounts = new PlusCounts(visits(), species);
            List<Lot> lots = new ArrayList<>();
            visits().forEach(visit -> {
                LocalDate day = day(visit);
                for (VisitLog.Total total : visit.totals()) {
                    if (total.count() > 0 && total.fish().species().equals(species)) {
                        lots.addAll(plusCounts.lots(day, visit, total));
                    }
                }
            });
            return lots;
        });
    }

    /** The spells of fishing, by trap and then by time, with the given fish in them. */
    List<CountedSet> sets(List<Lot> fish) {
        Map<RecordId, List<Lot>> byVisit = fish.stream().collect(Collectors.groupingBy(Lot::visit));
        return IntStream.range(0, periodsByTrap.size())
                .boxed()
                .flatMap(trap -> FishingSets.of(trap, periodsByTrap.get(trap), byVisit).stream())
                .toList();
    }

    /** Every day from the first on which the site fished to the last, with the given fish on their days. */
    List<TrapDay> days(List<Lot> lots) {
        NavigableMap<LocalDate, Fishing> fishing = new TreeMap<>();
        periodsByTrap.forEach(
                periods -> fishing(periods).forEach((day, state) -> fishing.merge(day, state, SiteCatch::twoTraps)));
        if (fishing.isEmpty()) {
            return List.of();
        }
        Map<LocalDate, List<Lot>> lotsByDay = lots.stream().collect(Collectors.groupingBy(Lot::day));
        Map<LocalDate, List<FishingPeriod>> periodsByDay = periodsByTrap.stream()
                .flatMap(List::stream)
                .filter(period -> fishing(period) != Fishing.NOT_FISHED)
                .collect(Collectors.groupingBy(period -> day(period.visit())));
        return fishing.firstKey()
                .datesUntil(fishing.lastKey().plusDays(1))
                .map(day -> {
                    List<Lot> caught = lotsByDay.getOrDefault(day, List.of());
                    List<FishingPeriod> periods = periodsByDay.getOrDefault(day, List.of());
                    return new TrapDay(
                            day,
                            fishing.getOrDefault(day, Fishing.NOT_FISHED),
                            periods.stream()
                                    .anyMatch(period ->
                                            period.visit().visit().body().halfCone()),
                            periods.stream()
                                    .map(FishingPeriod::hoursFished)
                                    .reduce((one, other) -> one.flatMap(a -> other.map(b -> a + b)))
                                    .flatMap(sum -> sum)
                                    .orElse(null),
                            count(caught, lot -> !lot.upstream() && lot.fish().mark() == null),
                            count(caught, lot -> !lot.upstream() && lot.fish().mark() != null),
                            caught.stream().mapToLong(Lot::dead).sum(),
                            count(caught, Lot::upstream));
                })
                .toList();
    }

    static long count(List<Lot> lots, Predicate<Lot> which) {
        return lots.stream().filter(which).mapToLong(Lot::count).sum();
    }

    /** One trap's days, from its first fishing to its last: setting it before the season or pulling it after is no gap. */
    private NavigableMap<LocalDate, Fishing> fishing(List<FishingPeriod> periods) {
        NavigableMap<LocalDate, Fishing> days = new TreeMap<>();
        for (FishingPeriod period : periods) {
            LocalDate day = day(period.visit());
            Fishing state = fishing(period);
            if (state != Fishing.NOT_FISHED) {
                days.merge(day, state, (one, other) -> one == Fishing.PARTLY_FISHED ? one : other);
                if (state == Fishing.FISHED && period.since() != null) {
                    site.trapDay(period.since())
                            .datesUntil(day)
                            .skip(1)
                            .filter(between -> site.season(between) == site.season(day))
                            .forEach(between -> days.putIfAbsent(between, Fishing.NOT_CHECKED));
                }
            }
        }
        if (!days.isEmpty()) {
            days.firstKey().datesUntil(days.lastKey()).forEach(day -> days.putIfAbsent(day, Fishing.NOT_FISHED));
        }
        return days;
    }

    private static Fishing fishing(FishingPeriod period) {
        VisitLog visit = period.visit();
        Visit.Status status = visit.visit().body().status();
        boolean countedInFull = visit.end() == null || visit.end().body().fishCounted();
        if (status == Visit.Status.NOT_FISHING || !countedInFull) {
            return visit.totals().isEmpty() ? Fishing.NOT_FISHED : Fishing.PARTLY_FISHED;
        }
        return (status == Visit.Status.STOPPED || period.stalled().compareTo(NOTABLE_STALL) >= 0)
                ? Fishing.PARTLY_FISHED
                : Fishing.FISHED;
    }

    private static Fishing twoTraps(Fishing one, Fishing other) {
        if (one == other) {
            return one;
        }
        Set<Fishing> both = Set.of(one, other);
        if (both.contains(Fishing.NOT_CHECKED)) {
            return one == Fishing.NOT_CHECKED ? other : one;
        }
        return Fishing.PARTLY_FISHED;
    }
}
