package riffle.estimates.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/**
 * Fork lengths, and chi-square tests on classes of 10 mm (Seber 1982): whether the fish marked were the size of the
 * rest, and whether the trap picked among them by size.
 *
 * @param everyMarkMeasured whether the marked fish not recaptured can be found by taking the recaptured from those released
 */
public record Lengths(List<Measured> fish, boolean everyMarkMeasured) {
    public static final String MODEL = "lengths";

    public enum Group {
        UNMARKED,
        /** As they were released. */
        MARKED,
        RECAPTURED,
        NOT_RECAPTURED
    }

    /** {@code standsFor} is how many fish of the catch each of these stands for: above 1 where there was a plus count. */
    public record Measured(String stratum, Group group, double mm, long count, double standsFor) {}

    private record Summary(
            String stratum,
            Group group,
            long measured,
            double mean,
            @Nullable Double sd,
            double least,
            double most) {}

    private record Test(String stratum, String compared, double chiSquare, int df) {
        double p() {
            return ChiSquaredDistribution.of(df).survivalProbability(chiSquare);
        }
    }

    private static final String ALL = "all";
    private static final int CLASS_MM = 10;

    /** Neighbouring classes are joined until each expects this many in both groups. */
    private static final double FEWEST_EXPECTED = 5;

    public Lengths {
        fish = List.copyOf(fish);
    }

    /** Adds each group's mean length, and all that goes with it. */
    public void addEstimatesTo(Result.Builder result) {
        for (Summary all : summaries(ALL)) {
            double se = requireNonNullElse(all.sd(), 0.0) / Math.sqrt(effective(of(ALL, all.group())));
            result.add(new Estimate(
                    "mean_" + Text.code(all.group()),
                    "Mean fork length, " + Text.words(all.group()) + " (mm)",
                    Format.DECIMAL,
                    all.mean(),
                    all.sd() == null
                            ? null
                            : new Estimate.Uncertainty(
                                    se, all.mean() - Stratified.Z * se, all.mean() + Stratified.Z * se)));
        }
        addTo(result, true);
    }

    /** Adds the whole season's summaries, tests and chart, and nothing if no fish was measured. */
    public void addTo(Result.Builder result) {
        addTo(result, false);
    }

