package riffle.estimates.season;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * One trial, as the fit of efficiency sees it: recaptured ~ Binomial(marks, effort × q).
 *
 * @param week the first day of its week
 * @param terms what multiplies each of the site's coefficients in logit q
 * @param doubt the variance of the log of its effort
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or printed, and its array is never changed.
record Measure(int season, long week, double[] terms, long marks, long recaptured, double effort, double doubt) {
    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(12);
    private static final int MOST_STEPS = 30;

    /**
     * The chance that a trial gives no recapture for a reason that has nothing to do with the trap: its marks died or
     * faded, or nobody wrote them down. Without this, one such trial would widen the limits of every week of every season.
     */
    private static final double FAILS = 0.02;

    /** A trial that leaves the efficiency no better known is given this variance, which is as good as infinite. */
    private static final double MOST_VARIANCE = 1000;

    /**
     * A normal observation of logit q that stands in for the trial's counts.
     *
     * @param correction the log of the counts' likelihood over that of this observation
     */
    record StandIn(double value, double variance, double correction) {}

    static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    Measure withCounts(long otherMarks, long otherRecaptured) {
        return new Measure(season, week, terms, otherMarks, otherRecaptured, effort, doubt);
    }

    /** From its counts alone, to start from. */
    StandIn rough() {
        double q = Math.min(0.95, (recaptured + 0.5) / (marks * effort + 1));
        return new StandIn(Math.log(q / (1 - q)), 1 / ((recaptured + 0.5) * (1 - q)), 0);
    }

    /**
     * The stand-in that gives logit q the same mean and variance as the counts do, where the other trials give it this
     * mean and variance. That is a step of expectation propagation (Minka 2001). Unlike Laplace's approximation, it is
     * not biased by trials with few recaptures or none.
     */
    StandIn given(double mean, double variance) {
        // Find the peak of the product by Fisher scoring, and integrate around it.
        StandIn rough = rough();
        double peak = (mean / variance + rough.value / rough.variance) / (1 / variance + 1 / rough.variance);
        double curvature = 1 / variance;
        for (int i = 0; i < MOST_STEPS; i++) {
            double q = logistic(peak);
            double odds = (1 - q) / (1 - effort * q);
            curvature = marks * effort * q * (1 - q) * odds + 1 / variance;
            double step = ((recaptured - marks * effort * q) * odds - (peak - mean) / variance) / curvature;
            peak += Math.max(-1, Math.min(1, step));
            if (step * step * curvature < 1e-3) {
                break;
            }
        }
        double scale = Math.sqrt(2 / curvature);
        double atPeak = logLikelihood(peak) - Math.pow(peak - mean, 2) / (2 * variance);
        double mass = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < HERMITE.getNumberOfPoints(); i++) {
            double node = HERMITE.getPoint(i);
            double offset = scale * node;
            double away = peak + offset - mean;
            double weight = HERMITE.getWeight(i)
                    * Math.exp(node * node + logLikelihood(peak + offset) - away * away / (2 * variance) - atPeak);
            mass += weight;
            first += weight * offset;
            second += weight * offset * offset;
        }
        double jointMean = peak + first / mass;
        double jointVariance = second / mass - Math.pow(first / mass, 2);
        double own = 1 / Math.max(1 / MOST_VARIANCE, 1 / jointVariance - 1 / variance);
        double value = mean + (jointMean - mean) * (own + variance) / variance;
        double logEvidence = atPeak + Math.log(mass * scale / Math.sqrt(2 * Math.PI * variance));
        if (recaptured == 0) {
            // It weighs only as much as the chance that it did not fail.
            double evidence = FAILS + (1 - FAILS) * Math.exp(logEvidence);
            own = Math.min(MOST_VARIANCE, own / Math.max(1e-9, 1 - FAILS / evidence));
            logEvidence = Math.log(evidence);
        }
        return new StandIn(
                value,
                own,
                logEvidence + (Math.log(own + variance) + Math.pow(value - mean, 2) / (own + variance)) / 2);
    }

    private double logLikelihood(double logit) {
        double chance = Math.min(1 - 1e-12, effort * logistic(logit));
        return (recaptured == 0 ? 0 : recaptured * Math.log(chance)) + (marks - recaptured) * Math.log(1 - chance);
    }
}
