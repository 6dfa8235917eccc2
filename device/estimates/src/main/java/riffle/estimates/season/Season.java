package riffle.estimates.season;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.estimates.trap.Tributary;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.VisitLog;

/** One run past one site in one season, drawn from the records. */
public final class Season {
    private final SeasonKey key;
    private final Layout layout;
    private final Entry<Site> site;
    private final Set<LifeStage> markedStages;

    /** Null for all but adults. */
    private final @Nullable LifeStage stage;

    private final List<Lot> everyLot;
    private final List<Lot> lots;
    private final List<TrapDay> days;
    private final Stratification stratification;
    private final List<Tributary> tributaries = new ArrayList<>();
    private final List<String> tributaryWarnings = new ArrayList<>();
    private final List<String> recordWarnings;
    private final List<String> lesserWarnings;
    private final List<Trial> trialsOfRun;
    private final boolean marksHaveNoStage;

    public Season(TrapRecords records, SeasonKey key) {
        this.key = key;
        layout = records.layout();
        site = layout.site(key.site()).orElseThrow(() -> new BadInputException("There is no such site here."));

        Map<Boolean, List<Trial>> trials = records.releases().stream()
                .filter(release -> release.body().fish().species().equals(key.species()))
                .map(release -> trial(site.body(), release))
                .filter(trial -> inSeason(trial.day()))
                .collect(Collectors.partitioningBy(trial -> layout.tests(trial.release(), site)));
        List<Trial> here = trials.getOrDefault(true, List.of());
        // Where most releases name no stage, the few that do are no reason to leave the other stages out.
        boolean mostNameStage = 2
                        * here.stream()
                                .filter(trial -> trial.release().fish().lifeStage() != null)
                                .count()
                >= here.size();
        markedStages = here.stream()
                .filter(trial -> mostNameStage)
                .flatMap(trial -> Stream.ofNullable(trial.release().fish().lifeStage()))
                .collect(Collectors.toCollection(TreeSet::new));
        stage = key.lifeStage() != null ? key.lifeStage() : usualStage(markedStages, site.body());
        marksHaveNoStage = !here.isEmpty() && markedStages.isEmpty();

        SiteCatch caught = new SiteCatch(records, layout, site);
        everyLot = lotsOfSpecies(caught);
        lots = everyLot.stream().filter(this::inRun).toList();
        days = caught.days(
                this::inSeason,
                everyLot.stream().filter(lot -> lot.upstream() || inRun(lot)).toList());
        trialsOfRun =
                here.stream().filter(trial -> ofStage(trial.release().fish())).toList();
        stratification =
                new Stratification(trialsOfRun, lots, days, marksInStudy(trials.getOrDefault(false, List.of())));
        layout.sites().stream()
                .filter(other -> layout.flowsTo(other, site) && layout.fenced(other.id()))
                .forEach(fence -> addTributary(fence.body().name(), new SiteCatch(records, layout, fence)));
        if (tributaries.size() > 1) {
            tributaryWarnings.add(
                    "The fences' counts are added together. If one lies above another, correct its site to say where its fish go on to.");
        }
        List<VisitLog> visits =
                caught.visits().filter(visit -> inSeason(caught.day(visit))).toList();
        recordWarnings = RecordChecks.of(records, layout, site, visits, here);
        lesserWarnings = Stream.concat(
                        RecordChecks.ofClock(visits).stream(), RecordChecks.ofImports(records, site).stream())
                .toList();
    }

    /** The seasons and species a site has records of: latest first, then those with marks, then the most caught. */
    public static List<SeasonKey> available(TrapRecords records, Entry<Site> site) {
        Layout layout = records.layout();
        Site place = site.body();
        SiteCatch caught = new SiteCatch(records, layout, site);
        Map<SeasonKey, Long> fish = new LinkedHashMap<>();
        caught.visits()
                .map(caught::day)
                .map(place::season)
                .distinct()
                .forEach(year -> place.species()
                        .forEach(species -> fish.put(new SeasonKey(site.id(), species, year, null), 0L)));
        caught.lots()
                .forEach(lot -> fish.merge(
                        new SeasonKey(site.id(), lot.fish().species(), place.season(lot.day()), null),
                        lot.count(),
                        Long::sum));
        Set<SeasonKey> marked = records.releases().stream()
                .filter(release -> layout.tests(release.body(), site))
                .map(release -> new SeasonKey(
                        site.id(),
                        release.body().fish().species(),
                        place.season(trial(place, release).day()),
                        null))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        marked.forEach(season -> fish.putIfAbsent(season, 0L));
        return fish.keySet().stream()
                .sorted(Comparator.comparingInt(SeasonKey::year)
                        .thenComparing(marked::contains)
                        .thenComparingLong(season -> fish.getOrDefault(season, 0L))
                        .reversed())
                .toList();
    }

