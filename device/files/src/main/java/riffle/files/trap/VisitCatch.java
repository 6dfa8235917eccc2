package riffle.files.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Visit;

/**
 * Adds to a day's visits the fish that they do not hold yet. Rows have no lasting ids, so a species is added to only where
 * the files have everything that is held of it and more. Anything else could be the same fish, recounted.
 */
final class VisitCatch {
    static final String TO_REPLACE =
            " To take this file's figures, withdraw the earlier import and then import this file again.";

    private record Sort(String species, @Nullable String mark) {
        static Sort of(Catch caught) {
            return new Sort(caught.fish().species(), caught.fish().mark());
        }
    }

    private final Ledger ledger;
    private final Map<RecordId, Draft> visits;
    private final List<Imports.Held<Catch>> held;

    /**
     * @param visits those of one trap day that the import speaks of
     * @param held the catch that is held for that day, at any of its visits
     */
    VisitCatch(Ledger ledger, Map<RecordId, Draft> visits, List<Imports.Held<Catch>> held) {
        this.ledger = ledger;
        this.visits = visits;
        this.held = held;
    }

    /**
     * Fish known only by their date, in the files or as held, may be those of any visit that day, so they are compared for the whole day.
     *
     * @param placeholders the held visits that were known only by their date
     */
    void write(Set<RecordId> placeholders) {
        Map<Sort, List<Catch>> lots = new LinkedHashMap<>();
        visits.forEach((id, draft) ->
                ofTables(id, draft, draft.timed).forEach((sort, more) -> lots.merge(sort, more, VisitCatch::both)));
        Set<Sort> byDay = held.stream()
                .map(entry -> entry.entry().body())
                .filter(caught -> placeholders.contains(caught.visit()))
                .map(Sort::of)
                .collect(Collectors.toCollection(HashSet::new));
        visits.forEach((id, draft) -> {
            boolean besideTimed = visits.values().stream()
                    .anyMatch(other -> !Collections.disjoint(other.timed.keySet(), draft.untimed.keySet()));
            ofTables(id, draft, draft.untimed).forEach((sort, more) -> {
                byDay.add(sort);
                lots.merge(
                        sort,
                        more,
                        (timed, untimed) -> besideTimed ? both(timed, untimed) : ofTwoTables(draft, untimed, timed));
            });
        });
        lots.forEach((sort, catches) -> {
            List<Imports.Held<Catch>> ofSort = held.stream()
                    .filter(entry -> entry.versions().stream()
                            .anyMatch(version -> Sort.of(version).equals(sort)))
                    .toList();
            if (byDay.contains(sort)) {
                add(catches, ofSort, "its day");
            } else {
                catches.stream()
                        .collect(Collectors.groupingBy(Catch::visit, LinkedHashMap::new, Collectors.toList()))
                        .forEach((visit, own) -> add(
                                own,
                                ofSort.stream()
                                        .filter(entry ->
                                                entry.entry().body().visit().equals(visit))
                                        .toList(),
                                "its visit"));
            }
        });
    }

    private void add(List<Catch> catches, List<Imports.Held<Catch>> before, String what) {
        List<Imports.Held<Catch>> unmatched = new ArrayList<>(before);
        List<Catch> missing = new ArrayList<>();
        for (Catch caught : catches) {
            unmatched.stream()
                    .filter(entry -> entry.versions().stream().anyMatch(version -> same(version, caught)))
                    .findFirst()
                    .ifPresentOrElse(
                            entry -> {
                                unmatched.remove(entry);
                                ledger.repeat(entry);
                            },
                            () -> missing.add(caught));
        }
        missing.removeIf(caught -> fillInRun(caught, unmatched));
        unmatched.removeIf(entry -> entry.entry().withdrawn());
        if (unmatched.isEmpty()) {
            missing.forEach(caught ->
                    ledger.add(caught.fish().mark() == null ? "rows of catch" : "rows of recaptures", caught));
        } else if (sameTallies(
                missing, unmatched.stream().map(entry -> entry.entry().body()).toList())) {
            unmatched.forEach(ledger::repeat);
        } else if (!missing.isEmpty()) {
            requireNonNull(visits.get(missing.get(0).visit()))
                    .first
                    .warn(what
                            + " is already held with a different catch of that species. What is held is kept, and nothing is added to it."
                            + TO_REPLACE);
        }
    }

    /** Whether the fish are held already with no run. If so, they are given their run and taken out of {@code unmatched}. */
    private boolean fillInRun(Catch caught, List<Imports.Held<Catch>> unmatched) {
        for (int i = 0; i < unmatched.size(); i++) {
            Imports.Held<Catch> entry = unmatched.get(i);
            if (entry.imported()
                    && entry.versions().stream()
                            .anyMatch(version -> Vocabulary.run(version.fish().run()) == null
                                    && same(withRun(version, caught.fish().run()), caught))) {
                unmatched.remove(i);
                ledger.repeat(entry);
                ledger.fillIn(entry, withRun(entry.entry().body(), caught.fish().run()));
                return true;
            }
        }
        return false;
    }

    private static Catch withRun(Catch caught, @Nullable String run) {
        Fish fish = caught.fish();
        return caught.copy(
                        caught.visit(),
                        new Fish(
                                fish.species(),
                                fish.lifeStage(),
                                fish.origin(),
                                fish.adiposeClipped(),
                                run,
                                fish.mark()))
                .build();
    }

