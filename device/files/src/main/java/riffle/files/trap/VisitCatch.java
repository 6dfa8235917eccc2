package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Visit;

/**
 * Adds to a visit the fish that it does not hold yet. Rows have no lasting ids, so a species is added to only where the
 * files have everything that is held of it and more. Anything else could be the same fish, recounted.
 */
final class VisitCatch {
    private VisitCatch() {}

    static void write(Ledger ledger, Draft draft, RecordId visit, List<Imports.Held<Catch>> held) {
        Map<List<String>, List<Catch>> lots = new LinkedHashMap<>();
        draft.catches.forEach((table, catches) -> catches.stream()
                // A day not fished is never a zero.
                .filter(caught ->
                        caught.count() > 0 || draft.body.status() != Visit.Status.NOT_FISHING || !table.agency())
                .map(caught -> at(visit, caught))
                .collect(Collectors.groupingBy(VisitCatch::sort, LinkedHashMap::new, Collectors.toList()))
                .forEach((sort, more) ->
                        lots.merge(sort, more, (earlier, later) -> ofTwoTables(draft, earlier, later))));
        lots.forEach((sort, catches) -> {
            List<Imports.Held<Catch>> unmatched = held.stream()
                    .filter(entry -> entry.versions().stream()
                            .anyMatch(version -> sort(version).equals(sort)))
                    .collect(Collectors.toCollection(ArrayList::new));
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
            if (unmatched.stream().allMatch(entry -> entry.entry().withdrawn())) {
                missing.forEach(caught ->
                        ledger.add(caught.fish().mark() == null ? "rows of catch" : "rows of recaptures", caught));
            } else if (!missing.isEmpty()) {
                draft.first.warn(
                        "its visit is already held with a different catch of that species. What is held is kept, and nothing is added to it."
                                + " To take this file's figures, withdraw the earlier import first.");
            }
        });
    }

    /** Two exports that overlap give the same rows twice. Tables of measured fish and of tallies give different ones. */
    private static List<Catch> ofTwoTables(Draft draft, List<Catch> earlier, List<Catch> later) {
        List<Catch> unmatched = new ArrayList<>(earlier);
        List<Catch> both = new ArrayList<>(earlier);
        for (Catch caught : later) {
            unmatched.stream()
                    .filter(other -> same(other, caught))
                    .findFirst()
                    .ifPresentOrElse(unmatched::remove, () -> both.add(caught));
        }
        if (unmatched.isEmpty() || both.size() == earlier.size()) {
            return both;
        }
        if (unmatched.size() == earlier.size() && measured(earlier) != measured(later)) {
            draft.first.warn(
                    "one table measures fish at this visit and another tallies them. Both are counted, so the tally must leave out those measured.");
            return both;
        }
        draft.first.warn("two of the tables give different catches for this visit. The later table's is taken.");
        return later;
    }

    private static boolean measured(List<Catch> catches) {
        return catches.stream().anyMatch(caught -> caught.forkLengthMm() != null);
    }

    private static List<String> sort(Catch caught) {
        return List.of(caught.fish().species(), requireNonNullElse(caught.fish().mark(), ""));
    }

    private static boolean same(Catch one, Catch other) {
        return one.count() == other.count()
                && one.dead() == other.dead()
                && one.upstream() == other.upstream()
                && one.fish().equals(other.fish())
                && near(one.forkLengthMm(), other.forkLengthMm())
                && near(one.weightG(), other.weightG());
    }

    /** A spreadsheet may have rounded it. */
    private static boolean near(@Nullable Double one, @Nullable Double other) {
        return Math.abs(requireNonNullElse(one, 0.0) - requireNonNullElse(other, 0.0)) < 1e-4;
    }

    private static Catch at(RecordId visit, Catch caught) {
        return new Catch(
                visit,
                caught.fish(),
                caught.count(),
                caught.dead(),
                caught.plusCount(),
                caught.forkLengthMm(),
                caught.weightG(),
                caught.upstream(),
                caught.note());
    }
}
