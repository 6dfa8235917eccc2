package riffle.models.survival;

import java.util.Arrays;
import java.util.List;
import riffle.models.likelihood.Logit;
import riffle.models.likelihood.Vectors;

/** A product of cells, S = Π θ, as a function of the parameters: one cell, or survival over several segments. */
final class Product {
    private final List<double[]> rows;
    private final double fixed;

    /** {@code fixed} is the product of the cells that are fixed. */
    Product(List<double[]> rows, double fixed) {
        this.rows = rows;
        this.fixed = fixed;
    }

    boolean isFixed() {
        return rows.isEmpty() || fixed == 0;
    }

    /** Equal for products of the same cells. */
    List<Object> identity() {
        return List.of(fixed, rows.stream().map(Arrays::toString).toList());
    }

    /** The sum of its rows, which is estimable where the product is. */
    double[] direction(int size) {
        double[] sum = new double[size];
        rows.forEach(row -> Arrays.setAll(sum, i -> sum[i] + row[i]));
        return sum;
    }

    double chance(double[] x) {
        return rows.isEmpty() ? fixed : Math.exp(log(x));
    }

    /** 1 - S. */
    double rest(double[] x) {
        return -Math.expm1(log(x));
    }

    /** ∇ ln S = Σ (1 - θ) row. */
    double[] logSlope(double[] x) {
        double[] slope = new double[x.length];
        for (double[] row : rows) {
            double times = Logit.inverse(-Vectors.dot(row, x));
            Arrays.setAll(slope, i -> slope[i] + times * row[i]);
        }
        return slope;
    }

    /** Adds so many times ∇²S = S (∇ ln S ∇ ln S' - Σ θ (1 - θ) row row'). */
    void addHessian(double[][] sum, double[] x, double times) {
        double weight = times * chance(x);
        addSquare(sum, logSlope(x), weight);
        for (double[] row : rows) {
            double logit = Vectors.dot(row, x);
            addSquare(sum, row, -weight * Logit.inverse(logit) * Logit.inverse(-logit));
        }
    }

    /** By log1p, which keeps 1 - S exact at a boundary. */
    private double log(double[] x) {
        double log = Math.log(fixed);
        for (double[] row : rows) {
            log -= Math.log1p(Math.exp(-Vectors.dot(row, x)));
        }
        return log;
    }

    static void addSquare(double[][] sum, double[] row, double times) {
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; row[i] != 0 && j < row.length; j++) {
                sum[i][j] += times * row[i] * row[j];
            }
        }
    }
}
