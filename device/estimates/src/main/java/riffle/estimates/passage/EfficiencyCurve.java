package riffle.estimates.passage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.TDistribution;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;

/**
 * A quasi-binomial regression of trials on one covariate: logit e = a + b (x - mean x). With no covariate, b is 0 and
 * e is all the recaptures over all the marks. Beyond the range of the trials, e is held at its end value.
 */
final class EfficiencyCurve {
    /** {@code marks} are those released times the share of full effort that they met. */
    record Point(double x, double marks, double recaptured) {}

    private static final int MOST_STEPS = 50;
    private static final double MOST_LOGIT = 9;

    final List<Point> points;
    final double least;
    final double most;

    /** The squared coefficient of variation of one day's efficiency about the curve. */
    final double dayVariance;

    private final double centre;
    private final boolean sloped;
    private double a;
    private double b;

    /** The information matrix. */
    private double aa;

    private double ab;
    private double bb;

    /** What turns a standard normal into an error of the right 95% width, for the scatter seen and the few trials it is seen in. */
    private final double widening;

    EfficiencyCurve(List<Point> points) {
        this.points = points;
        least = points.stream().mapToDouble(Point::x).min().orElseThrow();
        most = points.stream().mapToDouble(Point::x).max().orElseThrow();
        centre = (least + most) / 2;
        sloped = most > least;
        double pooled = Math.min(
                0.999, recaptured() / points.stream().mapToDouble(Point::marks).sum());
        a = Math.log(pooled / (1 - pooled));
        for (int step = 0; step < MOST_STEPS && improve(); step++) {}
        int df = points.size() - (sloped ? 2 : 1);
        double pearson = points.stream()
                .mapToDouble(point -> Math.pow(point.recaptured() - point.marks() * at(point.x()), 2)
                        / (point.marks() * at(point.x()) * (1 - at(point.x()))))
                .sum();
        double dispersion = df < 1 ? 1 : Math.max(1, pearson / df);
        // Only the scatter beyond binomial is estimated, so only it has Student's tails (Satterthwaite).
        double effectiveDf = dispersion > 1 ? df / Math.pow(1 - 1 / dispersion, 2) : Double.POSITIVE_INFINITY;
        widening = Math.sqrt(dispersion)
                * (effectiveDf > 1000
                        ? 1
                        : TDistribution.of(effectiveDf).inverseCumulativeProbability(0.975) / Estimate.Z);
        dayVariance = (dispersion - 1) * (1 - pooled) * points.size() / recaptured();
    }

    double recaptured() {
        return points.stream().mapToDouble(Point::recaptured).sum();
    }

    double at(double x) {
        return at(a, b, x);
    }

    /** Whether the slope's 95% limits leave out 0. */
    boolean slopeShown() {
        return sloped && Math.abs(b) > Estimate.Z * widening * Math.sqrt(aa / (aa * bb - ab * ab));
    }

    /** One bootstrap draw of the curve. */
    DoubleUnaryOperator drawn(Noise noise) {
        double slope = sloped ? widening * noise.normal() * Math.sqrt(aa / (aa * bb - ab * ab)) : 0;
        double level = widening * noise.normal() / Math.sqrt(aa) - slope * ab / aa;
        return x -> at(a + level, b + slope, x);
    }

    /** The curve at x, with its 95% limits. */
    Chart.Point band(double shownX, double x) {
        double d = Math.max(least, Math.min(most, x)) - centre;
        double margin = Estimate.Z
                * widening
                * Math.sqrt(sloped ? (bb - 2 * d * ab + d * d * aa) / (aa * bb - ab * ab) : 1 / aa);
        return new Chart.Point(shownX, at(x), at(a - margin, b, x), at(a + margin, b, x));
    }

    private double at(double intercept, double slope, double x) {
        double logit = intercept + slope * (Math.max(least, Math.min(most, x)) - centre);
        return 1 / (1 + Math.exp(-Math.max(-MOST_LOGIT, Math.min(MOST_LOGIT, logit))));
    }

    /** One step of Fisher scoring, shortened so that it cannot overshoot. Returns whether it moved. */
    private boolean improve() {
        double scoreA = 0;
        double scoreB = 0;
        aa = 0;
        ab = 0;
        bb = 0;
        for (Point point : points) {
            double p = at(point.x());
            double d = point.x() - centre;
            double weight = point.marks() * p * (1 - p);
            double residual = Math.min(point.recaptured(), point.marks()) - point.marks() * p;
            scoreA += residual;
            scoreB += residual * d;
            aa += weight;
            ab += weight * d;
            bb += weight * d * d;
        }
        double stepB = sloped ? (aa * scoreB - ab * scoreA) / (aa * bb - ab * ab) : 0;
        double stepA = (scoreA - ab * stepB) / aa;
        double size = Math.abs(stepA) + Math.abs(stepB) * (most - centre);
        a += stepA / Math.max(1, size);
        b += stepB / Math.max(1, size);
        return size > 1e-10;
    }
}
