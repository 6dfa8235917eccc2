package riffle.files.trap;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Trap;

/** Adds an import's releases that are not yet held, and fills in those that are. */
final class Releases {
    /** Why a release is left out while every one of its counts of recaptures is blank. */
    private static final String UNCOUNTED = "Its table gives no number of recaptures.";

    private final Ledger ledger;
    private final Places places;

    /** The rows that hold recaptures, by mark. */
    private final Map<String, List<TrapRow>> recaptures = new HashMap<>();

    /** The marks whose recaptures are listed and never given. A blank is not a zero. */
    private final Set<String> uncounted = new HashSet<>();

    private final Map<RecordId, List<Imports.Held<Release>>> held = new HashMap<>();
    private final Set<RecordId> matched = new HashSet<>();
    private final Map<List<Object>, TrapTable> taken = new HashMap<>();
    private final List<Entry<Release>> before;

    Releases(Ledger ledger, Places places, List<TrapTable> tables, List<TrapRow> rows) {
        this.ledger = ledger;
        this.places = places;
        this.before = ledger.pen.records().releases();
        rows.forEach(row -> row.catches().stream()
                .flatMap(caught -> Stream.ofNullable(caught.fish().mark()))
                .forEach(mark -> recaptures
                        .computeIfAbsent(mark, unused -> new ArrayList<>())
                        .add(row)));
        Map<String, Boolean> given = new HashMap<>();
        tables.forEach(
                table -> table.recapturesGiven.forEach((mark, any) -> given.merge(mark, any, Boolean::logicalOr)));
        given.keySet().stream()
                .filter(mark -> !given.getOrDefault(mark, true) && !recaptures.containsKey(mark))
                .forEach(uncounted::add);
    }

    void write(TrapRow row, Release read, Entry<Site> site, Instant time) {
        RecordId tested = Optional.ofNullable(row.recaptureSite())
                .flatMap(name -> places.named(row, name))
                .map(Entry::id)
                .filter(id -> !id.equals(site.id()) || site.body().tributary())
                .orElse(null);
        Release release = leftOutIfUncounted(row, read.at(site.id(), tested, time));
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
                heldAs(release, site.id(), site.body()).or(() -> heldElsewhere(row, release, site.body()));
        if (same.isEmpty()) {
            ledger.add("releases", release);
            return;
        }
        matched.add(same.get().entry().id());
        ledger.repeat(same.get());
        update(row, same.get(), release);
        if (row.table().agency()) {
            withdrawCopies(same.get().entry());
        }
    }

    private Release leftOutIfUncounted(TrapRow row, Release release) {
        if (release.leftOut() != null || !uncounted.contains(release.mark())) {
            return release;
        }
        row.warn("no table gives this trial's number of recaptures, so it is left out of estimates.");
        return release.withLeftOut(UNCOUNTED);
    }

    private Optional<Imports.Held<Release>> heldAs(Release release, RecordId under, Site site) {
        return held.computeIfAbsent(under, id -> ledger.imports.under(id, Release.class)).stream()
                .filter(entry -> !matched.contains(entry.entry().id())
                        && entry.versions().stream().anyMatch(version -> same(entry.entry(), version, release, site)))
                .min(Comparator.comparing(entry -> entry.entry().body().released() != release.released()));
    }

    /** An agency's release may be held at another site, by an import that had less evidence or by a person's correction. */
    private Optional<Imports.Held<Release>> heldElsewhere(TrapRow row, Release release, Site site) {
        return before.stream()
                .map(Entry::body)
                .filter(other -> row.table().agency()
                        && other.mark().equals(release.mark())
                        && other.released() == release.released())
                .flatMap(other -> heldAs(release, other.site(), site).stream())
                .findFirst();
    }

    /** Gives a held release its right site and its reason for being left out, unless a person has edited it. */
    private void update(TrapRow row, Imports.Held<Release> same, Release read) {
        if (same.versions().stream().noneMatch(version -> version.released() == read.released())) {
            row.warn("this release is already held with a different number of fish, which is kept."
                    + VisitCatch.TO_REPLACE);
        }
        if (TestedSites.UNPLACED.equals(read.leftOut())) {
            return;
        }
        Release old = same.entry().body();
        boolean unplaced = TestedSites.UNPLACED.equals(old.leftOut());
        boolean moves = !old.site().equals(read.site())
                && (unplaced || old.leftOut() != null || !hasTraps(old.site()))
                && hasTraps(read.site());
        Release placed = moves ? old.at(read.site(), read.recaptureSite(), old.time()) : old;
        boolean nowCounted = UNCOUNTED.equals(old.leftOut())
                && (recaptures.containsKey(old.mark()) || !row.trialRecaptures().isEmpty());
        ledger.fillIn(
                same, unplaced || nowCounted || old.leftOut() == null ? placed.withLeftOut(read.leftOut()) : placed);
        if (moves) {
            ledger.withdrawIfEmpty(old.site());
        }
        if (read.leftOut() != null
                && !same.untouched()
                && same.versions().stream().allMatch(version -> version.leftOut() == null)) {
            row.warn(
                    "the table leaves this trial out, but it was entered or edited in Riffle and is still used. Correct it to leave it out.");
        }
    }

    /** Earlier versions stored an agency's release once for each of its marks. */
    private void withdrawCopies(Entry<Release> kept) {
        Release release = kept.body();
        for (Imports.Held<Release> other : held.getOrDefault(release.site(), List.of())) {
            Release copy = other.entry().body();
            if (other.untouched()
                    && copy.mark().equals(release.mark())
                    && copy.released() == release.released()
                    && copy.fish().species().equals(release.fish().species())
                    && Objects.equals(copy.time(), release.time())
                    && matched.add(other.entry().id())) {
                ledger.withdraw(other.entry().id(), "An earlier import stored this release once for each of its marks");
            }
        }
    }

    private boolean hasTraps(RecordId site) {
        return !ledger.pen.records().children(site, Trap.class).isEmpty();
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
