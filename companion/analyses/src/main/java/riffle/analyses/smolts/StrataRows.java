package riffle.analyses.smolts;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import riffle.analyses.input.TableFile;
import riffle.estimates.trap.Stratum;
import riffle.files.table.Given;
import riffle.files.table.Line;

/** The rows of a table of strata, with their labels and counts, as every mark-recapture model reads them. */
final class StrataRows {
    private static final String NEEDS =
            "the columns released, recaptured, and either catch (recaptures included) or unmarked";
    private static final int MOST_DELAY = 400;
    private static final Map<String, String> SPELLINGS = spellings();

    final TableFile table;
    final List<Line> lines;

    /** The columns of recaptures, by their delay in strata. */
    private final NavigableMap<Integer, String> byDelay = new TreeMap<>();

    private final List<String> counts =
            new ArrayList<>(List.of("released", "recaptured", "catch", "unmarked", "held", "held_died"));

    /** Whether the catch is given only as clipped and unclipped fish. */
    private final boolean byClip;

    private final Map<Line, String> labels = new HashMap<>();

    StrataRows(Path file, Given given, Consumer<String> notes) {
        table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
        IntStream.rangeClosed(0, MOST_DELAY)
                .filter(delay -> table.has(after(delay)))
                .forEach(delay -> byDelay.put(delay, after(delay)));
        byClip = table.has("unclipped") && !table.has("unmarked") && !table.has("catch");
        counts.addAll(byDelay.values());
        counts.addAll(byClip ? List.of("clipped", "unclipped") : List.of());
        table.require(
                NEEDS,
                "released",
                byDelay.isEmpty() ? "recaptured" : after(0),
                table.has("unmarked") ? "unmarked" : byClip ? "clipped" : "catch");
        lines = withoutUnlabelledTotals(table.rows(), notes);
        if (lines.isEmpty()) {
            throw table.headerMistake("there are no strata below the header.");
        }
        label();
    }

    String label(Line row) {
        return requireNonNull(labels.get(row));
    }

    /** Whether any mark was recaptured in a later stratum than its own. */
    boolean delayed() {
        return lines.stream().flatMap(row -> recaptured(row).stream().skip(1)).anyMatch(count -> count > 0);
    }

    /** Of a row's marks, by delay; empty where no cell gives them. Beside cells that do, a blank is 0. */
    List<Long> recaptured(Line row) {
        OptionalLong whole = count(row, "recaptured");
        if (byDelay.values().stream().allMatch(column -> count(row, column).isEmpty())) {
            return whole.stream().boxed().toList();
        }
        List<Long> delays = IntStream.rangeClosed(0, byDelay.lastKey())
                .mapToObj(delay -> count(row, after(delay)).orElse(0))
                .toList();
        long sum = delays.stream().mapToLong(count -> count).sum();
        if (whole.orElse(sum) != sum) {
            throw table.mistake(
                    row,
                    "recaptured (" + whole.getAsLong() + ") is not the sum of the recaptures by delay (" + sum
                            + "). Correct one of them.");
        }
        return delays;
    }

    /** The first-time catch, clipped fish included; empty where it is not known. */
    OptionalLong unmarked(Line row) {
        OptionalLong unmarked = count(row, "unmarked");
        if (byClip) {
            OptionalLong clipped = count(row, "clipped");
            OptionalLong unclipped = count(row, "unclipped");
            if (clipped.isPresent() != unclipped.isPresent()) {
                throw table.mistake(
                        row, "it gives only one of clipped and unclipped. Enter the other, or 0 if there were none.");
            }
            return clipped.isPresent() ? OptionalLong.of(clipped.getAsLong() + unclipped.getAsLong()) : clipped;
        }
        OptionalLong caught = count(row, "catch");
        if (caught.isEmpty()) {
            return unmarked;
        }
        long recaptured = recapturesCaught(row);
        if (caught.getAsLong() < recaptured) {
            throw table.mistake(
                    row,
                    "there are more recaptures (" + recaptured + ") than fish caught (" + caught.getAsLong()
                            + "). The catch includes the recaptures; if yours does not, call that column unmarked.");
        }
        if (unmarked.isPresent() && unmarked.getAsLong() != caught.getAsLong() - recaptured) {
            throw table.mistake(
                    row,
                    "catch (" + caught.getAsLong() + ") is not unmarked (" + unmarked.getAsLong()
                            + ") plus recaptured (" + recaptured + "). Correct one of them.");
        }
        return OptionalLong.of(caught.getAsLong() - recaptured);
    }

