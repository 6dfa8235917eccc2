package riffle.models.residual;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;
import riffle.models.likelihood.Optimiser;
import riffle.protocol.record.Text;

/**
 * How much more the young of wild broodstock residualise. Each pair's rates are divided by that of its hatchery broodstock,
 * and scaled = a + b × share is fitted by REML, with random intercepts for location and for pair within location.
 */
record BroodstockRatio(int pairs, double a, double seA, double b, double seB) {
    private static final int LEAST_PAIRS = 3;

    record Scaled(String location, String pair, double share, double rate) {}

    /** First generation to later generations; null where the line is at or below 0 for hatchery broodstock. */
    @Nullable
    Double ratio() {
        return a + b > 0 ? a / (a + b) : null;
    }

    /** The pairs that have a rate above 0 for pure hatchery broodstock, and another to compare with it. */
    static List<Scaled> scaled(List<PublishedRate> rates) {
        return rates.stream()
                .filter(rate -> !rate.pair().isEmpty())
                .collect(Collectors.groupingBy(
                        rate -> Text.key(rate.location()) + "/" + Text.key(rate.pair()),
                        TreeMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .flatMap(pair -> {
                    List<PublishedRate> own = pair.getValue();
                    double base = own.stream()
                            .filter(rate -> share(rate) == 1)
                            .mapToDouble(PublishedRate::converted)
                            .average()
                            .orElse(0);
                    return base > 0 && own.stream().anyMatch(rate -> share(rate) < 1)
                            ? own.stream()
                                    .map(rate -> new Scaled(
                                            Text.key(rate.location()),
                                            pair.getKey(),
                                            share(rate),
                                            rate.converted() / base))
                            : Stream.empty();
                })
                .toList();
    }

    /** Empty with under three pairs, or where the line fits exactly. */
    static Optional<BroodstockRatio> of(List<Scaled> rows) {
        int pairs = (int) rows.stream().map(Scaled::pair).distinct().count();
        if (pairs < LEAST_PAIRS || !(new Gls(rows, new double[2]).variance > 1e-12)) {
            return Optional.empty();
        }
        Gls fit = new Gls(
                rows,
                Optimiser.FINE
                        .minimise(sds -> new Gls(rows, sds).criterion, new double[] {1, 1})
                        .x());
        return Optional.of(
                new BroodstockRatio(pairs, fit.line.getEntry(0), fit.se(0), fit.line.getEntry(1), fit.se(1)));
    }

    private static double share(PublishedRate rate) {
        return requireNonNull(rate.hatcheryShare());
    }

    /** Generalised least squares, given the SDs of location and pair as multiples of the residual SD. */
    private static final class Gls {
        private final RealVector line;
        private final RealMatrix unscaled;
        private final double variance;

        /** -ln of the restricted likelihood, with the residual variance profiled out. */
        private final double criterion;

        Gls(List<Scaled> rows, double[] sds) {
            int n = rows.size();
            RealMatrix v = MatrixUtils.createRealIdentityMatrix(n);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    v.addToEntry(
                            i,
                            j,
                            (rows.get(i).location.equals(rows.get(j).location) ? sds[0] * sds[0] : 0)
                                    + (rows.get(i).pair.equals(rows.get(j).pair) ? sds[1] * sds[1] : 0));
                }
            }
            CholeskyDecomposition factor = new CholeskyDecomposition(v);
            DecompositionSolver solver = factor.getSolver();
            RealMatrix x = MatrixUtils.createRealMatrix(
                    rows.stream().map(row -> new double[] {1, row.share}).toArray(double[][]::new));
            RealVector y = MatrixUtils.createRealVector(
                    rows.stream().mapToDouble(Scaled::rate).toArray());
            CholeskyDecomposition information =
                    new CholeskyDecomposition(x.transpose().multiply(solver.solve(x)), Double.POSITIVE_INFINITY, 0);
            unscaled = information.getSolver().getInverse();
            line = unscaled.operate(x.preMultiply(solver.solve(y)));
            RealVector residuals = y.subtract(x.operate(line));
            variance = residuals.dotProduct(solver.solve(residuals)) / (n - 2);
            RealMatrix lower = factor.getL();
            criterion = IntStream.range(0, n)
                            .mapToDouble(i -> Math.log(lower.getEntry(i, i)))
                            .sum()
                    + (Math.log(information.getDeterminant()) + (n - 2) * Math.log(variance)) / 2;
        }

        double se(int coefficient) {
            return Math.sqrt(variance * unscaled.getEntry(coefficient, coefficient));
        }
    }
}
