package riffle.models.survival;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.likelihood.Logit;

/** Short ways to make histories, fit them, and read the result. */
final class Fits {
    static final Function<String, DoubleConsumer> UNSEEN = stage -> share -> {};

    private Fits() {}

    /** Each is a history, a count and perhaps a group: "101 12 A". */
    static Histories histories(String... rows) {
        List<String[]> words = Stream.of(rows).map(row -> row.split(" ", -1)).toList();
        return Histories.of(
                words.stream()
                        .map(row -> new History(row[0], Long.parseLong(row[1]), row[0]))
                        .toList(),
                words.get(0).length > 2
                        ? Map.of(
                                "group", () -> words.stream().map(row -> row[2]).toList())
                        : Map.of());
    }

    /** Fish released at random occasions, with a number x and a factor G. */
    static Histories random(int fish, int occasions, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<History> histories = new ArrayList<>();
        List<String> xs = new ArrayList<>();
        List<String> groups = new ArrayList<>();
        for (int i = 0; i < fish; i++) {
            double x = random.nextDouble(-1, 1);
            StringBuilder digits = new StringBuilder("0".repeat(random.nextInt(2)) + "1");
            for (boolean alive = true; digits.length() < occasions; ) {
                alive &= random.nextDouble() < Logit.inverse(1.5 + x);
                digits.append(alive && random.nextDouble() < 0.7 ? '1' : '0');
            }
            histories.add(new History(digits.toString(), 1, "fish " + i));
            xs.add(String.valueOf(180 + 20 * x));
            groups.add("abc".substring(i % 3, i % 3 + 1));
        }
        return Histories.of(histories, Map.of("x", () -> xs, "group", () -> groups));
    }

    static Fit fit(Histories histories, String phi, String p, String... fixed) {
        return new Fit(Model.of(phi, p), histories, new FixedCells(histories, cells(fixed)));
    }

    /** An empty formula asks for the default set. */
    static SurvivalSettings settings(String phi, String p, String cHat, boolean profile, String... fixed) {
        return new SurvivalSettings(
                phi.isEmpty() ? List.of() : List.of(phi.split(";", -1)),
                p.isEmpty() ? List.of() : List.of(p.split(";", -1)),
                List.of(),
                cells(fixed),
                List.of(),
                List.of(),
                Map.of(),
                cHat,
                100,
                false,
                profile,
                null,
                1);
    }

    static Result result(Histories histories, String phi, String p, String... fixed) {
        return Survival.of("", histories, settings(phi, p, "1", false, fixed), UNSEEN);
    }

    static List<Map<String, Object>> rows(Result result, String key) {
        Table table = result.tables().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
        return table.rows().stream()
                .map(row -> {
                    Map<String, Object> cells = new HashMap<>();
                    IntStream.range(0, row.size())
                            .forEach(i -> cells.put(table.columns().get(i).key(), row.get(i)));
                    return cells;
                })
                .toList();
    }

    static double number(Map<String, Object> row, String key) {
        return ((Number) row.get(key)).doubleValue();
    }

    private static List<FixedCell> cells(String... fixed) {
        return Stream.of(fixed).map(FixedCell::parse).toList();
    }
}