    long surviving(Line row, long released) {
        long held = count(row, "held").orElse(0);
        long died = count(row, "held_died").orElse(0);
        if (died > held) {
            throw table.mistake(
                    row,
                    died + " died in a holding test of " + held
                            + ". Under held, give all the fish held, the dead included.");
        }
        return Stratum.surviving(released, held, died);
    }

    OptionalLong count(Line row, String column) {
        return table.count(row, column, counts);
    }

    /** Those in a stratum's catch, from its own release and earlier ones. */
    private long recapturesCaught(Line row) {
        if (byDelay.isEmpty()) {
            return count(row, "recaptured").orElse(0);
        }
        int index = lines.indexOf(row);
        return IntStream.rangeClosed(0, Math.min(index, byDelay.lastKey()))
                .mapToLong(delay -> recaptured(lines.get(index - delay)).stream()
                        .skip(delay)
                        .findFirst()
                        .orElse(0L))
                .sum();
    }

    private void label() {
        boolean labelled = lines.stream().anyMatch(row -> !written(row).isEmpty());
        Map<Object, Line> seen = new HashMap<>();
        for (Line row : lines) {
            Line twin =
                    written(row).isEmpty() ? null : seen.put(table.has("stratum") ? written(row) : row.cells(), row);
            if (twin != null) {
                throw table.mistake(
                        row,
                        "it repeats row " + twin.number()
                                + " or its label, so its fish may be counted twice. Remove one, or give each its own label.");
            }
            if (labelled && written(row).isEmpty()) {
                throw table.mistake(
                        row,
                        "it has no label, unlike the others. Give it one or, if it is a row of totals, remove it.");
            }
            labels.put(
                    row,
                    labelled ? written(row).replaceFirst("^(\\d+)[.,]0+$", "$1") : Integer.toString(labels.size() + 1));
        }
    }

    private String written(Line row) {
        if (table.has("stratum")) {
            return table.cell(row, "stratum");
        }
        return counts.stream().anyMatch(table::leadsWith) ? "" : table.firstCell(row);
    }

    /** A last row that adds up the others would double the run. */
    private List<Line> withoutUnlabelledTotals(List<Line> rows, Consumer<String> notes) {
        if (rows.size() < 3) {
            return rows;
        }
        Line last = rows.get(rows.size() - 1);
        List<Line> others = rows.subList(0, rows.size() - 1);
        boolean sums = counts.stream()
                .filter(column -> !column.startsWith("held"))
                .allMatch(column -> count(last, column).orElse(0)
                        == others.stream()
                                .mapToLong(row -> count(row, column).orElse(0))
                                .sum());
        if (!sums || written(last).matches("\\d{1,3}")) {
            return rows;
        }
        notes.accept(table.where(last) + " is passed over as a row of totals, since it adds up the rows above it.");
        return others;
    }

    private static String after(int delay) {
        return "recaptured_after_" + delay;
    }

    /** n1, m2, u2 and sampfrac are BTSPAS's names. */
    private static Map<String, String> spellings() {
        Map<String, String> columns = new HashMap<>(Map.of(
                "released", "released releases marksreleased markedreleases markedreleased numberreleased nreleased n1",
                "recaptured", "recaptured recaptures recapture recaps marksrecaptured numberrecaptured m2",
                "catch", "catch caught totalcatch",
                "unmarked", "unmarked unmarkedcatch catchunmarked u2",
                "held", "held",
                "held_died", "helddied",
                "stratum", "stratum strata",
                "start", "start firstday startdate",
                "end", "end lastday enddate",
                "mark", "mark marktype"));
        columns.putAll(Map.of(
                "clipped",
                "clipped adiposeclipped adclipped u2a",
                "unclipped",
                "unclipped u2n",
                "sampled",
                "sampled sharesampled sharefished sampfrac"));
        for (int delay = 0; delay <= MOST_DELAY; delay++) {
            columns.put(
                    after(delay),
                    "recapturedafter# recapturedday# recapturedweek# recapturesday# recapturesweek#"
                            .replace("#", Integer.toString(delay)));
        }
        return TableFile.spellings(columns);
    }
}
