package riffle.models.timing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import riffle.estimates.forecast.RunCurve;

/** One draw from the posterior. */
final class Draw {
    /** Between seasons, by effect. */
    final double[] mean;

    final double[] sd;
    final double dispersion;
    final RunCurve[] curves;

    /** By cell. */
    final double[] catchability;

    /** -2 × the log likelihood. */
    final double deviance;

    /** A season not yet seen. Where seasons are independent, it is one of those seen. */
    final RunCurve next;

    /** By year. */
    final double[] sizes;

    private final Model model;

    Draw(
            Model model,
            double[] mean,
            double[] sd,
            double dispersion,
            RunCurve[] curves,
            double[] catchability,
            double[] sizes,
            double deviance,
            UniformRandomProvider random) {
        this.model = model;
        this.mean = mean;
        this.sd = sd;
        this.dispersion = dispersion;
        this.curves = curves;
        this.catchability = catchability;
        this.sizes = sizes;
        this.deviance = deviance;
        if (model.shape.hierarchical()) {
            ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
            double left = spread(1, normal);
            next = new RunCurve(
                    mean[0] + sd[0] * normal.sample(), left, model.right == 1 ? left : spread(model.right, normal));
        } else {
            next = curves[random.nextInt(curves.length)];
        }
    }

    /** Of the average run: of the curve with the mean peak and spreads or, where seasons are independent, the median over them. */
    double average(ToDoubleFunction<RunCurve> quantity) {
        return model.shape.hierarchical()
                ? quantity.applyAsDouble(new RunCurve(mean[0], mean[1], mean[model.right]))
                : StatUtils.percentile(
                        Arrays.stream(curves).mapToDouble(quantity).toArray(), 50);
    }

    double expected(int row) {
        Catches catches = model.catches;
        int y = catches.year[row];
        return catchability[catches.cell(y, catches.gear[row])]
                * sizes[y]
                * catches.effort[row]
                * curves[y].density(catches.day[row]);
    }

    /** What must converge. Independent seasons have no global timing, so the average run's stands in. */
    static Map<String, ToDoubleFunction<Draw>> globals(Model model) {
        Map<String, ToDoubleFunction<Draw>> globals = new LinkedHashMap<>();
        for (int each = 0; each < model.effects.size(); each++) {
            int k = each;
            Effect effect = model.effects.get(k);
            if (effect.meanAt() >= 0) {
                globals.put(effect.meanName(), draw -> draw.mean[k]);
            }
            if (effect.sdAt() >= 0) {
                globals.put(effect.sdName(), draw -> draw.sd[k]);
            }
        }
        if (model.shape.hierarchical()) {
            globals.put("r", draw -> draw.dispersion);
        } else {
            globals.put("median_peak", draw -> draw.average(RunCurve::peak));
            globals.put("median_spread", draw -> draw.average(RunCurve::left));
        }
        return globals;
    }

    private double spread(int k, ContinuousSampler normal) {
        while (true) {
            double spread = mean[k] + sd[k] * normal.sample();
            if (spread > 0) {
                return spread;
            }
        }
    }
}
