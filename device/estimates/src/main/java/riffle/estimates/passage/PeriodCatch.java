package riffle.estimates.passage;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Catch per hour at dawn, by day, at dusk and by night. A period not sampled on a day that was fished is predicted, in
 * proportion, from the best-correlated period that was. Days not fished are filled period by period.
 */
final class PeriodCatch {
    static final int PERIODS = DayPeriod.values().length;

    private static final double FEWEST_HOURS = 0.5;
    private static final int FEWEST_PAIRS = 5;

    private record Piece(int set, int period, int day, double share) {}

    /** By period and day: its length, its effort in full hours, and its Secchi depth where measured. */
    final double[][] length;

    final double[][] effort;
    final double[][] secchi;

    private final DailyEffort season;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<DayPeriod.Stretch> stretches = new ArrayList<>();
    private final double[][] correlation = new double[PERIODS][PERIODS];
    private final double[][] concentration = new double[PERIODS][PERIODS];
    private final double[][] rate;
    private final double betweenPeriods;
    private double straddling;

    PeriodCatch(DailyEffort season, double latitude, double longitude) {
        this.season = season;
        length = new double[PERIODS][season.days];
        effort = new double[PERIODS][season.days];
        secchi = new double[PERIODS][season.days];
        Arrays.stream(secchi).forEach(days -> Arrays.fill(days, Double.NaN));
        share(DayPeriod.between(season.start(0), season.start(season.days), latitude, longitude));
        rate = rates(season.redrawn(Noise.NONE, 0).all);
        double[][] alike = new double[PERIODS][season.days];
        Arrays.stream(alike).forEach(days -> Arrays.fill(days, 1));
        double[] powers = powers(rate, alike);
        double excess = 0;
        double scale = 0;
        for (int p = 0; p < PERIODS; p++) {
            for (int q = 0; q < PERIODS; q++) {
                int[] both = both(p, q);
                correlation[p][q] = correlation(p, q, both);
                concentration[p][q] = concentration(p, q);
                double ratio = powers[p] / powers[q];
                for (int day : p < q && both.length >= FEWEST_PAIRS ? both : new int[0]) {
                    double level = (rate[p][day] + ratio * rate[q][day]) / 2;
                    if (level > 0) {
                        excess += (Math.pow(rate[p][day] - ratio * rate[q][day], 2)
                                        - level / effort[p][day]
                                        - ratio * level / effort[q][day])
                                / level;
                        scale += level;
                    }
                }
            }
        }
        betweenPeriods = scale > 0 ? Math.max(0, excess / scale) : season.scatter.betweenDays;
    }

    /** The periods that the season has and that were never sampled. */
    List<DayPeriod> neverSampled() {
        return Arrays.stream(DayPeriod.values())
                .filter(period ->
                        Daily.sum(length[period.index()]) > 0 && both(period.index(), period.index()).length == 0)
                .toList();
    }

    /** The share of the catch from sets that lay less than three quarters in any one period. */
    double shareStraddling() {
        return straddling / Math.max(1, season.caught.total());
    }

    double hoursFished(DayPeriod period) {
        return Daily.sum(effort[period.index()]);
    }

    double hours(DayPeriod period) {
        return Daily.sum(length[period.index()]);
    }

    double caught(DayPeriod period) {
        return pieces.stream()
                .filter(piece -> piece.period() == period.index())
                .mapToDouble(
                        piece -> piece.share() * season.sets.get(piece.set()).caught())
                .sum();
    }

    DayPeriod at(Instant time) {
        return stretches.stream()
                .filter(stretch -> stretch.to().isAfter(time))
                .findFirst()
                .orElse(stretches.get(stretches.size() - 1))
                .period();
    }

    /**
     * One bootstrap draw of the fish passing in each period, given the efficiency by period and day. It is passage that is
     * predicted and filled in, and not catch: clear water cuts the catch by day far more than by night.
     */
    Daily[] passage(Noise noise, double[][] efficiency) {
        Daily bySet = season.redrawn(noise, efficiency[DayPeriod.NIGHT.index()][season.days / 2]);
        double[][] all = rates(bySet.all);
        double[][] clipped = rates(bySet.clipped);
        for (int p = 0; p < PERIODS; p++) {
            for (int day = 0; day < season.days; day++) {
                all[p][day] /= efficiency[p][day];
                clipped[p][day] /= efficiency[p][day];
            }
        }
        double[] powers = powers(all, efficiency);
        double[][] ratios = new double[PERIODS][PERIODS];
        for (int p = 0; p < PERIODS; p++) {
            for (int q = 0; q < PERIODS; q++) {
                ratios[p][q] = powers[p] / powers[q] * noise.factor(betweenPeriods * concentration[p][q]);
            }
        }
        boolean[] sampled = new boolean[season.days];
        Daily[] periods =
                Stream.generate(() -> new Daily(season.days)).limit(PERIODS).toArray(Daily[]::new);
        for (int day = 0; day < season.days; day++) {
            for (int p = 0; p < PERIODS; p++) {
                int from = predictor(p, day);
                if (from >= 0) {
                    sampled[day] = true;
                    // Two periods' scatter is that of each, twice. Half of one's own is taken to lie within it.
                    double factor = from == p
                            ? noise.factor(betweenPeriods / 4 * Math.max(0, 1 - effort[p][day] / length[p][day]))
                            : ratios[p][from] * noise.factor(betweenPeriods);
                    periods[p].all[day] = factor * all[from][day];
                    periods[p].clipped[day] = factor * clipped[from][day];
                }
            }
        }
        // A day's chance is shared by its periods, so each period is filled with the same errors.
        long seed = Double.doubleToLongBits(noise.normal());
        for (int p = 0; p < PERIODS; p++) {
            Gaps.fill(
                    periods[p], sampled, season.scatter.betweenDays, noise == Noise.NONE ? noise : Noise.seeded(seed));
            double[] hours = length[p];
            periods[p] = periods[p].times(day -> hours[day]);
        }
        return periods;
    }

