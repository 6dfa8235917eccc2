package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import riffle.protocol.record.Text;

/**
 * The fish of one group that were let go at one site in one year.
 *
 * @param name the group's, with the year or the site where it has several
 */
public record ReleaseGroup(String name, int year, ReleaseSite site, List<TaggedFish> fish) {
    /** A group's releases within this time of its first are of one year, even across New Year. */
    private static final Duration SEASON = Duration.ofDays(240);

    /** Releases no further apart than this are of one spell of tagging, whichever groups they are of. */
    private static final Duration PAUSE = Duration.ofDays(60);

    public ReleaseGroup {
        fish = List.copyOf(fish);
    }

    public Instant firstRelease() {
        return fish.stream()
                .map(TaggedFish::released)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** In order of name. */
    static List<ReleaseGroup> of(List<TaggedFish> fish, Course course) {
        List<ReleaseGroup> groups = new ArrayList<>();
        NavigableMap<Instant, Instant> spells = spells(fish);
        for (List<TaggedFish> named : fish.stream()
                .collect(Collectors.groupingBy(each -> Text.key(each.group()), TreeMap::new, Collectors.toList()))
                .values()) {
            Map<Integer, List<TaggedFish>> years = byYear(named, spells);
            years.forEach((year, inYear) -> {
                Map<ReleaseSite, List<TaggedFish>> sites = inYear.stream()
                        .collect(Collectors.groupingBy(
                                each -> course.releaseSite(each.releaseSite()),
                                LinkedHashMap::new,
                                Collectors.toList()));
                sites.forEach((site, members) -> groups.add(new ReleaseGroup(
                        named.get(0).group()
                                + (years.size() > 1 ? " " + year : "")
                                + (sites.size() > 1 ? " " + site.name() : ""),
                        year,
                        site,
                        members)));
            });
        }
        return groups;
    }

    /** The last release of each spell, by its first. */
    private static NavigableMap<Instant, Instant> spells(List<TaggedFish> fish) {
        NavigableMap<Instant, Instant> spells = new TreeMap<>();
        fish.stream()
                .map(TaggedFish::released)
                .sorted()
                .forEach(time -> spells.put(
                        spells.isEmpty()
                                        || time.isAfter(
                                                spells.lastEntry().getValue().plus(PAUSE))
                                ? time
                                : spells.lastKey(),
                        time));
        return spells;
    }

    /** A group let go in January is of one year with December's, unless that would join it to an earlier season too. */
    private static int year(Instant first, NavigableMap<Instant, Instant> spells) {
        Map.Entry<Instant, Instant> spell = requireNonNull(spells.floorEntry(first));
        Map.Entry<Instant, Instant> before = spells.lowerEntry(spell.getKey());
        boolean oneSeason = !spell.getValue().isAfter(spell.getKey().plus(SEASON))
                && (before == null || year(before.getValue(), spells) < year(spell.getKey()));
        return year(oneSeason ? spell.getKey() : first);
    }

    private static int year(Instant time) {
        return time.atOffset(ZoneOffset.UTC).getYear();
    }

    private static Map<Integer, List<TaggedFish>> byYear(List<TaggedFish> fish, NavigableMap<Instant, Instant> spells) {
        NavigableSet<Instant> starts = new TreeSet<>();
        fish.stream().map(TaggedFish::released).sorted().forEach(time -> {
            if (starts.isEmpty() || time.isAfter(starts.last().plus(SEASON))) {
                starts.add(time);
            }
        });
        return fish.stream()
                .collect(Collectors.groupingBy(
                        each -> year(requireNonNull(starts.floor(each.released())), spells),
                        TreeMap::new,
                        Collectors.toList()));
    }
}
