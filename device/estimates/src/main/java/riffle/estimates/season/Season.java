package riffle.estimates.season;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.estimates.trap.Density;
import riffle.estimates.trap.Lengths;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.estimates.trap.Tributary;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.VisitLog;

/** One run past one site in one season, drawn from the records. */
public final class Season {
    static final String CATCH_MISSING =
            "Only releases and recaptures are held for this season. Enter or import its catch.";

    final SiteSeasons seasons;

    /** As it was asked for. */
    final SeasonKey key;

    final FishRun run;
    private final Fences fences;

    /** Signs of wrong records that bear on every season of the site. */
    private final List<String> siteWarnings;

    private final List<String> recordWarnings;
    private final List<String> lesserWarnings;

    public Season(TrapRecords records, SeasonKey key) {
        this(
                records,
                new SiteSeasons(
                        records,
                        records.layout()
                                .site(key.site())
                                .orElseThrow(() -> new BadInputException("There is no such site here."))),
                key);
    }

    Season(TrapRecords records, SiteSeasons seasons, SeasonKey key) {
        this.seasons = seasons;
        this.key = key;
        run = seasons.run(key);
        fences = new Fences(records, seasons, run);
        List<VisitLog> visits = run.visits();
        siteWarnings = RecordChecks.ofSite(records, seasons.layout, seasons.site);
        recordWarnings = Stream.concat(siteWarnings.stream(), RecordChecks.ofSeason(run).stream())
                .toList();
        lesserWarnings = Stream.concat(
                        RecordChecks.ofClock(visits).stream(), RecordChecks.ofImports(records, seasons.site).stream())
                .toList();
    }

    /** The seasons and species a site has records of: latest first, then those with marks, then the most caught. */
    public static List<SeasonKey> available(TrapRecords records, Entry<Site> site) {
        return new SiteSeasons(records, site).available();
    }

    /** The run that a site is mainly counting on a day: the one marked, or else the one most caught. */
    public static Optional<Season> leading(TrapRecords records, Entry<Site> site, LocalDate day) {
        SiteSeasons seasons = new SiteSeasons(records, site);
        return new SeasonQuery(null, site.body().season(day), null)
                .among(seasons.available())
                .map(key -> seasons.season(records, key));
    }

    public String species() {
        return run.key.species();
    }

    /** Such as "Mainstem, 2010: coho smolts". */
    public String title() {
        return run.site.name() + ", " + run.key.yearLabel(run.site) + ": " + run.fishName();
    }

    public Site site() {
        return run.site;
    }

    /** A stratum for each mark. */
    public List<Stratum> strata() {
        return run.stratification.strata();
    }

    /** Whether so many marks came after their stratum that a model should follow them across strata. */
    public boolean recapturesLate() {
        return run.recapturesLate();
    }

    /** The variance of log efficiency from one trial to the next, beyond chance. */
    public double trialScatter() {
        return run.year().trialScatter();
    }

    /** What its records leave in doubt for any method that allows for effort. */
    public List<String> cautions() {
        return Cautions.of(run);
    }

    /** The season cut into strata of equal length, as the spline model needs. */
    public List<EvenStratum> evenStrata(int daysEach) {
        return EvenStratum.of(run, daysEach, false);
    }

    /** The same, for a model that follows marks through the trap's outages, and so needs them as they were released. */
    public List<EvenStratum> evenStrataAsReleased(int daysEach) {
        return EvenStratum.of(run, daysEach, true);
    }

    /** Whether most of its marks were caught above the trap, and so add to the run. */
    public boolean marksInRun() {
        return 2 * run.marksInRun()
                > run.trials.stream().mapToLong(Trial::marks).sum();
    }

    public List<HatcheryRelease> hatcheryReleases() {
        return run.hatchery;
    }

    /** Its measured fish. {@code records} are those that it was read from. */
    public Lengths lengths(TrapRecords records) {
        return MeasuredFish.of(records, run);
    }

    /** Empty for a day with no count. */
    public Optional<Long> caughtOn(LocalDate day) {
        return run.days.stream()
                .filter(each -> each.date().equals(day) && each.counted())
                .map(each -> each.caught() + each.upstream())
                .findFirst();
    }