    private boolean sampled(int period, int day) {
        return effort[period][day] >= Math.min(FEWEST_HOURS, length[period][day] / 8) && effort[period][day] > 0;
    }

    /** The period itself where it was sampled; -1 where none was. */
    private int predictor(int period, int day) {
        int best = -1;
        for (int other = 0; other < PERIODS; other++) {
            if (sampled(other, day)
                    && (best < 0
                            || other == period
                            || (best != period && correlation[period][other] > correlation[period][best]))) {
                best = other;
            }
        }
        return best;
    }

    private int[] both(int one, int other) {
        return IntStream.range(0, season.days)
                .filter(day -> sampled(one, day) && sampled(other, day))
                .toArray();
    }

    private double correlation(int one, int other, int[] both) {
        double r = both.length < FEWEST_PAIRS
                ? Double.NaN
                : new PearsonsCorrelation()
                        .correlation(
                                Arrays.stream(both)
                                        .mapToDouble(day -> rate[one][day])
                                        .toArray(),
                                Arrays.stream(both)
                                        .mapToDouble(day -> rate[other][day])
                                        .toArray());
        return Double.isNaN(r) ? -1 : r;
    }

    /** Each period's rate beside the others', from all the days together. A ratio from the few days that two periods share can be wild. */
    private double[] powers(double[][] rates, double[][] efficiency) {
        double[][] hours = new double[PERIODS][season.days];
        double[][] fish = new double[PERIODS][season.days];
        for (int p = 0; p < PERIODS; p++) {
            for (int day = 0; day < season.days; day++) {
                hours[p][day] = effort[p][day] * efficiency[p][day];
                fish[p][day] = rates[p][day] * hours[p][day];
            }
        }
        return Powers.of(hours, fish);
    }

    /** One over the number of days that a ratio effectively rests on. */
    private double concentration(int one, int other) {
        double sum = 0;
        double squares = 0;
        for (int day = 0; day < season.days; day++) {
            double level = sampled(one, day) && sampled(other, day) ? rate[one][day] + rate[other][day] : 0;
            sum += level;
            squares += level * level;
        }
        return sum > 0 ? squares / (sum * sum) : 1;
    }

    private double[][] rates(double[] bySet) {
        double[][] rates = new double[PERIODS][season.days];
        for (Piece piece : pieces) {
            rates[piece.period()][piece.day()] +=
                    piece.share() * bySet[piece.set()] / effort[piece.period()][piece.day()];
        }
        return rates;
    }

    private void share(List<DayPeriod.Stretch> sun) {
        stretches.addAll(sun);
        List<List<DayPeriod.Stretch>> byDay = new ArrayList<>();
        int next = 0;
        for (int day = 0; day < season.days; day++) {
            Instant start = season.start(day);
            Instant end = season.start(day + 1);
            while (!sun.get(next).to().isAfter(start)) {
                next++;
            }
            byDay.add(sun.subList(next, sun.size()).stream()
                    .takeWhile(stretch -> stretch.from().isBefore(end))
                    .map(stretch -> new DayPeriod.Stretch(
                            stretch.period(),
                            Collections.max(List.of(start, stretch.from())),
                            Collections.min(List.of(end, stretch.to()))))
                    .toList());
            for (DayPeriod.Stretch stretch : byDay.get(day)) {
                length[stretch.period().index()][day] += stretch.hours();
            }
        }
        double[][] shares = new double[season.sets.size()][PERIODS];
        for (DailyEffort.Piece piece : season.pieces) {
            FishingSet set = season.sets.get(piece.set());
            for (DayPeriod.Stretch stretch : byDay.get(piece.day())) {
                double share = set.shareBetween(stretch.from(), stretch.to());
                int period = stretch.period().index();
                if (share > 0) {
                    pieces.add(new Piece(piece.set(), period, piece.day(), share));
                    effort[period][piece.day()] += piece.effort() * share / piece.share();
                    shares[piece.set()][period] += share;
                    secchi[period][piece.day()] =
                            requireNonNullElse(set.conditions().secchiMetres(), secchi[period][piece.day()]);
                }
            }
        }
        for (int set = 0; set < shares.length; set++) {
            straddling += Arrays.stream(shares[set]).max().orElseThrow() < 0.75
                    ? (double) season.sets.get(set).caught()
                    : 0;
        }
    }
}
