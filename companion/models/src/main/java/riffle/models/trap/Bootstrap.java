package riffle.models.trap;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.trap.Chapman;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * The parametric bootstrap of a stratified estimate: draw each stratum's recaptures again, keeping its marks and catch,
 * and recompute the total.
 */
public final class Bootstrap {
    public static final int DEFAULT_DRAWS = 400_000;
    public static final long DEFAULT_SEED = 1;

    private static final int LEAST_DRAWS = 1_000;
    private static final int MOST_DRAWS = 5_000_000;
    private static final int BINS = 50;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final int draws;
    private final long seed;

    public Bootstrap(int draws, long seed) {
        if (draws < LEAST_DRAWS || draws > MOST_DRAWS) {
            throw new BadInputException("The bootstrap takes from 1,000 to 5,000,000 draws, not " + draws + ".");
        }
        this.draws = draws;
        this.seed = seed;
    }

    /** Adds both bootstraps of a fit in which every stratum could be estimated. */
    public void addTo(Stratified fit, Result.Builder result) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        List<Totals> both = Arrays.stream(RecaptureDistribution.values())
                .map(distribution -> Totals.draw(distribution, fit.strata(), draws, random))
                .toList();
        result.add(new Table.Builder<>(both)
                .text("method", "Recaptures drawn as", totals -> Text.words(totals.distribution))
                .count("mean", "Mean", Totals::mean)
                .count("sd", "SD", Totals::sd)
                .count("lower", "2.5%", totals -> totals.quantile(0.025))
                .count("upper", "97.5%", totals -> totals.quantile(0.975))
                .count("bias_corrected_lower", "Bias-corrected 2.5%", totals -> totals.biasCorrected(0.025))
                .count("bias_corrected_upper", "Bias-corrected 97.5%", totals -> totals.biasCorrected(0.975))
                .build("bootstrap", "Bootstrap of the total"));
        histogram(both).ifPresent(result::add);
        result.setting("draws", Integer.toString(draws));
        result.seed(seed);
        result.explain("The bootstraps draw each stratum's recaptures again " + Format.COUNT.show(draws)
                + " times, once as binomial at the observed"
                + " efficiency and once as hypergeometric from the estimated population. Where a stratum has few recaptures the total is"
                + " skewed, and their limits show this where ± 1.96 SE cannot.");
    }

    private static Optional<Chart> histogram(List<Totals> both) {
        double from = both.stream()
                .mapToDouble(totals -> totals.quantile(0.001))
                .min()
                .orElseThrow();
        double to =
                both.stream().mapToDouble(totals -> totals.quantile(0.99)).max().orElseThrow();
        double width = (to - from) / BINS;
        if (width < 1) {
            return Optional.empty();
        }
        List<Chart.Series> series = both.stream()
                .map(totals -> Chart.Series.line(
                        Text.capitalised(Text.words(totals.distribution)),
                        IntStream.range(0, BINS)
                                .mapToObj(bin -> new Chart.Point(
                                        from + (bin + 0.5) * width,
                                        totals.shareBelow(from + (bin + 1) * width)
                                                - totals.shareBelow(from + bin * width)))
                                .toList()))
                .toList();
        return Optional.of(new Chart(
                "bootstrap",
                "Bootstrap totals, up to the 99th percentile",
                new Chart.Axis("Fish", Format.COUNT),
                new Chart.Axis("Share of draws", Format.PERCENT),
                series));
    }

    /** The totals of one bootstrap, in ascending order. */
    static final class Totals {
        private final RecaptureDistribution distribution;
        private final double[] sorted;
        private final double observed;

        private Totals(RecaptureDistribution distribution, double[] sorted, double observed) {
            this.distribution = distribution;
            this.sorted = sorted;
            this.observed = observed;
        }

        static Totals draw(
                RecaptureDistribution distribution, List<Stratum> strata, int draws, UniformRandomProvider random) {
            double[] totals = new double[draws];
            double observed = 0;
            for (Stratum stratum : strata) {
                LongSupplier recaptures = distribution.sampler(stratum, random);
                for (int i = 0; i < draws; i++) {
                    totals[i] += Chapman.run(stratum, recaptures.getAsLong());
                }
                observed += Chapman.run(stratum, stratum.recaptured());
            }
            Arrays.sort(totals);
            return new Totals(distribution, totals, observed);
        }

        double mean() {
            return StatUtils.mean(sorted);
        }

        double sd() {
            return Math.sqrt(StatUtils.variance(sorted));
        }

        double quantile(double p) {
            return sorted[(int) Math.round(p * (sorted.length - 1))];
        }

        /** Efron's limit: the quantile at Φ(2 z0 + z_p), where Φ(z0) is the share of draws below the estimate. */
        double biasCorrected(double p) {
            // Recaptures are whole numbers, so draws can equal the estimate. Half of those count as below it.
            double below = (shareBelow(observed) + shareBelow(Math.nextUp(observed))) / 2;
            double z0 = NORMAL.inverseCumulativeProbability(below);
            return quantile(NORMAL.cumulativeProbability(2 * z0 + NORMAL.inverseCumulativeProbability(p)));
        }

        double shareBelow(double total) {
            int low = 0;
            int high = sorted.length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (sorted[middle] < total) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return (double) low / sorted.length;
        }
    }
}
