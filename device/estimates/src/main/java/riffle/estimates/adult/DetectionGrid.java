package riffle.estimates.adult;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The posterior of the detection curve, p = 1 / (1 + (ph / x)^ps), from the tags seen on every survey: tags seen are
 * Poisson with mean p times the tags present. Two parameters fit on a grid, so it needs no optimiser.
 */
final class DetectionGrid {
    private static final int STEPS = 101;
    /** In prior SDs, each side of the median. */
    private static final double REACH = 4;
    /** Points with less than this share of the greatest weight are dropped. */
    private static final double NEGLIGIBLE = Math.log(1e-6);

    record Curve(double logHalf, double slope, double logWeight) {
        double at(double clarity) {
            return 1 / (1 + Math.exp(slope * (logHalf - Math.log(clarity))));
        }
    }

    private final List<Curve> curves = new ArrayList<>();
    private final double greatest;

    /** The swims must be measured. */
    DetectionGrid(List<Swim> swims, AdultSettings settings) {
        double logHalf = Math.log(settings.number(AdultSetting.PRIOR_PH));
        double halfSd = settings.number(AdultSetting.PRIOR_PH_SD);
        double slope = settings.number(AdultSetting.PRIOR_PS);
        double slopeSd = settings.number(AdultSetting.PRIOR_PS_SD);
        for (int i = 0; i < STEPS * STEPS; i++) {
            double a = REACH * (2.0 * Math.floorDiv(i, STEPS) / (STEPS - 1) - 1);
            double b = REACH * (2.0 * (i % STEPS) / (STEPS - 1) - 1);
            Curve curve = new Curve(logHalf + a * halfSd, slope * Math.exp(b * slopeSd), 0);
            double logWeight = -(a * a + b * b) / 2;
            for (Swim swim : swims) {
                double p = Math.max(1e-300, curve.at(swim.clarity()));
                logWeight += swim.tagged() * Math.log(p) - swim.present() * p;
            }
            curves.add(new Curve(curve.logHalf, curve.slope, logWeight));
        }
        greatest = curves.stream().mapToDouble(Curve::logWeight).max().orElseThrow();
        curves.removeIf(curve -> curve.logWeight - greatest < NEGLIGIBLE);
    }

    /** The geometric mean of the chance of seeing a fish. */
    double detection(double clarity) {
        return Math.exp(mean(curve -> Math.log(curve.at(clarity))));
    }

    double variance(ToDoubleFunction<Curve> quantity) {
        double mean = mean(quantity);
        return mean(curve -> Math.pow(quantity.applyAsDouble(curve) - mean, 2));
    }

    private double mean(ToDoubleFunction<Curve> quantity) {
        double sum = 0;
        double weights = 0;
        for (Curve curve : curves) {
            double weight = Math.exp(curve.logWeight - greatest);
            sum += weight * quantity.applyAsDouble(curve);
            weights += weight;
        }
        return sum / weights;
    }
}