    /** Whether fishing has begun and then stopped for more than a week before this day. */
    public boolean over(LocalDate day) {
        return !run.days.isEmpty()
                && run.days.get(run.days.size() - 1).date().plusDays(7).isBefore(day);
    }

    /** Whether the records show signs of being incomplete or doubled. */
    public boolean provisional() {
        return provisional(run);
    }

    /** The same of any run at this site. */
    boolean provisional(FishRun any) {
        return any.stratification.releaseMissing()
                || !siteWarnings.isEmpty()
                || !RecordChecks.ofSeason(any).isEmpty();
    }

    /**
     * The season as it would be with some trials left out. No record is changed.
     *
     * @param records those that it was read from
     * @param marks each names this season's releases of that mark or, if it has none, those of any season. An agency's release id will do.
     */
    public Season withoutTrials(TrapRecords records, List<String> marks, String reason) {
        List<Trial> testing = seasons.trialsOf(species());
        Set<Trial> dropped = new HashSet<>();
        for (String mark : marks) {
            List<Trial> named = testing.stream()
                    .filter(trial -> Set.of(Text.key(mark), "release " + Text.key(mark))
                            .contains(trial.release().mark()))
                    .toList();
            if (named.isEmpty()) {
                throw new BadInputException("No trial of " + species() + " at " + run.site.name() + " has the mark \""
                        + mark + "\". This season's marks are: "
                        + (run.trials.isEmpty()
                                ? "none"
                                : run.trials.stream()
                                        .map(trial -> trial.release().mark())
                                        .distinct()
                                        .collect(Collectors.joining(", ")))
                        + ".");
            }
            List<Trial> own =
                    named.stream().filter(trial -> run.inSeason(trial.day())).toList();
            dropped.addAll(own.isEmpty() ? named : own);
        }
        return new Season(
                records,
                new SiteSeasons(
                        seasons,
                        seasons.trials.stream()
                                .map(trial -> dropped.contains(trial)
                                        ? new Trial(
                                                trial.day(),
                                                trial.time(),
                                                trial.release().withLeftOut(reason))
                                        : trial)
                                .toList()),
                key);
    }

    /** The life stages recorded for this species, in order of age; empty where choosing one would change nothing. */
    public List<LifeStage> lifeStages() {
        return run.lifeStages();
    }

    /** The runs recorded among its fish, such as fall and spring; empty where they are all alike. */
    public List<String> runs() {
        return recorded(Fish::run);
    }

    /** The same for their origins. */
    public List<Fish.Origin> origins() {
        return recorded(FishSort::origin);
    }

    private <T extends Comparable<T>> List<T> recorded(Function<Fish, @Nullable T> trait) {
        List<Optional<T>> values = run.lots.stream()
                .filter(lot -> lot.fish().mark() == null)
                .map(lot -> Optional.<T>ofNullable(trait.apply(lot.fish())))
                .distinct()
                .toList();
        return values.size() > 1
                ? values.stream().flatMap(Optional::stream).sorted().toList()
                : List.of();
    }

    /** What the crew should do about marking, most urgent first. */
    public List<String> markingAdvice() {
        List<Stratum> strata = run.stratification.strata();
        boolean onClips =
                seasons.trialsOf(species()).isEmpty() && run.hatchery.stream().anyMatch(group -> group.clipped() > 0);
        if (strata.isEmpty() && (fenced() || run.lots.isEmpty() || onClips)) {
            return List.of();
        }
        if (run.stratification.releaseMissing()) {
            return List.of(
                    "Fish have been caught with a mark whose release is not held here. Enter the release, or wait for it to sync.");
        }
        return new SeasonReport(this, PassageSettings.DEFAULT).markingAdvice();
    }

    public Optional<String> fishingAdvice() {
        return Guidance.onFishing(run.days);
    }

    /**
     * The stratified estimate or, at a fence with no trials, the count.
     *
     * @param further adds any heavier analysis, where every stratum could be estimated
     */
    public Result result(Pooling pooling, BiConsumer<Stratified, Result.Builder> further) {
        return result(pooling, further, (fit, result) -> {});
    }

