package riffle.estimates.passage;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The source of random errors for a bootstrap. */
final class Noise {
    /** Gives every error as none, and so the estimate itself. */
    static final Noise NONE = new Noise(() -> 0, false);

    private final DoubleSupplier normal;
    private final boolean on;

    private Noise(DoubleSupplier normal, boolean on) {
        this.normal = normal;
        this.on = on;
    }

    static Noise seeded(long seed) {
        return new Noise(
                ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(seed))::sample, true);
    }

    double normal() {
        return normal.getAsDouble();
    }

    /** A log-normal factor with mean 1 and this variance. */
    double factor(double variance) {
        if (!on || variance <= 0) {
            return 1;
        }
        double logVariance = Math.log1p(variance);
        return Math.exp(Math.sqrt(logVariance) * normal() - logVariance / 2);
    }

    /** A count with this many times the variance of a Poisson one. */
    double count(double seen, double dispersion) {
        return seen <= 0 ? 0 : seen * factor(dispersion / seen);
    }
}
