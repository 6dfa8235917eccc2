package riffle.estimates.season;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.Expansion;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.passage.TimedCatch;
import riffle.estimates.result.Result;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.Text;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.VisitLog;

/** One run past one site, over all its seasons. */
public final class RunHistory {
    /** A visit begun this lately and not ended is taken to be still counting. */
    private static final Duration COUNTING = Duration.ofHours(6);

    private final SiteSeasons seasons;
    private final Site site;
    private final String species;
    private final @Nullable LifeStage stage;
    private final boolean upstream;
    private final int lastSeason;

    private RunHistory(
            SiteSeasons seasons, String species, @Nullable LifeStage stage, boolean upstream, int lastSeason) {
        this.lastSeason = lastSeason;
        this.seasons = seasons;
        this.site = seasons.site.body();
        this.species = species;
        this.stage = stage;
        this.upstream = upstream;
    }

    /** The run that a season is of, up to that season. At a fence, it is of the fish going up if they outnumber those going down. */
    public static RunHistory of(Season season) {
        RunHistory down =
                new RunHistory(season.seasons, season.species(), season.run.stage, false, season.run.key.year());
        RunHistory up = new RunHistory(season.seasons, season.species(), season.run.stage, true, season.run.key.year());
        return up.fish() > down.fish() ? up : down;
    }

    /** The run that a stored fit is of. */
    public static RunHistory of(SiteSeasons seasons, RunTiming timing) {
        return new RunHistory(seasons, timing.species(), timing.lifeStage(), timing.upstream(), Integer.MAX_VALUE);
    }

    public Site site() {
        return site;
    }

    /** Such as "coho smolt". */
    public String name() {
        return species + (stage == null ? "" : " " + Text.words(stage)) + (upstream ? ", upstream" : "");
    }

    /** What to store, so that stations can forecast this run. */
    public RunTiming timing(BetweenYears betweenYears) {
        return new RunTiming(seasons.site.id(), species, stage, upstream, betweenYears);
    }

    /** The seasons in which any of its fish were caught, earliest first. One with none may not have looked for them. */
    public List<Integer> seasons() {
        return lots().map(lot -> site.season(lot.day()))
                .filter(season -> season <= lastSeason)
                .distinct()
                .sorted()
                .toList();
    }

    /** A season's unmarked fish, by day. A visit that is still counting at {@code now} is left out. */
    public List<DailyCount> counts(int season, Instant now) {
        Set<Instant> counting = seasons.caught
                .visits()
                .filter(visit -> visit.end() == null)
                .map(VisitLog::started)
                .filter(start -> Duration.between(start, now).abs().compareTo(COUNTING) < 0)
                .collect(Collectors.toSet());
        return TimedCatch.of(
                site,
                seasons.caught.season(site, season).sets(lots().toList()).stream()
                        .map(CountedSet::set)
                        .filter(set -> !counting.contains(set.to()))
                        .toList());
    }

    /** All its unmarked fish in a season, whether or not their hours are known. */
    public long fish(int season) {
        return lots().filter(lot -> site.season(lot.day()) == season)
                .mapToLong(Lot::count)
                .sum();
    }

    /** What the marks say of the trap's efficiency in that season; empty if they were of other fish. */
    public Optional<Expansion> expansion(int season) {
        FishRun run = seasons.run(new SeasonKey(seasons.site.id(), species, season, stage));
        boolean sameFish =
                !upstream && SiteCatch.count(run.lots, lot -> lot.fish().mark() == null) == fish(season);
        if (!sameFish || run.stratification.releaseMissing()) {
            return Optional.empty();
        }
        return new SiteFigures(seasons, PassageSettings.DEFAULT, FigureOptions.DEFAULT)
                .of(run.key)
                .filter(figure -> fish(season) > 0)
                .flatMap(figure -> figure.modelled()
                        .map(passage -> Expansion.of(
                                figure.total(),
                                fish(season) / Math.max(0.01, run.year().shareFished(day -> true)),
                                passage.model
                                        .fit()
                                        .mean(point -> Math.sqrt(point.spread().weekVariance())))))
                .or(() -> Expansion.of(run.stratification.strata(), stratum -> effortMet(run, stratum)));
    }

    /** Says what was chosen, with any credit for the records. */
    public void addTo(Result.Builder result) {
        result.setting("study", seasons.layout.studyName(site));
        result.setting("site", site.name());
        result.setting("species", species);
        result.setting("life_stage", stage != null ? Text.code(stage) : upstream ? "all" : "all but adult");
        result.setting("direction", upstream ? "upstream" : "downstream");
        seasons.layout.studyOf(site).map(Study::note).ifPresent(result::explain);
        result.explain(
                "The counts are of unmarked fish, hatchery and wild together, with the site's traps as one gear."
                        + " Each set goes to the day of its middle, with its hours and cone as effort. A set whose hours are not known is left out.");
    }

    /** The mean over a stratum's releases; 1 where the hours are not known. */
    private static double effortMet(FishRun run, Stratum stratum) {
        return run.trials.stream()
                .filter(trial -> (stratum.start() == null || !trial.day().isBefore(stratum.start()))
                        && (stratum.end() == null || !trial.day().isAfter(stratum.end())))
                .mapToDouble(trial -> run.year().effortMet(trial.time()))
                .filter(effort -> effort > 0)
                .average()
                .orElse(1);
    }

    private long fish() {
        return lots().mapToLong(Lot::count).sum();
    }

    private Stream<Lot> lots() {
        return seasons.caught.lots(species).stream()
                .filter(lot -> lot.upstream() == upstream
                        && lot.fish().mark() == null
                        && ofStage(lot.fish().lifeStage()));
    }

    private boolean ofStage(@Nullable LifeStage found) {
        return found == null || (stage == null ? upstream || found != LifeStage.ADULT : found == stage);
    }
}
