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
        for (List<TaggedFish> named : fish.stream()
                .collect(Collectors.groupingBy(each -> Text.key(each.group()), TreeMap::new, Collectors.toList()))
                .values()) {
            Map<Integer, List<TaggedFish>> years = byYear(named);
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

    private static Map<Integer, List<TaggedFish>> byYear(List<TaggedFish> fish) {
        NavigableSet<Instant> starts = new TreeSet<>();
        fish.stream().map(TaggedFish::released).sorted().forEach(time -> {
            if (starts.isEmpty() || time.isAfter(starts.last().plus(SEASON))) {
                starts.add(time);
            }
        });
        return fish.stream()
                .collect(Collectors.groupingBy(
                        each -> requireNonNull(starts.floor(each.released()))
                                .atOffset(ZoneOffset.UTC)
                                .getYear(),
                        TreeMap::new,
                        Collectors.toList()));
    }
}
