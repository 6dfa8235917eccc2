package riffle.models.likelihood;

/**
 * A smooth function of a model's parameters, such as -ln L. It may be infinite where the model is impossible. Scale the
 * parameters so that a change of 1 is large but not absurd, as on the log or logit scale.
 *
 * <p>Derivatives are by central differences unless a model gives its own.
 */
@FunctionalInterface
public interface Objective {
    double value(double[] x);

    default double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double h = 1e-5 * Math.max(1, Math.abs(x[i]));
            gradient[i] = (value(Vectors.moved(x, i, h)) - value(Vectors.moved(x, i, -h))) / (2 * h);
        }
        return gradient;
    }

    default double[][] hessian(double[] x) {
        double[][] hessian = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            double h = 2e-4 * Math.max(1, Math.abs(x[i]));
            double[] above = gradient(Vectors.moved(x, i, h));
            double[] below = gradient(Vectors.moved(x, i, -h));
            for (int j = 0; j < x.length; j++) {
                double half = (above[j] - below[j]) / (4 * h);
                hessian[i][j] += half;
                hessian[j][i] += half;
            }
        }
        return hessian;
    }
}
