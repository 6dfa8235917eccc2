package riffle.models.river;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import riffle.models.sampling.Binomial;

/** A simulation's random numbers. */
final class Chance {
    final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;

    Chance(long seed) {
        random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    double normal() {
        return normal.sample();
    }

    long binomial(long trials, double chance) {
        return chance >= 1 ? trials : (long) Binomial.draw((double) trials, chance, random);
    }
}
