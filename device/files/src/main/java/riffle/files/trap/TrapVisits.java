package riffle.files.trap;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.season.FishingPeriod;
import riffle.files.table.Moment;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** The visits to one trap that an import speaks of, matched with those already held. */
final class TrapVisits {
    private static final int MOST_HOURS_SHIFTED = 14;
    private static final int FEWEST_TO_SHOW_A_SHIFT = 5;
    private static final Duration LONGEST_TRIAL = Duration.ofDays(7);

    private final Ledger ledger;
    private final Places places;
    private final Site site;
    private final RecordId trap;
    private final NavigableMap<Instant, List<Draft>> drafts = new TreeMap<>();

    /** Under every start that each has had. */
    private final NavigableMap<Instant, List<Imports.Held<Visit>>> held = new TreeMap<>();

    private final Set<RecordId> matched = new HashSet<>();

    /** When each held visit's trap began fishing, whether that was entered or follows from the visit before. */
    private final Map<RecordId, Instant> fishingSince = new HashMap<>();

    /** The starts that rows state to the minute or better. */
    private final Set<Instant> stated = new HashSet<>();

    TrapVisits(Ledger ledger, Places places, Site site, RecordId trap) {
        this.ledger = ledger;
        this.places = places;
        this.site = site;
        this.trap = trap;
        for (FishingPeriod period : FishingPeriod.at(ledger.pen.records(), trap)) {
            if (period.since() != null) {
                fishingSince.put(period.visit().visit().id(), period.since().truncatedTo(ChronoUnit.SECONDS));
            }
        }
        for (Imports.Held<Visit> visit : ledger.imports.under(trap, Visit.class)) {
            visit.versions().stream()
                    .map(version -> visit.entry().timeOrEntered(version.start()).truncatedTo(ChronoUnit.SECONDS))
                    .distinct()
                    .forEach(start -> held.computeIfAbsent(start, unused -> new ArrayList<>())
                            .add(visit));
        }
    }

    /** Rows that give a time of day must come before those that give only a date. */
    void take(TrapRow row, Moment time, TrapRow.Seen seen) {
        Instant start = places.instant(row, time, site);
        Draft draft = time.time() == null ? onDay(row, time.date()).orElseGet(() -> at(row, start)) : at(row, start);
        if (seen.knows() == TrapRow.Knows.VISIT
                && draft.knows == TrapRow.Knows.VISIT
                && row.catches().isEmpty()
                && row.table() == draft.first.table()) {
            row.warn("a second row for a visit at the same time, which is stored once.");
        }
        draft.take(row, seen, moment -> places.instant(row, moment, site));
        draft.take(row, row.catches(), time.time() != null);
        if (time.time() != null) {
            stated.add(start);
        }
    }

    /** Recaptures known only as a trial's total go to the first visit after its release. */
    void takeTrial(TrapRow row, Instant released) {
        Instant next = Stream.of(drafts.ceilingKey(released), held.ceilingKey(released))
                .filter(start -> start != null && start.isBefore(released.plus(LONGEST_TRIAL)))
                .min(Comparator.naturalOrder())
                .orElse(released);
        row.table()
                .findings()
                .note("Recaptures with no day of their own are stored with the first visit after their release.");
        // The mark is this trial's alone, so its recaptures are the same fish at whichever of the day's visits they are
        // held.
        at(row, next).take(row, row.trialRecaptures(), false);
    }

    void write() {
        List<Draft> all = drafts.values().stream().flatMap(List::stream).toList();
        all.stream()
                .filter(draft -> draft.held == null)
                .sorted(Comparator.comparing((Draft draft) -> draft.knows).reversed())
                .forEach(this::adoptPlaceholder);
        Map<LocalDate, Map<RecordId, Draft>> days = new TreeMap<>();
        BiConsumer<RecordId, Draft> written =
                (id, draft) -> days.computeIfAbsent(site.trapDay(draft.start), unused -> new LinkedHashMap<>())
                        .put(id, draft);
        boolean visitsListed = all.stream().anyMatch(draft -> draft.knows == TrapRow.Knows.VISIT);
        warnOfShift(all.stream().filter(draft -> draft.held == null).toList());
        for (Draft draft : all) {
            Imports.Held<Visit> before = draft.held;
            if (before == null
                    && visitsListed
                    && draft.first.table().agency()
                    && draft.knows == TrapRow.Knows.PART
                    && !draft.anyFish()) {
                draft.first.warn(
                        "no visit is listed at the time of this measure, so it is not stored. Check its date.");
            } else if (before == null) {
                RecordId id = ledger.add("visits", draft.body);
                draft.end(id).ifPresent(end -> ledger.add(null, end));
                written.accept(id, draft);
            } else if (!before.entry().withdrawn()) {
                ledger.repeat(before);
                update(draft, before);
                written.accept(before.entry().id(), draft);
            }
        }
        days.forEach(this::writeCatch);
    }

