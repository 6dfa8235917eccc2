package riffle.estimates.season;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.VisitLog;

/** Gives the fish left over after a sample was measured the stages, origins, clips and runs of that sample. */
final class PlusCounts {
    /** A visit at which none were measured borrows the nearest sample within this time. */
    private static final Duration NEAREST = Duration.ofDays(3);

    private final NavigableMap<Instant, List<VisitLog.Total>> samples = new TreeMap<>();

    PlusCounts(Stream<VisitLog> visits, String species) {
        visits.forEach(visit -> {
            for (VisitLog.Total total : visit.totals()) {
                if (total.measured() > 0
                        && total.fish().species().equals(species)
                        && total.fish().mark() == null
                        && !total.upstream()) {
                    samples.computeIfAbsent(visit.started(), unused -> new ArrayList<>())
                            .add(total);
                }
            }
        });
    }

    /** The lots that one total makes, which keep its fish and its deaths. Recaptures were each looked at, and are left as they are. */
    List<Lot> lots(LocalDate day, VisitLog visit, VisitLog.Total total) {
        Instant time = visit.started();
        RecordId id = visit.visit().id();
        List<VisitLog.Total> sample = total.plus() == 0 || total.fish().mark() != null || total.upstream()
                ? List.of()
                : sample(time, total.fish());
        if (sample.isEmpty()
                || sample.stream()
                        .allMatch(measured ->
                                filled(total.fish(), measured.fish()).equals(total.fish()))) {
            return List.of(new Lot(day, time, id, total.fish(), total.upstream(), total.count(), total.dead(), 1));
        }
        long measured = sample.stream().mapToLong(VisitLog.Total::measured).sum();
        long given = total.count() - total.plus();
        List<Lot> lots = new ArrayList<>();
        if (given > 0) {
            lots.add(new Lot(day, time, id, total.fish(), false, given, deadAmong(given, total), 1));
        }
        long seen = 0;
        for (VisitLog.Total sort : sample) {
            // Rounding the running sums keeps the whole count, and all its deaths.
            seen += sort.measured();
            long upTo = total.count() - total.plus() + Math.round((double) total.plus() * seen / measured);
            if (upTo > given) {
                lots.add(new Lot(
                        day,
                        time,
                        id,
                        filled(total.fish(), sort.fish()),
                        false,
                        upTo - given,
                        deadAmong(upTo, total) - deadAmong(given, total),
                        1 + (double) total.plus() / measured));
            }
            given = upTo;
        }
        return lots;
    }

    private static long deadAmong(long fish, VisitLog.Total total) {
        return Math.round((double) total.dead() * fish / total.count());
    }

    private List<VisitLog.Total> sample(Instant time, Fish plus) {
        List<VisitLog.Total> own = matching(samples.getOrDefault(time, List.of()), plus);
        return !own.isEmpty()
                ? own
                : samples.subMap(time.minus(NEAREST), true, time.plus(NEAREST), true).entrySet().stream()
                        .sorted(Comparator.comparing(
                                near -> Duration.between(time, near.getKey()).abs()))
                        .map(near -> matching(near.getValue(), plus))
                        .filter(sample -> !sample.isEmpty())
                        .findFirst()
                        .orElse(List.of());
    }

    /** The measured fish that contradict nothing which the plus count states. */
    private static List<VisitLog.Total> matching(List<VisitLog.Total> measured, Fish plus) {
        return measured.stream()
                .filter(total -> agree(plus.lifeStage(), total.fish().lifeStage())
                        && agree(plus.origin(), total.fish().origin())
                        && agree(plus.adiposeClipped(), total.fish().adiposeClipped())
                        && agree(plus.run(), total.fish().run()))
                .toList();
    }

    private static boolean agree(@Nullable Object one, @Nullable Object other) {
        return one == null || other == null || one.equals(other);
    }

    private static Fish filled(Fish fish, Fish from) {
        return new Fish(
                fish.species(),
                fish.lifeStage() != null ? fish.lifeStage() : from.lifeStage(),
                fish.origin() != null ? fish.origin() : from.origin(),
                fish.adiposeClipped() != null ? fish.adiposeClipped() : from.adiposeClipped(),
                fish.run() != null ? fish.run() : from.run(),
                null);
    }
}
