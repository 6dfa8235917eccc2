package riffle.estimates.season;

import java.util.Arrays;
import java.util.List;

/**
 * Takes the effects of weeks and days out of one season's trials, by a Kalman filter, so that the work grows only with
 * the number of trials. With V the covariance that those effects and the counts give the trials, it finds C' V⁻¹ C. The
 * columns of C are the terms of the site's coefficients, then 1 for the season's effect, then the observed logits.
 */
final class WeekFilter {
    /** C' V⁻¹ C, and the log of the determinant of V. */
    final double[][] cross;

    final double logDeterminant;

    /** For each trial: its row of C less what the trials before it predict, the variance of that, and the filter's gain. */
    private final double[][] innovations;

    private final double[] variances;
    private final double[] gains;

    /** The correlation of each trial's week with that of the trial before. */
    private final double[] carried;

    /** {@code trials} are in order of time. */
    WeekFilter(List<Measure> trials, Measure.StandIn[] observed, Spread spread) {
        int count = trials.size();
        int columns = trials.get(0).terms().length + 2;
        cross = new double[columns][columns];
        innovations = new double[count][];
        variances = new double[count];
        gains = new double[count];
        carried = new double[count];
        double[] week = new double[columns];
        double weekVariance = 0;
        double logSum = 0;
        for (int i = 0; i < count; i++) {
            Measure trial = trials.get(i);
            double carry = i == 0
                    ? 0
                    : spread.correlation(trial.week() - trials.get(i - 1).week());
            weekVariance = carry * carry * weekVariance + (1 - carry * carry) * spread.weekVariance();
            double variance = weekVariance + noise(trial, observed[i], spread);
            double gain = weekVariance / variance;
            double[] row = Arrays.copyOf(trial.terms(), columns);
            row[columns - 2] = 1;
            row[columns - 1] = logit(trial, observed[i]);
            for (int c = 0; c < columns; c++) {
                row[c] -= carry * week[c];
                week[c] = carry * week[c] + gain * row[c];
                for (int d = 0; d <= c; d++) {
                    cross[c][d] += row[c] * row[d] / variance;
                    cross[d][c] = cross[c][d];
                }
            }
            weekVariance *= 1 - gain;
            logSum += Math.log(variance);
            innovations[i] = row;
            variances[i] = variance;
            gains[i] = gain;
            carried[i] = carry;
        }
        logDeterminant = logSum;
    }

    /** The variance of a trial's observed logit about that of its week. */
    static double noise(Measure trial, Measure.StandIn observed, Spread spread) {
        return spread.dayVariance() + trial.doubt() + observed.variance();
    }

    /** A trial's observed logit, as the filter takes it. Half the doubt is added, since its effort is a mean and not a median. */
    static double logit(Measure trial, Measure.StandIn observed) {
        return observed.value() + trial.doubt() / 2 - EfficiencyFit.USUAL_LOGIT;
    }

    /**
     * One trial's row of V⁻¹ C, and its entry on the diagonal of V⁻¹.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed, and its array is never changed.
    record Smoothed(double[] row, double diagonal) {}

    /** By the backward pass of de Jong (1989). */
    Smoothed[] smoothed() {
        Smoothed[] smoothed = new Smoothed[gains.length];
        double[] later = new double[cross.length];
        double laterPrecision = 0;
        for (int i = gains.length - 1; i >= 0; i--) {
            double[] row = new double[later.length];
            for (int c = 0; c < row.length; c++) {
                row[c] = innovations[i][c] / variances[i] - gains[i] * later[c];
                later[c] = carried[i] * (later[c] + row[c]);
            }
            smoothed[i] = new Smoothed(row, 1 / variances[i] + gains[i] * gains[i] * laterPrecision);
            laterPrecision =
                    carried[i] * carried[i] * (1 / variances[i] + (1 - gains[i]) * (1 - gains[i]) * laterPrecision);
        }
        return smoothed;
    }
}
