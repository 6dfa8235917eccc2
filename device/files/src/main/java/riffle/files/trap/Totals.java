package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.download.Contents;
import riffle.files.table.Findings;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;

/** A trap table's own sums, to set beside the figures that its owner knows. */
final class Totals {
    /** These are also added up by place, and by whether they were measured. */
    private static final Pattern SALMONID = Pattern.compile("(?i)chinook|coho|chum|pink|sockeye|salmon|steelhead");

    private final Map<String, Long> sums = new TreeMap<>();
    private final Map<String, Long> leftOut = new TreeMap<>();
    private long records;
    private @Nullable String first;
    private @Nullable String last;

    /** Counts a row that was read, given its time as the file writes it. */
    void count(String written, String sort) {
        records++;
        if (!written.isEmpty()) {
            first = requireNonNullElse(first, written);
            last = written;
        }
        if (!sort.equals("rows")) {
            add(sort, 1);
        }
    }

    void add(TrapRow.Place place, List<Catch> catches, Cells row) {
        for (Catch caught : catches) {
            String species = caught.fish().species();
            if (caught.fish().mark() != null) {
                recaptured(caught);
                continue;
            }
            add(species, caught.count());
            if (!SALMONID.matcher(species).find()) {
                continue;
            }
            if (place.site() != null) {
                add(
                        species + " at " + place.site()
                                + (place.trap() == null || place.trap().startsWith(place.site())
                                        ? ""
                                        : ", " + place.trap()),
                        caught.count());
            }
            if (caught.forkLengthMm() == null) {
                add(species + " with no fork length", caught.count());
            }
        }
        Double expanded = row.numberUnder("rcatch");
        String species = row.text(Meaning.SPECIES);
        if (expanded != null && species != null && SALMONID.matcher(species).find()) {
            add(Fish.speciesKey(species) + " as r_catch", Math.round(expanded));
        }
    }

    void add(@Nullable Release release, List<Catch> recaptures) {
        if (release != null) {
            add("releases", 1);
            add("released", release.released());
        }
        recaptures.forEach(this::recaptured);
    }

    /** Fish that are in the sums, and whose row is not stored. */
    void leaveOut(List<Catch> catches) {
        catches.stream().filter(caught -> caught.count() > 0).forEach(caught -> {
            String sort = caught.fish().mark() == null ? caught.fish().species() : "recaptured";
            leftOut.merge(sort, (long) caught.count(), Long::sum);
            add(sort + " left out", caught.count());
        });
    }

    void warnOfLeftOut(Findings findings) {
        if (!leftOut.isEmpty()) {
            findings.warn("Its totals are the file's own. They include "
                    + Format.COUNT.show(
                            leftOut.values().stream().mapToLong(count -> count).sum())
                    + " fish in rows that are left out: "
                    + leftOut.entrySet().stream()
                            .map(sort -> Format.COUNT.show(sort.getValue()) + " " + sort.getKey())
                            .collect(Collectors.joining(", "))
                    + ".");
        }
    }

    Contents contents() {
        return new Contents(records, null, first, last, Set.of(), Set.of(), sums, List.of(), false);
    }

    private void recaptured(Catch caught) {
        add("recaptured", caught.count());
        add("recaptured from " + caught.fish().mark(), caught.count());
    }

    void add(String what, long count) {
        sums.merge(what, count, Long::sum);
    }
}
