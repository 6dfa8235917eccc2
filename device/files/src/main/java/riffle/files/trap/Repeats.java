package riffle.files.trap;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.trap.Catch;

/**
 * Finds the rows of an agency's export that are of the same fish. CAMP writes a row for each mark that a fish or a release
 * bears, all under one id, and may list a recapture in its table of catch as well.
 */
final class Repeats {
    private final Set<String> seen = new HashSet<>();

    /** Ids are unique only within one database, so the rows must also agree on their day and their fish. */
    boolean ofEarlierRow(Cells row) {
        String id = row.has(Meaning.RELEASED) ? row.text(Meaning.RELEASE_ID) : AgencyLayout.catchId(row);
        return id != null
                && !seen.add(Stream.of(
                                Meaning.DATE, Meaning.SPECIES, Meaning.COUNT, Meaning.FORK_LENGTH_MM, Meaning.RELEASED)
                        .map(row::text)
                        .collect(Collectors.joining("\t", id + "\t", "")));
    }

    /**
     * Gives a recapture the same description in every table that lists it, even in one that leaves out its release.
     * {@link VisitCatch} then counts it once, as it does any row that two tables share.
     */
    static List<TrapRow> alikeInEveryTable(List<TrapRow> rows) {
        Map<List<@Nullable Object>, List<Catch>> recaptures = new HashMap<>();
        rows.stream()
                .filter(row -> row.catchId() != null
                        && row.catches().stream()
                                .anyMatch(caught -> caught.fish().mark() != null))
                .forEach(row -> recaptures.putIfAbsent(identity(row), row.catches()));
        return rows.stream()
                .map(row -> {
                    List<Catch> same = row.catchId() == null ? null : recaptures.get(identity(row));
                    return same == null ? row : row.with(same, row.release());
                })
                .toList();
    }

    private static List<@Nullable Object> identity(TrapRow row) {
        return Arrays.asList(
                row.catchId(),
                row.visitId(),
                row.time() == null ? null : row.time().date(),
                row.catches().stream().map(Catch::count).toList());
    }
}
