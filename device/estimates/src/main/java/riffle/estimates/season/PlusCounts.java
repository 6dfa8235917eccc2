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
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.VisitLog;

/** Gives the fish left over after a sample was measured the stages, origins, clips and runs of that sample. */
final class PlusCounts {
    /** A visit at which none were measured borrows the nearest sample within this time. */
    private static final Duration NEAREST = Duration.ofDays(3);

    private final NavigableMap<Instant, List<VisitLog.Total>> samples = new TreeMap<>();

    PlusCounts(Stream<VisitLog> visits) {
        visits.forEach(visit -> visit.totals().stream()
                .filter(total -> total.measured() > 0 && total.fish().mark() == null && !total.upstream())
                .forEach(total -> samples.computeIfAbsent(visit.started(), unused -> new ArrayList<>())
                        .add(total)));
    }

    /** The lots that one total makes. Recaptures were each looked at, and are left as they are. */
    Stream<Lot> lots(LocalDate day, VisitLog visit, VisitLog.Total total) {
        Instant time = visit.started();
        RecordId id = visit.visit().id();
        List<VisitLog.Total> sample = total.plus() == 0 || total.fish().mark() != null || total.upstream()
                ? List.of()
                : sample(time, total.fish());
        if (sample.stream()
                .allMatch(measured -> filled(total.fish(), measured.fish()).equals(total.fish()))) {
            return Stream.of(new Lot(day, time, id, total.fish(), total.upstream(), total.count(), total.dead(), 1));
        }
        long measured = sample.stream().mapToLong(VisitLog.Total::measured).sum();
        List<Lot> lots = new ArrayList<>(
                List.of(new Lot(day, time, id, total.fish(), false, total.count() - total.plus(), total.dead(), 1)));
        long seen = 0;
        long given = 0;
        for (VisitLog.Total sort : sample) {
            // Rounding the running sum keeps the whole count.
            seen += sort.measured();
            long share = Math.round((double) total.plus() * seen / measured) - given;
            given += share;
            lots.add(new Lot(
                    day,
                    time,
                    id,
                    filled(total.fish(), sort.fish()),
                    false,
                    share,
                    0,
                    1 + (double) total.plus() / measured));
        }
        return lots.stream();
    }

    private List<VisitLog.Total> sample(Instant time, Fish plus) {
        return samples.subMap(time.minus(NEAREST), true, time.plus(NEAREST), true).entrySet().stream()
                .sorted(Comparator.comparing(
                        near -> Duration.between(time, near.getKey()).abs()))
                .map(near -> near.getValue().stream()
                        .filter(total -> couldBe(plus, total.fish()))
                        .toList())
                .filter(sample -> !sample.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static boolean couldBe(Fish plus, Fish measured) {
        return plus.species().equals(measured.species())
                && filled(plus, measured).equals(filled(measured, plus));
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