    /** {@code beside} adds other estimates, whether or not every stratum could be estimated. */
    Result result(
            Pooling pooling,
            BiConsumer<Stratified, Result.Builder> further,
            BiConsumer<Stratified, Result.Builder> beside) {
        List<Stratum> strata = strata();
        boolean countOnly = strata.isEmpty() && fenced();
        Result.Builder result = begin(countOnly ? "count" : Stratified.MODEL);
        if (!countOnly) {
            run.stratification.warnings().forEach(result::warn);
        }
        if (!run.days.isEmpty()) {
            result.add(DailyCatch.chart(run.days));
        }
        if (strata.isEmpty()) {
            addCount(result, countOnly);
        } else if (run.catchMissing()) {
            result.problem(CATCH_MISSING);
        } else {
            Stratified fit = Stratified.of(strata, fences.counts, pooling);
            fit.addTo(result, headline());
            if (fit.complete()) {
                Density.addTo(result, "", "Fish", fit.total(), run.site.habitat());
                further.accept(fit, result);
            }
            beside.accept(fit, result);
        }
        DailyCatch.gapWarnings(run.days).forEach(result::warn);
        end(result);
        result.add(DailyCatch.table(run.days));
        return result.build();
    }

    /** A result for any model of this season, with what was chosen and any sign that the records are wrong. Finish it with {@link #end}. */
    public Result.Builder begin(String model) {
        Result.Builder result = new Result.Builder(model, title());
        result.setting("study", seasons.layout.studyName(run.site));
        result.setting("site", run.site.name());
        result.setting("species", run.key.species());
        result.setting("season", Integer.toString(run.key.year()));
        result.setting("life_stage", run.stage == null ? "all but adult" : Text.code(run.stage));
        if (!run.leftOut.isEmpty()) {
            result.setting(
                    "trials_left_out",
                    run.leftOut.stream()
                            .map(trial -> trial.release().mark())
                            .distinct()
                            .collect(Collectors.joining(", ")));
        }
        run.leftOut.forEach(trial ->
                result.explain("The trial marked " + trial.release().mark() + ", of " + Format.DATE.show(trial.day())
                        + ", is left out: " + trial.release().leftOut()));
        seasons.layout.studyOf(run.site).map(Study::note).ifPresent(result::explain);
        recordWarnings.forEach(result::warn);
        return result;
    }

    /** Adds the lesser warnings, which hold whatever the model. */
    public void end(Result.Builder result) {
        DailyCatch.edgeWarnings(run.site.name(), run.days).forEach(result::warn);
        if (!strata().isEmpty()) {
            fences.warnings.forEach(result::warn);
        }
        run.warnOfMixtures(result);
        lesserWarnings.forEach(result::warn);
    }

    String headline() {
        return Text.capitalised(run.fishName()) + (provisional() ? " (provisional: see the warnings)" : "");
    }

    List<Tributary> tributaries() {
        return fences.counts;
    }

    boolean fenced() {
        return seasons.layout.fenced(seasons.site.id());
    }

    private void addCount(Result.Builder result, boolean fence) {
        run.days.forEach(day -> result.input(day.date(), day.fishing(), day.caught()));
        long upstream = SiteCatch.count(run.everyLot, Lot::upstream);
        if (upstream > 0) {
            result.add(
                    Estimate.counted("upstream", Text.capitalised(run.key.species()) + " counted upstream", upstream));
        }
        if (!run.days.isEmpty()) {
            String label = Text.capitalised(run.fishName())
                    + (fence ? " counted downstream" : " caught (not the size of the run)");
            Estimate count = Estimate.counted("catch", label, SiteCatch.count(run.lots, lot -> true));
            result.add(count);
            Density.addTo(result, "", "Fish", count, fence ? run.site.habitat() : null);
        }

        if (fence) {
            result.explain(
                    "These are the fish counted at the fence. They are the whole run only if the fence held throughout.");
        } else {
            result.problem(
                    "No marked " + run.fishName() + " have been released for "
                            + run.site.name()
                            + " this season, so the trap's efficiency is unknown. Enter a release, or wait for one to sync from a station of the same study.");
        }
    }
}
