package riffle.models.timing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.inference.AlternativeHypothesis;
import org.apache.commons.math3.stat.inference.BinomialTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import riffle.estimates.forecast.NegativeBinomial;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/**
 * Randomised quantile residuals and their three tests, as in the R package DHARMa. Every count is simulated again from
 * each of 1,000 draws, and its residual is its place among those replicates, uniform where the model is right.
 */
final class Residuals {
    static final int REPLICATES = 1000;
    static final double LEVEL = 0.05;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double RARE = 1.0 / (REPLICATES + 1);

    /** Where less is expected, a residual is mostly the noise that was added to it. */
    private static final double LEAST_EXPECTED = 0.5;

    private static final int LEAST_PAIRS = 30;

    record Check(String key, String name, String statisticName, double statistic, double p) {}

    /** By row. */
    final double[] residual;

    /** By row, the posterior median of the expected count. */
    final double[] expected;

    final List<Check> checks;
    private final Catches catches;

    Residuals(TimingFit fit) {
        catches = fit.catches;
        residual = new double[catches.rows];
        expected = new double[catches.rows];
        Draw[] draws = IntStream.range(0, REPLICATES)
                .mapToObj(k -> fit.draws.get((int) ((long) k * fit.draws.size() / REPLICATES)))
                .toArray(Draw[]::new);
        UniformRandomProvider random = fit.random(1);
        double[] sums = new double[REPLICATES];
        double[] squares = new double[REPLICATES];
        for (int row = 0; row < catches.rows; row++) {
            replicate(row, draws, sums, squares, random);
        }
        double[] variances = new double[REPLICATES];
        Arrays.setAll(variances, k -> (squares[k] - sums[k] * sums[k] / catches.rows) / (catches.rows - 1));
        checks = List.of(
                uniformity(residual), dispersion(variances), outliers(outliers().size(), catches.rows));
    }

    static Check uniformity(double[] residuals) {
        var test = new KolmogorovSmirnovTest();
        double distance = test.kolmogorovSmirnovStatistic(new UniformRealDistribution(), residuals);
        // Beyond this the library's series fails, and p is under 1e-15.
        boolean far = residuals.length * distance * distance > 18;
        return new Check(
                "ks",
                "Uniformity (Kolmogorov-Smirnov)",
                "greatest distance",
                distance,
                far ? 0 : Math.max(0, Math.min(1, 1 - test.cdf(distance, residuals.length))));
    }

    static Check outliers(int found, int rows) {
        return new Check(
                "outlier",
                "Outliers",
                "found ÷ expected",
                found / (2 * RARE * rows),
                Math.min(1, new BinomialTest().binomialTest(rows, found, 2 * RARE, AlternativeHypothesis.TWO_SIDED)));
    }

    /** The rows beyond all their replicates. */
    List<Integer> outliers() {
        return IntStream.range(0, catches.rows)
                .filter(row -> Math.min(residual[row], 1 - residual[row]) < RARE)
                .boxed()
                .toList();
    }

    /** The correlation between the normal scores of one gear's residuals a day or two apart; never below 0. */
    double persistence() {
        int[] later = IntStream.range(1, catches.rows)
                .filter(row -> catches.year[row] == catches.year[row - 1]
                        && catches.gear[row] == catches.gear[row - 1]
                        && catches.day[row] - catches.day[row - 1] <= 2
                        && expected[row] >= LEAST_EXPECTED)
                .toArray();
        if (later.length < LEAST_PAIRS) {
            return 0;
        }
        double correlation = new PearsonsCorrelation()
                .correlation(
                        Arrays.stream(later).mapToDouble(this::score).toArray(),
                        Arrays.stream(later).mapToDouble(row -> score(row - 1)).toArray());
        return correlation > 0 ? Math.min(0.95, correlation) : 0;
    }

    void addTo(Result.Builder result) {
        for (Check check : checks) {
            result.statistic(
                    check.key + "_p", (check.key.equals("ks") ? "KS" : check.key) + " p", Format.P_VALUE, check.p);
        }
        result.statistic("persistence", "day-to-day correlation", Format.DECIMAL, persistence());
        result.add(new Table.Builder<>(checks)
                .text("test", "Test", Check::name)
                .text("measure", "Measure", Check::statisticName)
                .column("value", "Value", Format.RATIO, Check::statistic)
                .column("p", "p", Format.P_VALUE, Check::p)
                .build("residual_tests", "Tests of the quantile residuals"));
        result.add(new Table.Builder<>(outliers())
                .date("date", "Day", row -> catches.counts.get(row).date())
                .text("season", "Season", row -> catches.label(catches.year[row]))
                .text("gear", "Gear", row -> catches.counts.get(row).gear())
                .count("catch", "Catch", row -> catches.counts.get(row).fish())
                .decimal("expected", "Expected", row -> expected[row])
                .build("outliers", "Outliers"));
    }

    private void replicate(int row, Draw[] draws, double[] sums, double[] squares, UniformRandomProvider random) {
        double[] means = new double[REPLICATES];
        for (int k = 0; k < REPLICATES; k++) {
            means[k] = draws[k].expected(row);
        }
        expected[row] = new Median().evaluate(means);
        int below = 0;
        int same = 0;
        for (int k = 0; k < REPLICATES; k++) {
            double count = (double) NegativeBinomial.draw(means[k], draws[k].dispersion, random);
            below += count < catches.fish[row] ? 1 : 0;
            same += count == catches.fish[row] ? 1 : 0;
            sums[k] += count - expected[row];
            squares[k] += (count - expected[row]) * (count - expected[row]);
        }
        residual[row] = (below + random.nextDouble() * same) / REPLICATES;
    }

    private Check dispersion(double[] variances) {
        double seen = StatUtils.variance(IntStream.range(0, catches.rows)
                .mapToDouble(row -> catches.fish[row] - expected[row])
                .toArray());
        long fewer = Math.min(
                Arrays.stream(variances).filter(v -> v <= seen).count(),
                Arrays.stream(variances).filter(v -> v >= seen).count());
        return new Check(
                "dispersion",
                "Dispersion",
                "variance ÷ simulated",
                seen / StatUtils.mean(variances),
                Math.min(1, 2.0 * fewer / REPLICATES));
    }

    private double score(int row) {
        return NORMAL.inverseCumulativeProbability(Math.max(RARE, Math.min(1 - RARE, residual[row])));
    }
}
