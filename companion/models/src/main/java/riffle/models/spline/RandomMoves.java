package riffle.models.spline;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One chain's random draws and Metropolis decisions. */
final class RandomMoves {
    /** The size of one kind of random-walk proposal. */
    static final class Step {
        private double size;

        Step(double size) {
            this.size = size;
        }
    }

    /** The best rate for the two-humped proposal of {@link #propose}. */
    private static final double ACCEPTANCE = 0.3;

    /** The proposal's humps lie this many of its SDs either side of zero, as Yang and Rodríguez advise. */
    private static final double HUMP = 0.95;

    private static final double HUMP_SD = Math.sqrt(1 - HUMP * HUMP);

    /** Keeps a step finite where the posterior is flat and nearly everything is accepted. */
    private static final double LONGEST_STEP = 10;

    final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final ContinuousSampler exponential;
    private double tuning;

    RandomMoves(UniformRandomProvider random) {
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        exponential = ZigguratSampler.Exponential.of(random);
    }

    /** How far each decision moves its step's size; 0 once warm-up is over. */
    void tune(double rate) {
        tuning = rate;
    }

    double normal() {
        return normal.sample();
    }

    double exponential() {
        return exponential.sample();
    }

    /** A Bactrian proposal (Yang and Rodríguez 2013), which wastes no evaluations on tiny moves. */
    double propose(Step step) {
        return step.size * ((random.nextBoolean() ? HUMP : -HUMP) + HUMP_SD * normal.sample());
    }

    /** A ratio that is not a number is refused. */
    boolean accepts(Step step, double logRatio) {
        boolean accepted = logRatio >= 0 || logRatio > -exponential.sample();
        if (tuning > 0) {
            step.size = Math.min(LONGEST_STEP, step.size * (1 + tuning * ((accepted ? 1 : 0) - ACCEPTANCE)));
        }
        return accepted;
    }

    double gamma(double shape, double rate) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1 / rate)
                .sample();
    }

    double gammaBelow(double shape, double rate, double limit) {
        double slope = shape - 1 - rate * limit;
        while (true) {
            if (slope > Math.sqrt(shape) / 2) {
                // Most of the gamma lies above the limit, so draw under the tangent to its log density there.
                double share = 1 - exponential() / slope;
                if (share > 0 && (shape - 1) * (Math.log(share) + 1 - share) > -exponential()) {
                    return share * limit;
                }
            } else {
                double x = gamma(shape, rate);
                if (x <= limit) {
                    return x;
                }
            }
        }
    }
}
