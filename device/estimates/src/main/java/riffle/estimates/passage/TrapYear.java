package riffle.estimates.passage;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    private final Set<Instant> recapturedSoon;
    private @Nullable DailyEffort effort;

    /**
     * Takes a season's sets, trials and releases.
     *
     * @param marksInRun those caught above the trap, and so part of the run and of no first-time catch
     * @param recapturedSoon the times of releases that had a recapture within two days, and so met a trap whatever the hours recorded
     */
    public TrapYear(
            Site site,
            String label,
            List<FishingSet> sets,
            List<EfficiencyTrial> trials,
            List<HatcheryRelease> hatchery,
            long marksInRun,
            Set<Instant> recapturedSoon) {
        this.recapturedSoon = Set.copyOf(recapturedSoon);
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

    /** The share of the run that is estimated to have passed an idle trap, each trap counting by its share of the catch. */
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
        double met = timed() ? effort().met(released) : 0;
        return met == 0 && recapturedSoon.contains(released) ? 1 : met;
    }

    /** The hours of the clock that got under a twentieth of the best one's effort; 0 unless there are enough of them to matter. */
    public int hoursNeverFished() {
        double[] fished = new double[24];
        for (FishingSet set : sets) {
            // Hours of UTC serve as well as the site's, and a set of over a day adds to all of them alike.
            long first = set.from().getEpochSecond() / 3600;
            for (long hour = first; hour * 3600 < set.to().getEpochSecond() && hour < first + 24; hour++) {
                fished[Math.floorMod(hour, 24)] += set.span()
                        * set.shareBetween(
                                Instant.ofEpochSecond(hour * 3600), Instant.ofEpochSecond(hour * 3600 + 3600));
            }
        }
        double most = Arrays.stream(fished).max().orElseThrow();
        int never =
                (int) Arrays.stream(fished).filter(hours -> hours < most / 20).count();
        return never >= 4 ? never : 0;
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

    /** Why many clips must have passed outside the days fished; empty if there is no sign of it. */
    Optional<String> clipsUnseen() {
        DailyEffort effort = effort();
        boolean early = hatcheryLetGo().stream()
                        .anyMatch(group -> group.clipped() > 0 && group.start().isBefore(effort.date(0)))
                && Arrays.stream(effort.expanded.clipped).limit(3).sum() > 0.03 * effort.expanded.clippedTotal();
        return clipsStillPassing()
                ? Optional.of("clipped fish were still passing on the last day fished")
                : early ? Optional.of("clipped fish were already passing on the first day fished") : Optional.empty();
    }

    /** Whether so many clips came in the last days, or were let go so lately, that many must be still to come. */
    private boolean clipsStillPassing() {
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
