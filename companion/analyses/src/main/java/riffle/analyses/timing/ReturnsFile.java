package riffle.analyses.timing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import riffle.analyses.input.TableFile;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.RunCalendar;

/** A table of each season's index of return, given whole or by its components. */
public class ReturnsFile {
    private static final String NEEDS = "the columns year and either return, or spawners with any other components";
    private static final double MOST_FISH = 1e10;
    private static final Map<String, String> SPELLINGS = TableFile.spellings(Map.of(
            "year", "year season fishingyear",
            "brood_year", "broodyear",
            "return", "return returns index indexofreturn runsize",
            "spawners", "spawners escapement"));

    /** What a component's heading says of the share of it that counts, after Jenewein et al. (2024). The first to match holds. */
    private record Rule(String heading, double weight) {}

    private static final List<Rule> RULES = List.of(
            new Rule(".*nextreach.*", 0.067),
            new Rule(".*(kept|mortality|deaths|harvest)", 1),
            new Rule("(?=.*release).*testfishery.*", 0.4),
            new Rule("(?=.*release).*gillnet.*", 0.6),
            new Rule("(?=.*release).*(beachseine|fishwheel).*", 0.05),
            new Rule("(?=.*release).*mixed.*", 0.23));

    private final TableFile table;
    private final Path file;
    private final Map<String, Double> weights = new LinkedHashMap<>();
    private final NavigableMap<Integer, Double> byYear = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Reads it.
     *
     * @param givenWeights the share of each named column that counts, in place of what its heading implies
     * @param notes told of whatever is passed over
     */
    public ReturnsFile(Path file, Given given, Map<String, Double> givenWeights, Consumer<String> notes) {
        this.file = file;
        table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
        table.require(
                NEEDS, table.has("brood_year") ? "brood_year" : "year", table.has("spawners") ? "spawners" : "return");
        weigh(givenWeights, notes);
        Set<Integer> years = new HashSet<>();
        for (Line row : table.rows()) {
            int year = year(row);
            if (!years.add(year)) {
                throw table.mistake(row, "the year " + year + " is given twice. Remove one.");
            }
            index(row).ifPresent(index -> byYear.put(year, index));
        }
        if (byYear.isEmpty()) {
            throw table.headerMistake("there are no returns below the header.");
        }
    }

    /**
     * The index by the year in which each season ends. Where seasons cross New Year, a file that fits only the years in
     * which they begin is read that way.
     */
    public Map<Integer, Double> bySeason(RunCalendar calendar, Set<Integer> seasons, Result.Builder result) {
        warnings.forEach(result::warn);
        if (weights.size() > 1) {
            result.explain("In " + file.getFileName() + " the index of return is "
                    + weights.entrySet().stream()
                            .map(part -> part.getValue() == 1 ? part.getKey() : part.getValue() + " × " + part.getKey())
                            .collect(Collectors.joining(" + "))
                    + (table.has("return") ? ". Where it gives the index too, that is used." : "."));
        }
        if (calendar.startMonth() == 1) {
            return byYear;
        }
        boolean byStart = seasons.stream().allMatch(season -> byYear.containsKey(season - 1));
        boolean byEnd = byYear.keySet().containsAll(seasons);
        int shift = (byStart && !byEnd) || (!table.has("year") && calendar.fromYearBefore()) ? 1 : 0;
        int last = Collections.max(seasons);
        String reading =
                "Season " + calendar.label(last) + " takes the return that " + file.getFileName() + " gives for "
                        + (table.has("year") ? Integer.toString(last - shift) : "brood year " + (last - shift + 1))
                        + ", and so on.";
        if (byStart && byEnd) {
            result.warn(reading + " If its years are meant otherwise, change them.");
        } else {
            result.explain(reading);
        }
        return byYear.entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey() + shift, Map.Entry::getValue));
    }

    private void weigh(Map<String, Double> given, Consumer<String> notes) {
        Map<String, Double> unused = new TreeMap<>();
        given.forEach((heading, weight) -> {
            if (!(weight >= 0 && weight <= 10)) {
                throw new BadInputException(
                        "--weight " + heading + " must be from 0 to 10. Give a mortality of 40% as 0.4.");
            }
            unused.put(Header.key(heading), weight);
        });
        if (table.has("spawners")) {
            weights.put("spawners", 1.0);
            for (String heading : table.otherHeadings()) {
                String key = Header.key(heading);
                Optional<Double> weight = Optional.ofNullable(unused.remove(key))
                        .or(() -> RULES.stream()
                                .filter(rule -> key.matches(rule.heading))
                                .map(Rule::weight)
                                .findFirst());
                if (weight.isPresent()) {
                    weights.put(heading, weight.get());
                } else if (key.contains("release")) {
                    throw table.headerMistake("the share of \"" + heading
                            + "\" that died is not known. Give it, as in --weight \"" + heading + "=0.4\".");
                } else {
                    notes.accept(file + ": the column \"" + heading
                            + "\" is not counted in the index. To count it, give --weight \"" + heading + "=1\".");
                }
            }
        }
        if (!unused.isEmpty()) {
            throw table.headerMistake("--weight names " + String.join(" and ", unused.keySet())
                    + ", which is not a column beside spawners here.");
        }
    }

    /** Fish that pass in one autumn spawn in the next year's brood. */
    private int year(Line row) {
        String column = table.has("year") ? "year" : "brood_year";
        String cell = table.cell(row, column);
        if (cell.matches("\\d{4}[-–/](\\d\\d)?\\d\\d")) {
            return Integer.parseInt(cell.substring(0, 4)) + 1;
        }
        long year = table.count(row, column, List.of(column)).orElse(0);
        if (year < 1000 || year > 9999) {
            throw table.mistake(row, "\"" + cell + "\" is not a year. Write it as 2010.");
        }
        return (int) year - (table.has("year") ? 0 : 1);
    }

    private OptionalDouble index(Line row) {
        OptionalDouble whole = table.has("return") ? fish(row, "return") : OptionalDouble.empty();
        List<String> missing = weights.keySet().stream()
                .filter(column -> fish(row, column).isEmpty())
                .toList();
        if (missing.size() == weights.size() || (whole.isPresent() && !missing.isEmpty())) {
            return whole;
        }
        if (!missing.isEmpty()) {
            throw table.mistake(row, missing.get(0) + " is missing. Enter it, or 0 if there were none.");
        }
        double sum = weights.entrySet().stream()
                .mapToDouble(part -> part.getValue() * fish(row, part.getKey()).orElseThrow())
                .sum();
        // Each component may have been rounded.
        if (whole.isPresent() && weights.size() > 1 && Math.abs(sum - whole.getAsDouble()) > weights.size() / 2.0) {
            warnings.add(table.where(row) + " gives an index of " + Format.COUNT.show(whole.getAsDouble())
                    + ", which is used, but its components add up to " + Format.COUNT.show(sum) + ".");
        }
        return whole.isPresent() ? whole : OptionalDouble.of(sum);
    }

    private OptionalDouble fish(Line row, String column) {
        OptionalDouble fish = table.number(row, column, MOST_FISH);
        if (fish.orElse(0) < 0 || fish.orElse(0) > MOST_FISH) {
            throw table.mistake(row, column + " must be a number of fish, and not negative.");
        }
        return fish;
    }
}
