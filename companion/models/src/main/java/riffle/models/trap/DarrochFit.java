package riffle.models.trap;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The maximum likelihood fit to a matrix with no more rows than columns and a recapture in each (Darroch 1961; Plante,
 * Rivest and Tremblay 1998). For each fish seen in row i, β_i were missed there. With m seen twice, z in a row only and
 * u in a column only:
 *
 * <pre>
 *   m_ij ~ Poisson(μ_ij)      u_j ~ Poisson(Σ β_i μ_ij)      unseen = Σ β_i z_i
 *   var(unseen) = z' cov(β) z + Σ z_i β_i (1 + β_i)
 * </pre>
 *
 * A square matrix gives Darroch's solution of m'β = u. A cell with no recaptures is held at zero.
 *
 * @param odds β, which is admissible only where none is negative
 * @param settled false where the likelihood is greatest at an edge
 */
record DarrochFit(RealVector odds, boolean settled, UnhandledFish unseen) {
    private static final int MOST_STEPS = 200;
    private static final double SINGULAR = 1e-10;

    /** Empty where the rows cannot be told apart. */
    static Optional<DarrochFit> of(RecoveryMatrix matrix) {
        RealMatrix m = MatrixUtils.createRealMatrix(matrix.twice().stream()
                .map(row -> row.stream().mapToDouble(Long::doubleValue).toArray())
                .toArray(double[][]::new));
        RealVector z = new ArrayRealVector(
                matrix.rows().stream().mapToDouble(row -> (double) row.once()).toArray());
        RealVector u = new ArrayRealVector(matrix.columns().stream()
                .mapToDouble(column -> (double) column.once())
                .toArray());
        return m.isSquare() ? square(m, z, u) : rectangular(m, z, u);
    }

    boolean admissible() {
        return settled && odds.getMinValue() >= 0;
    }

    private static Optional<DarrochFit> square(RealMatrix m, RealVector z, RealVector u) {
        return solver(m.transpose()).map(solver -> {
            RealVector odds = solver.solve(u);
            RealVector weights = solver.getInverse().preMultiply(z);
            return fit(odds, true, z, weights.ebeMultiply(weights).dotProduct(m.preMultiply(dispersion(odds))));
        });
    }

    /** Fisher scoring on β, with μ at its best for each β. */
    private static Optional<DarrochFit> rectangular(RealMatrix m, RealVector z, RealVector u) {
        int rows = m.getRowDimension();
        double pooled =
                u.getL1Norm() / m.preMultiply(new ArrayRealVector(rows, 1)).getL1Norm();
        RealVector odds = new ArrayRealVector(rows, pooled);
        if (pooled == 0) {
            return Optional.of(fit(odds, true, z, 0));
        }
        List<Column> columns = IntStream.range(0, u.getDimension())
                .mapToObj(j -> new Column(m.getColumn(j), u.getEntry(j)))
                .toList();
        for (int step = 0; ; step++) {
            RealVector score = new ArrayRealVector(rows);
            RealMatrix information = MatrixUtils.createRealMatrix(rows, rows);
            for (Column column : columns) {
                column.addTo(score, information, odds);
            }
            Optional<DecompositionSolver> solver = solver(information);
            if (solver.isEmpty()) {
                return Optional.empty();
            }
            RealVector change = solver.get().solve(score);
            RealVector relative = change.ebeDivide(odds);
            boolean settled = relative.getLInfNorm() < 1e-7;
            if (settled || step == MOST_STEPS || odds.getMinValue() < 1e-4 * pooled) {
                return Optional.of(
                        fit(odds, settled, z, z.dotProduct(solver.get().solve(z))));
            }
            // Half steps do not overshoot, and no β may lose more than half of itself at once.
            odds = odds.combine(1, 0.5 / Math.max(1, -relative.getMinValue()), change);
        }
    }

    private static DarrochFit fit(RealVector odds, boolean settled, RealVector z, double varianceFromOdds) {
        return new DarrochFit(
                odds,
                settled,
                new UnhandledFish(z.dotProduct(odds), varianceFromOdds + z.dotProduct(dispersion(odds))));
    }

    private static RealVector dispersion(RealVector odds) {
        return odds.map(beta -> beta * (1 + beta));
    }

    private static Optional<DecompositionSolver> solver(RealMatrix matrix) {
        return Optional.of(new LUDecomposition(matrix, SINGULAR * matrix.getNorm()).getSolver())
                .filter(DecompositionSolver::isNonSingular);
    }

    /** A column's cells with recaptures, which in a long season are few of them. */
    private static final class Column {
        private final int[] rows;
        private final double[] m;
        private final double u;

        Column(double[] cells, double u) {
            rows = IntStream.range(0, cells.length).filter(i -> cells[i] > 0).toArray();
            m = IntStream.of(rows).mapToDouble(i -> cells[i]).toArray();
            this.u = u;
        }

        /** The best μ is m / (1 + βλ), where λ = 1 - u / Σ βμ. That has one root between -1 / max β and 1. */
        void addTo(RealVector score, RealMatrix information, RealVector allOdds) {
            RealVector odds = new ArrayRealVector(
                    IntStream.of(rows).mapToDouble(allOdds::getEntry).toArray());
            double shortfall = new BrentSolver(1e-14, 1e-18, 0)
                    .solve(
                            1000,
                            lambda -> (1 - lambda) * odds.dotProduct(means(odds, lambda)) - u,
                            -(1 - 1e-15) / odds.getMaxValue(),
                            1,
                            0);
            RealVector means = means(odds, shortfall);
            double variance = means.dotProduct(dispersion(odds));
            for (int a = 0; a < rows.length; a++) {
                score.addToEntry(rows[a], -shortfall * means.getEntry(a));
                for (int b = 0; b < rows.length; b++) {
                    information.addToEntry(rows[a], rows[b], means.getEntry(a) * means.getEntry(b) / variance);
                }
            }
        }

        private RealVector means(RealVector odds, double shortfall) {
            double[] means = new double[m.length];
            Arrays.setAll(means, a -> m[a] / (1 + odds.getEntry(a) * shortfall));
            return new ArrayRealVector(means, false);
        }
    }
}
