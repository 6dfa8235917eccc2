package riffle.models.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.models.sampling.Binomial;

/** The pieces written for speed, against the libraries' own. */
class NumericsTest {
    private static final int DRAWS = 40_000;
    private final RandomMoves moves = new RandomMoves(RandomSource.XO_SHI_RO_256_PP.create(1L));

    @Test
    void theBasisMatchesBtspasAndSumsToOne() {
        assertThat(Basis.ofRun(14).columns()).isEqualTo(7);
        assertThat(Basis.ofRun(14).values(1))
                .containsExactly(new double[] {0.51200, 0.42825, 0.05804, 0.00171}, within(5e-6));
        for (int strata = 1; strata < 30; strata++) {
            for (Basis basis : new Basis[] {Basis.ofRun(strata), Basis.ofWild(strata), Basis.ofHatchery(strata)}) {
                for (int j = 1; j <= strata; j++) {
                    assertThat(Arrays.stream(basis.values(j)).sum()).isCloseTo(1, within(1e-12));
                    assertThat(basis.first(j)).isBetween(0, basis.columns() - Basis.ORDER);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0.3", "12, 0.2", "300, 0.08", "300, 0.97", "700000, 0.05", "2000000000, 0.001"})
    void binomialChancesAndDraws(int n, double p) {
        BinomialDistribution expected = BinomialDistribution.of(n, p);
        double[] draws = DoubleStream.generate(() -> Binomial.draw(n, p, moves.random))
                .limit(DRAWS)
                .toArray();
        for (double share : new double[] {0.01, 0.2, 0.5, 0.8, 0.99}) {
            int k = expected.inverseCumulativeProbability(share);
            assertThat(Binomial.logChance(n, k, p)).isCloseTo(expected.logProbability(k), within(1e-5));
            assertThat((double) Arrays.stream(draws).filter(draw -> draw <= k).count() / DRAWS)
                    .isCloseTo(expected.cumulativeProbability(k), within(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource({"19, 7", "19, 1.8", "19, 1.5", "100, 2", "1.001, 0.01"})
    void aGammaHeldBelowALimit(double shape, double rate) {
        double[] draws = DoubleStream.generate(() -> moves.gammaBelow(shape, rate, 10))
                .limit(DRAWS)
                .toArray();
        GammaDistribution whole = GammaDistribution.of(shape, 1 / rate);
        for (double percent : new double[] {10, 50, 90, 100}) {
            assertThat(whole.cumulativeProbability(StatUtils.percentile(draws, percent))
                            / whole.cumulativeProbability(10))
                    .isCloseTo(percent / 100, within(0.01));
        }
    }

    @Test
    void theTabledNormalTail() {
        for (int i = -1000; i <= 1000; i++) {
            assertThat(LogNormalTravel.tail(i / 101.0))
                    .isCloseTo(NormalDistribution.of(0, 1).survivalProbability(i / 101.0), withinPercentage(1e-4));
        }
    }

    @Test
    void aBandedNormalHasTheMeanAndVarianceOfItsDenseMatrix() {
        double[][] band = new double[6][3];
        var dense = MatrixUtils.createRealIdentityMatrix(6);
        for (int first = 0; first < 4; first++) {
            double[] values = {1, first - 2, 0.5};
            BandedNormal.addSquare(band, first, values);
            var vector = new ArrayRealVector(6);
            vector.setSubVector(first, values);
            dense = dense.add(vector.outerProduct(vector).scalarMultiply(5));
        }
        var covariance = new CholeskyDecomposition(dense).getSolver().getInverse();
        BandedNormal normal = new BandedNormal(6, 3);
        normal.factor(2, band, 3, band, new double[] {1, 1, 1, 1, 1, 1});
        double[] r = {1, -2, 3, 0, 5, 1};
        double[] mean = r.clone();
        normal.mean(mean);
        double[] draws = DoubleStream.generate(() -> {
                    double[] draw = r.clone();
                    normal.draw(draw, moves);
                    return draw[2];
                })
                .limit(DRAWS)
                .toArray();

        assertThat(mean).containsExactly(covariance.operate(r), within(1e-12));
        assertThat(StatUtils.variance(draws, mean[2])).isCloseTo(covariance.getEntry(2, 2), withinPercentage(3));
    }
}
