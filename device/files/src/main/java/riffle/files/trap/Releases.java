package riffle.files.trap;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;

/** Places an import's releases, and adds those not yet held. */
final class Releases {
    private final Ledger ledger;
    private final Places places;

    /** The rows that hold recaptures, by mark. */
    private final Map<String, List<TrapRow>> recaptures = new HashMap<>();

    private final Map<RecordId, List<Imports.Held<Release>>> held = new HashMap<>();
    private final Set<RecordId> matched = new HashSet<>();
    private final Map<List<Object>, TrapTable> taken = new HashMap<>();
    private final List<Entry<Release>> before;

    Releases(Ledger ledger, Places places, List<TrapRow> rows) {
        this.ledger = ledger;
        this.places = places;
        this.before = ledger.pen.records().releases();
        rows.forEach(row -> row.catches().stream()
                .flatMap(caught -> Stream.ofNullable(caught.fish().mark()))
                .forEach(mark -> recaptures
                        .computeIfAbsent(mark, unused -> new ArrayList<>())
                        .add(row)));
    }

    /** An agency names the place where fish were let go, and Riffle needs the site that they test. */
    Entry<Site> site(TrapRow row, Release release) {
        if (!row.table().agency()) {
            return places.site(row);
        }
        Optional<Entry<Site>> named = places.held(row);
        Map<RecordId, Long> caughtAt = recaptures.getOrDefault(release.mark(), List.of()).stream()
                .collect(Collectors.groupingBy(
                        each -> places.site(each).id(), LinkedHashMap::new, Collectors.counting()));
        Layout layout = ledger.pen.records().layout();
        LocalDate day = requireNonNull(row.time()).date();
        return named.filter(site -> caughtAt.isEmpty() || caughtAt.containsKey(site.id()))
                .or(() -> before.stream()
                        .filter(other -> other.body().fish().equals(release.fish())
                                && Math.abs(ChronoUnit.DAYS.between(
                                                day, LocalDate.ofInstant(Release.made(other), ZoneOffset.UTC)))
                                        <= 1)
                        .findFirst()
                        .flatMap(other -> layout.site(other.body().site())))
                .or(() -> caughtAt.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .flatMap(most -> layout.site(most.getKey())))
                .or(() -> places.used().size() == 1 && !row.table().format().startsWith("usfws")
                        ? layout.site(places.used().get(0))
                        : Optional.empty())
                .map(places::use)
                .orElseGet(() -> places.site(row));
    }

    void write(TrapRow row, Release read, Entry<Site> site, Instant time) {
        RecordId tested = Optional.ofNullable(row.recaptureSite())
                .flatMap(name -> places.named(row, name))
                .map(Entry::id)
                .filter(id -> !id.equals(site.id()) || site.body().tributary())
                .orElse(null);
        Release release = read.at(site.id(), tested, time);
        TrapTable earlier = taken.putIfAbsent(
                List.of(site.id(), site.body().trapDay(time), release.fish(), release.released()), row.table());
        TrapTable rival = taken.putIfAbsent(
                List.of(site.id(), time.truncatedTo(ChronoUnit.MINUTES), release.fish()), row.table());
        if (earlier != null && earlier != row.table()) {
            return;
        }
        if (rival != null && rival != row.table()) {
            row.warn("another of the tables gives this release a different number of fish, which is kept.");
            return;
        }
        warnIfCaughtBefore(row, release, site.body());
        Optional<Imports.Held<Release>> same =
                held.computeIfAbsent(site.id(), id -> ledger.imports.under(id, Release.class)).stream()
                        .filter(entry -> !matched.contains(entry.entry().id())
                                && entry.versions().stream()
                                        .anyMatch(version -> same(entry.entry(), version, release, site.body())))
                        .min(Comparator.comparing(entry -> entry.entry().body().released() != release.released()));
        if (same.isEmpty()) {
            ledger.add("releases", release);
            return;
        }
        matched.add(same.get().entry().id());
        ledger.repeat(same.get());
        if (same.get().versions().stream().noneMatch(version -> version.released() == release.released())) {
            row.warn("this release is already held with a different number of fish, which is kept."
                    + VisitCatch.TO_REPLACE);
        }
    }

    /** Call it once the releases are written. */
    void warnOfMarksNeverReleased() {
        Set<String> released = ledger.pen.records().releases().stream()
                .map(entry -> entry.body().mark())
                .collect(Collectors.toSet());
        new TreeMap<>(recaptures).forEach((mark, rows) -> {
            if (!released.contains(mark)) {
                rows.stream()
                        .distinct()
                        .forEach(row -> row.warn("no release has the mark \"" + mark
                                + "\". These fish are taken as recaptures, and are not in the unmarked catch."
                                + " If the mark is a trial's, import its release too."));
            }
        });
    }

    /** A spreadsheet may have dropped the seconds of either, and one at noon may have had only its date. */
    private static boolean same(Entry<Release> entry, Release version, Release release, Site site) {
        Instant held = entry.timeOrEntered(version.time()).truncatedTo(ChronoUnit.MINUTES);
        Instant read = requireNonNull(release.time()).truncatedTo(ChronoUnit.MINUTES);
        LocalDate day = site.trapDay(read);
        return version.mark().equals(release.mark())
                && version.fish().species().equals(release.fish().species())
                && (held.equals(read)
                        || (site.trapDay(held).equals(day)
                                && List.of(held, read).contains(Places.noon(day, site))));
    }

    /** Only where the mark is one release's own, and both have a time of day. */
    private void warnIfCaughtBefore(TrapRow row, Release release, Site site) {
        if (release.mark().startsWith("release ")
                && recaptures.getOrDefault(release.mark(), List.of()).stream()
                        .anyMatch(each -> each.time() != null
                                && each.time().time() != null
                                && requireNonNull(row.time()).time() != null
                                && places.instant(each, each.time(), site).isBefore(release.time()))) {
            row.warn(
                    "fish of this release were recaptured before it was made. One of the two times is wrong, or in another zone.");
        }
    }
}