    /** The run that a site is mainly counting on a day: the one marked, or else the one most caught. */
    public static Optional<Season> leading(TrapRecords records, Entry<Site> site, LocalDate day) {
        return new SeasonQuery(null, site.body().season(day), null)
                .among(available(records, site))
                .map(key -> new Season(records, key));
    }

    /** The season cut into strata of equal length, as the spline model needs. */
    public List<EvenStratum> evenStrata(int daysEach) {
        return EvenStratum.of(trialsOfRun, lots, days, daysEach);
    }

    public String species() {
        return key.species();
    }

    /** Empty for a day with no count. */
    public Optional<Long> caughtOn(LocalDate day) {
        return days.stream()
                .filter(each -> each.date().equals(day) && each.counted())
                .map(each -> each.caught() + each.upstream())
                .findFirst();
    }

    /** Whether fishing has begun and then stopped for more than a week before this day. */
    public boolean over(LocalDate day) {
        return !days.isEmpty() && days.get(days.size() - 1).date().plusDays(7).isBefore(day);
    }

    /** Whether the records show signs of being incomplete or doubled. */
    public boolean provisional() {
        return stratification.releaseMissing() || !recordWarnings.isEmpty();
    }

    /** The life stages recorded for this species, in order of age; empty where choosing one would change nothing. */
    public List<LifeStage> lifeStages() {
        List<LifeStage> stages = everyLot.stream()
                .flatMap(lot -> Stream.ofNullable(lot.fish().lifeStage()))
                .distinct()
                .sorted()
                .toList();
        return (stages.size() > 1 || everyLot.stream().anyMatch(lot -> !lot.upstream() && !inRun(lot)))
                ? stages
                : List.of();
    }

    /** What the crew should do about marking, most urgent first. */
    public List<String> markingAdvice() {
        List<Stratum> strata = stratification.strata();
        if (strata.isEmpty() && (layout.fenced(site.id()) || lots.isEmpty())) {
            return List.of();
        }
        if (stratification.releaseMissing()) {
            return List.of(
                    "Fish have been caught with a mark whose release is not held here. Enter the release, or wait for it to sync.");
        }
        return Guidance.onMarking(
                strata,
                stratification.settled(Guidance.TRAVEL_DAYS),
                site.body().targetPrecisionPercent() / 100.0);
    }

    public Optional<String> fishingAdvice() {
        return Guidance.onFishing(days);
    }

    /**
     * The stratified estimate or, at a fence with no trials, the count.
     *
     * @param further adds any heavier analysis, where every stratum could be estimated
     */
    public Result result(Pooling pooling, BiConsumer<Stratified, Result.Builder> further) {
        List<Stratum> strata = stratification.strata();
        boolean countOnly = strata.isEmpty() && layout.fenced(site.id());
        String title = site.body().name() + ", " + key.yearLabel(site.body()) + ": " + fishName();
        Result.Builder result = new Result.Builder(countOnly ? "count" : Stratified.MODEL, title);
        result.setting("study", layout.studyName(site.body()));
        result.setting("site", site.body().name());
        result.setting("species", key.species());
        result.setting("season", Integer.toString(key.year()));
        result.setting("life_stage", stage == null ? "all but adult" : Text.code(stage));
        layout.studyOf(site.body()).map(Study::note).ifPresent(result::explain);

        recordWarnings.forEach(result::warn);
        if (!countOnly) {
            stratification.warnings().forEach(result::warn);
        }
        if (!days.isEmpty()) {
            result.add(DailyCatch.chart(days));
        }
        if (strata.isEmpty()) {
            addCount(result, countOnly);
        } else if (lots.stream().noneMatch(lot -> lot.fish().mark() == null)
                && days.stream().noneMatch(day -> day.fishing() == TrapDay.Fishing.FISHED)
                && !days.isEmpty()) {
            result.problem("Only releases and recaptures are held for this season. Enter or import its catch.");
        } else {
            Stratified fit = Stratified.of(strata, tributaries, pooling);
            fit.addTo(result, Text.capitalised(fishName()) + (provisional() ? " (provisional: see the warnings)" : ""));
            if (fit.complete()) {
                further.accept(fit, result);
            }
        }
        DailyCatch.gapWarnings(days).forEach(result::warn);
        DailyCatch.edgeWarnings(site.body().name(), days).forEach(result::warn);
        if (!strata.isEmpty()) {
            tributaryWarnings.forEach(result::warn);
        }
        warnOfMixtures(result);
        lesserWarnings.forEach(result::warn);
        result.add(DailyCatch.table(days));
        return result.build();
    }

