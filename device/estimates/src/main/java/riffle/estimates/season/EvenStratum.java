package riffle.estimates.season;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.TrapYear;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.record.BadInputException;

/**
 * One of a season's strata of equal length.
 *
 * @param marks released in it and expected to survive marking; scaled down where they met less gear than the season's other trials
 * @param releaseDays the days on which they were let go
 * @param recapturedByDelay those of its marks caught again in it, in the next stratum, and so on
 * @param unmarked null where no catch was counted in it
 * @param clipped those of the unmarked with a hatchery's clip
 * @param shareFished its catch as a share of what the gear of the trials would have caught, fishing throughout
 * @param river the mean of each measure of the river that its visits have, by the name of its covariate
 */
public record EvenStratum(
        LocalDate start,
        long marks,
        long releaseDays,
        List<Long> recapturedByDelay,
        @Nullable Long unmarked,
        long clipped,
        double shareFished,
        Map<String, Double> river) {

    /** The time a crew spends at the trap, and sets that run over a stratum's edge, do not make it partly fished. */
    private static final double WHOLE = 0.97;

    private static final double LEAST_SHARE = 0.001;

    public long recaptured() {
        return recapturedByDelay.stream().mapToLong(count -> count).sum();
    }

    /** {@code asReleased} leaves the marks unscaled, for a model in which they meet the same outages as the run. */
    static List<EvenStratum> of(FishRun run, int daysEach, boolean asReleased) {
        if (daysEach < 1 || daysEach > 366) {
            throw new BadInputException("A stratum must be from 1 to 366 days long.");
        }
        NavigableSet<LocalDate> dates = Stream.concat(
                        run.days.stream().map(TrapDay::date),
                        run.trials.stream().map(Trial::day))
                .collect(Collectors.toCollection(TreeSet::new));
        if (dates.isEmpty()) {
            return List.of();
        }
        ToIntFunction<LocalDate> index = day -> (int) ChronoUnit.DAYS.between(dates.first(), day) / daysEach;
        int count = index.applyAsInt(dates.last()) + 1;
        TrapYear year = run.year();
        double gear = run.trials.stream()
                .mapToDouble(trial -> year.effortMet(trial.time()))
                .filter(effort -> effort > 0 && !asReleased)
                .max()
                .orElse(1);
        // A trial that met an idle trap says nothing of its efficiency.
        ToDoubleFunction<Trial> met = trial -> asReleased
                ? 1
                : year.effortMet(trial.time()) > 0 ? year.effortMet(trial.time()) / gear : year.timed() ? 0 : 1;
        long[][] recaptured = new long[count][count];
        for (Lot lot : run.lots) {
            run.releaseOf(lot)
                    .filter(trial -> met.applyAsDouble(trial) > 0)
                    .ifPresent(trial -> recaptured[index.applyAsInt(trial.day())][
                                    Math.min(count - 1, index.applyAsInt(lot.day()))] +=
                            lot.count());
        }

        Map<LocalDate, Double> kept = kept(run, index);
        ToDoubleFunction<Lot> own = lot -> lot.count() * kept.getOrDefault(lot.day(), 1.0);
        List<EvenStratum> strata = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            LocalDate start = dates.first().plusDays((long) i * daysEach);
            Predicate<LocalDate> within = day -> !day.isBefore(start) && day.isBefore(start.plusDays(daysEach));
            List<Lot> lots = run.lots.stream()
                    .filter(lot -> lot.fish().mark() == null && within.test(lot.day()))
                    .toList();
            List<Long> byDelay = Arrays.stream(recaptured[i]).skip(i).boxed().toList();
            double marks = run.trials.stream()
                    .filter(trial -> within.test(trial.day()))
                    .mapToDouble(trial -> trial.marks() * met.applyAsDouble(trial))
                    .sum();

            long released = run.trials.stream()
                    .filter(trial -> within.test(trial.day()))
                    .mapToLong(Trial::marks)
                    .sum();
            double share = !year.timed() ? 1 : year.shareFished(within) / gear;
            boolean counted = run.days.stream().anyMatch(day -> within.test(day.date()) && day.counted()) && share > 0;
            double excess = Math.max(1, share > 1 / WHOLE ? share : 1);
            strata.add(new EvenStratum(
                    start,
                    // Scaling must not leave fewer marks than were recaptured, nor hide a count that had too many.
                    Math.max(
                            Math.round(marks),
                            Math.min(
                                    released,
                                    byDelay.stream().mapToLong(each -> each).sum())),
                    run.trials.stream()
                            .map(Trial::day)
                            .filter(within)
                            .distinct()
                            .count(),
                    byDelay,
                    counted ? Math.round(lots.stream().mapToDouble(own).sum() / excess) : null,
                    Math.round(lots.stream()
                                    .filter(lot ->
                                            Boolean.TRUE.equals(lot.fish().adiposeClipped()))
                                    .mapToDouble(own)
                                    .sum()
                            / excess),
                    !counted ? 0 : share >= WHOLE ? 1 : Math.max(LEAST_SHARE, share),
                    year.river(within)));
        }
        return strata;
    }

    /** The share of each day's catch to keep. A long set's fish from a stratum with no visit are filled in there, and must not count twice. */
    private static Map<LocalDate, Double> kept(FishRun run, ToIntFunction<LocalDate> index) {
        Set<Integer> visited = run.days.stream()
                .filter(TrapDay::counted)
                .map(day -> index.applyAsInt(day.date()))
                .collect(Collectors.toSet());
        Map<LocalDate, Double> kept = new HashMap<>();
        int soaked = 1;
        int elsewhere = 0;
        for (TrapDay day : run.days) {
            if (day.fishing() == TrapDay.Fishing.NOT_CHECKED) {
                soaked++;
                elsewhere += visited.contains(index.applyAsInt(day.date())) ? 0 : 1;
            } else {
                kept.put(day.date(), 1 - (double) elsewhere / soaked);
                soaked = 1;
                elsewhere = 0;
            }
        }
        return kept;
    }
}
