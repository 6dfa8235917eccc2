package riffle.estimates.season;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.VisitLog;

/** Signs that a season's records are not what happened at the river. Any of them makes an estimate provisional. */
final class RecordChecks {
    private RecordChecks() {}

    /** Those that bear on every season of a site. */
    static List<String> ofSite(TrapRecords records, Layout layout, Entry<Site> site) {
        List<String> warnings = new ArrayList<>();
        Site place = site.body();
        long unreadable = records.unreadable();
        if (unreadable > 0) {
            warnings.add(Format.counted(unreadable, "entry", "entries")
                    + " here cannot be read by this version of Riffle, or were lost to a damaged file, and may bear on"
                    + " this season. Upgrade Riffle, or let it sync, to count them.");
        }
        List<Entry<Site>> study = layout.sitesWith(place);
        long contested = study.stream()
                .mapToLong(each -> records.contested(each.id()).size())
                .sum();
        if (contested > 0) {
            warnings.add(Format.counted(contested, "entry in this study was", "entries in this study were")
                    + " corrected in two places at once."
                    + " One correction stands and both are kept. Settle them from the site's log.");
        }
        if (study.stream()
                .anyMatch(other -> !other.id().equals(site.id())
                        && Text.key(other.body().name()).equals(Text.key(place.name())))) {
            warnings.add("This study has another site called " + place.name()
                    + ", whose fish are not counted here. If they are one place,"
                    + " correct its trap and releases to belong to this site, then undo it. If not, rename one.");
        }
        return warnings;
    }

    static List<String> ofSeason(FishRun run) {
        List<String> warnings = new ArrayList<>();
        Site place = run.site;
        doubledVisits(run.visits()).stream()
                .map(group -> group.get(0))
                .forEach(visit -> warnings.add("Two visits to one trap began at the same minute on "
                        + Format.DATE.show(place.trapDay(visit.started()))
                        + ". If that sheet was entered twice, undo one."));
        repeated(run.everyTrial.stream(), trial -> sameness(trial.time(), trial.release())).stream()
                .map(group -> group.get(0))
                .forEach(trial -> warnings.add(
                        "Two releases of " + Format.COUNT.show(trial.release().released()) + " marked "
                                + trial.release().mark() + " were made in the same hour on "
                                + Format.DATE.show(trial.day()) + ". If that is one release entered twice, undo one."));
        return warnings;
    }

    /** Rows that an import could not read may have held fish of any season, so this does not make one provisional. */
    static List<String> ofImports(TrapRecords records, Entry<Site> site) {
        return records.importsAt(site.id()).stream()
                .flatMap(entry -> entry.body().files().stream())
                .filter(file -> file.leftOut() > 0)
                .map(file -> Format.counted(file.leftOut(), "row", "rows") + " of " + file.name()
                        + " could not be read when it was imported, and any fish in them are not counted."
                        + " Mend the file, import it again, and withdraw the first import.")
                .toList();
    }

    /** Not grave enough to make an estimate provisional: a station's clock is usually right. */
    static Optional<String> ofClock(List<VisitLog> visits) {
        long unchecked =
                visits.stream().filter(RecordChecks::datedByUncheckedClock).count();
        return unchecked == 0
                ? Optional.empty()
                : Optional.of(Format.counted(unchecked, "visit is", "visits are")
                        + " dated by a clock that nothing had checked. Set the station's clock;"
                        + " if it has been switched off since, correct each visit by typing when it began.");
    }

    static boolean datedByUncheckedClock(VisitLog visit) {
        return visit.visit().body().start() == null && !visit.visit().clockChecked();
    }

    /** Each group is of visits to one trap that were typed in with the same start. */
    static List<List<VisitLog>> doubledVisits(List<VisitLog> visits) {
        return repeated(
                visits.stream().filter(visit -> visit.visit().body().start() != null),
                visit -> List.of(visit.visit().body().trap(), visit.started()));
    }

    /** Two releases that agree in this may be one, entered twice. */
    static Object sameness(Instant made, Release release) {
        return List.of(made.truncatedTo(ChronoUnit.HOURS), release.fish(), release.released());
    }

    private static <T> List<List<T>> repeated(Stream<T> items, Function<T, Object> sameness) {
        return items.collect(Collectors.groupingBy(sameness, LinkedHashMap::new, Collectors.toList())).values().stream()
                .filter(group -> group.size() > 1)
                .toList();
    }
}
