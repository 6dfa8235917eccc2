package riffle.models.trap;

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
record DarrochFit(RealVector odds, boolean settled, Unseen unseen) {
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
        for (int step = 0; pooled > 0; step++) {
            RealVector score = new ArrayRealVector(rows);
            RealMatrix information = MatrixUtils.createRealMatrix(rows, rows);
            for (int j = 0; j < u.getDimension(); j++) {
                double shortfall = shortfall(m.getColumnVector(j), odds, u.getEntry(j));
                RealVector mean = means(m.getColumnVector(j), odds, shortfall);
                score = score.combine(1, -shortfall, mean);
                information = information.add(mean.outerProduct(mean.mapDivide(mean.dotProduct(dispersion(odds)))));
            }
            Optional<DecompositionSolver> solver = solver(information);
            if (solver.isEmpty()) {
                return Optional.empty();
            }
            RealVector change = solver.get().solve(score);
            RealVector relative = change.ebeDivide(odds);
            boolean settled = relative.getLInfNorm() < 1e-7;
            if (settled || step == MOST_STEPS || odds.getMinValue() < 1e-6 * pooled) {
                return Optional.of(
                        fit(odds, settled, z, z.dotProduct(solver.get().solve(z))));
            }
            // Half steps do not overshoot, and no β may lose more than half of itself at once.
            odds = odds.combine(1, 0.5 / Math.max(1, -relative.getMinValue()), change);
        }
        return Optional.of(fit(odds, true, z, 0));
    }

    /** λ = 1 - u / E(u), from (1 - λ) Σ β μ = u. The left side falls from infinity to 0 over the range searched. */
    private static double shortfall(RealVector m, RealVector odds, double u) {
        double most = IntStream.range(0, m.getDimension())
                .filter(i -> m.getEntry(i) > 0)
                .mapToDouble(odds::getEntry)
                .max()
                .orElseThrow();
        return new BrentSolver(1e-14, 1e-18, 0)
                .solve(
                        1000,
                        lambda -> (1 - lambda) * odds.dotProduct(means(m, odds, lambda)) - u,
                        -(1 - 1e-15) / most,
                        1,
                        0);
    }

    /** μ = m / (1 + βλ). */
    private static RealVector means(RealVector m, RealVector odds, double shortfall) {
        return new ArrayRealVector(IntStream.range(0, m.getDimension())
                .mapToDouble(i -> m.getEntry(i) == 0 ? 0 : m.getEntry(i) / (1 + odds.getEntry(i) * shortfall))
                .toArray());
    }

    private static DarrochFit fit(RealVector odds, boolean settled, RealVector z, double varianceFromOdds) {
        return new DarrochFit(
                odds, settled, new Unseen(z.dotProduct(odds), varianceFromOdds + z.dotProduct(dispersion(odds))));
    }

    private static RealVector dispersion(RealVector odds) {
        return odds.map(beta -> beta * (1 + beta));
    }

    private static Optional<DecompositionSolver> solver(RealMatrix matrix) {
        return Optional.of(new LUDecomposition(matrix, SINGULAR * matrix.getNorm()).getSolver())
                .filter(DecompositionSolver::isNonSingular);
    }
}
