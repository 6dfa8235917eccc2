package riffle.estimates.season;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import riffle.estimates.season.Stratification.Trial;
import riffle.estimates.trap.Lengths;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.VisitLog;

/** A run's fork lengths, by stratum and by whether the fish were unmarked, marked or recaptured. */
final class MeasuredFish {
    private MeasuredFish() {}

    static Lengths of(TrapRecords records, FishRun run) {
        List<Stratum> strata = run.stratification.strata();
        Function<LocalDate, String> stratumOn = day -> strata.stream()
                .filter(stratum -> !day.isAfter(requireNonNull(stratum.end())))
                .findFirst()
                .or(() -> strata.stream().reduce((earlier, later) -> later))
                .map(Stratum::label)
                .orElse("1");
        Map<RecordId, Long> caught = run.lots.stream()
                .filter(lot -> lot.fish().mark() == null)
                .collect(Collectors.groupingBy(SiteCatch.Lot::visit, Collectors.summingLong(SiteCatch.Lot::count)));
        List<Lengths.Measured> fish = new ArrayList<>();
        for (VisitLog visit : run.visits()) {
            if (visit.totals().stream()
                    .noneMatch(total ->
                            total.measured() > 0 && total.fish().species().equals(run.key.species()))) {
                continue;
            }
            List<Catch> rows = records.measured(visit.visit().id()).stream()
                    .map(Entry::body)
                    .filter(row -> row.count() > 0
                            && !row.upstream()
                            && row.fish().species().equals(run.key.species())
                            && run.inRun(row.fish()))
                    .toList();
            double standsFor = (double) caught.getOrDefault(visit.visit().id(), 0L)
                    / rows.stream()
                            .filter(row -> row.fish().mark() == null)
                            .mapToLong(Catch::count)
                            .sum();
            String stratum = stratumOn.apply(run.site.trapDay(visit.started()));
            for (Catch row : rows) {
                boolean unmarked = row.fish().mark() == null;
                fish.add(new Lengths.Measured(
                        stratum,
                        unmarked ? Lengths.Group.UNMARKED : Lengths.Group.RECAPTURED,
                        requireNonNull(row.forkLengthMm()),
                        row.count(),
                        unmarked ? standsFor : 1));
            }
        }
        long measured = 0;
        for (Trial trial : run.trials) {
            for (double length : requireNonNullElse(trial.release().forkLengthsMm(), List.<Double>of())) {
                fish.add(new Lengths.Measured(stratumOn.apply(trial.day()), Lengths.Group.MARKED, length, 1, 1));
                measured++;
            }
        }
        return new Lengths(
                fish,
                measured
                        == run.trials.stream()
                                .mapToLong(trial -> trial.release().released())
                                .sum());
    }
}
