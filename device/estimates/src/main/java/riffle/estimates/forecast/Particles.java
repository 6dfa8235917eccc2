package riffle.estimates.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import riffle.protocol.record.BadInputException;

/**
 * Draws from a season's posterior by sequential Monte Carlo (Del Moral, Doucet and Jasra 2006). Draws from the prior
 * meet the likelihood in stages, and after each are resampled and then moved by differential evolution (ter Braak 2006).
 * Early in a season a high catch may mean a large run or an early one, and a crowd of particles holds both where one
 * chain might not.
 */
final class Particles {
    private static final int CROWD = 800;
    private static final int SWEEPS = 6;

    /** Sweeps at the end, of which every other one is kept. */
    private static final int LAST_SWEEPS = 10;

    /** A stage goes as far as leaves this share of the particles effective. */
    private static final double EFFECTIVE = 0.5;

    /** Bounds the time. Counts that no curve comes near would otherwise creep on. */
    private static final int MOST_STAGES = 40;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    private record Particle(double[] state, double logPrior, double logLikelihood) {}

    private final SeasonModel model;
    private final UniformRandomProvider random;
    private Particle[] crowd = new Particle[CROWD];

    private Particles(SeasonModel model, UniformRandomProvider random) {
        this.model = model;
        this.random = random;
    }

    static List<double[]> draws(SeasonModel model, UniformRandomProvider random) {
        return new Particles(model, random).run();
    }

    private List<double[]> run() {
        drawFromPrior();
        double power = 0;
        for (int stage = 1; power < 1; stage++) {
            double step = stage == MOST_STAGES ? 1 - power : step(1 - power);
            resample(weights(step));
            power = step == 1 - power ? 1 : power + step;
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                move(power);
            }
        }
        List<double[]> draws = new ArrayList<>();
        for (int sweep = 1; sweep <= LAST_SWEEPS; sweep++) {
            move(1);
            if (sweep % 2 == 0) {
                Arrays.stream(crowd).map(Particle::state).forEach(draws::add);
            }
        }
        return draws;
    }

    private void drawFromPrior() {
        List<ContinuousDistribution.Sampler> samplers = model.ranges.stream()
                .map(range -> TDistribution.of(range.degrees()).createSampler(random))
                .toList();
        for (int found = 0, tries = 0; found < CROWD; tries++) {
            if (tries > 100 * CROWD) {
                throw new BadInputException("The past seasons give this run no likely length. Fit them again.");
            }
            double[] state = new double[samplers.size()];
            Arrays.setAll(
                    state,
                    i -> model.ranges.get(i).centre()
                            + model.ranges.get(i).scale() * samplers.get(i).sample());
            double logPrior = model.logPrior(state);
            if (Double.isFinite(logPrior)) {
                crowd[found++] = new Particle(state, logPrior, model.logLikelihood(state));
            }
        }
    }

    private double step(double most) {
        double step = most;
        while (effective(weights(step)) < EFFECTIVE * CROWD) {
            step *= 0.8;
        }
        return step;
    }

    private static double effective(double[] weights) {
        double sum = StatUtils.sum(weights);
        return sum * sum / StatUtils.sumSq(weights);
    }

    private double[] weights(double step) {
        double best =
                Arrays.stream(crowd).mapToDouble(Particle::logLikelihood).max().orElseThrow();
        return Arrays.stream(crowd)
                .mapToDouble(particle -> Math.exp(step * (particle.logLikelihood - best)))
                .toArray();
    }

    /** Systematic: one random start, then even steps through the weights. */
    private void resample(double[] weights) {
        double stride = StatUtils.sum(weights) / CROWD;
        double ahead = random.nextDouble() * stride;
        Particle[] next = new Particle[CROWD];
        for (int i = 0, from = 0; i < CROWD; i++, ahead += stride) {
            while (ahead >= weights[from] && from < CROWD - 1) {
                ahead -= weights[from++];
            }
            next[i] = crowd[from];
        }
        crowd = next;
    }

    private void move(double power) {
        int size = model.ranges.size();
        for (int i = 0; i < CROWD; i++) {
            Particle now = crowd[i];
            double[] one = other(i);
            double[] another = other(i);
            // Up to the best length for a normal posterior. The shorter jumps follow a curved ridge.
            double length = 2.38 / Math.sqrt(2.0 * size) * (0.15 + 0.85 * random.nextDouble());
            double[] state = new double[size];
            for (int k = 0; k < size; k++) {
                state[k] = now.state[k] + length * (one[k] - another[k]);
            }
            double logPrior = model.logPrior(state);
            if (Double.isFinite(logPrior)) {
                double logLikelihood = model.logLikelihood(state);
                if (Math.log(random.nextDouble())
                        < logPrior - now.logPrior + power * (logLikelihood - now.logLikelihood)) {
                    crowd[i] = new Particle(state, logPrior, logLikelihood);
                }
            }
        }
    }

    private double[] other(int than) {
        return crowd[(than + 1 + random.nextInt(CROWD - 1)) % CROWD].state;
    }
}
