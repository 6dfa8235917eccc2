package riffle.models.timing;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import riffle.estimates.forecast.RunCurve;

/**
 * A first look at a run, with no model: the mean day and SD of its catch per effort.
 *
 * @param spread within seasons, in days
 */
record Moments(double day, double spread) {
    private static final double LEAST_SPREAD = 1.5;

    /** No season counts for more than this many fish, so that one great year does not speak for all. */
    private static final double MOST_WEIGHT = 100;

    static Moments of(Catches catches) {
        double weights = 0;
        double days = 0;
        double squares = 0;
        for (int y = 0; y < catches.years(); y++) {
            double weight = Math.min(MOST_WEIGHT, catches.caught(catches.rowsOf(y)));
            if (weight > 0) {
                Moments own = of(catches, y);
                weights += weight;
                days += weight * own.day;
                squares += weight * own.spread * own.spread;
            }
        }
        return new Moments(days / weights, Math.sqrt(squares / weights));
    }

    /** Of a year with fish. */
    static Moments of(Catches catches, int y) {
        IntToDoubleFunction rate = row -> catches.fish[row] / Math.max(0.25, catches.effort[row]);
        double sum = catches.rowsOf(y).mapToDouble(rate).sum();
        double mean = catches.rowsOf(y)
                        .mapToDouble(row -> rate.applyAsDouble(row) * catches.day[row])
                        .sum()
                / sum;
        double squares = catches.rowsOf(y)
                .mapToDouble(row -> rate.applyAsDouble(row) * Math.pow(catches.day[row] - mean, 2))
                .sum();
        return new Moments(mean, Math.max(LEAST_SPREAD, Math.sqrt(squares / sum)));
    }

    /** A gear's catch in a year over what it would be at a catchability of 1; empty where it hardly met the run. */
    OptionalDouble catchability(Catches catches, int y, int g) {
        RunCurve curve = new RunCurve(day, 1.25 * spread, 1.25 * spread);
        double met = catches.rowsOf(y, g)
                .mapToDouble(row -> catches.effort[row] * curve.density(catches.day[row]))
                .sum();
        return met < 0.01
                ? OptionalDouble.empty()
                : OptionalDouble.of((catches.caught(catches.rowsOf(y, g)) + 0.5) / met / catches.index(y));
    }
}
