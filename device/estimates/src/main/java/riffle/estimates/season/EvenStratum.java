package riffle.estimates.season;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.BadInputException;

/**
 * One of a season's strata of equal length.
 *
 * @param marks released in it and expected to survive marking
 * @param recaptured those of its marks that were caught again, whenever that was
 * @param unmarked null where no catch was counted in it
 * @param shareFished of its days
 */
public record EvenStratum(
        LocalDate start,
        long marks,
        long recaptured,
        @Nullable Long unmarked,
        double shareFished) {
    static List<EvenStratum> of(List<Trial> trials, List<Lot> lots, List<TrapDay> days, int daysEach) {
        if (daysEach < 1 || daysEach > 366) {
            throw new BadInputException("A stratum must be from 1 to 366 days long.");
        }
        NavigableSet<LocalDate> dates = Stream.concat(
                        days.stream().map(TrapDay::date), trials.stream().map(Trial::day))
                .collect(Collectors.toCollection(TreeSet::new));
        if (dates.isEmpty()) {
            return List.of();
        }
        Map<LocalDate, Long> recapturedByRelease = new HashMap<>();
        lots.forEach(lot -> trials.stream()
                .filter(trial -> trial.release().mark().equals(lot.fish().mark())
                        && !trial.day().isAfter(lot.day()))
                .max(Comparator.comparing((Trial trial) -> !trial.time().isAfter(lot.time()))
                        .thenComparing(Trial::time))
                .ifPresent(trial -> recapturedByRelease.merge(trial.day(), lot.count(), Long::sum)));
        return Stream.iterate(dates.first(), start -> !start.isAfter(dates.last()), start -> start.plusDays(daysEach))
                .map(start -> {
                    Predicate<LocalDate> within = day -> !day.isBefore(start) && day.isBefore(start.plusDays(daysEach));
                    List<TrapDay> own =
                            days.stream().filter(day -> within.test(day.date())).toList();
                    return new EvenStratum(
                            start,
                            trials.stream()
                                    .filter(trial -> within.test(trial.day()))
                                    .map(Trial::release)
                                    .mapToLong(release ->
                                            Stratum.surviving(release.released(), release.held(), release.heldDied()))
                                    .sum(),
                            recapturedByRelease.entrySet().stream()
                                    .filter(release -> within.test(release.getKey()))
                                    .mapToLong(Map.Entry::getValue)
                                    .sum(),
                            own.stream().anyMatch(TrapDay::counted)
                                    ? own.stream().mapToLong(TrapDay::unmarked).sum()
                                    : null,
                            own.stream()
                                            .filter(day -> day.fishing() != TrapDay.Fishing.NOT_FISHED)
                                            .count()
                                    / (double) daysEach);
                })
                .toList();
    }
}
