package riffle.models.survival;

import riffle.models.likelihood.Logit;

/**
 * The design matrix of survival or of detection, row by row and without its zeros. Fish that are alike share their rows,
 * which run through every step. The arrays are open because the likelihood's inner loop reads them.
 */
final class Cells {
    /** NaN in a row that is free. */
    final double[] fixed;

    /** A row's entries run from its start to the next row's. */
    final int[] start;

    final int[] column;
    final double[] value;

    Cells(double[] fixed, int[] start, int[] column, double[] value) {
        this.fixed = fixed;
        this.start = start;
        this.column = column;
        this.value = value;
    }

    /** The same with each column renumbered, and those numbered -1 left out. */
    Cells renumbered(int[] numbers) {
        Cells kept = new Cells(fixed, new int[start.length], new int[column.length], new double[value.length]);
        int filled = 0;
        for (int row = 0; row < fixed.length; row++) {
            for (int at = start[row]; at < start[row + 1]; at++) {
                if (numbers[column[at]] >= 0) {
                    kept.column[filled] = numbers[column[at]];
                    kept.value[filled++] = value[at];
                }
            }
            kept.start[row + 1] = filled;
        }
        return kept;
    }

    /** Fills in every row's probability. */
    void chances(double[] x, double[] chances) {
        for (int row = 0; row < fixed.length; row++) {
            double logit = 0;
            for (int at = start[row]; at < start[row + 1]; at++) {
                logit += value[at] * x[column[at]];
            }
            chances[row] = Double.isNaN(fixed[row]) ? Logit.inverse(logit) : fixed[row];
        }
    }

    /** sum += times × row. */
    void addTo(double[] sum, int row, double times) {
        for (int at = start[row]; at < start[row + 1]; at++) {
            sum[column[at]] += times * value[at];
        }
    }

    /** sum += times × row × (a row of {@code others})'. */
    void addProduct(double[][] sum, int row, double times, Cells others, int other) {
        for (int at = start[row]; at < start[row + 1]; at++) {
            others.addTo(sum[column[at]], other, times * value[at]);
        }
    }
}
