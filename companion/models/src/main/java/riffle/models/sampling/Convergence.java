package riffle.models.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), Bayesian Analysis 16:667. Each chain is
 * split in half, so that a trend shows as disagreement, and draws are replaced by the normal scores of their ranks, so
 * that heavy tails do no harm.
 *
 * @param rhat the greater of R-hat for the draws and for their distances from the median
 * @param tailEss the lesser effective sample size of the 5% and 95% quantiles
 */
record Convergence(double rhat, double bulkEss, double tailEss) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Stands for the infinite R-hat of chains stuck at different values, which JSON could not carry. */
    private static final double STUCK = 1000;

    /** @param chains of equal length, at least 8 */
    static Convergence of(double[][] chains) {
        double[][] halves = split(chains);
        double[] sorted = sorted(halves);
        double median = quantile(sorted, 0.5);
        double low = quantile(sorted, 0.05);
        double high = quantile(sorted, 0.95);
        double[][] scores = normalScores(halves);
        return new Convergence(
                Math.max(rhat(scores), rhat(normalScores(map(halves, x -> Math.abs(x - median))))),
                ess(scores),
                Math.min(ess(map(halves, x -> x <= low ? 1 : 0)), ess(map(halves, x -> x <= high ? 1 : 0))));
    }

    double leastEss() {
        return Math.min(bulkEss, tailEss);
    }

    static double[] sorted(double[][] chains) {
        int length = chains[0].length;
        double[] all = new double[chains.length * length];
        for (int c = 0; c < chains.length; c++) {
            System.arraycopy(chains[c], 0, all, c * length, length);
        }
        Arrays.sort(all);
        return all;
    }

    /** Interpolates as R and NumPy do by default. */
    static double quantile(double[] sorted, double share) {
        double at = share * (sorted.length - 1);
        int below = Math.min((int) at, sorted.length - 2);
        return sorted[below] + (at - below) * (sorted[below + 1] - sorted[below]);
    }

    private static double[][] split(double[][] chains) {
        int length = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOfRange(chains[c], 0, length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    /** Φ⁻¹((rank - 3/8) / (n + 1/4)), where ties share their mean rank. */
    private static double[][] normalScores(double[][] chains) {
        double[] sorted = sorted(chains);
        double[] scores = new double[sorted.length];
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length || sorted[to] != sorted[from]) {
                double rank = (from + 1 + to) / 2.0;
                Arrays.fill(
                        scores, from, to, NORMAL.inverseCumulativeProbability((rank - 0.375) / (sorted.length + 0.25)));
                from = to;
            }
        }
        return map(chains, x -> scores[Arrays.binarySearch(sorted, x)]);
    }

    private static double rhat(double[][] chains) {
        if (constant(chains)) {
            return 1;
        }
        double within = within(chains);
        return Math.min(STUCK, Math.sqrt(pooledVariance(chains, within) / within));
    }

    /** Sums autocorrelations in pairs while the pairs stay positive and keep falling (Geyer 1992). */
    private static double ess(double[][] chains) {
        int length = chains[0].length;
        double draws = (double) chains.length * length;
        if (constant(chains)) {
            return draws;
        }
        double within = within(chains);
        double variance = pooledVariance(chains, within);
        double[][] centred = Arrays.stream(chains).map(Convergence::centred).toArray(double[][]::new);
        double time = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int lag = 0; ; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - autocovariance(centred, lag)) / variance;
            double odd = 1 - (within - autocovariance(centred, lag + 1)) / variance;
            if (!(even + odd > 0) || lag + 4 >= length) {
                // The last even lag steadies the estimate for chains that alternate.
                time += Math.max(0, even);
                return draws / Math.max(time, 1 / Math.log10(draws));
            }
            least = Math.min(least, even + odd);
            time += 2 * least;
        }
    }

    private static double autocovariance(double[][] centred, int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < chain.length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum / centred.length / centred[0].length;
    }

    private static double within(double[][] chains) {
        return StatUtils.mean(
                Arrays.stream(chains).mapToDouble(StatUtils::variance).toArray());
    }

    private static double pooledVariance(double[][] chains, double within) {
        double length = chains[0].length;
        return within * (length - 1) / length
                + StatUtils.variance(
                        Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
    }

    private static boolean constant(double[][] chains) {
        return Arrays.stream(chains).allMatch(chain -> Arrays.stream(chain).allMatch(x -> x == chains[0][0]));
    }

    private static double[] centred(double[] chain) {
        double mean = StatUtils.mean(chain);
        return Arrays.stream(chain).map(x -> x - mean).toArray();
    }

    private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
        return Arrays.stream(chains)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
    }
}
