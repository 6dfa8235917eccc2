package riffle.files.trap;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.VisitLog;

/**
 * Works out which site each of an agency's releases tests, since its tables name only the place where the fish were let go.
 * The evidence is the import's own visits and recaptures or, if it has none, those that are held.
 */
final class TestedSites {
    /** Why a release is left out while nothing shows its site. */
    static final String UNPLACED = "The imported tables do not show which site it tests.";

    /** Fewer recaptures than this may be fish that passed the trap being tested and met one farther down. */
    private static final int FEWEST_TO_SHOW_A_SITE = 5;

    /** The site that a release tests is visited within this many days of it. */
    private static final int DAYS_TO_A_VISIT = 7;

    /** A later recapture is of another database's release that has the same id. */
    private static final int DAYS_TO_A_RECAPTURE = 150;

    private record Recapture(String site, LocalDate day, long fish) {}

    private final List<TrapRow> releases;
    private final boolean importHasVisits;

    /** The days on which each site was visited, by its name. */
    private final Map<String, NavigableSet<LocalDate>> visited = new LinkedHashMap<>();

    private final Map<String, List<Recapture>> byMark = new HashMap<>();
    private final List<String> heldWithTraps;

    private TestedSites(Records records, List<TrapRow> rows, List<TrapRow> releases) {
        this.releases = releases;
        Map<List<String>, String> names = new HashMap<>();
        for (TrapRow row : rows) {
            if (row.visit() != null && row.time() != null && row.place().site() != null) {
                String site = names.merge(Places.key(row), row.place().site(), (first, later) -> first);
                LocalDate day = row.time().date();
                note(site, day, null, 0);
                row.catches().forEach(caught -> note(site, day, caught.fish().mark(), caught.count()));
            }
        }
        importHasVisits = !visited.isEmpty();
        Layout layout = records.layout();
        List<Entry<Site>> held = Places.inStudyOf(layout, releases.get(0)).stream()
                .filter(site -> !layout.trapsAt(site.id()).isEmpty())
                .toList();
        heldWithTraps = held.stream().map(site -> site.body().name()).toList();
        if (!importHasVisits) {
            held.forEach(site -> layout.trapsAt(site.id())
                    .forEach(trap -> records.visits(trap.id()).forEach(visit -> note(site.body(), visit))));
        }
    }

    /** The same rows in the same order, with each agency's release under the name of the site that it tests. */
    static List<TrapRow> named(Records records, List<TrapRow> rows) {
        List<TrapRow> releases =
                rows.stream().filter(TestedSites::namesOnlyItsReleasePlace).toList();
        if (releases.isEmpty()) {
            return rows;
        }
        TestedSites sites = new TestedSites(records, rows, releases);
        return rows.stream()
                .map(row -> namesOnlyItsReleasePlace(row) ? sites.place(row) : row)
                .toList();
    }

    /** The USFWS's table names the site that each release tests. */
    private static boolean namesOnlyItsReleasePlace(TrapRow row) {
        return row.release() != null
                && row.table().agency()
                && !row.table().format().startsWith("usfws");
    }

    private void note(Site site, VisitLog visit) {
        LocalDate day = site.trapDay(visit.started());
        note(site.name(), day, null, 0);
        visit.totals().forEach(total -> note(site.name(), day, total.fish().mark(), total.count()));
    }

    private void note(String site, LocalDate day, @Nullable String mark, long fish) {
        visited.computeIfAbsent(site, unused -> new TreeSet<>()).add(day);
        if (mark != null && fish > 0) {
            byMark.computeIfAbsent(mark, unused -> new ArrayList<>()).add(new Recapture(site, day, fish));
        }
    }

