package riffle.models.river;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The fish that leave on each day of a season. */
final class Migrants {
    /** The share of those waiting that leave in a day rises to this, and is halfway there on {@link #HALF_READY}. */
    private static final double MOST_LEAVING = 0.14;

    private static final double HALF_READY = 58;
    private static final double DAY_SCATTER = 0.3;

    final long[] wild = new long[River.DAYS];
    final long[] unclipped = new long[River.DAYS];
    final long[] clipped = new long[River.DAYS];
    final List<Truth.Fate> fates = new ArrayList<>();
    private final Scenario.Migration migration;
    private final Chance chance;
    private final double[] urge = new double[River.DAYS];

    Migrants(Scenario.Migration migration, River river, Chance chance) {
        this.migration = migration;
        this.chance = chance;
        Arrays.setAll(
                urge,
                day -> Math.exp(
                        DAY_SCATTER * chance.normal() + (migration.stormDriven() ? 1.5 * river.spate[day] : 0)));
        double waiting = 1;
        double passing = 0;
        for (int day = 0; day < River.DAYS; day++) {
            waiting *= migration.dailySurvival();
            double out = waiting * leaving(day, migration.wildEarlierDays());
            passing += out;
            waiting -= out;
        }
        drain(Math.round(migration.wild() / passing), 0, migration.wildEarlierDays(), wild);
        for (Scenario.Group group : migration.hatchery()) {
            drain(group.released() - group.clipped(), group.lastDay(), 0, unclipped);
            if (group.clipped() > 0) {
                long before = Arrays.stream(clipped).sum();
                double fishDays = drain(group.clipped(), group.lastDay(), 0, clipped);
                fates.add(new Truth.Fate(
                        group,
                        (double) (Arrays.stream(clipped).sum() - before) / group.clipped(),
                        fishDays / group.clipped()));
            }
        }
    }

    /** Empties a pool into {@code passed}, and returns the days that its fish waited. */
    private double drain(long fish, int firstDay, int earlierDays, long[] passed) {
        long waiting = fish;
        double fishDays = 0;
        for (int day = firstDay; day < River.DAYS; day++) {
            waiting -= chance.binomial(waiting, 1 - migration.dailySurvival());
            long out = chance.binomial(waiting, leaving(day, earlierDays));
            passed[day] += out;
            waiting -= out;
            fishDays += (double) waiting;
        }
        return fishDays;
    }

    private double leaving(int day, int earlierDays) {
        return Math.min(0.9, urge[day] * MOST_LEAVING / (1 + Math.exp((HALF_READY - earlierDays - day) / 9)));
    }
}
