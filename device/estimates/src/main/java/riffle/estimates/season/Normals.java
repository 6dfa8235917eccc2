package riffle.estimates.season;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The standard normal errors of the season model's draws. Each error has a seed of its own, so a new day or trial leaves
 * the other errors as they were, and the figure does not jitter as counts are entered. No user's seed enters, since the
 * figure must be the same everywhere.
 */
enum Normals {
    COEFFICIENT,
    SEASON,
    WEEK,
    DAY,
    RIVER,
    FILL,
    COUNT;

    static final int DRAWS = 1000;

    /** One error for each draw. They come in pairs of opposite sign, which makes the median of the draws far steadier. */
    double[] of(long index) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(
                RandomSource.XO_SHI_RO_256_PP.create(31 * index + name().hashCode() * (1L << 32)));
        double[] errors = new double[DRAWS];
        for (int draw = 0; draw < DRAWS; draw += 2) {
            errors[draw] = normal.sample();
            errors[draw + 1] = -errors[draw];
        }
        return errors;
    }
}
