package riffle.models.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.RunCurve;
import riffle.models.sampling.Gradients;

/** The fast log density against the model's equations written out plainly. */
class DensityTest {

    static Stream<Model> models() {
        SimulatedRun nets = new SimulatedRun(new SimulatedRun.Design(3, 275, 13, 25, 1500, List.of(0.03, 0.01), 2), 1);
        SimulatedRun weir = new SimulatedRun(new SimulatedRun.Design(3, 5, 4, 6, 30_000, List.of(0.9), 20), 1);
        // Uneven effort, and a gear that missed a season.
        List<DailyCount> uneven = nets.counts.stream()
                .filter(count -> count.date().getYear() != 2021 || count.gear().equals("net_a"))
                .map(count -> new DailyCount(
                        count.date(),
                        count.gear(),
                        count.fish(),
                        0.5 + count.date().getDayOfMonth() / 20.0))
                .toList();
        return Stream.of(
                        new Catches(uneven, nets.calendar, nets.returns),
                        new Catches(uneven, nets.calendar, Map.of()),
                        new Catches(weir.counts, weir.calendar, weir.returns))
                .flatMap(catches -> Stream.of(Shape.values())
                        .map(shape -> new Model(catches, shape, new Priors(catches, Map.of()))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theGradientMatchesFiniteDifferences(Model model) {
        Pilot pilot = new Pilot(model);
        points(model, pilot).forEach(x -> Gradients.assertRight(new TimingDensity(model, pilot), x));
    }

    /** Whatever the coordinates, their density is the model's times the determinant of the change, found here by differences. */
    @ParameterizedTest
    @MethodSource("models")
    void theChangeOfVariablesIsExact(Model model) {
        Pilot pilot = new Pilot(model);
        TimingDensity density = new TimingDensity(model, pilot);
        DoubleSummaryStatistics constants = points(model, pilot).stream()
                .mapToDouble(x -> {
                    Draw draw = density.draw(x, random());
                    double logLikelihood = plainLogLikelihood(model.catches, draw);
                    assertThat(-draw.deviance / 2).isCloseTo(logLikelihood, within(1e-9 * Math.abs(logLikelihood)));
                    return density.at(x, new double[x.length])
                            - logLikelihood
                            - plainLogPrior(model, draw)
                            - logJacobian(model, density, x);
                })
                .summaryStatistics();
        assertThat(constants.getMax() - constants.getMin()).isLessThan(1e-3);
    }

    @Test
    void somePointsReachTheBendThatKeepsASpreadPositive() {
        Model model = models().findFirst().orElseThrow();
        Pilot pilot = new Pilot(model);
        assertThat(points(model, pilot))
                .anyMatch(x -> new TimingDensity(model, pilot)
                                .draw(x, random())
                                .curves[0]
                                .left()
                        < pilot.effect(0, 1) / 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.7, 1, 9.99, 10, 37.5, 1e6})
    void theGammaFunctionsMatchCommonsMath(double x) {
        assertThat(Tally.logGamma(x)).isCloseTo(Gamma.logGamma(x), within(1e-11 * (1 + x)));
        assertThat(Tally.digamma(x)).isCloseTo(Gamma.digamma(x), within(1e-8));
    }

    private static List<double[]> points(Model model, Pilot pilot) {
        UniformRandomProvider random = random();
        List<double[]> points =
                Stream.generate(() -> pilot.start(random)).limit(3).toList();
        if (model.shape == Shape.ASYMMETRIC && model.priors.logit) {
            points.get(0)[model.at(0) + 1] = -5;
        }
        return points;
    }

    private static double plainLogLikelihood(Catches catches, Draw draw) {
        double r = draw.dispersion;
        return IntStream.range(0, catches.rows)
                .mapToDouble(row -> {
                    double m = draw.expected(row);
                    double c = catches.fish[row];
                    return m == 0 && c == 0
                            ? 0
                            : Double.isInfinite(r)
                                    ? PoissonDistribution.of(m).logProbability((int) c)
                                    : Gamma.logGamma(c + r)
                                            - Gamma.logGamma(r)
                                            - Gamma.logGamma(c + 1)
                                            + r * Math.log(r / (r + m))
                                            + c * Math.log(m / (r + m));
                })
                .sum();
    }

    private static double plainLogPrior(Model model, Draw draw) {
        double sum = 0;
        for (int k = 0; k < model.effects.size(); k++) {
            Effect effect = model.effects.get(k);
            boolean spread = k >= 1 && k < model.firstGear;
            if (effect.meanAt() >= 0) {
                sum += spread
                        ? halfT(draw.mean[k], model.priors.get(Prior.SPREAD))
                        : NormalDistribution.of(effect.centre(), effect.width()).logDensity(draw.mean[k]);
            }
            sum += effect.sdAt() >= 0 ? halfT(draw.sd[k], effect.variation()) : 0;
            for (int y = 0; y < model.catches.years(); y++) {
                double value = effect(model, draw, y, k);
                sum += !spread
                        ? NormalDistribution.of(draw.mean[k], draw.sd[k]).logDensity(value)
                        : model.shape.hierarchical()
                                ? TruncatedNormalDistribution.of(draw.mean[k], draw.sd[k], 0, Double.POSITIVE_INFINITY)
                                        .logDensity(value)
                                : halfT(value, model.priors.get(Prior.SPREAD));
            }
        }
        return sum;
    }

    private static double halfT(double x, double scale) {
        return TDistribution.of(2).logDensity(x / scale);
    }

    private static double effect(Model model, Draw draw, int y, int k) {
        RunCurve curve = draw.curves[y];
        if (k < model.firstGear) {
            return k == 0 ? curve.peak() : k == 1 ? curve.left() : curve.right();
        }
        if (k == model.size) {
            return Math.log(draw.sizes[y]);
        }
        double q = draw.catchability[model.catches.cell(y, k - model.firstGear)];
        return Math.log(model.priors.logit ? q / (1 - q) : q);
    }

    private static double logJacobian(Model model, TimingDensity density, double[] x) {
        double[][] slopes = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            for (double step : List.of(-1e-5, 1e-5)) {
                double[] moved = x.clone();
                moved[i] += step;
                double[] parameters = parameters(model, density.draw(moved, random()));
                for (int j = 0; j < x.length; j++) {
                    slopes[i][j] += parameters[j] / (2 * step);
                }
            }
        }
        return Math.log(Math.abs(new LUDecomposition(MatrixUtils.createRealMatrix(slopes)).getDeterminant()));
    }

    private static double[] parameters(Model model, Draw draw) {
        DoubleStream.Builder all = DoubleStream.builder();
        Draw.globals(model).forEach((name, global) -> {
            if (!name.startsWith("median")) {
                all.add(global.applyAsDouble(draw));
            }
        });
        for (int y = 0; y < model.catches.years(); y++) {
            for (int k = 0; k < model.effects.size(); k++) {
                all.add(effect(model, draw, y, k));
            }
        }
        return all.build().toArray();
    }

    private static UniformRandomProvider random() {
        return RandomSource.XO_SHI_RO_256_PP.create(1L);
    }
}
