package riffle.models.likelihood;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The pseudo-inverse of the Hessian of -ln L. It remembers the directions in which the likelihood is flat, since a
 * pseudo-inverse alone gives a small error to the very things that the data say nothing about.
 */
public final class Covariance {
    /** A curvature that would give a parameter an SE of 1,000. */
    private static final double FLAT = 1e-6;

    /** The share of a gradient's length that rounding and the optimiser's tolerance may leave in flat directions. */
    private static final double STRAY = 1e-3;

    private final double[][] directions;
    private final double[] curvatures;

    private Covariance(double[][] directions, double[] curvatures) {
        this.directions = directions;
        this.curvatures = curvatures;
    }

    public static Covariance at(Objective negativeLogLikelihood, Optimum optimum) {
        double[][] hessian = negativeLogLikelihood.hessian(optimum.x());
        if (hessian.length == 0) {
            return new Covariance(hessian, new double[0]);
        }
        double[][] directions = new SingularValueDecomposition(new Array2DRowRealMatrix(hessian, false))
                .getVT()
                .getData();
        // v'Hv has the sign that a singular value lacks.
        return new Covariance(
                directions,
                Arrays.stream(directions)
                        .mapToDouble(v -> Vectors.dot(v, Vectors.times(hessian, v)))
                        .toArray());
    }

    /**
     * The delta method, √(g'Vg), for a quantity with this gradient at the optimum. Empty where the quantity changes in a
     * flat direction: along a ridge, or at a boundary.
     */
    public OptionalDouble se(double[] gradient) {
        double variance = 0;
        double stray = 0;
        for (int i = 0; i < directions.length; i++) {
            double along = Vectors.dot(directions[i], gradient);
            if (curvatures[i] > FLAT) {
                variance += along * along / curvatures[i];
            } else {
                stray += along * along;
            }
        }
        return stray > STRAY * STRAY * Vectors.dot(gradient, gradient)
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.sqrt(variance));
    }
}
