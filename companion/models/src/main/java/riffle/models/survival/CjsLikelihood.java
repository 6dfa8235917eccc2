package riffle.models.survival;

import java.util.Arrays;
import java.util.Map;
import riffle.models.likelihood.Objective;

/**
 * -ln L of the Cormack-Jolly-Seber model, with its exact gradient and Hessian. With release f and last detection l,
 *
 * <pre>
 * L = Π(j = f..l-1) φ_j (seen at j+1 ? p_j+1 : 1 - p_j+1) × χ_l,   χ_j = 1 - φ_j + φ_j (1 - p_j+1) χ_j+1
 * </pre>
 *
 * It keeps the probabilities of the last point it was asked about, so one thread must have it to itself.
 */
final class CjsLikelihood implements Objective {
    /** A history with the first of its rows in each design. That of a fish lost on capture ends there, so its χ is 1. */
    record Path(int phiRow, int pRow, String digits) {}

    private final Cells phi;
    private final Cells p;
    private final int size;

    private final Path[] paths;
    private final double[] counts;
    private final int[] firsts;
    private final int[] lasts;
    private final int[] ends;
    private final double[] survival;
    private final double[] detection;
    private final double[] chi;
    private double[] at = {Double.NaN};

    CjsLikelihood(Design phi, Design p, Map<Path, Long> counted) {
        this.phi = phi.cells();
        this.p = p.cells();
        size = p.end();
        paths = counted.keySet().toArray(Path[]::new);
        counts = counted.values().stream().mapToDouble(Long::doubleValue).toArray();
        firsts = Arrays.stream(paths).mapToInt(path -> path.digits.indexOf('1')).toArray();
        lasts = Arrays.stream(paths)
                .mapToInt(path -> path.digits.lastIndexOf('1'))
                .toArray();
        ends = Arrays.stream(paths).mapToInt(path -> path.digits.length() - 1).toArray();
        survival = new double[this.phi.fixed.length];
        detection = new double[this.p.fixed.length];
        chi = new double[Arrays.stream(ends).max().orElseThrow() + 1];
    }

    @Override
    public double value(double[] x) {
        moveTo(x);
        double sum = 0;
        for (int i = 0; i < paths.length; i++) {
            Path path = paths[i];
            double chance = neverAgain(i);
            for (int j = firsts[i]; j < lasts[i]; j++) {
                double heard = detection[path.pRow + j];
                chance *= survival[path.phiRow + j] * (path.digits.charAt(j + 1) == '1' ? heard : 1 - heard);
            }
            sum -= counts[i] * Math.log(chance);
        }
        return sum;
    }

    @Override
    public double[] gradient(double[] x) {
        moveTo(x);
        double[] gradient = new double[size];
        for (int i = 0; i < paths.length; i++) {
            Path path = paths[i];
            double unseen = counts[i] / neverAgain(i);
            for (int j = firsts[i]; j < ends[i]; j++) {
                double lives = survival[path.phiRow + j];
                double heard = detection[path.pRow + j];
                if (j < lasts[i]) {
                    phi.addTo(gradient, path.phiRow + j, counts[i] * (lives - 1));
                    p.addTo(gradient, path.pRow + j, counts[i] * (heard - (path.digits.charAt(j + 1) - '0')));
                } else {
                    phi.addTo(gradient, path.phiRow + j, -unseen * bySurvival(lives, heard, j));
                    p.addTo(gradient, path.pRow + j, -unseen * byDetection(lives, heard, j));
                    unseen *= lives * (1 - heard);
                }
            }
        }
        return gradient;
    }

    /**
     * Up to the last detection each cell θ adds θ(1 - θ) on its own. After it, let g be the slope of ln χ by a cell's
     * logit, and s that of ln φ or ln(1 - p). The second derivative of ln χ is then g (1 - 2θ - g) by one cell twice, and
     * g_d (s_c - g_c) by a cell c and a later one d.
     */
    @Override
    public double[][] hessian(double[] x) {
        moveTo(x);
        // Each pair of cells is added one way round only, and mirrored at the end.
        double[][] half = new double[size][size];
        Earlier earlier = new Earlier(size);
        for (int i = 0; i < paths.length; i++) {
            Path path = paths[i];
            double unseen = 1 / neverAgain(i);
            earlier.clear();
            for (int j = firsts[i]; j < ends[i]; j++) {
                int phiRow = path.phiRow + j;
                int pRow = path.pRow + j;
                double lives = survival[phiRow];
                double heard = detection[pRow];
                if (j < lasts[i]) {
                    phi.addProduct(half, phiRow, counts[i] * lives * (1 - lives) / 2, phi, phiRow);
                    p.addProduct(half, pRow, counts[i] * heard * (1 - heard) / 2, p, pRow);
                } else {
                    double g = unseen * bySurvival(lives, heard, j);
                    earlier.pair(half, phi, phiRow, -counts[i] * g, (1 - 2 * lives - g) / 2, 1 - lives - g);
                    g = unseen * byDetection(lives, heard, j);
                    earlier.pair(half, p, pRow, -counts[i] * g, (1 - 2 * heard - g) / 2, -heard - g);
                    unseen *= lives * (1 - heard);
                }
            }
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                half[a][b] += half[b][a];
                half[b][a] = half[a][b];
            }
        }
        return half;
    }

    private double bySurvival(double lives, double heard, int step) {
        return ((1 - heard) * chi[step + 1] - 1) * lives * (1 - lives);
    }

    private double byDetection(double lives, double heard, int step) {
        return -lives * chi[step + 1] * heard * (1 - heard);
    }

    /** Fills in χ from the end back to a path's last detection. */
    private double neverAgain(int index) {
        Path path = paths[index];
        chi[ends[index]] = 1;
        for (int j = ends[index] - 1; j >= lasts[index]; j--) {
            double lives = survival[path.phiRow + j];
            chi[j] = 1 - lives + lives * (1 - detection[path.pRow + j]) * chi[j + 1];
        }
        return chi[lasts[index]];
    }

    private void moveTo(double[] x) {
        if (!Arrays.equals(x, at)) {
            at = x.clone();
            phi.chances(x, survival);
            p.chances(x, detection);
        }
    }

    /** Σ (s - g) × row over the cells passed so far, kept without its zeros. */
    private static final class Earlier {
        private final int[] columns;
        private final double[] sums;
        private final int[] slots;
        private int count;

        Earlier(int size) {
            columns = new int[size];
            sums = new double[size];
            slots = new int[size];
        }

        void clear() {
            count = 0;
        }

        /** Adds a cell's products with itself and with the earlier cells, and then counts it among them. */
        void pair(double[][] half, Cells cells, int row, double weight, double own, double onward) {
            for (int at = cells.start[row]; at < cells.start[row + 1]; at++) {
                double[] line = half[cells.column[at]];
                double times = weight * cells.value[at];
                cells.addTo(line, row, times * own);
                for (int e = 0; e < count; e++) {
                    line[columns[e]] += times * sums[e];
                }
            }
            for (int at = cells.start[row]; at < cells.start[row + 1]; at++) {
                int column = cells.column[at];
                if (slots[column] >= count || columns[slots[column]] != column) {
                    slots[column] = count;
                    columns[count] = column;
                    sums[count++] = 0;
                }
                sums[slots[column]] += onward * cells.value[at];
            }
        }
    }
}
