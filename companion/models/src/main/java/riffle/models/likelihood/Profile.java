package riffle.models.likelihood;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Profile-likelihood limits of any smooth quantity q of the parameters.
 *
 * <p>The minimum of -ln L + K (q - t)² / 2 is the best fit that has its own value of q, so it lies on the profile
 * whatever K is. Moving t therefore walks the profile with no constraint to solve.
 */
public final class Profile {
    /** The 95% point of chi-square on one degree of freedom. */
    private static final double CHI_SQUARE_95 = 3.841458820694124;

    private final Objective likelihood;
    private final Optimum optimum;
    private final double[] start;
    private final double root;

    /**
     * @param likelihood -ln L
     * @param start where each refit begins: the optimum, or a point near it that is clear of any boundary
     * @param inflation c-hat, or 1
     */
    public Profile(Objective likelihood, Optimum optimum, double[] start, double inflation) {
        this.likelihood = likelihood;
        this.optimum = optimum;
        this.start = start.clone();
        this.root = Math.sqrt(CHI_SQUARE_95 * inflation);
    }

    /**
     * The 95% limit on the side of {@code bound}; infinite where the likelihood has not fallen enough by then.
     *
     * @param scale about the quantity's SE
     * @param from the estimate, or for one at a boundary a value on the way to the limit
     */
    public double limit(Objective quantity, double scale, double from, double bound) {
        double side = Math.signum(bound - from);
        Walk walk = new Walk(quantity, 25 / (scale * scale));
        double inner = from;
        for (double reach = 1.2 * root * scale; reach < 1e9 * scale; reach *= 2) {
            double outer = from + side * Math.min(reach, Math.max(reach / 2, Math.abs(bound - from) + scale));
            if (walk.excess(outer, start) >= 0) {
                return walk.crossing(inner, outer, 1e-4 * scale);
            }
            if (side * (walk.reached(outer) - bound) >= 0) {
                break;
            }
            inner = outer;
        }
        return side * Double.POSITIVE_INFINITY;
    }

    /** The refits made so far for one limit, by their t. */
    private final class Walk {
        private final Objective quantity;
        private final double stiffness;
        private final Map<Double, double[]> fits = new TreeMap<>();

        Walk(Objective quantity, double stiffness) {
            this.quantity = quantity;
            this.stiffness = stiffness;
        }

        /** How far the root of the deviance is past its limit. It is nearly straight in t, so a solver needs few refits. */
        double excess(double target, double[] from) {
            double[] x = fits.computeIfAbsent(
                    target,
                    unused -> Optimiser.COARSE
                            .newton(new Held(likelihood, quantity, target, stiffness), from)
                            .x());
            return Math.sqrt(Math.max(0, 2 * (likelihood.value(x) - optimum.value()))) - root;
        }

        double reached(double target) {
            return quantity.value(requireNonNull(fits.get(target)));
        }

        /** A refit that is close to an earlier one starts from it. */
        double crossing(double inner, double outer, double accuracy) {
            if (excess(inner, start) >= 0) {
                return reached(inner);
            }
            UnivariateFunction excess = target -> excess(
                    target,
                    fits.entrySet().stream()
                            .filter(fit -> Math.abs(fit.getKey() - target) < Math.abs(outer - inner) / 4)
                            .min(Comparator.comparingDouble(fit -> Math.abs(fit.getKey() - target)))
                            .map(Map.Entry::getValue)
                            .orElse(start));
            return reached(new BrentSolver(1e-14, accuracy, 1e-4)
                    .solve(200, excess, Math.min(inner, outer), Math.max(inner, outer)));
        }
    }

    private record Held(Objective likelihood, Objective quantity, double target, double stiffness)
            implements Objective {
        @Override
        public double value(double[] x) {
            double off = quantity.value(x) - target;
            return likelihood.value(x) + stiffness * off * off / 2;
        }

        @Override
        public double[] gradient(double[] x) {
            return Vectors.plus(likelihood.gradient(x), stiffness * (quantity.value(x) - target), quantity.gradient(x));
        }

        @Override
        public double[][] hessian(double[] x) {
            double[][] hessian = likelihood.hessian(x);
            double[][] bend = quantity.hessian(x);
            double[] slope = quantity.gradient(x);
            double off = quantity.value(x) - target;
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < x.length; j++) {
                    hessian[i][j] += stiffness * (slope[i] * slope[j] + off * bend[i][j]);
                }
            }
            return hessian;
        }
    }
}