    private void writeCatch(LocalDate day, Map<RecordId, Draft> visits) {
        boolean agency =
                visits.values().stream().allMatch(draft -> draft.first.table().agency());
        List<Imports.Held<Catch>> catches =
                held.subMap(site.startOf(day), site.startOf(day.plusDays(1))).values().stream()
                        .flatMap(List::stream)
                        .map(Imports.Held::entry)
                        .filter(visit -> !visit.withdrawn())
                        .map(Entry::id)
                        .distinct()
                        .flatMap(visit -> ledger.imports.under(visit, Catch.class).stream())
                        .toList();
        new VisitCatch(ledger, visits, catches)
                .write(placeholders(day, agency)
                        .map(visit -> visit.entry().id())
                        .collect(Collectors.toSet()));
    }

    /** Two visits at one time are two only where the file gives them different ids. */
    private Draft at(TrapRow row, Instant start) {
        List<Draft> there = sameMinute(drafts, start)
                .filter(draft -> draft.start.equals(start) || draft.first.table() != row.table())
                .toList();
        Optional<Draft> same = there.stream()
                .filter(draft -> row.visitId() != null && row.visitId().equals(draft.id))
                .findFirst()
                .or(() -> there.stream()
                        .filter(draft -> row.visitId() == null || draft.id == null)
                        .findFirst());
        if (same.isPresent()) {
            return same.get();
        }
        Draft draft = new Draft(row, trap, start);
        draft.held = sameMinute(held, start)
                .filter(visit -> !matched.contains(visit.entry().id()))
                .findFirst()
                .orElse(null);
        if (draft.held != null) {
            matched.add(draft.held.entry().id());
        }
        drafts.computeIfAbsent(start, unused -> new ArrayList<>()).add(draft);
        return draft;
    }

    /** Those at a time, and then those that differ from it only by seconds that a spreadsheet has dropped from one or the other. */
    private static <T> Stream<T> sameMinute(NavigableMap<Instant, List<T>> byStart, Instant start) {
        Instant minute = start.truncatedTo(ChronoUnit.MINUTES);
        return Stream.concat(
                        Stream.ofNullable(byStart.get(start)),
                        start.equals(minute)
                                ? byStart.subMap(minute, false, minute.plusSeconds(60), false).values().stream()
                                : Stream.ofNullable(byStart.get(minute)))
                .flatMap(List::stream);
    }

    /** The first visit of a day at which the trap was fishing, or else its first. */
    private Optional<Draft> onDay(TrapRow row, LocalDate day) {
        Instant from = site.startOf(day);
        Instant to = site.startOf(day.plusDays(1));
        Map<Instant, Visit.Status> visits = new TreeMap<>();
        drafts.subMap(from, to)
                .forEach((start, there) -> visits.put(start, there.get(0).body.status()));
        held.subMap(from, to)
                .forEach((start, there) -> there.stream()
                        .filter(visit -> drafts.containsKey(start)
                                || !matched.contains(visit.entry().id()))
                        .filter(visit -> !visit.entry().withdrawn()
                                && (visit.entry().body().status() != Visit.Status.NOT_RECORDED
                                        || !visits.containsKey(start)))
                        .forEach(visit -> visits.put(start, visit.entry().body().status())));
        return visits.entrySet().stream()
                .min(Comparator.comparing(visit -> visit.getValue() == Visit.Status.NOT_FISHING))
                .map(visit -> drafts.containsKey(visit.getKey())
                        ? requireNonNull(drafts.get(visit.getKey())).get(0)
                        : at(row, visit.getKey()));
    }

