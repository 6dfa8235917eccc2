package riffle.estimates.season;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;

/** Everything that a site's seasons share in the season model, for one species and life stage: its traps' powers, its trials and their fit. */
final class SiteModel {
    static final String KEY = "season_model";
    static final String LABEL = "Season model";

    /** The prior SDs of the site's usual logit efficiency, and of its change with one SD of the river's measure. */
    private static final double LEVEL_SD = 5;

    private static final double SLOPE_SD = 1;

    private static final int DAYS_IN_WEEK = 7;

    final Site site;
    final Optional<RiverTerm> river;

    /** Every trial that was not left out, by season. */
    final Map<Integer, List<TrialEffort>> trials = new TreeMap<>();

    /** The cone that most of the recorded sets had: 0.5 for half, or else 1. */
    final double usualCone;

    private final TrapPowers powers;
    private final Map<Integer, FishRun> runs = new TreeMap<>();
    private @Nullable EfficiencyFit fit;

    SiteModel(SiteSeasons seasons, String species, @Nullable LifeStage stage, PassageSettings settings) {
        site = seasons.site.body();
        Stream.concat(
                        seasons.years().stream(),
                        seasons.trialsOf(species).stream().map(trial -> site.season(trial.day())))
                .forEach(year -> runs.put(year, seasons.runOfStage(species, year, stage)));
        Map<Integer, List<CountedSet>> sets = new TreeMap<>();
        Map<Integer, List<MarkGroup>> groups = new TreeMap<>();
        runs.forEach((year, run) -> {
            sets.put(year, run.sets());
            groups.put(year, MarkGroup.of(run, DAYS_IN_WEEK));
        });
        powers = new TrapPowers(seasons.caught.traps(), sets);
        usualCone = sets.values().stream()
                                .flatMap(List::stream)
                                .filter(set -> set.share() > 0)
                                .mapToDouble(CountedSet::cone)
                                .average()
                                .orElse(1)
                        < 0.75
                ? 0.5
                : 1;
        TravelTime travel = new TravelTime(
                runs.values().stream().flatMap(SiteModel::arrivals).toList());
        double lastVisit = sets.values().stream()
                .flatMap(List::stream)
                .mapToDouble(CountedSet::to)
                .max()
                .orElse(0);
        groups.forEach(
                (year, own) -> trials.put(year, own.isEmpty() ? List.of() : efforts(year, own, travel, lastVisit)));
        river = RiverTerm.of(seasons, usable().map(TrialEffort::group).toList(), settings);
    }

    Stream<TrialEffort> usable() {
        return trials.values().stream().flatMap(List::stream).filter(TrialEffort::usable);
    }

    List<TrialEffort> usable(int year) {
        return trials.getOrDefault(year, List.of()).stream()
                .filter(TrialEffort::usable)
                .toList();
    }

    long recaptured() {
        return usable().mapToLong(trial -> trial.group().recaptured()).sum();
    }

    long testedSeasons() {
        return trials.keySet().stream().filter(year -> !usable(year).isEmpty()).count();
    }

    /** There must be a usable trial. */
    EfficiencyFit fit() {
        if (fit == null) {
            fit = new EfficiencyFit(measures(trial -> true));
        }
        return fit;
    }

    /** Some of the usable trials, as a fit takes them. */
    List<Measure> measures(Predicate<TrialEffort> which) {
        List<Measure> measures = new ArrayList<>();
        for (int year : trials.keySet()) {
            Weeks weeks = weeks(year);
            usable(year).stream()
                    .filter(which)
                    .forEach(trial -> measures.add(new Measure(
                            year,
                            weeks.of(day(trial)),
                            terms(river.map(term -> term.of(trial.group())).orElse(0.0), trial.gear()),
                            trial.group().marks(),
                            trial.group().recaptured(),
                            trial.effort(),
                            trial.doubt())));
        }
        return measures;
    }

    Weeks weeks(int year) {
        return new Weeks(usable(year).stream().map(this::day).toList());
    }

    /** The trap day that begins nearest a trial's release, counted from 1970. */
    long day(TrialEffort trial) {
        return site.trapDay(trial.group().first().time().plus(Duration.ofHours(12)))
                .toEpochDay();
    }

    /** What multiplies each coefficient: the site's level, the river's measure, and the errors of the traps' powers. */
    double[] terms(double standardRiver, double[] gear) {
        return MathArrays.concatenate(new double[] {LEVEL_SD, SLOPE_SD * standardRiver}, powers.errorTerms(gear));
    }

    /** Empty for a season in which no catch was counted. */
    Optional<FullCatch> fullCatch(int year) {
        return Optional.ofNullable(runs.get(year))
                .map(FishRun::sets)
                .filter(sets -> sets.stream().anyMatch(set -> set.share() > 0))
                .map(sets -> new FullCatch(site, sets, powers.in(year)));
    }

    /**
     * Some agencies keep old trials without the visits of their days. Such a trial counts as having met the usual gear, whether or not it
     * caught anything, since keeping only those that did would overstate the efficiency.
     */
    private List<TrialEffort> efforts(int year, List<MarkGroup> groups, TravelTime travel, double lastVisit) {
        Optional<FullCatch> full = fullCatch(year);
        double[] gear = powers.in(year);
        Predicate<MarkGroup> unvisited = group -> {
            double released = CountedSet.hours(group.first().time());
            return full.stream()
                    .flatMap(season -> season.sets.stream())
                    .noneMatch(set -> set.share() > 0 && set.overlap(released, released + 24 * DAYS_IN_WEEK) > 0);
        };
        boolean visitsMissing =
                full.isEmpty() || groups.stream().anyMatch(group -> group.recaptured() > 0 && unvisited.test(group));
        return groups.stream()
                .map(group -> visitsMissing
                                && unvisited.test(group)
                                && (group.recaptured() > 0
                                        || CountedSet.hours(group.first().time()) < lastVisit)
                        ? TrialEffort.unrecorded(group, MathArrays.scale(usualCone, gear))
                        : full.map(season -> TrialEffort.of(group, season, travel, gear.length))
                                .orElseGet(() -> new TrialEffort(group, new double[gear.length], 0, 0, true)))
                .toList();
    }

    private static Stream<TravelTime.Arrival> arrivals(FishRun run) {
        List<TravelTime.Arrival> arrivals = new ArrayList<>();
        for (CountedSet set : run.trials.isEmpty() ? List.<CountedSet>of() : run.sets()) {
            for (Lot lot : set.lots()) {
                run.releaseOf(lot).filter(trial -> set.share() > 0).ifPresent(trial -> {
                    double released = CountedSet.hours(trial.time());
                    arrivals.add(new TravelTime.Arrival(set.from() - released, set.to() - released, lot.count()));
                });
            }
        }
        return arrivals.stream();
    }
}
