package riffle.models.survival;

import java.util.Arrays;
import java.util.List;
import riffle.models.likelihood.Objective;
import riffle.models.likelihood.Vectors;

/**
 * -ln L plus a small penalty on the square of every cell's logit. A probability that reaches 0 or 1 has no gradient, so
 * an optimiser leaves it there even when it should come back. The penalty keeps the minimum near the likelihood's own, and
 * away from those limits.
 */
final class PenalisedLikelihood implements Objective {
    /** The penalty's weight for each parameter, which is shared among all the cells. */
    private static final double PULL = 0.01;

    private final Objective likelihood;
    private final double[][] pull;

    PenalisedLikelihood(Objective likelihood, int size, List<Cells> designs) {
        this.likelihood = likelihood;
        pull = new double[size][size];
        long free = designs.stream()
                .flatMapToDouble(cells -> Arrays.stream(cells.fixed))
                .filter(Double::isNaN)
                .count();
        for (Cells cells : designs) {
            for (int row = 0; row < cells.fixed.length; row++) {
                cells.addProduct(pull, row, PULL * size / (double) free, cells, row);
            }
        }
    }

    @Override
    public double value(double[] x) {
        return likelihood.value(x) + Vectors.dot(x, pullAt(x)) / 2;
    }

    @Override
    public double[] gradient(double[] x) {
        double[] own = likelihood.gradient(x);
        double[] gradient = pullAt(x);
        Arrays.setAll(gradient, i -> gradient[i] + own[i]);
        return gradient;
    }

    @Override
    public double[][] hessian(double[] x) {
        double[][] hessian = likelihood.hessian(x);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                hessian[i][j] += pull[i][j];
            }
        }
        return hessian;
    }

    private double[] pullAt(double[] x) {
        return Arrays.stream(pull).mapToDouble(row -> Vectors.dot(row, x)).toArray();
    }
}
