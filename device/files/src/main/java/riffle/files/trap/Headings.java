package riffle.files.trap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Rows;

/** Gives each column of a table a heading of its own, so that none is lost in a mapping. */
final class Headings {
    private static final Pattern NUMBERED = Pattern.compile(".* \\(\\d+\\)");

    private Headings() {}

    /** Joins a header of two rows, numbers headings that repeat, and names columns that have values and no heading. */
    static Header distinct(Header header, List<Header> candidates, Function<Header, List<Line>> firstRows) {
        Header whole = beside(header, candidates, 1)
                .flatMap(lower -> joined(header, lower))
                .or(() -> beside(header, candidates, -1)
                        .filter(upper -> repeats(header.keys()))
                        .flatMap(upper -> joined(upper, header)))
                .orElse(header);
        List<Line> rows = firstRows.apply(whole);
        List<String> headings = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < whole.keys().size(); i++) {
            int column = i;
            String heading = whole.heading(i);
            if (heading.isEmpty()) {
                headings.add(rows.stream().allMatch(row -> Rows.missing(row.cell(column))) ? "" : "Column " + (i + 1));
            } else {
                int times = seen.merge(
                        whole.keys().get(i).isEmpty() ? heading : whole.keys().get(i), 1, Integer::sum);
                headings.add(times == 1 ? heading : heading + " (" + times + ")");
            }
        }
        return under(whole, headings);
    }

    /** Whether it is one that {@link #distinct} has numbered. */
    static boolean repeated(String heading) {
        return NUMBERED.matcher(heading).matches();
    }

    private static Optional<Header> beside(Header header, List<Header> candidates, int step) {
        return candidates.stream()
                .filter(other -> other.line().number() == header.line().number() + step
                        && other.separator() == header.separator()
                        && !other.keys().equals(header.keys())
                        && other.line().cells().stream().noneMatch(cell -> cell.matches("[-+(]?\\d.*|.*\\d\\d.*")))
                .findFirst();
    }

    /** A merged cell of the upper row is written once, and spans the blanks to its right. Empty where the lower row adds nothing. */
    private static Optional<Header> joined(Header upper, Header lower) {
        List<String> headings = new ArrayList<>();
        String spanning = "";
        for (int i = 0; i < Math.max(upper.keys().size(), lower.keys().size()); i++) {
            String above = upper.heading(i);
            String below = lower.heading(i);
            spanning = above.isEmpty() && !below.isEmpty() ? spanning : above;
            String both = (spanning + " " + below).strip();
            boolean shared = above.isEmpty()
                    || Collections.frequency(upper.keys(), Header.key(above)) > 1
                    || (upper.heading(i + 1).isEmpty() && !lower.heading(i + 1).isEmpty());
            boolean onlyBelowKnown = Mapping.usual(both).isEmpty()
                    && Mapping.usual(spanning).isEmpty()
                    && Mapping.usual(below).isPresent()
                    && Collections.frequency(lower.keys(), Header.key(below)) == 1;
            headings.add(onlyBelowKnown ? below : shared || Mapping.usual(both).isPresent() ? both : above);
        }
        return IntStream.range(0, headings.size()).allMatch(i -> headings.get(i).equals(upper.heading(i)))
                ? Optional.empty()
                : Optional.of(under(lower, headings));
    }

    private static boolean repeats(List<String> keys) {
        return keys.stream().anyMatch(key -> !key.isEmpty() && Collections.frequency(keys, key) > 1);
    }

    private static Header under(Header place, List<String> headings) {
        return Header.of(
                place.separator(),
                new Line(place.line().number(), headings, place.line().end()));
    }
}
