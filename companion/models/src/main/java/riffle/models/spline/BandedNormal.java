package riffle.models.spline;

/**
 * The full conditional of regression coefficients: normal, with a banded precision Q and mean Q⁻¹r. It is factored on
 * every sweep, which the band makes linear in the coefficients; Commons Math's Cholesky is cubic and allocates.
 *
 * <p>A band holds element (i, i - k) of a symmetric matrix at [i][k].
 */
final class BandedNormal {
    private final int width;
    private final double[][] factor;

    BandedNormal(int size, int width) {
        this.width = width;
        factor = new double[size][width];
    }

    /** Adds vv' to a band, where v is zero but for these values from index {@code first}. */
    static void addSquare(double[][] band, int first, double[] values) {
        for (int a = 0; a < values.length; a++) {
            for (int b = 0; b <= a; b++) {
                band[first + a][a - b] += values[a] * values[b];
            }
        }
    }

    /** Factors Q = weight × band + otherWeight × other + diag(diagonal) as LL'. */
    void factor(double weight, double[][] band, double otherWeight, double[][] other, double[] diagonal) {
        for (int i = 0; i < factor.length; i++) {
            double[] row = factor[i];
            int reach = Math.min(i, width - 1);
            for (int k = reach; k >= 0; k--) {
                double element = weight * band[i][k] + otherWeight * other[i][k] + (k == 0 ? diagonal[i] : 0);
                double sum = element;
                double[] above = factor[i - k];
                for (int m = k + 1; m <= reach; m++) {
                    sum -= row[m] * above[m - k];
                }
                // Rounding can cancel a pivot that only a vague prior keeps above zero.
                row[k] = k == 0 ? Math.sqrt(Math.max(sum, 1e-14 * element)) : sum / above[0];
            }
        }
    }

    /** Replaces r with a draw. */
    void draw(double[] r, RandomMoves moves) {
        forward(r);
        for (int i = 0; i < r.length; i++) {
            r[i] += moves.normal();
        }
        backward(r);
    }

    /** Replaces r with the mean. */
    void mean(double[] r) {
        forward(r);
        backward(r);
    }

    private void forward(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double sum = x[i];
            for (int k = Math.min(i, width - 1); k > 0; k--) {
                sum -= factor[i][k] * x[i - k];
            }
            x[i] = sum / factor[i][0];
        }
    }

    private void backward(double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            double sum = x[i];
            for (int k = Math.min(x.length - 1 - i, width - 1); k > 0; k--) {
                sum -= factor[i + k][k] * x[i + k];
            }
            x[i] = sum / factor[i][0];
        }
    }
}
