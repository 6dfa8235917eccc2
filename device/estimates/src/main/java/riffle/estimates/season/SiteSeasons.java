package riffle.estimates.season;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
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

    public SiteSeasons(TrapRecords records, Entry<Site> site) {
        this.site = site;
        layout = records.layout();
        caught = new SiteCatch(records, layout, site);
        trials = records.releases().stream()
                .map(release ->
                        new Trial(site.body().trapDay(Release.made(release)), Release.made(release), release.body()))
                .toList();
        hatchery = records.hatcheryReleases(site.id()).stream().map(Entry::body).toList();
    }

    /** The seasons and species it has records of: latest first, then those with marks or clips, then salmonids, then the most caught. */
    public List<SeasonKey> available() {
        Site place = site.body();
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

    /** A run and the same run in each other season that has a catch, earliest first. */
    List<Run> years(Run run) {
        return Stream.concat(
                        Stream.of(run),
                        caught.lots()
                                .filter(lot -> lot.fish().mark() == null
                                        && lot.fish().species().equals(run.key.species()))
                                .map(lot -> site.body().season(lot.day()))
                                .distinct()
                                .filter(year -> year != run.key.year())
                                .map(year ->
                                        new Run(this, new SeasonKey(site.id(), run.key.species(), year, run.stage))))
                .sorted(Comparator.comparingInt(each -> each.key.year()))
                .toList();
    }
}
