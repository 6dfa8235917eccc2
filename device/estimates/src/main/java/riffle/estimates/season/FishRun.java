package riffle.estimates.season;

import java.time.LocalDate;
import java.util.Comparator;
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
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.VisitLog;

/** The fish and trials of one species, stage and season at one site. */
final class FishRun {
    private static final int DAYS_IN_SEASON = 366;

    final SeasonKey key;
    final Site site;

    /** Null for all but adults. */
    final @Nullable LifeStage stage;

    /** Of the species, and of the run. */
    final List<Lot> everyLot;

    final List<Lot> lots;
    final List<Trial> everyTrial;
    final List<Trial> trials;

    /** Those that a biologist or an agency has left out. Their recaptures are not among the lots. */
    final List<Trial> leftOut;

    final List<TrapDay> days;
    final Stratification stratification;
    final List<HatcheryRelease> hatchery;
    private final SiteCatch caught;
    private final Set<LifeStage> markedStages;
    private final boolean marksHaveNoStage;
    private @Nullable TrapYear year;
    private @Nullable List<CountedSet> sets;

    /** The key's life stage is taken as it stands: null is all but adults. */
    FishRun(SiteSeasons seasons, SeasonKey key) {
        this.key = key;
        this.site = seasons.site.body();
        this.caught = seasons.caught(key.year());
        Layout layout = seasons.layout;
        Map<Boolean, List<Trial>> released = seasons.trials.stream()
                .filter(trial -> trial.release().fish().species().equals(key.species()) && inSeason(trial.day()))
                .collect(Collectors.partitioningBy(trial -> layout.tests(trial.release(), seasons.site)));
        List<Trial> testing = released.getOrDefault(true, List.of());
        everyTrial = testing.stream().filter(Trial::used).toList();
        markedStages = markedStages(testing);
        stage = key.lifeStage();
        marksHaveNoStage = !everyTrial.isEmpty() && markedStages.isEmpty();
        everyLot = caught.lots(key.species());
        List<Trial> ofStage = testing.stream()
                .filter(trial -> ofStage(trial.release().fish()))
                .sorted(Comparator.comparing(Trial::time))
                .toList();
        trials = ofStage.stream().filter(Trial::used).toList();
        leftOut = ofStage.stream().filter(trial -> !trial.used()).toList();
        lots = everyLot.stream()
                .filter(lot -> inRun(lot)
                        && (leftOut.isEmpty()
                                || releaseOf(lot, ofStage).map(Trial::used).orElse(true)))
                .toList();

        days = caught.days(
                everyLot.stream().filter(lot -> lot.upstream() || inRun(lot)).toList());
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

    /** The stages that some releases marked. Where most of them name no stage, the few that do are no reason to leave the other stages out. */
    static Set<LifeStage> markedStages(List<Trial> trials) {
        List<LifeStage> stages = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.release().fish().lifeStage()))
                .toList();
        return new TreeSet<>(2 * stages.size() >= trials.size() ? stages : List.of());
    }

    List<CountedSet> sets() {
        if (sets == null) {
            sets = caught.sets(lots);
        }
        return sets;
    }

    /** As the methods of catch per hour need it. */
    TrapYear year() {
        if (year == null) {
            year = new TrapYear(
                    site,
                    key.yearLabel(site),
                    sets().stream().map(CountedSet::set).toList(),
                    MarkGroup.of(this, DAYS_IN_SEASON).stream()
                            .map(group -> new EfficiencyTrial(
                                    group.first().time(), group.marks(), group.recaptured(), group.conditions()))
                            .toList(),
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
        return releaseOf(lot, trials);
    }

    private static Optional<Trial> releaseOf(Lot lot, List<Trial> trials) {
        return lot.fish().mark() == null
                ? Optional.empty()
                : trials.stream()
                        .filter(trial ->
                                trial.release().mark().equals(lot.fish().mark())
                                        && !trial.day().isAfter(lot.day()))
                        .max(Comparator.comparing((Trial trial) -> !trial.time().isAfter(lot.time()))
                                .thenComparing(Trial::time));
    }

    long recapturesLeftOut(Trial trial) {
        List<Trial> all = Stream.concat(trials.stream(), leftOut.stream()).toList();
        return SiteCatch.count(
                everyLot,
                lot -> inRun(lot) && releaseOf(lot, all).filter(trial::equals).isPresent());
    }

    /** Whether its visits are known only from a table of recaptures. */
    boolean catchMissing() {
        return !days.isEmpty()
                && lots.stream().noneMatch(lot -> lot.fish().mark() == null)
                && days.stream().noneMatch(day -> day.fishing() == TrapDay.Fishing.FISHED);
    }

    /** Whether over a tenth of the recaptures came after their stratum had ended. */
    boolean recapturesLate() {
        return 10 * stratification.late()
                > stratification.strata().stream()
                        .mapToLong(Stratum::recaptured)
                        .sum();
    }

    List<VisitLog> visits() {
        return caught.visits().toList();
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
}
