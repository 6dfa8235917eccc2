package riffle.models.residual;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import riffle.estimates.result.Estimate;
import riffle.models.residual.DetectionCurves.Band;

/**
 * The share of released fish that stayed: D = Σ 1 / p* over the suspects, divided by the fish released.
 *
 * @param suspects each one's p*
 */
record ResidualRate(List<Band> suspects, long released) {
    double residuals() {
        return sum(Band::p, 1);
    }

    double rate() {
        return residuals() / (double) released;
    }

    /** Melnychuk et al.'s limit, which puts p*'s in the same sum and takes the count as certain. */
    double lowerByDetection() {
        return sum(Band::upper, 1) / (double) released;
    }

    double upperByDetection() {
        return Math.min(1, sum(Band::lower, 1) / (double) released);
    }

    /**
     * 95% limits that allow for chance in the count as well: the gamma interval of a weighted sum of Poisson counts (Fay
     * and Feuer 1997), with the variance that p* adds. The upper allows for one more fish than was heard.
     *
     * @param oneMore what such a fish would stand for, if no suspect stands for more
     * @param band the share between p*'s limits
     */
    Estimate.Uncertainty uncertainty(double oneMore, double band) {
        double z = NormalDistribution.of(0, 1).inverseCumulativeProbability((1 + band) / 2);
        double variance = sum(Band::p, 2) + Math.pow((sum(Band::lower, 1) - sum(Band::upper, 1)) / (2 * z), 2);
        double most = suspects.stream().mapToDouble(each -> 1 / each.p()).reduce(oneMore, Math::max);
        return new Estimate.Uncertainty(
                Math.sqrt(variance) / (double) released,
                suspects.isEmpty() ? 0 : gamma(residuals(), variance, 0.025),
                gamma(residuals() + most, variance + most * most, 0.975));
    }

    ResidualRate without(int suspect) {
        return new ResidualRate(
                IntStream.range(0, suspects.size())
                        .filter(i -> i != suspect)
                        .mapToObj(suspects::get)
                        .toList(),
                released);
    }

    private double gamma(double mean, double variance, double below) {
        return Math.min(
                1,
                GammaDistribution.of(mean * mean / variance, variance / mean).inverseCumulativeProbability(below)
                        / (double) released);
    }

    private double sum(ToDoubleFunction<Band> p, int power) {
        return suspects.stream()
                .mapToDouble(each -> Math.pow(p.applyAsDouble(each), -power))
                .sum();
    }
}
