package riffle.estimates.passage;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Site;

/** The two ways of telling how much of a run came from the hatchery, when only some of its fish are clipped. */
final class WildAndHatchery {
    private WildAndHatchery() {}

    /**
     * Hatchery passage on each day, by pool share. The whole pool upstream is calculated back from its being empty on the
     * last day; the hatchery's part of it is calculated forward from the releases.
     */
    static double[] byPoolShare(
            List<HatcheryRelease> groups, DailyEffort effort, Daily passage, double mortality, boolean evenly) {
        double[] passing = passage.all;
        IntToDoubleFunction entering = day -> groups.stream()
                .mapToDouble(group -> Residence.entering(group, effort.date(day), evenly) * group.released())
                .sum();
        double[] pool = new double[effort.days];
        double later = 0;
        for (int day = effort.days - 1; day >= 0; day--) {
            pool[day] = (later + passing[day]) / (1 - mortality);
            later = Math.max(0, pool[day] - entering.applyAsDouble(day));
        }
        double[] hatchery = new double[effort.days];
        double upstream = 0;
        for (int day = Residence.firstDay(groups, effort); day < effort.days; day++) {
            upstream += entering.applyAsDouble(day);
            double out = day < 0 || pool[day] <= 0 ? 0 : passing[day] * Math.min(1, upstream / pool[day]);
            // Clipped fish are known to be the hatchery's, whatever the pools say.
            out = day < 0 ? 0 : Math.max(out, Math.min(passing[day], passage.clipped[day]));
            upstream = Math.max(0, (1 - mortality) * upstream - out);
            if (day >= 0) {
                hatchery[day] = out;
            }
        }
        return hatchery;
    }

    /** Hatchery fish reaching the trap, by a straight line of the clipped groups' survival on their date of release. */
    static double bySurvival(Site site, List<HatcheryRelease> groups, List<Residence.Fate> fates) {
        SimpleRegression line = new SimpleRegression();
        fates.forEach(fate -> line.addData(dayOfSeason(site, fate.group()), fate.survival()));
        double mean =
                fates.stream().mapToDouble(Residence.Fate::survival).average().orElseThrow();
        return groups.stream()
                .mapToDouble(group -> group.released()
                        * Math.max(
                                0,
                                Math.min(
                                        1,
                                        Double.isNaN(line.getSlope()) ? mean : line.predict(dayOfSeason(site, group)))))
                .sum();
    }

    private static double dayOfSeason(Site site, HatcheryRelease group) {
        return (double) ChronoUnit.DAYS.between(LocalDate.of(site.season(group.end()), 1, 1), group.end());
    }
}
