package riffle.estimates.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/**
 * Fork lengths by stratum and group, with their {@link SizeTests}.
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

    static final String ALL = "all";
    private static final int CLASS_MM = 10;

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
                                    se, all.mean() - Estimate.Z * se, all.mean() + Estimate.Z * se)));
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
                .text("stratum", "Stratum", Summary::stratum)
                .text("group", "Fish", row -> Text.words(row.group()))
                .count("measured", "Measured", Summary::measured)
                .decimal("mean", "Mean", Summary::mean)
                .decimal("sd", "SD", Summary::sd)
                .count("least", "Least", Summary::least)
                .count("most", "Most", Summary::most)
                .build("lengths", "Fork length (mm)"));
        new SizeTests(this).addTo(result, labels, strata.size() > 1);
        result.add(new Chart(
                "lengths",
                "Fork lengths",
                new Chart.Axis("Fork length (mm)", Format.COUNT),
                new Chart.Axis("Share of the group", Format.PERCENT),
                summaries(ALL).stream().map(all -> shares(all.group())).toList()));
        result.explain(
                "Each measured fish stands for its share of the visit's catch, plus counts included, in the means and the chart."
                        + " The tests use the fish measured, in classes of 10 mm joined until each expects at least 5.");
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
        return Chart.Series.line(
                Text.capitalised(Text.words(group)),
                IntStream.rangeClosed(classes.firstKey() - 1, classes.lastKey() + 1)
                        .mapToObj(size -> new Chart.Point(
                                Math.max(0, (size + 0.5) * CLASS_MM), classes.getOrDefault(size, 0.0) / weight))
                        .toList());
    }

    List<Measured> of(String stratum, Group group) {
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

    static int sizeClass(Measured measured) {
        return (int) (measured.mm() / CLASS_MM);
    }
}
