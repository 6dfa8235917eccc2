package riffle.models.sampling;

import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;

/** The posterior of one quantity. Its limits are the central 95%. */
public final class Marginal {
    private final double[][] chains;
    private final double[] sorted;

    Marginal(double[][] chains) {
        this.chains = chains;
        this.sorted = Convergence.sorted(chains);
    }

    public double mean() {
        return StatUtils.mean(sorted);
    }

    public double sd() {
        return Math.sqrt(StatUtils.variance(sorted));
    }

    public double median() {
        return Convergence.quantile(sorted, 0.5);
    }

    double quantile(double share) {
        return Convergence.quantile(sorted, share);
    }

    /** The Monte Carlo standard error of the mean. */
    public double meanError() {
        return sd() / Math.sqrt(convergence().bulkEss());
    }

    public double lower() {
        return Convergence.quantile(sorted, 0.025);
    }

    public double upper() {
        return Convergence.quantile(sorted, 0.975);
    }

    public Estimate estimate(String key, String label, Format format) {
        Convergence convergence = convergence();
        return new Estimate(
                key,
                label,
                format,
                median(),
                new Estimate.Uncertainty(sd(), lower(), upper()),
                new Estimate.Sampled(mean(), convergence.bulkEss(), convergence.rhat()));
    }

    public Chart.Point point(double x) {
        return new Chart.Point(x, median(), lower(), upper());
    }

    Convergence convergence() {
        return Convergence.of(chains);
    }
}
