package riffle.estimates.forecast;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A run's passage by day: the two-piece normal density f(d) = √(2/π) / (left + right) × exp(-z²/2), where z is the
 * distance from the peak in units of the spread on that side. A whole day d runs from d - ½ to d + ½.
 */
public record RunCurve(double peak, double left, double right) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double ROOT_TWO_OVER_PI = Math.sqrt(2 / Math.PI);

    public double height() {
        return ROOT_TWO_OVER_PI / (left + right);
    }

    public double z(double day) {
        return (day - peak) / (day <= peak ? left : right);
    }

    public double density(double day) {
        double z = z(day);
        return height() * Math.exp(-z * z / 2);
    }

    public double passedBy(double day) {
        return day <= peak
                ? 2 * left / (left + right) * NORMAL.cumulativeProbability(z(day))
                : 1 - 2 * right / (left + right) * NORMAL.survivalProbability(z(day));
    }

    /** When this share has passed. */
    public double dayOf(double share) {
        double early = left / (left + right);
        return share <= early
                ? peak + left * NORMAL.inverseCumulativeProbability(share / (2 * early))
                : peak - right * NORMAL.inverseCumulativeProbability((1 - share) / (2 * (1 - early)));
    }
}
