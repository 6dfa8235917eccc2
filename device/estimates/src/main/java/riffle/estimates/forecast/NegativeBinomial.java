package riffle.estimates.forecast;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws counts with mean m and variance m + m²/r. An infinite r gives the Poisson. */
public final class NegativeBinomial {
    private static final double FEW = 8;

    /** From here a Poisson's skew is under 0.02, and the exact sampler is slow to set up. */
    private static final double MANY = 3000;

    private NegativeBinomial() {}

    public static long draw(double mean, double r, UniformRandomProvider random) {
        if (mean < FEW) {
            return byInversion(mean, r, random.nextDouble());
        }
        double rate = Double.isInfinite(r)
                ? mean
                : AhrensDieterMarsagliaTsangGammaSampler.of(random, r, mean / r).sample();
        if (rate < FEW) {
            return byInversion(rate, Double.POSITIVE_INFINITY, random.nextDouble());
        }
        return rate < MANY
                ? PoissonSampler.of(random, rate).sample()
                : Math.round(rate
                        + Math.sqrt(rate)
                                * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }

    private static long byInversion(double mean, double r, double uniform) {
        // The chance of a zero is at least 1 - m, which settles most days with no logarithm.
        if (uniform < 1 - mean) {
            return 0;
        }
        double chance = Math.exp(Double.isInfinite(r) ? -mean : -r * Math.log1p(mean / r));
        long count = 0;
        for (double left = uniform - chance; left > 0 && chance > 0; left -= chance) {
            chance *= mean * (1 + count / r) / (1 + mean / r) / (count + 1);
            count++;
        }
        return count;
    }
}
