package riffle.estimates.trap;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.trap.Lengths.Group;
import riffle.estimates.trap.Lengths.Measured;

/**
 * Chi-square tests on classes of 10 mm (Seber 1982): whether the fish marked were the size of the rest, and whether the
 * trap picked among them by size.
 */
record SizeTests(Lengths lengths) {
    private record Test(String stratum, String compared, double chiSquare, int df) {
        double p() {
            return ChiSquaredDistribution.of(df).survivalProbability(chiSquare);
        }
    }

    /** Neighbouring classes are joined until each expects this many in both groups. */
    private static final double FEWEST_EXPECTED = 5;

    void addTo(Result.Builder result, List<String> strata, boolean byStratum) {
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
                        Lengths.ALL,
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
                .text("stratum", "Stratum", Test::stratum)
                .text("compared", "Compared", Test::compared)
                .decimal("chi_square", "Chi-square", Test::chiSquare)
                .count("df", "df", Test::df)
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
        NavigableMap<Integer, Long> recaptured = classes(Lengths.ALL, Group.RECAPTURED);
        NavigableMap<Integer, Long> others = classes(Lengths.ALL, Group.NOT_RECAPTURED);
        if (others.isEmpty() && !lengths.everyMarkMeasured()) {
            return test(Lengths.ALL, "recaptured against marked", recaptured, classes(Lengths.ALL, Group.MARKED));
        }
        if (others.isEmpty()) {
            classes(Lengths.ALL, Group.MARKED)
                    .forEach((size, count) -> others.put(size, Math.max(0, count - recaptured.getOrDefault(size, 0L))));
        }
        return test(Lengths.ALL, "recaptured against not recaptured", recaptured, others);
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

    private NavigableMap<Integer, Long> classes(String stratum, Group group) {
        return lengths.of(stratum, group).stream()
                .collect(Collectors.groupingBy(
                        Lengths::sizeClass, TreeMap::new, Collectors.summingLong(Measured::count)));
    }
}
