package riffle.models;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import riffle.estimates.result.Estimate;

/**
 * How an estimator did over simulated seasons.
 *
 * @param bias the mean of estimate / truth - 1
 * @param width the median width of the 95% limits, as a share of the truth
 * @param flagged the share of seasons with the warning that the caller was looking for
 */
public record Coverage(double bias, double covered, double width, double flagged) {
    public record Outcome(double truth, Estimate estimate, boolean flagged) {
        boolean covered() {
            return estimate.uncertainty().lower() <= truth
                    && truth <= estimate.uncertainty().upper();
        }

        double width() {
            return (estimate.uncertainty().upper() - estimate.uncertainty().lower()) / truth;
        }
    }

    /** Season i is drawn from seed i, so a short run is the start of a long one. */
    public static Coverage of(int seasons, Function<UniformRandomProvider, Outcome> season) {
        return of(LongStream.rangeClosed(1, seasons)
                .mapToObj(seed -> season.apply(RandomSource.XO_SHI_RO_256_PP.create(seed)))
                .toList());
    }

    public static Coverage of(List<Outcome> outcomes) {
        int seasons = outcomes.size();
        return new Coverage(
                outcomes.stream()
                                .mapToDouble(each -> each.estimate.value() / each.truth - 1)
                                .sum()
                        / seasons,
                (double) outcomes.stream().filter(Outcome::covered).count() / seasons,
                outcomes.stream().mapToDouble(Outcome::width).sorted().toArray()[seasons / 2],
                (double) outcomes.stream().filter(Outcome::flagged).count() / seasons);
    }

    public static long binomial(long n, double p, UniformRandomProvider random) {
        return BinomialDistribution.of(Math.toIntExact(n), Math.min(1, p))
                .createSampler(random)
                .sample();
    }

    /** The chances may add to less than 1. */
    public static long[] multinomial(long n, double[] chances, UniformRandomProvider random) {
        long[] counts = new long[chances.length];
        long left = n;
        double chanceLeft = 1;
        for (int i = 0; i < chances.length && left > 0; i++) {
            counts[i] = binomial(left, chances[i] / chanceLeft, random);
            left -= counts[i];
            chanceLeft -= chances[i];
        }
        return counts;
    }

    /** Cells of a Markdown table. */
    public String cells() {
        return String.format(
                Locale.ROOT,
                "%+.1f%% | %.1f%% | %.0f%% | %.1f%%",
                100 * bias,
                100 * covered,
                100 * width,
                100 * flagged);
    }
}