    private void addTo(Result.Builder result, boolean byStratum) {
        if (fish.isEmpty()) {
            return;
        }
        fish.stream().map(Measured::toString).sorted().forEach(result::input);
        List<String> labels = fish.stream()
                .map(Measured::stratum)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).thenComparing(label -> label))
                .toList();
        List<String> strata = byStratum && labels.size() > 1
                ? Stream.concat(labels.stream(), Stream.of(ALL)).toList()
                : List.of(ALL);
        result.add(new Table.Builder<>(strata.stream()
                        .flatMap(stratum -> summaries(stratum).stream())
                        .toList())
                .column("stratum", "Stratum", Format.TEXT, Summary::stratum)
                .column("group", "Fish", Format.TEXT, row -> Text.words(row.group()))
                .column("measured", "Measured", Format.COUNT, Summary::measured)
                .column("mean", "Mean", Format.DECIMAL, Summary::mean)
                .column("sd", "SD", Format.DECIMAL, Summary::sd)
                .column("least", "Least", Format.COUNT, Summary::least)
                .column("most", "Most", Format.COUNT, Summary::most)
                .build("lengths", "Fork length (mm)"));
        addTests(result, labels, strata.size() > 1);
        result.add(new Chart(
                "lengths",
                "Fork lengths",
                new Chart.Axis("Fork length (mm)", Format.COUNT),
                new Chart.Axis("Share of the group", Format.PERCENT),
                summaries(ALL).stream().map(all -> shares(all.group())).toList(),
                List.of()));
        result.explain(
                "Each measured fish stands for its share of the visit's catch, plus counts included, in the means and the chart."
                        + " The tests use the fish measured, in classes of 10 mm joined until each expects at least 5.");
    }

    private void addTests(Result.Builder result, List<String> strata, boolean byStratum) {
        List<Test> each = strata.stream()
                .flatMap(stratum -> test(
                        stratum,
                        "marked against unmarked",
                        classes(stratum, Group.MARKED),
                        classes(stratum, Group.UNMARKED))
                        .stream())
                .toList();
        Optional<Test> selective = selectivity();
        // Fish grow through the season, so the strata's tests are added up. Pooling their fish would compare dates.
        Optional<Test> random = each.isEmpty()
                ? Optional.empty()
                : Optional.of(new Test(
                        ALL,
                        each.get(0).compared(),
                        each.stream().mapToDouble(Test::chiSquare).sum(),
                        each.stream().mapToInt(Test::df).sum()));
        List<Test> tests = Stream.of(each.stream().filter(test -> byStratum), random.stream(), selective.stream())
                .flatMap(some -> some)
                .toList();
        if (tests.isEmpty()) {
            return;
        }
        result.add(new Table.Builder<>(tests)
                .column("stratum", "Stratum", Format.TEXT, Test::stratum)
                .column("compared", "Compared", Format.TEXT, Test::compared)
                .column("chi_square", "Chi-square", Format.DECIMAL, Test::chiSquare)
                .column("df", "df", Format.COUNT, Test::df)
                .column("p_value", "p", Format.P_VALUE, Test::p)
                .build("size_tests", "Tests of size"));
        boolean unlike = random.filter(test -> test.p() < 0.05).isPresent();
        if (selective.filter(test -> test.p() < 0.05).isPresent()) {
            result.warn(
                    "The trap caught some sizes of marked fish more readily than others (p "
                            + Format.P_VALUE.show(selective.get().p()) + "). "
                            + (unlike
                                    ? "The marked fish also differed in size from the unmarked, and the two together bias a mark-recapture estimate. Estimate large and small fish apart."
                                    : "That biases a mark-recapture estimate only if the fish marked differ in size from the run."));
        } else if (unlike) {
            result.warn(
                    "The marked fish differed in size from the unmarked catch. That biases a mark-recapture estimate only if the trap picks by size"
                            + (selective.isPresent()
                                    ? ", of which there is no sign."
                                    : ", which these lengths cannot show."));
        }
    }

    /** Where only some marks were measured, those recaptured are set against that sample, which makes the test cautious. */
    private Optional<Test> selectivity() {
        NavigableMap<Integer, Long> recaptured = classes(ALL, Group.RECAPTURED);
        NavigableMap<Integer, Long> others = classes(ALL, Group.NOT_RECAPTURED);
        if (others.isEmpty() && !everyMarkMeasured) {
            return test(ALL, "recaptured against marked", recaptured, classes(ALL, Group.MARKED));
        }
        if (others.isEmpty()) {
            classes(ALL, Group.MARKED)
                    .forEach((size, count) -> others.put(size, Math.max(0, count - recaptured.getOrDefault(size, 0L))));
        }
        return test(ALL, "recaptured against not recaptured", recaptured, others);
    }

    private static Optional<Test> test(
            String stratum, String compared, NavigableMap<Integer, Long> one, NavigableMap<Integer, Long> other) {
        double[] totals = Stream.of(one, other)
                .mapToDouble(group ->
                        group.values().stream().mapToLong(count -> count).sum())
                .toArray();
        double smallerShare = Math.min(totals[0], totals[1]) / (totals[0] + totals[1]);
        List<long[]> joined = new ArrayList<>();
        long[] open = new long[2];
        for (int size : Stream.concat(one.keySet().stream(), other.keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new))) {
            open[0] += one.getOrDefault(size, 0L);
            open[1] += other.getOrDefault(size, 0L);
            if ((open[0] + open[1]) * smallerShare >= FEWEST_EXPECTED) {
                joined.add(open);
                open = new long[2];
            }
        }
        if (joined.size() < 2) {
            return Optional.empty();
        }
        joined.get(joined.size() - 1)[0] += open[0];
        joined.get(joined.size() - 1)[1] += open[1];
        double chiSquare = new ChiSquareTest().chiSquare(joined.toArray(long[][]::new));
        return Optional.of(new Test(stratum, compared, chiSquare, joined.size() - 1));
    }

    private List<Summary> summaries(String stratum) {
        return Arrays.stream(Group.values())
                .map(group -> of(stratum, group))
                .filter(group -> !group.isEmpty())
                .map(group -> {
                    long measured = group.stream().mapToLong(Measured::count).sum();
                    double weight = group.stream().mapToDouble(Lengths::weight).sum();
                    double mean = group.stream()
                                    .mapToDouble(each -> weight(each) * each.mm())
                                    .sum()
                            / weight;
                    double squares = group.stream()
                                    .mapToDouble(each -> weight(each) * Math.pow(each.mm() - mean, 2))
                                    .sum()
                            / weight;
                    DoubleSummaryStatistics range =
                            group.stream().mapToDouble(Measured::mm).summaryStatistics();
                    return new Summary(
                            stratum,
                            group.get(0).group(),
                            measured,
                            mean,
                            measured < 2 ? null : Math.sqrt(squares * measured / (measured - 1)),
                            range.getMin(),
                            range.getMax());
                })
                .toList();
    }

    private Chart.Series shares(Group group) {
        List<Measured> own = of(ALL, group);
        double weight = own.stream().mapToDouble(Lengths::weight).sum();
        NavigableMap<Integer, Double> classes = own.stream()
                .collect(Collectors.groupingBy(
                        Lengths::sizeClass, TreeMap::new, Collectors.summingDouble(Lengths::weight)));
        return new Chart.Series(
                Text.capitalised(Text.words(group)),
                Chart.Mark.LINE,
                IntStream.rangeClosed(classes.firstKey() - 1, classes.lastKey() + 1)
                        .mapToObj(size -> new Chart.Point(
                                Math.max(0, (size + 0.5) * CLASS_MM), classes.getOrDefault(size, 0.0) / weight))
                        .toList());
    }

    private NavigableMap<Integer, Long> classes(String stratum, Group group) {
        return of(stratum, group).stream()
                .collect(Collectors.groupingBy(
                        Lengths::sizeClass, TreeMap::new, Collectors.summingLong(Measured::count)));
    }

    private List<Measured> of(String stratum, Group group) {
        return fish.stream()
                .filter(each -> each.group() == group
                        && each.count() > 0
                        && (stratum.equals(ALL) || each.stratum().equals(stratum)))
                .toList();
    }

    /** Kish's sample size for unequal weights. */
    private static double effective(List<Measured> group) {
        return Math.pow(group.stream().mapToDouble(Lengths::weight).sum(), 2)
                / group.stream()
                        .mapToDouble(each -> weight(each) * each.standsFor())
                        .sum();
    }

    private static double weight(Measured measured) {
        return measured.count() * measured.standsFor();
    }

    private static int sizeClass(Measured measured) {
        return (int) (measured.mm() / CLASS_MM);
    }
}
