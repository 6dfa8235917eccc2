package riffle.models.formula;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import riffle.protocol.record.BadInputException;

/**
 * Something known of each fish at each step of its journey: a number, or the index of a factor's level.
 *
 * @param levels empty for a number; the first is the baseline
 * @param steady whether a fish has one value throughout
 */
public record Covariate(String name, List<String> levels, boolean steady, Values values) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

    private static final Pattern WITH_UNIT = Pattern.compile("[-+]?[\\d.,]+ ?([kcm]?m|k?g|%|°.?)");

    /** A value for each fish and step, both counted from 0. */
    @FunctionalInterface
    public interface Values {
        double at(int fish, int step);
    }

    public Covariate {
        levels = List.copyOf(levels);
    }

    public static Covariate varying(String name, Values values) {
        return new Covariate(name, List.of(), false, values);
    }

    static Covariate number(String name, double[] byFish) {
        return new Covariate(name, List.of(), true, (fish, step) -> byFish[fish]);
    }

    /** Levels are in alphabetical order, as in R. Spellings that differ only in case are one level. */
    public static Covariate factor(String name, List<String> byFish) {
        Map<String, String> spelled = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        byFish.forEach(level -> spelled.putIfAbsent(level, level));
        List<String> levels = new ArrayList<>(spelled.values());
        if (levels.stream().allMatch(Covariate::isNumber)) {
            levels.sort(Comparator.comparingDouble(Double::parseDouble));
        }
        Map<String, Integer> index = new HashMap<>();
        levels.forEach(level -> index.put(level, index.size()));
        int[] codes = byFish.stream()
                .mapToInt(level -> requireNonNull(index.get(spelled.get(level))))
                .toArray();
        return new Covariate(name, levels, true, (fish, step) -> codes[fish]);
    }

    /**
     * A column of a table, in which an empty cell is missing. It is a number unless it holds words or {@code asFactor}.
     *
     * @param where names a fish's row in a message
     */
    public static Covariate column(String name, List<String> cells, boolean asFactor, IntFunction<String> where) {
        if (cells.contains("")) {
            throw new BadInputException(where.apply(cells.indexOf("")) + ": " + name
                    + " is missing. Fill it in, or leave it out of the model.");
        }
        int[] words = IntStream.range(0, cells.size())
                .filter(i -> !isNumber(cells.get(i)))
                .toArray();
        if (asFactor
                || Arrays.stream(words)
                                        .filter(i ->
                                                !WITH_UNIT.matcher(cells.get(i)).matches())
                                        .count()
                                * 2
                        >= cells.size()) {
            return factor(name, cells.stream().map(Covariate::withoutSlips).toList());
        }
        if (words.length > 0) {
            throw new BadInputException(where.apply(words[0]) + ": " + name + " is \"" + cells.get(words[0])
                    + "\", where a number is needed, with no unit.");
        }
        return number(name, cells.stream().mapToDouble(Double::parseDouble).toArray());
    }

    /** "Male." is not a third sex. */
    private static String withoutSlips(String level) {
        String plain = Normalizer.normalize(level, Normalizer.Form.NFKC);
        return plain.length() > 1 && plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    public boolean isFactor() {
        return !levels.isEmpty();
    }

    public double at(int fish, int step) {
        return values.at(fish, step);
    }

    /** Of a steady factor. */
    public String level(int fish) {
        return levels.get((int) at(fish, 0));
    }
}
