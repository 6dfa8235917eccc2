package riffle.estimates.passage;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Site;

/** One run past one site in one season, as the methods of catch per hour need it. */
public final class TrapYear {
    final Site site;
    final String label;
    final List<FishingSet> sets;
    final List<EfficiencyTrial> trials;
    final List<HatcheryRelease> hatchery;
    final long marksInRun;
    private @Nullable DailyEffort effort;

    /** {@code marksInRun} were caught above the trap, and so are part of the run and of no first-time catch. */
    public TrapYear(
            Site site,
            String label,
            List<FishingSet> sets,
            List<EfficiencyTrial> trials,
            List<HatcheryRelease> hatchery,
            long marksInRun) {
        this.site = site;
        this.label = label;
        this.sets = List.copyOf(sets);
        this.trials = List.copyOf(trials);
        this.hatchery = List.copyOf(hatchery);
        this.marksInRun = marksInRun;
    }

    /** Whether any catch has its hours of fishing, without which nothing here can be done. */
    public boolean timed() {
        return sets.stream().anyMatch(set -> set.hours() != null && set.hours() > 0);
    }

    /** The share of the run that is estimated to have passed while no trap fished. */
    public double shareMissed() {
        return timed() ? effort().shareMissed() : 0;
    }

    /** The catch counted on some days, as a share of what full effort would have caught since the count before them. */
    public double shareFished(Predicate<LocalDate> counted) {
        return timed() ? effort().shareFished(counted) : 0;
    }

    /** The mean of each measure of the river at the visits of some days, by the code of its {@link Covariate}. */
    public Map<String, Double> river(Predicate<LocalDate> days) {
        Map<String, Double> means = new TreeMap<>();
        for (Covariate covariate : Covariate.values()) {
            sets.stream()
                    .filter(set -> days.test(site.trapDay(set.to())))
                    .mapToDouble(set -> covariate.of(set.conditions()))
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .ifPresent(mean -> means.put(Text.code(covariate), mean));
        }
        return means;
    }

    /**
     * The variance of log efficiency from one trial to the next, beyond that of their counts. Differences between
     * neighbours leave out a slow trend (von Neumann 1941).
     */
    public double trialScatter() {
        List<EfficiencyTrial> usable = timed() ? usableTrials() : List.of();
        double excess = 0;
        double weights = 0;
        for (int i = 1; i < usable.size() && usable.size() > 2; i++) {
            double step = 0;
            double chance = 0;
            for (int k = 0; k < 2; k++) {
                EfficiencyTrial trial = usable.get(i - k);
                double efficiency = (trial.recaptured() + 0.5) / ((trial.marks() + 1) * effortMet(trial.time()));
                step += (1 - 2 * k) * Math.log(efficiency);
                chance += Math.max(0, 1 - efficiency) / (trial.recaptured() + 0.5);
            }
            // Pairs with few recaptures say little.
            double weight = Math.pow(chance + 0.1, -2);
            excess += weight * (step * step - chance) / 2;
            weights += weight;
        }
        return weights > 0 ? Math.max(0, excess / weights) : 0;
    }

    /** The share of full effort that a trial's marks met; 0 if no trap fished for them. */
    public double effortMet(Instant released) {
        return timed() ? effort().met(released) : 0;
    }

    DailyEffort effort() {
        if (effort == null) {
            effort = new DailyEffort(site, sets);
        }
        return effort;
    }

    /** Those let go by the last day fished. */
    List<HatcheryRelease> hatcheryLetGo() {
        return hatchery.stream()
                .filter(group -> !group.start().isAfter(effort().date(effort().days - 1)))
                .toList();
    }

    long clipsReleased() {
        return hatcheryLetGo().stream().mapToLong(HatcheryRelease::clipped).sum();
    }

    long clipsCaught() {
        return sets.stream().mapToLong(FishingSet::clipped).sum();
    }

    long caught() {
        return sets.stream().mapToLong(FishingSet::caught).sum();
    }

    /** Whether so many clips came in the last days, or were let go so lately, that many must be still to come. */
    boolean clipsStillPassing() {
        DailyEffort effort = effort();
        double lately = Arrays.stream(effort.expanded.clipped)
                .skip(Math.max(0, effort.days - 3))
                .sum();
        long justReleased = hatcheryLetGo().stream()
                .filter(group -> group.end().plusDays(7).isAfter(effort.date(effort.days - 1)))
                .mapToLong(HatcheryRelease::clipped)
                .sum();
        return lately > 0.03 * effort.expanded.clippedTotal() || justReleased > 0.05 * clipsReleased();
    }

    /** Those that a trap fished for, and whose counts are possible. */
    List<EfficiencyTrial> usableTrials() {
        return trials.stream()
                .filter(trial ->
                        trial.marks() > 0 && trial.recaptured() <= trial.marks() && effortMet(trial.time()) > 0)
                .toList();
    }
}
