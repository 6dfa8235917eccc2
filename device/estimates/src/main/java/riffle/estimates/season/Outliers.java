package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LengthCount;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/** Figures of salmonids and the river, at one trap, that stand far from their neighbours. The limits are wide, to catch a slipped digit and not a freshet. */
record Outliers(TrapRecords records, Site site, List<VisitLog> visits) {
    private static final int FOLD = 5;
    private static final int LEAST_CATCH = 30;

    /** Days of catch compared on each side. */
    private static final int REACH = 3;

    private static final int DAYS_OF_LENGTHS = 14;
    private static final int LEAST_LENGTHS = 30;
    private static final double LENGTH_RATIO = 1.5;
    private static final double CELSIUS_JUMP = 8;

    private record Day(LocalDate date, long caught, boolean inFull, VisitLog largest) {}

    private record Length(LocalDate day, RecordId visit, LengthCount count) {}

    List<Finding> all() {
        Stream<String> species = visits.stream()
                .flatMap(visit -> visit.totals().stream())
                .map(total -> total.fish().species())
                .distinct()
                .filter(Fish::salmonid);
        return Stream.of(species.flatMap(this::catches), lengths(), temperatures())
                .flatMap(found -> found)
                .toList();
    }

    /** By day and not by visit, since a night's catch is often many times the day's. */
    private Stream<Finding> catches(String species) {
        List<Day> days = visits.stream()
                .filter(visit -> visit.visit().body().status() != Visit.Status.NOT_FISHING)
                .collect(Collectors.groupingBy(this::day, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(day -> new Day(
                        day.getKey(),
                        day.getValue().stream()
                                .mapToLong(visit -> caught(visit, species))
                                .sum(),
                        day.getValue().stream().allMatch(Outliers::fishedInFull),
                        Collections.max(day.getValue(), Comparator.comparingLong(visit -> caught(visit, species)))))
                .toList();
        return IntStream.range(0, days.size()).boxed().flatMap(i -> {
            Day day = days.get(i);
            LongSummaryStatistics near = IntStream.rangeClosed(
                            Math.max(0, i - REACH), Math.min(days.size() - 1, i + REACH))
                    .filter(j -> j != i)
                    .mapToLong(j -> days.get(j).caught())
                    .summaryStatistics();
            boolean high = day.caught() >= Math.max(LEAST_CATCH, FOLD * near.getMax());
            // The last day's count may be under way.
            boolean low =
                    day.inFull() && i < days.size() - 1 && near.getMin() >= Math.max(LEAST_CATCH, FOLD * day.caught());
            return near.getCount() < REACH || !(high || low)
                    ? Stream.empty()
                    : Stream.of(new Finding(
                            Finding.Kind.OUTLIER,
                            day.date(),
                            day.largest().visit().id(),
                            "catch " + species + " " + day.caught(),
                            Format.COUNT.show(day.caught()) + " " + species + " were caught, against "
                                    + (high
                                            ? "at most " + Format.COUNT.show(near.getMax())
                                            : "at least " + Format.COUNT.show(near.getMin()))
                                    + " on the nearest days.",
                            totals(day.largest(), species)
                                    .map(VisitLog.Total::fish)
                                    .toList()));
        });
    }

    /** A fish with no other near its length, and not one far from the mean, since fry and yearlings are caught together. */
    private Stream<Finding> lengths() {
        Map<String, NavigableMap<LocalDate, List<Length>>> bySpecies = new TreeMap<>();
        for (VisitLog visit : visits) {
            if (visit.totals().stream().anyMatch(total -> total.measured() > 0)) {
                LocalDate day = day(visit);
                for (LengthCount count : records.lengths(visit.visit().id())) {
                    if (count.fish().lifeStage() != LifeStage.ADULT && !count.upstream()) {
                        bySpecies
                                .computeIfAbsent(count.fish().species(), unused -> new TreeMap<>())
                                .computeIfAbsent(day, unused -> new ArrayList<>())
                                .add(new Length(day, visit.visit().id(), count));
                    }
                }
            }
        }
        List<Finding> findings = new ArrayList<>();
        bySpecies.forEach((species, byDay) -> {
            if (Fish.salmonid(species)) {
                byDay.forEach((day, fish) -> {
                    Collection<List<Length>> near = byDay.subMap(
                                    day.minusDays(DAYS_OF_LENGTHS), true, day.plusDays(DAYS_OF_LENGTHS), true)
                            .values();
                    fish.forEach(one -> alone(one, near).ifPresent(findings::add));
                });
            }
        });
        return findings.stream();
    }

    private Optional<Finding> alone(Length one, Collection<List<Length>> days) {
        double mm = one.count().mm();
        if (one.count().entries() > 1) {
            return Optional.empty();
        }
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        long others = 0;
        for (List<Length> fish : days) {
            for (Length other : fish) {
                double otherMm = other.count().mm();
                if (otherMm >= mm * LENGTH_RATIO || mm >= otherMm * LENGTH_RATIO) {
                    range.accept(otherMm);
                    others += other.count().entries();
                } else if (!other.equals(one)) {
                    return Optional.empty();
                }
            }
        }
        if (others < LEAST_LENGTHS) {
            return Optional.empty();
        }
        String text = "A " + one.count().fish().species() + " of " + Format.COUNT.show(mm) + " mm is unlike any of the "
                + Format.COUNT.show(others) + " measured within two weeks (" + Format.COUNT.show(range.getMin())
                + " to " + Format.COUNT.show(range.getMax()) + " mm).";
        return records.measured(one.visit()).stream()
                .filter(entry -> LengthCount.of(entry.body()).equals(one.count()))
                .findFirst()
                .map(entry -> new Finding(Finding.Kind.OUTLIER, one.day(), entry.id(), "length " + mm, text));
    }

    private Stream<Finding> temperatures() {
        List<VisitLog> read = visits.stream()
                .filter(visit -> visit.visit().body().conditions().waterCelsius() != null)
                .toList();
        double[] celsius = read.stream()
                .mapToDouble(visit ->
                        requireNonNull(visit.visit().body().conditions().waterCelsius()))
                .toArray();
        return IntStream.range(1, read.size() - 1)
                .filter(i -> Math.abs(celsius[i - 1] - celsius[i + 1]) < CELSIUS_JUMP
                        && Math.min(Math.abs(celsius[i] - celsius[i - 1]), Math.abs(celsius[i] - celsius[i + 1]))
                                >= CELSIUS_JUMP)
                .mapToObj(i -> new Finding(
                        Finding.Kind.OUTLIER,
                        day(read.get(i)),
                        read.get(i).visit().id(),
                        "water " + celsius[i],
                        String.format(
                                Locale.ROOT,
                                "The water was %.1f °C, between readings of %.1f and %.1f.",
                                celsius[i],
                                celsius[i - 1],
                                celsius[i + 1])));
    }

    private static boolean fishedInFull(VisitLog visit) {
        Visit.Status status = visit.visit().body().status();
        return status != Visit.Status.STOPPED
                && status != Visit.Status.IMPAIRED
                && (visit.end() == null || visit.end().body().fishCounted());
    }

    private static long caught(VisitLog visit, String species) {
        return totals(visit, species).mapToLong(VisitLog.Total::count).sum();
    }

    /** Recaptures and hatchery fish come in pulses that the crew expects. */
    private static Stream<VisitLog.Total> totals(VisitLog visit, String species) {
        return visit.totals().stream()
                .filter(total -> total.fish().species().equals(species)
                        && total.fish().mark() == null
                        && !total.fish().fromHatchery()
                        && !total.upstream());
    }

    private LocalDate day(VisitLog visit) {
        return site.trapDay(visit.started());
    }
}
