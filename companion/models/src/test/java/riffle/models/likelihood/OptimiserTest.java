package riffle.models.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimiserTest {
    /** 7 successes in 20 trials, on the logit scale. */
    private static final Objective BINOMIAL = x -> 20 * Math.log1p(Math.exp(x[0])) - 7 * x[0];

    private static final double[] SAMPLE = {4.1, 5.3, 3.8, 6.0, 5.1, 4.4, 4.9, 5.8};

    /** A normal sample's mean and log SD. */
    private static final Objective NORMAL = x -> Arrays.stream(SAMPLE)
            .map(y -> x[1] + Math.pow((y - x[0]) / Math.exp(x[1]), 2) / 2)
            .sum();

    @Test
    void followsRosenbrocksValley() {
        Optimum found = Optimiser.FINE.minimise(
                x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2), new double[] {-1.2, 1});
        assertThat(found.converged()).isTrue();
        assertThat(found.x()).containsExactly(new double[] {1, 1}, within(1e-5));
    }

    @Test
    void stepsBackFromWhereTheModelIsImpossible() {
        assertThat(Optimiser.FINE.minimise(x -> 10 * x[0] - Math.log(x[0]), new double[] {1})
                        .x()[0])
                .isCloseTo(0.1, within(1e-6));
    }

    @Test
    void saysSoWhenThereIsNoMinimum() {
        assertThat(Optimiser.FINE.minimise(x -> x[0], new double[1]).converged())
                .isFalse();
    }

    @Test
    void theDeltaMethodGivesTheBinomialError() {
        Optimum found = Optimiser.FINE.minimise(BINOMIAL, new double[1]);
        Objective chance = x -> 1 / (1 + Math.exp(-x[0]));
        assertThat(chance.value(found.x())).isCloseTo(0.35, within(1e-7));
        assertThat(Covariance.at(BINOMIAL, found).se(chance.gradient(found.x())))
                .hasValueCloseTo(Math.sqrt(0.35 * 0.65 / 20), within(1e-5));
    }

    @Test
    void onARidgeOnlyWhatIsToldHasAnError() {
        Objective ofTheSum = x -> BINOMIAL.value(new double[] {x[0] + x[1]});
        Covariance covariance = Covariance.at(ofTheSum, Optimiser.FINE.minimise(ofTheSum, new double[2]));
        assertThat(covariance.se(new double[] {1, 0})).isEmpty();
        assertThat(covariance.se(new double[] {1, 1})).hasValueCloseTo(1 / Math.sqrt(20 * 0.35 * 0.65), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void theProfileOfANormalMeanHasItsClosedForm(double cHat) {
        Optimum found = Optimiser.FINE.minimise(NORMAL, new double[2]);
        double mean = StatUtils.mean(SAMPLE);
        double half = Math.sqrt(StatUtils.populationVariance(SAMPLE) * Math.expm1(3.841459 * cHat / SAMPLE.length));
        Profile profile = new Profile(NORMAL, found, found.x(), cHat);
        assertThat(profile.limit(x -> x[0], 0.3, mean, 100)).isCloseTo(mean + half, within(2e-4));
        assertThat(profile.limit(x -> Math.exp(x[0]), 40, Math.exp(mean), 0))
                .isCloseTo(Math.exp(mean - half), withinPercentage(0.05));
    }

    @Test
    void aProfileThatNeverFallsEnoughHasNoLimit() {
        Objective weak = x -> 1 - Math.exp(-x[0] * x[0]);
        Optimum found = Optimiser.FINE.minimise(weak, new double[] {0.3});
        assertThat(new Profile(weak, found, found.x(), 1).limit(x -> x[0], 1, 0, 10))
                .isInfinite();
    }
}