    private static Map<Sort, List<Catch>> ofTables(RecordId visit, Draft draft, Map<TrapTable, List<Catch>> tables) {
        Map<Sort, List<Catch>> lots = new LinkedHashMap<>();
        Map<Sort, TrapTable> lastFrom = new HashMap<>();
        tables.forEach((table, catches) -> catches.stream()
                // A day not fished is never a zero.
                .filter(caught ->
                        caught.count() > 0 || draft.body.status() != Visit.Status.NOT_FISHING || !table.agency())
                .map(caught -> caught.copy(visit, caught.fish()).build())
                .collect(Collectors.groupingBy(Sort::of, LinkedHashMap::new, Collectors.toList()))
                .forEach((sort, more) -> {
                    TrapTable above = lastFrom.put(sort, table);
                    lots.merge(
                            sort,
                            more,
                            (earlier, later) -> above != null && above.sharesSheetWith(table)
                                    ? ofOneSheet(draft, above, earlier, table, later)
                                    : ofTwoTables(draft, earlier, later));
                }));
        return lots;
    }

    /** A repeated header may join two exports that overlap, or only top a new page in the middle of a visit. */
    private static List<Catch> ofOneSheet(
            Draft draft, TrapTable above, List<Catch> earlier, TrapTable below, List<Catch> later) {
        boolean beginsAlike = earlier.size() <= later.size()
                && IntStream.range(0, earlier.size()).allMatch(i -> same(earlier.get(i), later.get(i)));
        boolean recount = !measured(earlier)
                && !measured(later)
                && earlier.stream()
                        .anyMatch(one ->
                                later.stream().anyMatch(other -> one.fish().equals(other.fish())));
        if (!beginsAlike && !recount && draft.closes.contains(above) && draft.opens.contains(below)) {
            below.findings()
                    .warn(
                            "Its first rows go on with the visit above its header, as on a new page. The rows on both sides are counted.");
            return both(earlier, later);
        }
        if (union(earlier, later).size() == Math.max(earlier.size(), later.size())) {
            below.findings()
                    .warn("It repeats rows of the table above it, as when two exports overlap. They are counted once.");
        } else if (below.given().text(Given.Key.SHEETS_ARE).isEmpty()
                && below.findings().questions().isEmpty()) {
            Lookalikes.ask(above, below, "gives another catch for a visit that is also in");
        }
        return ofTwoTables(draft, earlier, later);
    }

    /** Two exports that overlap give the same rows twice. Tables of measured fish and of tallies give different ones. */
    private static List<Catch> ofTwoTables(Draft draft, List<Catch> earlier, List<Catch> later) {
        List<Catch> union = union(earlier, later);
        if (union.size() == later.size() || sameTallies(earlier, later)) {
            return later;
        }
        if (union.size() == earlier.size()) {
            return earlier;
        }
        if (union.size() == earlier.size() + later.size() && measured(earlier) != measured(later)) {
            draft.first.warn(
                    "one table measures fish at this visit and another tallies them. Both are counted, so the tally must leave out those measured.");
            return union;
        }
        draft.first.warn(
                "two of the tables give different catches for this visit. The later table's is taken, or the one with times of day.");
        return later;
    }

    private static List<Catch> union(List<Catch> earlier, List<Catch> later) {
        List<Catch> unmatched = new ArrayList<>(earlier);
        List<Catch> union = new ArrayList<>(earlier);
        for (Catch caught : later) {
            unmatched.stream()
                    .filter(other -> same(other, caught))
                    .findFirst()
                    .ifPresentOrElse(unmatched::remove, () -> union.add(caught));
        }
        return union;
    }

    private static List<Catch> both(List<Catch> one, List<Catch> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }

    /** As a day's total and its morning and evening counts are. */
    private static boolean sameTallies(List<Catch> one, List<Catch> other) {
        return !measured(one) && !measured(other) && tallies(one).equals(tallies(other));
    }

    private static Map<List<Object>, Long> tallies(List<Catch> catches) {
        Map<List<Object>, Long> sums = new HashMap<>();
        for (Catch caught : catches) {
            sums.merge(List.of(caught.fish(), caught.upstream()), (long) caught.count(), Long::sum);
            sums.merge(List.of(caught.fish(), "dead"), (long) caught.dead(), Long::sum);
        }
        return sums;
    }

    private static boolean measured(List<Catch> catches) {
        return catches.stream().anyMatch(caught -> caught.forkLengthMm() != null);
    }

    /** Compares every field but those that differ between two tables of the same fish, so a new field is compared without being listed. */
    private static boolean same(Catch one, Catch other) {
        return one.count() == other.count()
                && near(one.forkLengthMm(), other.forkLengthMm())
                && near(one.weightG(), other.weightG())
                && one.copy(other.visit(), one.fish())
                        .plusCount(other.plusCount())
                        .forkLengthMm(other.forkLengthMm())
                        .weightG(other.weightG())
                        .note(other.note())
                        .build()
                        .equals(other);
    }

    /** A spreadsheet may have rounded it. */
    private static boolean near(@Nullable Double one, @Nullable Double other) {
        return Math.abs(requireNonNullElse(one, 0.0) - requireNonNullElse(other, 0.0)) < 1e-4;
    }
}
