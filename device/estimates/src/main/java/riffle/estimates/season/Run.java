package riffle.estimates.season;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.EfficiencyTrial;
import riffle.estimates.passage.TrapYear;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.VisitLog;

/** The fish and trials of one species, stage and season at one site. */
final class Run {
    /** Releases of one mark this close together are one trial, since their recaptures cannot be told apart. */
    private static final int DAYS_OF_ONE_TRIAL = 3;

    final SeasonKey key;
    final Site site;

    /** Null for all but adults. */
    final @Nullable LifeStage stage;

    /** Of the species, and of the run. */
    final List<Lot> everyLot;

    final List<Lot> lots;
    final List<Trial> everyTrial;
    final List<Trial> trials;

    final List<TrapDay> days;
    final Stratification stratification;
    final List<HatcheryRelease> hatchery;
    private final SiteCatch caught;
    private final Set<LifeStage> markedStages;
    private final boolean marksHaveNoStage;
    private @Nullable TrapYear year;

    Run(SiteSeasons seasons, SeasonKey key) {
        this.key = key;
        this.site = seasons.site.body();
        this.caught = seasons.caught;
        Layout layout = seasons.layout;
        Map<Boolean, List<Trial>> released = seasons.trials.stream()
                .filter(trial -> trial.release().fish().species().equals(key.species()) && inSeason(trial.day()))
                .collect(Collectors.partitioningBy(trial -> layout.tests(trial.release(), seasons.site)));
        everyTrial = released.getOrDefault(true, List.of());
        List<LifeStage> stages = everyTrial.stream()
                .flatMap(trial -> Stream.ofNullable(trial.release().fish().lifeStage()))
                .toList();
        // Where most releases name no stage, the few that do are no reason to leave the other stages out.
        markedStages = new TreeSet<>(2 * stages.size() >= everyTrial.size() ? stages : List.of());
        stage = key.lifeStage() != null ? key.lifeStage() : usualStage(markedStages, site);
        marksHaveNoStage = !everyTrial.isEmpty() && markedStages.isEmpty();
        everyLot = lotsOfSpecies(caught);
        lots = everyLot.stream().filter(this::inRun).toList();
        days = caught.days(
                this::inSeason,
                everyLot.stream().filter(lot -> lot.upstream() || inRun(lot)).toList());
        trials = everyTrial.stream()
                .filter(trial -> ofStage(trial.release().fish()))
                .sorted(Comparator.comparing(Trial::time))
                .toList();
        Set<RecordId> study = layout.sitesWith(site).stream().map(Entry::id).collect(Collectors.toSet());
        stratification = new Stratification(
                trials,
                lots,
                days,
                released.getOrDefault(false, List.of()).stream()
                        .map(Trial::release)
                        .filter(release -> study.contains(release.site()))
                        .map(Release::mark)
                        .collect(Collectors.toSet()));
        hatchery = seasons.hatchery.stream()
                .filter(group -> group.species().equals(key.species()) && inSeason(group.end()))
                .toList();
    }

    /** As the methods of catch per hour need it. */
    TrapYear year() {
        if (year == null) {
            year = new TrapYear(
                    site,
                    key.yearLabel(site),
                    caught.sets(this::inSeason, lots),
                    efficiencyTrials(),
                    hatchery,
                    marksInRun(),
                    lots.stream()
                            .flatMap(lot ->
                                    releaseOf(lot)
                                            .filter(trial -> !lot.day()
                                                    .isAfter(trial.day().plusDays(2)))
                                            .stream())
                            .map(Trial::time)
                            .collect(Collectors.toSet()));
        }
        return year;
    }

    long marksInRun() {
        return trials.stream()
                .filter(trial -> trial.release().source() == Release.Source.UPSTREAM)
                .mapToLong(Trial::marks)
                .sum();
    }

    /** The last release of a fish's mark before it was caught or, as times of day are often rough, on the same day. */
    Optional<Trial> releaseOf(Lot lot) {
        return lot.fish().mark() == null
                ? Optional.empty()
                : trials.stream()
                        .filter(trial ->
                                trial.release().mark().equals(lot.fish().mark())
                                        && !trial.day().isAfter(lot.day()))
                        .max(Comparator.comparing((Trial trial) -> !trial.time().isAfter(lot.time()))
                                .thenComparing(Trial::time));
    }

    List<VisitLog> visits() {
        return caught.visits().filter(visit -> inSeason(caught.day(visit))).toList();
    }

