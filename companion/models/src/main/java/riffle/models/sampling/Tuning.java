package riffle.models.sampling;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/**
 * Learns the step size and the diagonal mass matrix of {@link Nuts} during warm-up.
 *
 * <p>The step follows the dual averaging of Hoffman and Gelman (2014). A coordinate's variance is taken as SD(x) /
 * SD(gradient), which for independent normals is exact after two draws, so the first windows can be short.
 */
final class Tuning {
    /** The shares of the warm-up at which the masses are set again. Each window is about twice the last, and the rest settles the step. */
    private static final double[] WINDOW_ENDS = {0.03, 0.07, 0.15, 0.3, 0.65};

    /** Hoffman and Gelman's γ, which is how firmly the step is held near its anchor. They use 0.05; twice that keeps short windows steady. */
    private static final double SHRINKAGE = 0.1;

    /** Their t₀. It damps the first iterations, whose acceptance says little. */
    private static final double DELAY = 10;

    /** Their κ. Iteration t has a weight of t^-κ in the averaged step, so early steps are forgotten. */
    private static final double FORGETTING = 0.75;

    /** Coordinates are scaled to about one SD, so this is a safe start. A few iterations correct it. */
    private static final double FIRST_STEP = 0.25;

    /** A window with fewer draws gives too rough a variance, so its draws are carried into the next. */
    private static final int FEWEST_DRAWS = 5;

    /** The inverse of each mass. */
    final double[] variance;

    private final int warmUp;
    private final double target;
    private final Variance[] positions;
    private final Variance[] gradients;
    private int iterations;
    private int window;

    private double logStep = Math.log(FIRST_STEP);
    private double anchor = logStep;
    private double meanLogStep = logStep;
    private double shortfall;
    private int averaged;

    Tuning(double[] firstGradient, int warmUp, double target) {
        if (!(target > 0 && target < 1)) {
            throw new IllegalArgumentException("The acceptance must be between 0 and 1");
        }
        this.warmUp = warmUp;
        this.target = target;
        variance = Arrays.stream(firstGradient)
                .map(slope -> 1 / Math.max(1, Math.abs(slope)))
                .toArray();
        positions = Stream.generate(Variance::new).limit(variance.length).toArray(Variance[]::new);
        gradients = Stream.generate(Variance::new).limit(variance.length).toArray(Variance[]::new);
    }

    double step() {
        return Math.exp(iterations < warmUp ? logStep : meanLogStep);
    }

    void learn(double[] x, double[] gradient, double acceptance) {
        iterations++;
        averaged++;
        shortfall += (target - acceptance - shortfall) / (averaged + DELAY);
        logStep = anchor - Math.sqrt(averaged) / SHRINKAGE * shortfall;
        meanLogStep += (logStep - meanLogStep) * Math.pow(averaged, -FORGETTING);
        if (window == WINDOW_ENDS.length) {
            return;
        }
        for (int i = 0; i < x.length; i++) {
            positions[i].increment(x[i]);
            gradients[i].increment(gradient[i]);
        }
        if (iterations >= WINDOW_ENDS[window] * warmUp) {
            window++;
            if (positions[0].getN() >= FEWEST_DRAWS) {
                setMasses();
            }
        }
    }

    private void setMasses() {
        for (int i = 0; i < variance.length; i++) {
            double found = Math.sqrt(positions[i].getResult() / gradients[i].getResult());
            // A chain that never moved, or a constant gradient, says nothing of the scale.
            if (found > 0 && Double.isFinite(found)) {
                variance[i] = found;
            }
            positions[i].clear();
            gradients[i].clear();
        }
        anchor = meanLogStep;
        logStep = meanLogStep;
        shortfall = 0;
        averaged = 0;
    }
}
