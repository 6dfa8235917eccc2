package riffle.models.residual;

import java.util.Arrays;
import org.apache.commons.math3.analysis.function.Sigmoid;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * p*, a station's detection probability at any level, with limits from a bootstrap of three sources on the logit scale:
 * the first line's error, the second's, and the survival model's. Every level uses the same draws, so the band is smooth.
 */
final class DetectionCurves {
    private static final Sigmoid FROM_LOGIT = new Sigmoid();

    record Band(double p, double lower, double upper) {}

    final Calibration calibration;
    private final double[][] normals = new double[3][];
    private final double tail;

    DetectionCurves(Calibration calibration, ResidualSettings settings, long seed) {
        this.calibration = calibration;
        this.tail = 50 * (1 - settings.band());
        ZigguratSampler.NormalizedGaussian normal =
                ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(seed));
        Arrays.setAll(normals, source -> normal.samples(settings.draws()).toArray());
    }

    Band at(int station, double level) {
        double fitted = calibration.fitted(station, level);
        double fittedSe = calibration.fittedSe(station, level);
        double runSe = calibration.runSe(station);
        double[] draws = new double[normals[0].length];
        for (int i = 0; i < draws.length; i++) {
            double x = fitted + fittedSe * normals[0][i];
            draws[i] = calibration.logitP(x) + calibration.logitPSe(x) * normals[1][i] + runSe * normals[2][i];
        }
        Percentile percentile = new Percentile();
        percentile.setData(draws);
        return new Band(
                FROM_LOGIT.value(calibration.logitP(fitted)),
                FROM_LOGIT.value(percentile.evaluate(tail)),
                FROM_LOGIT.value(percentile.evaluate(100 - tail)));
    }
}
