package riffle.analyses.timing;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.analyses.input.TableFile;
import riffle.estimates.forecast.DailyCount;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Rows;
import riffle.protocol.record.Text;

/**
 * A table of daily catch, with a row for each day and gear fished.
 *
 * @param usualEffort for each gear, the effort in the file's units that counts as a full day; empty with no such column
 * @param warnings of columns that were passed over and may matter
 */
public record CatchFile(List<DailyCount> counts, Map<String, Double> usualEffort, List<String> warnings) {
    private static final String NEEDS = "the columns date and catch, and may have gear and effort";
    private static final String ONE_GEAR = "all";
    private static final long MOST_FISH = 10_000_000;
    private static final Map<String, String> SPELLINGS = TableFile.spellings(Map.of(
            "date", "date datefished",
            "gear", "gear net trap geartype",
            "catch", "catch caught count totalcatch",
            "effort", "effort efforthours hours hoursfished sets"));

    public CatchFile {
        counts = List.copyOf(counts);
        warnings = List.copyOf(warnings);
        usualEffort = Collections.unmodifiableMap(new TreeMap<>(usualEffort));
    }

    /**
     * Reads it.
     *
     * @param notes told of whatever is passed over
     */
    public static CatchFile read(Path file, Given given, Consumer<String> notes) {
        TableFile table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
        table.require(NEEDS, "date", "catch");
        table.otherHeadings().forEach(heading -> notes.accept(file + ": the column \"" + heading + "\" is not used."));
        List<DailyCount> counts = new ArrayList<>();
        Map<List<Object>, Line> seen = new HashMap<>();
        List<Line> unfished = new ArrayList<>();
        for (Line row : table.rows()) {
            LocalDate date = table.moment(row, "date").date();
            OptionalLong fish = table.count(row, "catch", List.of("catch"));
            double effort = fish.isEmpty() ? 0 : effort(table, row, fish.getAsLong());
            if (effort == 0) {
                unfished.add(row);
                continue;
            }
            if (fish.getAsLong() > MOST_FISH) {
                throw table.mistake(row, "the catch is over 10 million. Check it for a slipped digit.");
            }
            String gear = gear(table, row);
            Line twin = seen.put(List.of(date, gear), row);
            if (twin != null) {
                throw table.mistake(
                        row,
                        "it has the date" + (table.has("gear") ? " and gear" : "") + " of row " + twin.number()
                                + (species(table).isPresent()
                                        ? ", and the table has several species. Keep the rows of one."
                                        : ". Remove a repeated row, or add a day's sets together and give their number as effort."));
            }
            counts.add(new DailyCount(date, gear, fish.getAsLong(), effort));
        }
        if (counts.isEmpty()) {
            throw table.headerMistake("there is no catch below the header.");
        }
        if (!unfished.isEmpty()) {
            notes.accept(table.where(unfished.get(0))
                    + (unfished.size() > 1 ? " and " + (unfished.size() - 1) + " more have" : " has")
                    + " no catch or no effort. Such a day is taken as not fished, and not as a zero.");
        }
        return table.has("effort")
                ? inUsualDays(counts, warnings(table))
                : new CatchFile(counts, Map.of(), warnings(table));
    }

    private static List<String> warnings(TableFile table) {
        return Stream.concat(
                        species(table).stream()
                                .map(
                                        heading -> "The column \"" + heading
                                                + "\" names several species, and all are fitted as one run. Keep the rows of one."),
                        varying(table, ".*(effort|hour|hrs|soak|minutes|duration|fished|sets).*")
                                .filter(heading -> !table.has("effort"))
                                .map(
                                        heading -> "The column \"" + heading
                                                + "\" is not used, so every day counts as the same effort. If it is the effort, head it \"effort\": effort that changes through the season moves the dates."))
                .toList();
    }

    private static Optional<String> species(TableFile table) {
        return varying(table, "species.*|commonname").findFirst();
    }

    /** The unused columns with such a heading whose cells are not all alike. */
    private static Stream<String> varying(TableFile table, String pattern) {
        return table.otherHeadings().stream()
                .filter(heading -> Header.key(heading).matches(pattern))
                .filter(heading -> table.rows().stream()
                                .map(row -> Text.key(table.cell(row, heading)))
                                .filter(cell -> !Rows.missing(cell))
                                .distinct()
                                .count()
                        > 1);
    }

    /** So that hours, sets and shares of a day all give one result. */
    private static CatchFile inUsualDays(List<DailyCount> counts, List<String> warnings) {
        Map<String, Double> usual = counts.stream()
                .collect(Collectors.groupingBy(
                        DailyCount::gear,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                own -> StatUtils.percentile(
                                        own.stream()
                                                .mapToDouble(DailyCount::effort)
                                                .toArray(),
                                        50))));
        return new CatchFile(
                counts.stream()
                        .map(count -> new DailyCount(
                                count.date(),
                                count.gear(),
                                count.fish(),
                                count.effort() / requireNonNull(usual.get(count.gear()))))
                        .toList(),
                usual,
                warnings);
    }

    private static String gear(TableFile table, Line row) {
        String gear = table.has("gear") ? Text.key(table.cell(row, "gear")) : ONE_GEAR;
        if (gear.isEmpty() || gear.length() > 60) {
            throw table.mistake(row, "its gear needs a name of 1 to 60 characters.");
        }
        return gear;
    }

    private static double effort(TableFile table, Line row, long fish) {
        if (!table.has("effort")) {
            return 1;
        }
        double effort = table.number(row, "effort", 1e6)
                .orElseThrow(() -> table.mistake(
                        row, "effort is missing. Enter it or, if the day was not fished, clear the catch."));
        if (effort < 0 || effort > 1e6 || (effort < 1e-6 && fish > 0)) {
            throw table.mistake(row, "effort must be from 0 to 1,000,000, and above 0 where fish were caught.");
        }
        return effort;
    }
}