    private List<EfficiencyTrial> efficiencyTrials() {
        IdentityHashMap<Trial, Long> recaptured = new IdentityHashMap<>();
        lots.forEach(lot -> releaseOf(lot).ifPresent(trial -> recaptured.merge(trial, lot.count(), Long::sum)));
        List<EfficiencyTrial> merged = new ArrayList<>();
        Trial before = null;
        for (Trial trial : trials) {
            EfficiencyTrial own = new EfficiencyTrial(
                    trial.time(),
                    trial.marks(),
                    recaptured.getOrDefault(trial, 0L),
                    requireNonNullElse(trial.release().conditions(), Conditions.NOT_MEASURED));
            if (before != null
                    && before.release().mark().equals(trial.release().mark())
                    && !trial.release().newStratum()
                    && !trial.day().isAfter(before.day().plusDays(DAYS_OF_ONE_TRIAL))) {
                EfficiencyTrial first = merged.remove(merged.size() - 1);
                own = new EfficiencyTrial(
                        first.time(),
                        first.marks() + own.marks(),
                        first.recaptured() + own.recaptured(),
                        first.conditions());
            }
            merged.add(own);
            before = trial;
        }
        return merged;
    }

    /** The life stages recorded for this species, in order of age; empty where choosing one would change nothing. */
    List<LifeStage> lifeStages() {
        List<LifeStage> stages = everyLot.stream()
                .flatMap(lot -> Stream.ofNullable(lot.fish().lifeStage()))
                .distinct()
                .sorted()
                .toList();
        return (stages.size() > 1 || everyLot.stream().anyMatch(lot -> !lot.upstream() && !inRun(lot)))
                ? stages
                : List.of();
    }

    void warnOfMixtures(Result.Builder result) {
        long otherStages = SiteCatch.count(everyLot, lot -> !lot.upstream() && !inRun(lot));
        long unstaged = SiteCatch.count(
                lots, lot -> lot.fish().lifeStage() == null && lot.fish().mark() == null);
        if (otherStages > 0) {
            result.explain(
                    Format.COUNT.show(otherStages) + " " + key.species() + " of other life stages are left out.");
            if (unstaged > 0) {
                result.warn(
                        Format.COUNT.show(unstaged)
                                + " fish with no life stage recorded are counted in this run, although other stages were also caught.");
            }
        }
        if (marksHaveNoStage && !lifeStages().isEmpty()) {
            result.warn(
                    "Several life stages were caught and the releases name none, so their efficiency may not suit these fish. Correct the releases to say what was marked.");
        }
        if (stage == null && markedStages.size() > 1) {
            result.warn(
                    "Fish of several life stages were marked, and a trap rarely catches them equally well. Choose one life stage.");
        }
        long hatchery = SiteCatch.count(
                lots, lot -> lot.fish().mark() == null && lot.fish().fromHatchery());
        if (hatchery > 0) {
            result.warn("The catch includes " + Format.COUNT.show(hatchery)
                    + " hatchery or clipped fish, so the figure is not of wild fish alone.");
        }

        long allotted = SiteCatch.count(everyLot, lot -> lot.fishPerFishSeen() > 1);
        if (allotted > 0) {
            result.explain(Format.COUNT.show(allotted)
                    + " fish in plus counts are given the life stages, origins and clips of the fish measured beside them."
                    + " If every fish was checked for a clip, say so on the plus count.");
        }
    }

    List<Lot> lotsOfSpecies(SiteCatch caught) {
        return caught.lots()
                .filter(lot -> lot.count() > 0 && lot.fish().species().equals(key.species()) && inSeason(lot.day()))
                .toList();
    }

    /** A mark says more than a call of life stage does, unless fish of that stage were marked too. */
    boolean inRun(Lot lot) {
        return !lot.upstream() && inRun(lot.fish());
    }

    boolean inRun(Fish fish) {
        return ofStage(fish) || (fish.mark() != null && !markedStages.contains(fish.lifeStage()));
    }

    private boolean ofStage(Fish fish) {
        return fish.lifeStage() == null
                || (stage == null ? fish.lifeStage() != LifeStage.ADULT : fish.lifeStage() == stage);
    }

    boolean inSeason(LocalDate day) {
        return site.season(day) == key.year();
    }

    String fishName() {
        if (stage == null) {
            return key.species();
        }
        boolean takesPlural = stage == LifeStage.SMOLT || stage == LifeStage.YEARLING || stage == LifeStage.ADULT;
        return key.species() + " " + Text.words(stage) + (takesPlural ? "s" : "");
    }

    private static @Nullable LifeStage usualStage(Set<LifeStage> marked, Site site) {
        if (marked.size() == 1) {
            return marked.iterator().next();
        }
        return (marked.isEmpty() && site.lifeStage() == LifeStage.ADULT) ? LifeStage.ADULT : null;
    }
}
