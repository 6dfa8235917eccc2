package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Estimate;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.trap.Chapman;
import riffle.estimates.trap.Stratum;
import riffle.protocol.trap.Fish;

/** One season's passage by a method other than the season model. Every part of it has the relative error of the method's total. */
final class MethodPassage implements Passage {
    private final LocalDate first;
    private final double[] fish;
    private final List<Lot> lots;
    private final double[] caught;
    private final double[] errors;

    /** {@code byDay} gives only the shape of the run, and is scaled to the total. */
    MethodPassage(FishRun run, Estimate total, NavigableMap<LocalDate, Double> byDay) {
        first = byDay.firstKey();
        fish = new double[(int) ChronoUnit.DAYS.between(first, byDay.lastKey()) + 1];
        double sum = byDay.values().stream().mapToDouble(each -> each).sum();
        byDay.forEach(
                (date, number) -> fish[day(date)] = sum > 0 ? number * (total.value() - run.marksInRun()) / sum : 0);
        lots = run.lots.stream().filter(lot -> lot.fish().mark() == null).toList();
        caught = caught(sort -> true);
        Estimate.Uncertainty limits = requireNonNull(total.uncertainty());
        errors = Arrays.stream(Normals.SEASON.of(0))
                .map(normal -> Math.pow(
                        (normal < 0 ? limits.lower() : limits.upper()) / total.value(), Math.abs(normal) / Estimate.Z))
                .toArray();
    }

    /** Shares each stratum's unmarked fish among its days by their catch. A stratum with no catch on its own days gives them to its first. */
    static NavigableMap<LocalDate, Double> ofStrata(FishRun run) {
        NavigableMap<LocalDate, Double> byDay = new TreeMap<>();
        run.days.forEach(day -> byDay.put(day.date(), 0.0));
        for (Stratum stratum : run.stratification.strata()) {
            LocalDate start = requireNonNull(stratum.start());
            List<TrapDay> days = run.days.stream()
                    .filter(day -> !day.date().isBefore(start) && !day.date().isAfter(requireNonNull(stratum.end())))
                    .toList();
            double caught =
                    days.stream().mapToDouble(day -> (double) day.unmarked()).sum();
            double passed = Chapman.unmarked(stratum, stratum.recaptured());
            if (caught == 0) {
                byDay.merge(start, passed, Double::sum);
            } else {
                days.forEach(day -> byDay.merge(day.date(), passed * day.unmarked() / caught, Double::sum));
            }
        }
        return byDay;
    }

    @Override
    public LocalDate first() {
        return first;
    }

    @Override
    public double[] fish() {
        return fish;
    }

    /** A day with no catch takes the shares of the whole season's. */
    @Override
    public double[] shares(Predicate<Fish> sort) {
        double[] part = caught(sort);
        double overall = StatUtils.sum(part) / Math.max(1, StatUtils.sum(caught));
        Arrays.setAll(part, day -> caught[day] > 0 ? part[day] / caught[day] : overall);
        return part;
    }

    @Override
    public double standsFor(Lot lot) {
        return fish[day(lot.day())] / caught[day(lot.day())];
    }

    @Override
    public double[] errors(double[] part) {
        return errors.clone();
    }

    private double[] caught(Predicate<Fish> sort) {
        double[] byDay = new double[fish.length];
        lots.stream()
                .filter(lot -> sort.test(lot.fish()))
                .forEach(lot -> byDay[day(lot.day())] += (double) lot.count());
        return byDay;
    }
}