    private void addCount(Result.Builder result, boolean fence) {
        days.forEach(day -> result.input(day.date(), day.fishing(), day.caught()));
        long upstream = SiteCatch.count(everyLot, Lot::upstream);
        if (upstream > 0) {
            result.add(Estimate.counted("upstream", Text.capitalised(key.species()) + " counted upstream", upstream));
        }
        if (!days.isEmpty()) {
            String label = Text.capitalised(fishName())
                    + (fence ? " counted downstream" : " caught (not the size of the run)");
            result.add(Estimate.counted("catch", label, SiteCatch.count(lots, lot -> true)));
        }

        if (fence) {
            result.explain(
                    "These are the fish counted at the fence. They are the whole run only if the fence held throughout.");
        } else {
            result.problem(
                    "No marked " + fishName() + " have been released for "
                            + site.body().name()
                            + " this season, so the trap's efficiency is unknown. Enter a release, or wait for one to sync from a station of the same study.");
        }
    }

    private void warnOfMixtures(Result.Builder result) {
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
    }

    private void addTributary(String name, SiteCatch fence) {
        List<Lot> counted = lotsOfSpecies(fence).stream().filter(this::inRun).toList();
        List<TrapDay> fenceDays = fence.days(this::inSeason, counted);
        if (fenceDays.isEmpty()) {
            return;
        }
        tributaries.add(new Tributary(name, SiteCatch.count(counted, lot -> true)));
        tributaryWarnings.addAll(DailyCatch.edgeWarnings(name, fenceDays));
        if (!days.isEmpty()) {
            LocalDate first = days.get(0).date();
            LocalDate last = days.get(days.size() - 1).date();
            long outside = SiteCatch.count(
                    counted, lot -> lot.day().isBefore(first) || lot.day().isAfter(last));
            if (outside > 0) {
                tributaryWarnings.add(Format.COUNT.show(outside) + " of the fish counted at " + name
                        + " left before the trap's first day or after its last, which overstates that share.");
            }
            LocalDate fenceLast = fenceDays.get(fenceDays.size() - 1).date();
            if (fenceLast.isBefore(last.minusDays(1))) {
                tributaryWarnings.add(
                        "The last record held here from " + name + " is of " + Format.DATE.show(fenceLast)
                                + ". If it has counted or released fish since, the estimate and its share will change when those records arrive.");
            }
        }
    }

    private Set<String> marksInStudy(List<Trial> trials) {
        Set<RecordId> sites =
                layout.sitesWith(site.body()).stream().map(Entry::id).collect(Collectors.toSet());
        return trials.stream()
                .map(Trial::release)
                .filter(release -> sites.contains(release.site()))
                .map(Release::mark)
                .collect(Collectors.toSet());
    }

    private List<Lot> lotsOfSpecies(SiteCatch caught) {
        return caught.lots()
                .filter(lot -> lot.count() > 0 && lot.fish().species().equals(key.species()) && inSeason(lot.day()))
                .toList();
    }

    /** A mark says more than a call of life stage does, unless fish of that stage were marked too. */
    private boolean inRun(Lot lot) {
        Fish fish = lot.fish();
        return !lot.upstream() && (ofStage(fish) || (fish.mark() != null && !markedStages.contains(fish.lifeStage())));
    }

    private boolean ofStage(Fish fish) {
        return fish.lifeStage() == null
                || (stage == null ? fish.lifeStage() != LifeStage.ADULT : fish.lifeStage() == stage);
    }

    private boolean inSeason(LocalDate day) {
        return site.body().season(day) == key.year();
    }

    private String fishName() {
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

    private static Trial trial(Site site, Entry<Release> release) {
        Instant time = Release.made(release);
        return new Trial(site.trapDay(time), time, release.body());
    }
}
