package riffle.models.sampling;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * A chain of the No-U-Turn sampler (Hoffman and Gelman 2014, JMLR 15:1593), with the multinomial choice of a point
 * and the test for a turn of Betancourt (2017), arXiv:1701.02434.
 *
 * @param <D> a draw
 */
public final class Nuts<D> implements Chain<D> {
    /** A path ends at 1,023 steps even if it has not turned, as in Stan, so that a flat posterior cannot stall a chain. */
    private static final int MOST_DOUBLINGS = 10;

    /** A path whose energy is wrong by this much has diverged. This is Hoffman and Gelman's Δmax. */
    private static final double DIVERGENT = 1000;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    private record Point(double[] x, double[] momentum, double[] gradient, double logDensity) {}

    /** A stretch of the path, in the order it was walked. {@code momentum} is the sum over its points. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Stretch(Point first, Point last, double[] momentum, Point chosen, double logWeight) {
        Stretch reversed() {
            return new Stretch(last, first, momentum, chosen, logWeight);
        }
    }

    private final LogDensity density;
    private final Function<double[], D> draw;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final Tuning tuning;
    private Point current;
    private long divergences;

    // Of the iteration under way.
    private double energy;
    private double accepted;
    private int steps;
    private boolean diverged;

    /**
     * Starts a chain.
     *
     * @param draw makes a draw of the coordinates, which it may keep and must not change
     * @param warmUp how many times {@link #warmUp} will be called
     * @param acceptance the mean that the step size is tuned to; nearer 1 is slower, and diverges less
     */
    public Nuts(
            LogDensity density,
            double[] start,
            Function<double[], D> draw,
            int warmUp,
            double acceptance,
            UniformRandomProvider random) {
        this.density = density;
        this.draw = draw;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] gradient = new double[start.length];
        current = new Point(start.clone(), new double[start.length], gradient, density.at(start, gradient));
        if (!Double.isFinite(current.logDensity) || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("The chain starts at an impossible point");
        }
        tuning = new Tuning(gradient, warmUp, acceptance);
    }

    @Override
    public void warmUp() {
        iterate();
        tuning.learn(current.x, current.gradient, accepted / steps);
    }

    @Override
    public void advance() {
        iterate();
        divergences += diverged ? 1 : 0;
    }

    @Override
    public D draw() {
        return draw.apply(current.x);
    }

    @Override
    public OptionalLong divergences() {
        return OptionalLong.of(divergences);
    }

    private void iterate() {
        double[] momentum = new double[current.x.length];
        for (int i = 0; i < momentum.length; i++) {
            momentum[i] = normal.sample() / Math.sqrt(tuning.variance[i]);
        }
        current = new Point(current.x, momentum, current.gradient, current.logDensity);
        energy = energy(current);
        accepted = 0;
        steps = 0;
        diverged = false;
        Stretch path = new Stretch(current, current, momentum, current, 0);
        double step = tuning.step();
        for (int depth = 0; depth < MOST_DOUBLINGS; depth++) {
            if (random.nextBoolean()) {
                path = path.reversed();
                step = -step;
            }
            Stretch more = walk(path.last, step, depth);
            if (more == null) {
                return;
            }
            // Favouring the new half moves the chain further, and keeps the same distribution.
            if (random.nextDouble() < Math.exp(more.logWeight - path.logWeight)) {
                current = more.chosen;
            }
            path = joined(path, more);
            if (path == null) {
                return;
            }
        }
    }

    /** The next 2^depth points; null if they diverge or turn back. */
    private @Nullable Stretch walk(Point from, double step, int depth) {
        if (depth == 0) {
            Point next = leapfrog(from, step);
            double logWeight = energy - energy(next);
            steps++;
            if (!Double.isFinite(logWeight) || logWeight < -DIVERGENT) {
                diverged = true;
                return null;
            }
            accepted += Math.min(1, Math.exp(logWeight));
            return new Stretch(next, next, next.momentum, next, logWeight);
        }
        Stretch near = walk(from, step, depth - 1);
        if (near == null) {
            return null;
        }
        Stretch far = walk(near.last, step, depth - 1);
        return far == null ? null : joined(near, far);
    }

    /** Null if the whole turns back, or either half does with one point of the other, as a nearly closed orbit would. */
    private @Nullable Stretch joined(Stretch near, Stretch far) {
        if (turns(near.first, far.last, near.momentum, far.momentum)
                || turns(near.first, far.first, near.momentum, far.first.momentum)
                || turns(near.last, far.last, near.last.momentum, far.momentum)) {
            return null;
        }
        double[] momentum = new double[near.momentum.length];
        for (int i = 0; i < momentum.length; i++) {
            momentum[i] = near.momentum[i] + far.momentum[i];
        }
        double logWeight = Math.max(near.logWeight, far.logWeight)
                + Math.log1p(Math.exp(-Math.abs(near.logWeight - far.logWeight)));
        Point chosen = random.nextDouble() < Math.exp(far.logWeight - logWeight) ? far.chosen : near.chosen;
        return new Stretch(near.first, far.last, momentum, chosen, logWeight);
    }

    private boolean turns(Point one, Point other, double[] some, double[] rest) {
        double[] variance = tuning.variance;
        double atOne = 0;
        double atOther = 0;
        for (int i = 0; i < variance.length; i++) {
            double heading = variance[i] * (some[i] + rest[i]);
            atOne += heading * one.momentum[i];
            atOther += heading * other.momentum[i];
        }
        return atOne <= 0 || atOther <= 0;
    }

    private Point leapfrog(Point from, double step) {
        double[] variance = tuning.variance;
        double[] x = new double[variance.length];
        double[] momentum = new double[x.length];
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            momentum[i] = from.momentum[i] + step / 2 * from.gradient[i];
            x[i] = from.x[i] + step * variance[i] * momentum[i];
        }
        double logDensity = density.at(x, gradient);
        for (int i = 0; i < x.length; i++) {
            momentum[i] += step / 2 * gradient[i];
        }
        return new Point(x, momentum, gradient, logDensity);
    }

    private double energy(Point point) {
        double twiceKinetic = 0;
        for (int i = 0; i < point.momentum.length; i++) {
            twiceKinetic += tuning.variance[i] * point.momentum[i] * point.momentum[i];
        }
        return twiceKinetic / 2 - point.logDensity;
    }
}
