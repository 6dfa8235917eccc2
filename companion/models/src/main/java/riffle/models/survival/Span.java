package riffle.models.survival;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The space spanned by some rows, from the Cholesky factor of their cross-products. */
final class Span {
    /** A column is taken to repeat earlier ones when they leave less than this share of its sum of squares. */
    private static final double ALIASED = 1e-10;

    private final double[][] lower;

    Span(double[][] crossProducts) {
        int size = crossProducts.length;
        lower = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = crossProducts[i][j];
                for (int m = 0; m < j; m++) {
                    rest -= lower[i][m] * lower[j][m];
                }
                if (j < i) {
                    lower[i][j] = independent(j) ? rest / lower[j][j] : 0;
                } else if (rest > ALIASED * Math.max(1, crossProducts[i][i])) {
                    lower[i][i] = Math.sqrt(rest);
                }
            }
        }
    }

    /** Whether a column adds to those before it. */
    boolean independent(int column) {
        return lower[column][column] > 0;
    }

    int rank() {
        return (int) IntStream.range(0, lower.length).filter(this::independent).count();
    }

    boolean contains(double[] row) {
        double size = Arrays.stream(row).map(Math::abs).max().orElse(0);
        double[] solved = new double[row.length];
        for (int i = 0; i < row.length; i++) {
            double rest = row[i];
            for (int m = 0; m < i; m++) {
                rest -= lower[i][m] * solved[m];
            }
            if (independent(i)) {
                solved[i] = rest / lower[i][i];
            } else if (Math.abs(rest) > 1e-6 * size) {
                return false;
            }
        }
        return true;
    }
}
