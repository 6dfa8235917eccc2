package riffle.models.survival;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The tests of program RELEASE for the model in which survival and detection differ by group and occasion. Sparse tables
 * are pooled as in U-CARE (Choquet et al. 2009).
 */
final class GoodnessOfFit {
    private static final double LEAST_EXPECTED = 2;

    enum Component {
        /** Whether new fish are seen again as often as those seen before. */
        SR("3.SR"),
        /** Whether they are seen again as soon. */
        SM("3.Sm"),
        /** Whether fish missed here are heard at the next occasion as often as those heard here. */
        CT("2.CT"),
        /** The same, among the later occasions. */
        CL("2.CL");

        final String label;

        Component(String label) {
            this.label = label;
        }
    }

    record Statistic(double chiSquare, int df) {
        static final Statistic NONE = new Statistic(0, 0);

        Statistic plus(Statistic other) {
            return new Statistic(chiSquare + other.chiSquare, df + other.df);
        }

        @Nullable
        Double p() {
            return df == 0 ? null : ChiSquaredDistribution.of(df).survivalProbability(chiSquare);
        }
    }

    private GoodnessOfFit() {}

    /** Each component, summed over the occasions. */
    static Map<Component, Statistic> of(List<History> fish) {
        Map<Component, Statistic> sums = new EnumMap<>(Component.class);
        Stream.of(Component.values()).forEach(component -> sums.put(component, Statistic.NONE));
        int occasions = fish.get(0).digits().length();
        boolean dots = fish.stream().anyMatch(each -> each.digits().contains("."));
        for (int i = 1; i < occasions - 1; i++) {
            int at = i;
            // Only fish that were looked for on the same occasions can be compared.
            (dots
                            ? fish.stream()
                                    .collect(Collectors.groupingBy(each -> each.sampling(at)))
                                    .values()
                            : List.of(fish))
                    .forEach(alike -> add(alike, at, occasions, sums));
        }
        return sums;
    }

    private static void add(List<History> fish, int i, int occasions, Map<Component, Statistic> sums) {
        // Column j is for fish next seen at occasion j, and column 0 for those never seen again.
        long[][] oldAndNew = new long[2][occasions];
        long[][] missedAndSeen = new long[2][occasions];
        for (History each : fish) {
            int next = Math.max(0, each.digits().indexOf('1', i + 1));
            if (each.released(i)) {
                oldAndNew[each.first() == i ? 1 : 0][next] += each.count();
            }
            if (each.first() <= i) {
                missedAndSeen[each.seen(i) ? 1 : 0][next] += each.count();
            }
        }
        sums.merge(Component.SR, test(oneAgainstLater(oldAndNew, 0)), Statistic::plus);
        sums.merge(Component.SM, test(from(oldAndNew, i + 1)), Statistic::plus);
        sums.merge(Component.CT, test(oneAgainstLater(missedAndSeen, i + 1)), Statistic::plus);
        sums.merge(Component.CL, test(from(missedAndSeen, i + 2)), Statistic::plus);
    }

    private static List<long[]> from(long[][] rows, int first) {
        return IntStream.range(first, rows[0].length)
                .mapToObj(j -> new long[] {rows[0][j], rows[1][j]})
                .toList();
    }

    private static List<long[]> oneAgainstLater(long[][] rows, int column) {
        return List.of(new long[] {rows[0][column], rows[1][column]}, sum(from(rows, column + 1)));
    }

    /** Of a table of two rows, given by its columns. */
    static Statistic test(List<long[]> table) {
        List<long[]> columns = new ArrayList<>(
                table.stream().filter(column -> total(column) > 0).toList());
        long[] rows = sum(columns);
        if (columns.size() < 2 || rows[0] == 0 || rows[1] == 0) {
            return Statistic.NONE;
        }
        for (boolean first = true; sparse(columns, rows) && columns.size() > 2; first = false) {
            int last = columns.size() - 1;
            int at = first || total(columns.get(last)) <= total(columns.get(0)) ? last - 1 : 0;
            columns.set(at, sum(columns.subList(at, at + 2)));
            columns.remove(at + 1);
        }
        if (sparse(columns, rows)) {
            return new Statistic(
                    ChiSquaredDistribution.of(1).inverseSurvivalProbability(fisher(columns.get(0), rows)), 1);
        }
        return new Statistic(new ChiSquareTest().chiSquare(columns.toArray(long[][]::new)), columns.size() - 1);
    }

    /** Two-sided: the chance of a table no likelier than this one. */
    private static double fisher(long[] column, long[] rows) {
        HypergeometricDistribution tables = HypergeometricDistribution.of(
                Math.toIntExact(total(rows)), Math.toIntExact(rows[0]), Math.toIntExact(total(column)));
        double observed = tables.probability((int) column[0]) * (1 + 1e-7);
        double p = IntStream.rangeClosed(tables.getSupportLowerBound(), tables.getSupportUpperBound())
                .mapToDouble(tables::probability)
                .filter(chance -> chance <= observed)
                .sum();
        return Math.max(Double.MIN_NORMAL, Math.min(1, p));
    }

    private static boolean sparse(List<long[]> columns, long[] rows) {
        double share = (double) Math.min(rows[0], rows[1]) / (double) total(rows);
        return columns.stream().anyMatch(column -> share * (double) total(column) < LEAST_EXPECTED - 1e-9);
    }

    private static long total(long[] pair) {
        return pair[0] + pair[1];
    }

    private static long[] sum(List<long[]> columns) {
        return new long[] {
            columns.stream().mapToLong(column -> column[0]).sum(),
            columns.stream().mapToLong(column -> column[1]).sum()
        };
    }
}