    /** The visits that were imported at noon and may have had only a date. An agency's that has a status had a time too. */
    private Stream<Imports.Held<Visit>> placeholders(LocalDate day, boolean agency) {
        Instant noon = Places.noon(day, site);
        return held.getOrDefault(noon, List.of()).stream()
                .filter(visit -> !stated.contains(noon)
                        && visit.imported()
                        && !visit.entry().withdrawn()
                        && noon.equals(visit.versions().get(0).start())
                        && (!agency || visit.versions().get(0).status() == Visit.Status.NOT_RECORDED));
    }

    /** A catch that was imported with only its date waits at noon for its visit. */
    private void adoptPlaceholder(Draft draft) {
        if (draft.knows == TrapRow.Knows.PART && !draft.anyFish()) {
            return;
        }
        LocalDate day = site.trapDay(draft.start);
        placeholders(day, draft.first.table().agency())
                .filter(visit -> !matched.contains(visit.entry().id())
                        && Places.noon(day, site).equals(visit.entry().body().start())
                        && (visit.entry().body().status() == Visit.Status.NOT_FISHING)
                                == (draft.body.status() == Visit.Status.NOT_FISHING))
                .findFirst()
                .ifPresent(visit -> {
                    matched.add(visit.entry().id());
                    draft.held = visit;
                    draft.adopting = draft.knows != TrapRow.Knows.PART;
                    draft.first.warn(
                            "a visit is held at noon that day, as one with only a date is, so this is taken to be the same visit. If it is another, import both in one table.");
                });
    }

    private void update(Draft draft, Imports.Held<Visit> before) {
        Visit old = before.entry().body();
        RecordId id = before.entry().id();
        if (before.untouched()) {
            // An export gives the time that follows from the visit before. That is no news.
            Instant since =
                    Objects.equals(draft.body.fishingSince(), fishingSince.get(id)) ? null : draft.body.fishingSince();
            ledger.fillIn(
                    before,
                    draft.adopting
                            ? Draft.filled(draft.body, old, null)
                            : Draft.filled(
                                    old,
                                    draft.body,
                                    since != null && since.isAfter(Visit.began(before.entry())) ? null : since));
        }
        List<Imports.Held<VisitEnd>> ends = ledger.imports.under(id, VisitEnd.class);
        ends.stream()
                .filter(Imports.Held::imported)
                .forEach(end -> ledger.repeats.add(end.entry().id()));
        if (draft.knows == TrapRow.Knows.PART) {
            return;
        }
        Optional<VisitEnd> end = draft.end(id);
        if (ends.isEmpty() && before.untouched()) {
            end.ifPresent(body -> ledger.add("entries filled in", body));
        }
        for (Imports.Held<VisitEnd> each : ends) {
            if (Draft.PART_ONLY.equals(each.entry().body().note())
                    || (old.status() == Visit.Status.NOT_RECORDED
                            && draft.knows == TrapRow.Knows.VISIT
                            && end.isPresent())) {
                ledger.fillIn(each, end.orElse(new VisitEnd(id, draft.start, true, true, null, null)));
            }
        }
    }

    private void warnOfShift(List<Draft> added) {
        for (int hours = -MOST_HOURS_SHIFTED;
                hours <= MOST_HOURS_SHIFTED && added.size() >= FEWEST_TO_SHOW_A_SHIFT;
                hours++) {
            Duration shift = Duration.ofHours(hours);
            long twins = added.stream()
                    .filter(draft -> held.containsKey(draft.start.minus(shift)))
                    .count();
            if (hours != 0 && twins >= FEWEST_TO_SHOW_A_SHIFT && 3 * twins >= added.size()) {
                added.get(0)
                        .first
                        .table()
                        .findings()
                        .warn(
                                Format.COUNT.show(twins) + " of its new visits to " + site.name() + " are exactly "
                                        + Format.counted(Math.abs(hours), "hour", "hours")
                                        + (hours > 0 ? " after" : " before")
                                        + " visits already held. If it is a copy shifted by a time zone, its fish count twice: keep only one of the two.");
            }
        }
    }
}
