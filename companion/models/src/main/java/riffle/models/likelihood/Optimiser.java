package riffle.models.likelihood;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.jspecify.annotations.Nullable;

/**
 * Finds a local minimum without constraints. Commons Math has neither BFGS nor a damped Newton method.
 *
 * @param tolerance the search ends when a further step promises to lower the value by less than this
 */
public record Optimiser(double tolerance) {
    /** For estimates and their errors. */
    public static final Optimiser FINE = new Optimiser(1e-9);

    /** For refits of which only the least value matters. */
    public static final Optimiser COARSE = new Optimiser(1e-5);

    private static final int MOST_STEPS = 500;

    /** A longer step can land where a logit is so large that no gradient leads back. */
    private static final double LONGEST_STEP = 2;

    private static final double LEAST_DAMPING = 1e-9;
    private static final double MOST_DAMPING = 1e15;

    /** Quasi-Newton steps and then Newton's, for an objective whose Hessian is costly. */
    public Optimum minimise(Objective objective, double[] start) {
        return newton(objective, quasiNewton(objective, start));
    }

    /**
     * Newton's steps alone. Levenberg's damping, H + λI, carries them over saddles and along ridges, and fades near the
     * minimum.
     */
    public Optimum newton(Objective objective, double[] start) {
        double[] x = start;
        double value = finiteAt(objective, x);
        double damping = 1;
        for (int steps = 0; steps < MOST_STEPS && x.length > 0; steps++) {
            double[] gradient = objective.gradient(x);
            double[][] hessian = objective.hessian(x);
            // Below this, a change is lost in the rounding of a long sum.
            double enough = tolerance + 1e-13 * Math.abs(value);
            boolean raised = false;
            while (true) {
                double[] step = step(hessian, damping, gradient);
                if (step != null) {
                    double promised = -Vectors.dot(step, Vectors.plus(gradient, 0.5, Vectors.times(hessian, step)));
                    if (promised < enough && !raised && damping > LEAST_DAMPING) {
                        damping = Math.max(LEAST_DAMPING, damping / 100);
                        continue;
                    }
                    double[] next = Vectors.plus(x, 1, step);
                    double reached = objective.value(next);
                    if (promised < enough) {
                        boolean level = Vectors.largest(gradient) < Math.sqrt(1e3 * enough * (1 + Math.abs(value)));
                        return reached <= value ? new Optimum(next, reached, level) : new Optimum(x, value, level);
                    }
                    if (reached < value) {
                        damping = Math.max(LEAST_DAMPING, value - reached > promised / 2 ? damping / 5 : damping);
                        x = next;
                        value = reached;
                        break;
                    }
                }
                raised = true;
                damping *= 8;
                if (damping > MOST_DAMPING) {
                    return new Optimum(x, value, false);
                }
            }
        }
        return new Optimum(x, value, x.length == 0);
    }

    /** Null where the damped Hessian is not positive definite. */
    private static double @Nullable [] step(double[][] hessian, double damping, double[] gradient) {
        Array2DRowRealMatrix damped = new Array2DRowRealMatrix(hessian);
        for (int i = 0; i < gradient.length; i++) {
            damped.addToEntry(i, i, damping);
        }
        try {
            return downhill(new CholeskyDecomposition(damped, Double.POSITIVE_INFINITY, damping / 10)
                    .getSolver()
                    .solve(new ArrayRealVector(gradient, false))
                    .toArray());
        } catch (NonPositiveDefiniteMatrixException e) {
            return null;
        }
    }

    private static double[] downhill(double[] uphill) {
        return Vectors.scaled(-Math.min(1, LONGEST_STEP / Vectors.largest(uphill)), uphill);
    }

    /** BFGS, halving each step until it meets Armijo's condition. */
    private double[] quasiNewton(Objective objective, double[] start) {
        double[] x = start;
        double value = finiteAt(objective, x);
        double[] gradient = objective.gradient(x);
        double[][] inverse = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            inverse[i][i] = 1;
        }
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = downhill(Vectors.times(inverse, gradient));
            double reached = objective.value(Vectors.plus(x, 1, step));
            while (-Vectors.dot(step, gradient) > tolerance
                    && !(reached <= value + 1e-4 * Vectors.dot(step, gradient))) {
                step = Vectors.scaled(0.5, step);
                reached = objective.value(Vectors.plus(x, 1, step));
            }
            if (!(value - reached > tolerance)) {
                break;
            }
            x = Vectors.plus(x, 1, step);
            value = reached;
            double[] next = objective.gradient(x);
            update(inverse, step, Vectors.plus(next, -1, gradient));
            gradient = next;
        }
        return x;
    }

    /** Skipped where the step met no upward curve, which would spoil the inverse. */
    private static void update(double[][] inverse, double[] step, double[] change) {
        double curve = Vectors.dot(step, change);
        if (curve > 1e-12) {
            double[] turned = Vectors.times(inverse, change);
            double along = (1 + Vectors.dot(change, turned) / curve) / curve;
            for (int i = 0; i < step.length; i++) {
                for (int j = 0; j < step.length; j++) {
                    inverse[i][j] += along * step[i] * step[j] - (turned[i] * step[j] + step[i] * turned[j]) / curve;
                }
            }
        }
    }

    private static double finiteAt(Objective objective, double[] start) {
        double value = objective.value(start);
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The objective is " + value + " at the start");
        }
        return value;
    }
}
