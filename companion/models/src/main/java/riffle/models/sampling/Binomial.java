package riffle.models.sampling;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/**
 * Binomial chances and draws whose size changes on every call and can pass 2³¹. Commons Statistics takes an int, and
 * draws by searching its distribution function. Counts are whole numbers held in doubles.
 */
public final class Binomial {
    private static final int TABLED = 256;
    private static final double[] LOG_FACTORIAL =
            IntStream.range(0, TABLED).mapToDouble(n -> Gamma.logGamma(n + 1.0)).toArray();
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private Binomial() {}

    /** ln(n! / (n - k)!), or minus infinity where k exceeds n. */
    public static double logFalling(double n, double k) {
        double rest = n - k;
        if (rest < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        if (k == 0) {
            return 0;
        }
        if (rest < TABLED) {
            return logFactorial(n) - LOG_FACTORIAL[(int) rest];
        }
        // Stirling's series for both, arranged so that their large terms cancel before rounding.
        return k * (Math.log(n) - 1) - (rest + 0.5) * Math.log(rest / n) - k / (12 * n * rest);
    }

    public static double logChance(double n, double k, double p) {
        return logFalling(n, k)
                - logFactorial(k)
                + (k == 0 ? 0 : k * Math.log(p))
                + (k == n ? 0 : (n - k) * Math.log(1 - p));
    }

    /** Counts how many of n uniforms lie below p, by drawing the one expected nearest p and keeping the side p is on. */
    public static double draw(double n, double p, UniformRandomProvider random) {
        if (p > 0.5) {
            return n - draw(n, 1 - p, random);
        }
        if (n * p > 30) {
            double rank = Math.floor(n * p);
            double uniform = ChengBetaSampler.of(random, rank, n + 1 - rank).sample();
            return uniform <= p
                    ? rank + draw(n - rank, (p - uniform) / (1 - uniform), random)
                    : draw(rank - 1, p / uniform, random);
        }
        double chance = Math.exp(n * Math.log1p(-p));
        double left = random.nextDouble();
        int k = 0;
        while (left > chance && chance > 0 && k < n) {
            left -= chance;
            k++;
            chance *= (n - k + 1) * p / (k * (1 - p));
        }
        return k;
    }

    private static double logFactorial(double n) {
        return n < TABLED ? LOG_FACTORIAL[(int) n] : (n + 0.5) * Math.log(n) - n + LOG_ROOT_TWO_PI + 1 / (12 * n);
    }
}
