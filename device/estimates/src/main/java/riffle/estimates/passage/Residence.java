package riffle.estimates.passage;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import riffle.protocol.trap.HatcheryRelease;

/**
 * Clipped groups as pools above the trap. Each day a constant share of every pool dies, and the day's clipped passage is
 * taken from the pools in proportion to their size. The daily mortality is the one that just empties them.
 */
final class Residence {
    /** {@code meanDays} is over all its fish, those that died included; {@code travelDays} over those that passed. */
    record Fate(HatcheryRelease group, double survival, double meanDays, double travelDays) {}

    private static final int HALVINGS = 40;

    final double mortality;
    final List<Fate> fates = new ArrayList<>();

    private Residence(
            List<HatcheryRelease> groups, DailyEffort effort, double[] passing, boolean evenly, double mortality) {
        this.mortality = mortality;
        int count = groups.size();
        double[] pools = new double[count];
        double[] passed = new double[count];
        double[] fishDays = new double[count];
        double[] daysOfPassed = new double[count];
        double[] meanAge = new double[count];
        double owed = 0;
        for (int day = firstDay(groups, effort); day < effort.days; day++) {
            for (int g = 0; g < count; g++) {
                double entering = entering(groups.get(g), effort.date(day), evenly)
                        * groups.get(g).clipped();
                meanAge[g] = pools[g] + entering > 0 ? (meanAge[g] + 1) * pools[g] / (pools[g] + entering) : 0;
                pools[g] += entering;
            }
            double alive = (1 - mortality) * Daily.sum(pools);
            // Fish estimated to pass before their pool has entered are taken from it once it has.
            owed += day < 0 ? 0 : passing[day];
            double leaving = alive > 0 ? Math.min(1, owed / alive) : 0;
            owed -= leaving * alive;
            for (int g = 0; g < count; g++) {
                double out = leaving * (1 - mortality) * pools[g];
                passed[g] += out;
                daysOfPassed[g] += out * meanAge[g];
                fishDays[g] += (out + mortality * pools[g]) * meanAge[g];
                pools[g] = (1 - mortality) * pools[g] - out;
            }
        }
        for (int g = 0; g < count; g++) {
            int clipped = groups.get(g).clipped();
            fates.add(new Fate(
                    groups.get(g),
                    passed[g] / clipped,
                    fishDays[g] / clipped,
                    passed[g] > 0 ? daysOfPassed[g] / passed[g] : 0));
        }
    }

    /** Empty where more clipped fish are estimated to have passed than were released. */
    static Optional<Residence> solved(
            List<HatcheryRelease> groups, DailyEffort effort, double[] passing, boolean evenly) {
        int first = firstDay(groups, effort);
        double[] entering = IntStream.range(first, effort.days)
                .mapToDouble(day -> groups.stream()
                        .mapToDouble(group -> entering(group, effort.date(day), evenly) * group.clipped())
                        .sum())
                .toArray();
        if (left(entering, passing, 0) < -1e-6 * Daily.sum(entering)) {
            return Optional.empty();
        }
        double low = 0;
        double high = 1;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (left(entering, passing, middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Optional.of(new Residence(groups, effort, passing, evenly, low));
    }

    /** The share of a group that enters the river on a date. */
    static double entering(HatcheryRelease group, LocalDate date, boolean evenly) {
        LocalDate first = evenly ? group.start() : group.end();
        return date.isBefore(first) || date.isAfter(group.end())
                ? 0
                : 1.0 / (ChronoUnit.DAYS.between(first, group.end()) + 1);
    }

    /** Below 0 where a group was let go before the trap was set. */
    static int firstDay(List<HatcheryRelease> groups, DailyEffort effort) {
        return Math.min(
                0,
                groups.stream()
                        .mapToInt(group -> effort.day(group.start()))
                        .min()
                        .orElse(0));
    }

    /** What is left upstream at the season's end, less any passage that the pools could not give. */
    private static double left(double[] entering, double[] passing, double mortality) {
        int early = entering.length - passing.length;
        double pool = 0;
        for (int i = 0; i < entering.length; i++) {
            pool += entering[i];
            pool -= mortality * Math.max(0, pool) + (i < early ? 0 : passing[i - early]);
        }
        return pool;
    }
}
