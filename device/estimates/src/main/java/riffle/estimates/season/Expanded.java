package riffle.estimates.season;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Catches turned into passage by draws of their efficiency.
 *
 * <p>Summing catch / p over draws of p gives too much, since an occasion's catch is high when its p is. So each catch is
 * divided by one efficiency. Each draw then says what that sum would be over the truth, had the draw been the real
 * efficiency, and the limits come from those ratios. The one efficiency lies between the middle and the mean
 * of its draws, at the point that makes the whole as likely to be too high as too low.
 */
final class Expanded {
    /** For each occasion. */
    final double[] efficiency;

    final double[] passage;

    /** Each occasion's efficiency in each draw. */
    private final float[][] drawn;

    /** {@code caught} is each occasion's catch at full effort. */
    Expanded(EfficiencyDraws draws, List<EfficiencyDraws.Occasion> occasions, double[] caught) {
        int count = caught.length;
        drawn = new float[count][Normals.DRAWS];
        double[] middles = new double[count];
        double[] means = new double[count];
        for (int i = 0; i < count; i++) {
            double[] logits = draws.logits(occasions.get(i));
            float[] own = drawn[i];
            double logitSum = 0;
            double sum = 0;
            for (int draw = 0; draw < own.length; draw++) {
                double q = Measure.logistic(logits[draw]);
                own[draw] = (float) q;
                logitSum += logits[draw];
                sum += q;
            }
            middles[i] = Measure.logistic(logitSum / own.length);
            means[i] = sum / own.length;
        }
        efficiency = new double[count];
        passage = new double[count];
        double atMiddles = expandBy(middles, caught);
        double atMeans = expandBy(means, caught);
        double along = atMiddles > atMeans ? Math.max(0, Math.min(1, atMiddles / (atMiddles - atMeans))) : 0;
        expandBy(
                IntStream.range(0, count)
                        .mapToDouble(i -> middles[i] * Math.pow(means[i] / middles[i], along))
                        .toArray(),
                caught);
    }

    /** In each draw, the true number over the estimate, for the fish of each occasion given. */
    double[] errors(double[] fish) {
        double[] ratios = ratios(fish);
        Arrays.setAll(ratios, draw -> 1 / ratios[draw]);
        return ratios;
    }

    /** Takes these efficiencies, and returns the log of the median ratio of estimate to truth. */
    private double expandBy(double[] chosen, double[] caught) {
        System.arraycopy(chosen, 0, efficiency, 0, chosen.length);
        Arrays.setAll(passage, i -> caught[i] / chosen[i]);
        return Math.log(StatUtils.percentile(ratios(passage), 50));
    }

    private double[] ratios(double[] fish) {
        double total = StatUtils.sum(fish);
        double[] ratios = new double[Normals.DRAWS];
        Arrays.fill(ratios, total > 0 ? 0 : 1);
        for (int i = 0; i < fish.length; i++) {
            if (fish[i] > 0) {
                double weight = fish[i] / total / efficiency[i];
                float[] own = drawn[i];
                for (int draw = 0; draw < ratios.length; draw++) {
                    ratios[draw] += weight * own[draw];
                }
            }
        }
        return ratios;
    }
}
