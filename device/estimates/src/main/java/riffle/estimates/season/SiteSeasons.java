package riffle.estimates.season;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;

/** A site's records, read once, from which any of its seasons can be drawn. */
public final class SiteSeasons {
    final Layout layout;
    final Entry<Site> site;
    final SiteCatch caught;

    /** Every release held, on this site's trap days. */
    final List<Trial> trials;

    final List<HatcheryRelease> hatchery;

    /** The methods that the programme has chosen, earliest first. */
    private final List<Entry<MethodChoice>> choices;

    private final Map<Integer, SiteCatch> caughtBySeason = new ConcurrentHashMap<>();
    private final Map<SeasonKey, FishRun> runs = new ConcurrentHashMap<>();

    public SiteSeasons(TrapRecords records, Entry<Site> site) {
        this.site = site;
        layout = records.layout();
        caught = new SiteCatch(records, layout, site);
        trials = records.releases().stream()
                .map(release ->
                        new Trial(site.body().trapDay(Release.made(release)), Release.made(release), release.body()))
                .toList();
        hatchery = records.hatcheryReleases(site.id()).stream().map(Entry::body).toList();
        choices = records.methodChoices(site.id());
    }

    /** The same records, with other trials in place of theirs. */
    SiteSeasons(SiteSeasons original, List<Trial> trials) {
        this.trials = trials;
        site = original.site;
        layout = original.layout;
        caught = original.caught;
        hatchery = original.hatchery;
        choices = original.choices;
    }

    /** The seasons and species it has records of: latest first, then those with marks or clips, then salmonids, then the most caught. */
    public List<SeasonKey> available() {
        Site place = site.body();
        Map<SeasonKey, Long> fish = new LinkedHashMap<>();
        for (int year : years()) {
            Map<String, Long> bySpecies = new LinkedHashMap<>();
            place.species().forEach(species -> bySpecies.put(species, 0L));
            caught(year)
                    .visits()
                    .forEach(visit -> visit.totals()
                            .forEach(total -> bySpecies.merge(total.fish().species(), total.count(), Long::sum)));
            bySpecies.forEach((species, count) -> fish.put(new SeasonKey(site.id(), species, year, null), count));
        }
        Set<SeasonKey> marked = Stream.concat(
                        trials.stream()
                                .filter(trial -> layout.tests(trial.release(), site))
                                .map(trial -> new SeasonKey(
                                        site.id(), trial.release().fish().species(), place.season(trial.day()), null)),
                        hatchery.stream()
                                .filter(group -> group.clipped() > 0)
                                .map(group ->
                                        new SeasonKey(site.id(), group.species(), place.season(group.end()), null)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        marked.forEach(season -> fish.putIfAbsent(season, 0L));
        return fish.keySet().stream()
                .sorted(Comparator.comparingInt(SeasonKey::year)
                        .thenComparing(marked::contains)
                        .thenComparing(season -> Fish.salmonid(season.species()) && fish.getOrDefault(season, 0L) > 0)
                        .thenComparingLong(season -> fish.getOrDefault(season, 0L))
                        .reversed())
                .toList();
    }

    /** {@code records} are those that it was read from. */
    public Season season(TrapRecords records, SeasonKey key) {
        return new Season(records, this, key);
    }

    SiteCatch caught(int year) {
        return caughtBySeason.computeIfAbsent(year, unused -> caught.season(site.body(), year));
    }

    /** The seasons in which it was visited, earliest first. */
    List<Integer> years() {
        Site place = site.body();
        IntSummaryStatistics span = caught.visitsByTrap().stream()
                .filter(visits -> !visits.isEmpty())
                .flatMap(visits -> Stream.of(visits.get(0), visits.get(visits.size() - 1)))
                .mapToInt(visit -> place.season(caught.day(visit)))
                .summaryStatistics();
        return IntStream.rangeClosed(span.getMin(), span.getMax())
                .filter(year -> caught(year).visits().findAny().isPresent())
                .boxed()
                .toList();
    }

    /** The releases of a species that test this site, in every season. */
    List<Trial> trialsOf(String species) {
        return trials.stream()
                .filter(trial ->
                        trial.release().fish().species().equals(species) && layout.tests(trial.release(), site))
                .toList();
    }

    /** The choice that stands for a season: the latest made for it or, with none, the latest made for every season. */
    Optional<Entry<MethodChoice>> choice(int year) {
        return choices.stream()
                .filter(choice -> requireNonNullElse(choice.body().season(), year) == year)
                .reduce((earlier, later) ->
                        later.body().season() == null && earlier.body().season() != null ? earlier : later);
    }

    /** The run that a user means by a key. With no life stage, that is the one marked in the season or, if it has no trials, in the others. */
    FishRun run(SeasonKey key) {
        return runOfStage(key.species(), key.year(), key.lifeStage() != null ? key.lifeStage() : usualStage(key));
    }

    /** {@code stage} is null for all but adults. */
    FishRun runOfStage(String species, int year, @Nullable LifeStage stage) {
        return runs.computeIfAbsent(new SeasonKey(site.id(), species, year, stage), key -> new FishRun(this, key));
    }

    /** The stages marked in a season or, if it has no trials, in the others. */
    Set<LifeStage> markedStages(SeasonKey key) {
        List<Trial> all = trialsOf(key.species());
        List<Trial> own = all.stream()
                .filter(trial -> site.body().season(trial.day()) == key.year())
                .toList();
        return FishRun.markedStages(own.isEmpty() ? all : own);
    }

    private @Nullable LifeStage usualStage(SeasonKey key) {
        Set<LifeStage> marked = markedStages(key);
        if (marked.size() == 1) {
            return marked.iterator().next();
        }
        return (marked.isEmpty() && site.body().lifeStage() == LifeStage.ADULT) ? LifeStage.ADULT : null;
    }

    /** The seasons that have an unmarked catch of a key's species, and the key's own, earliest first. */
    List<SeasonKey> beside(SeasonKey key) {
        return Stream.concat(
                        Stream.of(key.year()),
                        years().stream()
                                .filter(year -> caught(year).lots(key.species()).stream()
                                        .anyMatch(lot -> lot.fish().mark() == null)))
                .distinct()
                .sorted()
                .map(year -> new SeasonKey(site.id(), key.species(), year, key.lifeStage()))
                .toList();
    }
}
