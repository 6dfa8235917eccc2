package riffle.estimates.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The filter and the stand-ins, each against the slow and obvious way of doing the same. */
class EfficiencyFitTest {
    @ParameterizedTest
    @CsvSource({"500, 50, 1, -3, 0.3", "1000, 1, 0.4, -5, 1.5", "200, 0, 1, -6, 0.5", "40, 39, 1, 0, 2"})
    void aStandInGivesTheMeanAndVarianceThatTheCountsDo(
            int marks, int recaptured, double effort, double mean, double variance) {
        double mass = 0;
        double first = 0;
        double second = 0;
        for (int step = -1500; step <= 1500; step++) {
            double logit = step / 100.0;
            double density = BinomialDistribution.of(marks, effort * Measure.logistic(logit))
                            .probability(recaptured)
                    * Math.exp(-Math.pow(logit - mean, 2) / (2 * variance));
            mass += density;
            first += density * logit;
            second += density * logit * logit;
        }

        Measure.StandIn standIn = new Measure(0, 0, new double[0], marks, recaptured, effort, 0).given(mean, variance);

        double joint = 1 / (1 / variance + 1 / standIn.variance());
        assertThat(joint * (mean / variance + standIn.value() / standIn.variance()))
                .isCloseTo(first / mass, within(0.01));
        assertThat(joint).isCloseTo(second / mass - Math.pow(first / mass, 2), withinPercentage(1));
    }

    @Test
    void theFilterGivesTheEvidenceAndResidualsOfTheWholeCovarianceMatrix() {
        Spread spread = new Spread(0.6, 0.3, 0.4);
        double seasonSd = 0.7;
        int[] seasons = {1, 1, 1, 1, 2, 2, 2};
        long[] weeks = {0, 0, 7, 25, 400, 404, 411};
        List<Measure> trials = IntStream.range(0, 7)
                .mapToObj(i -> new Measure(
                        seasons[i],
                        weeks[i],
                        new double[] {2.5, Math.sin(i)},
                        300 + 50L * i,
                        3 + 7L * i % 20,
                        1,
                        i == 2 ? 0.2 : 0))
                .toList();
        Measure.StandIn[] observed = trials.stream().map(Measure::rough).toArray(Measure.StandIn[]::new);
        RealMatrix covariance = MatrixUtils.createRealMatrix(7, 7);
        for (int i = 0; i < 7; i++) {
            for (int j = 0; j < 7; j++) {
                covariance.setEntry(
                        i,
                        j,
                        Coefficients.dot(trials.get(i).terms(), trials.get(j).terms())
                                + (seasons[i] == seasons[j]
                                        ? seasonSd * seasonSd
                                                + 0.36 * 0.7 * Math.pow(0.4, Math.abs(weeks[i] - weeks[j]) / 7.0)
                                        : 0)
                                + (i == j ? 0.36 * 0.3 + trials.get(i).doubt() + observed[i].variance() : 0));
            }
        }
        double[] logits = IntStream.range(0, 7)
                .mapToDouble(i -> WeekFilter.logit(trials.get(i), observed[i]))
                .toArray();
        RealMatrix inverse = MatrixUtils.inverse(covariance);
        double[] pull = inverse.operate(logits);

        List<WeekFilter> filters = List.of(
                new WeekFilter(trials.subList(0, 4), Arrays.copyOfRange(observed, 0, 4), spread),
                new WeekFilter(trials.subList(4, 7), Arrays.copyOfRange(observed, 4, 7), spread));
        Coefficients coefficients = new Coefficients(filters, seasonSd);

        assertThat(coefficients.logEvidence)
                .isCloseTo(
                        -(Math.log(new CholeskyDecomposition(covariance).getDeterminant())
                                        + Coefficients.dot(logits, pull))
                                / 2,
                        within(1e-9));
        for (int i = 0; i < 7; i++) {
            WeekFilter filter = filters.get(i / 4);
            Coefficients.Residual residual = coefficients.leavingOut(filter, filter.smoothed()[i % 4]);
            assertThat(residual.variance()).isCloseTo(1 / inverse.getEntry(i, i), within(1e-9));
            assertThat(residual.value()).isCloseTo(pull[i] / inverse.getEntry(i, i), within(1e-9));
        }
    }
}
