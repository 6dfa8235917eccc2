package riffle.models.timing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The parts of the likelihood that depend on a count only through its value, worked once for each value. */
final class Tally {
    /** From here the series below are good to 1e-12. */
    private static final double LARGE = 10;

    private static final double NEAR_OVERFLOW = 1e150;

    /** Rows in order of count. Those with {@code values[v]} end before {@code ends[v]}. */
    private final int[] order;

    private final int[] ends;
    private final double[] values;

    /** Σ ln C!. */
    final double logFactorials;

    /** The derivative by r that the last call of {@link #of} found, with every 1 + m/r held still. */
    double slope;

    Tally(double[] fish) {
        order = IntStream.range(0, fish.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> fish[row]))
                .mapToInt(row -> row)
                .toArray();
        ends = IntStream.rangeClosed(1, order.length)
                .filter(i -> i == order.length || fish[order[i]] != fish[order[i - 1]])
                .toArray();
        values = Arrays.stream(ends).mapToDouble(end -> fish[order[end - 1]]).toArray();
        logFactorials = Arrays.stream(fish)
                .filter(count -> count > 1)
                .map(count -> logGamma(count + 1))
                .sum();
    }

    /**
     * Σ [ln Γ(C + r) - ln Γ(r) - (C + r) ln(1 + m/r)]. Rows with one count are multiplied together, so that they share
     * one logarithm.
     *
     * @param grown each row's 1 + m/r
     */
    double of(double r, double[] grown) {
        double logGammaOfR = logGamma(r);
        double digammaOfR = digamma(r);
        double sum = 0;
        slope = 0;
        for (int v = 0, from = 0; v < values.length; from = ends[v++]) {
            double logs = logProduct(grown, from, ends[v]);
            int rows = ends[v] - from;
            sum += rows * (logGamma(values[v] + r) - logGammaOfR) - (values[v] + r) * logs;
            slope += rows * (digamma(values[v] + r) - digammaOfR) - logs;
        }
        return sum;
    }

    private double logProduct(double[] grown, int from, int to) {
        double logs = 0;
        double product = 1;
        for (int i = from; i < to; i++) {
            product *= grown[order[i]];
            if (product > NEAR_OVERFLOW) {
                logs += Math.log(product);
                product = 1;
            }
        }
        return logs + Math.log(product);
    }

    /** Stirling's series. A weir has thousands of distinct counts, and the libraries' functions take ten times as long. */
    static double logGamma(double x) {
        double below = 1;
        double z = x;
        for (; z < LARGE; z++) {
            below *= z;
        }
        double w = 1 / (z * z);
        double series = (1 / 12.0 - w * (1 / 360.0 - w * (1 / 1260.0 - w * (1 / 1680.0 - w / 1188)))) / z;
        return (z - 0.5) * Math.log(z) - z + 0.9189385332046728 + series - (x < LARGE ? Math.log(below) : 0);
    }

    static double digamma(double x) {
        double below = 0;
        double z = x;
        for (; z < LARGE; z++) {
            below += 1 / z;
        }
        double w = 1 / (z * z);
        return Math.log(z)
                - 0.5 / z
                - w * (1 / 12.0 - w * (1 / 120.0 - w * (1 / 252.0 - w * (1 / 240.0 - w / 132))))
                - below;
    }
}