    private TrapRow place(TrapRow row) {
        List<String> fishing = fishingAfter(row);
        List<String> likely = fishing.isEmpty() ? List.copyOf(visited.keySet()) : fishing;
        Optional<String> shown = byRecaptures(row, fishing)
                .or(() -> namedAlike(row, likely))
                .or(() -> namedAlike(row, visited.keySet()))
                .or(() -> namedAlike(row, heldWithTraps));
        // The sites that gave fish for marking include those whose own tables are not here.
        Optional<String> absent = namedAlike(
                row,
                releases.stream()
                        .flatMap(each -> Stream.ofNullable(each.sourceSite()))
                        .toList());
        if (shown.isEmpty() && absent.isEmpty()) {
            shown = likely.stream()
                    .filter(site -> (importHasVisits && likely.size() == 1)
                            || (row.sourceSite() != null
                                    && Places.spelling(row, site).equals(Places.spelling(row, row.sourceSite()))))
                    .findFirst();
        }
        if (shown.isPresent() || !importHasVisits) {
            return row.at(row.place().atSite(shown.or(() -> absent).orElse(releasePlace(row))));
        }
        row.warn("nothing shows which site this release tests, so it is stored at " + likely.get(0)
                + " and left out of estimates. Import it again with that site's tables, or correct it.");
        Release release = requireNonNull(row.release());
        return row.at(row.place().atSite(likely.get(0)))
                .with(row.catches(), release.leftOut() == null ? release.withLeftOut(UNPLACED) : release);
    }

    /** A release with few recaptures of its own goes by those of all the releases from the same place. */
    private Optional<String> byRecaptures(TrapRow row, List<String> fishing) {
        Map<String, Long> caught = new LinkedHashMap<>();
        recaptures(row).forEach(each -> caught.merge(each.site(), each.fish(), Long::sum));
        if (caught.values().stream().mapToLong(fish -> fish).sum() < FEWEST_TO_SHOW_A_SITE) {
            releases.stream()
                    .filter(other -> !other.equals(row) && Places.key(other).equals(Places.key(row)))
                    .flatMap(this::recaptures)
                    .filter(each -> fishing.isEmpty() || fishing.contains(each.site()))
                    .forEach(each -> caught.merge(each.site(), each.fish(), Long::sum));
        }
        return namedAlike(row, caught.keySet())
                .or(() -> caught.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey));
    }

    private Stream<Recapture> recaptures(TrapRow row) {
        LocalDate day = requireNonNull(row.time()).date();
        return byMark.getOrDefault(requireNonNull(row.release()).mark(), List.of()).stream()
                .filter(each -> !each.day().isBefore(day.minusDays(1))
                        && !each.day().isAfter(day.plusDays(DAYS_TO_A_RECAPTURE)));
    }

    private List<String> fishingAfter(TrapRow row) {
        LocalDate day = requireNonNull(row.time()).date();
        return visited.entrySet().stream()
                .filter(site -> !site.getValue()
                        .subSet(day, true, day.plusDays(DAYS_TO_A_VISIT), true)
                        .isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The site that has the release place's name, or else the only one whose name begins alike, as Herringer Riffle does for Herringer. */
    private static Optional<String> namedAlike(TrapRow row, Collection<String> sites) {
        String place = releasePlace(row);
        List<String> own = words(row, place);
        Map<List<String>, String> alike = sites.stream()
                .filter(site -> Collections.indexOfSubList(words(row, site), own) == 0
                        || Collections.indexOfSubList(own, words(row, site)) == 0)
                .collect(Collectors.toMap(site -> words(row, site), site -> site, (first, later) -> first));
        return sites.stream()
                .filter(site -> Places.spelling(row, site).equals(Places.spelling(row, place)))
                .findFirst()
                .or(() -> alike.values().stream().findFirst().filter(site -> alike.size() == 1));
    }

    private static String releasePlace(TrapRow row) {
        String place = requireNonNull(row.place().site());
        return AgencyLayout.withoutGear(place.replaceFirst("(?i)_(?=release)", " "));
    }

    private static List<String> words(TrapRow row, String name) {
        return Stream.of(Text.key(name).split("[ _-]+", -1))
                .map(word -> Places.spelling(row, word))
                .toList();
    }
}
