package riffle.models.recovery;

import static java.util.Objects.requireNonNull;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;

/** An estimate, with draws that carry its uncertainty into what is worked out from it. */
public final class Uncertain {
    /** How many draws are carried. */
    static final int DRAWS = 2000;

    final Estimate estimate;
    private final double[] draws;

    public Uncertain(Estimate estimate, double[] draws) {
        this.estimate = estimate;
        this.draws = draws.clone();
    }

    /** Log-normal about a value, as its median. */
    static Uncertain given(double value, double se, UniformRandomProvider random) {
        double sd = value > 0 ? Math.sqrt(Math.log1p(se * se / (value * value))) : 0;
        return of(
                "",
                "",
                Format.COUNT,
                value,
                ZigguratSampler.NormalizedGaussian.of(random)
                        .samples(DRAWS)
                        .map(z -> value * Math.exp(sd * z))
                        .toArray());
    }

    static Uncertain of(String key, String label, Format format, double value, double[] draws) {
        Chart.Point limits = Chart.Point.ofDraws(0, draws);
        return new Uncertain(
                new Estimate(
                        key,
                        label,
                        format,
                        value,
                        new Estimate.Uncertainty(Math.sqrt(StatUtils.variance(draws)), limits.lower(), limits.upper())),
                draws);
    }

    double value() {
        return estimate.value();
    }

    /** Draws with one index come from one draw of a fit, so stocks and pooled years keep their correlation. */
    double draw(int index) {
        return draws[(int) ((long) index * draws.length / DRAWS)];
    }

    Chart.Point at(double x) {
        Estimate.Uncertainty limits = requireNonNull(estimate.uncertainty());
        return new Chart.Point(x, value(), limits.lower(), limits.upper());
    }
}
