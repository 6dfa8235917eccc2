package riffle.models.timing;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import riffle.estimates.forecast.RunCurve;

/**
 * A quick, rough fit that starts the chains and shapes each season's {@link Whitening}. Fisher scoring for the seasons'
 * effects alternates with EM steps for their means and SDs.
 */
final class Pilot {
    private static final int ROUNDS = 25;
    private static final int HALVINGS = 12;
    private static final double LEAST_SPREAD = 0.4;

    private final Model model;
    private final Catches catches;
    private final int size;
    private final double[] mean;
    private final double[] precision;
    private final double[][] effects;
    private final double[][] information;

    /** Each row's expected count. */
    private final double[] expected;

    private double r;

    Pilot(Model model) {
        this.model = model;
        catches = model.catches;
        size = model.effects.size();
        mean = new double[size];
        precision = new double[size];
        effects = new double[catches.years()][];
        information = new double[catches.years()][];
        expected = new double[catches.rows];
        r = model.shape.hierarchical() ? Math.min(1, model.mostDispersion() / 2) : Double.POSITIVE_INFINITY;
        guess();
        double[] firstPrecision = precision.clone();
        Tally tally = new Tally(catches.fish);
        for (int round = 1; round <= ROUNDS; round++) {
            for (int y = 0; y < catches.years(); y++) {
                improve(y);
            }
            if (round > 2 && round < ROUNDS - 2) {
                pool(firstPrecision);
                if (round % 6 == 0 && model.shape.hierarchical()) {
                    r = dispersion(tally);
                }
            }
        }
    }

    /** Puts the centre, at the pilot's means and SDs, on the pilot's effects. */
    Whitening whitening(int y) {
        double[] pull = new double[size];
        Arrays.setAll(pull, k -> precision[k] * (effects[y][k] - mean[k]));
        return whitening(y, pull);
    }

    double sd(int k) {
        return 1 / Math.sqrt(precision[k]);
    }

    double effect(int y, int k) {
        return effects[y][k];
    }

    /** Scattered more widely than the posterior is likely to be, so that R-hat has something to show. */
    double[] start(UniformRandomProvider random) {
        double[] x = new double[model.at(catches.years())];
        Arrays.setAll(x, i -> random.nextDouble(-1.5, 1.5));
        for (int k = 0; k < size; k++) {
            Effect effect = model.effects.get(k);
            if (effect.meanAt() >= 0) {
                double moved = mean[k] + 2 * x[effect.meanAt()] * sd(k) / Math.sqrt(catches.years() + 4.0);
                x[effect.meanAt()] =
                        effect.kind() == Effect.Kind.SPREAD ? Math.log(Math.max(mean[k] / 2, moved)) : moved;
            }
        }
        if (model.dispersionAt >= 0) {
            x[model.dispersionAt] =
                    Math.log((r - Model.LEAST_DISPERSION) / (model.mostDispersion() - r)) + x[model.dispersionAt] / 3;
        }
        return x;
    }

    private void guess() {
        Moments run = Moments.of(catches);
        for (int k = 0; k < size; k++) {
            Effect effect = model.effects.get(k);
            boolean timing = k < model.firstGear;
            mean[k] = !timing || effect.meanAt() < 0 ? effect.centre() : k == 0 ? run.day() : run.spread();
            precision[k] = Math.pow(
                    effect.sdAt() < 0 ? effect.width() : k == 0 ? run.spread() / 2 : timing ? run.spread() / 4 : 0.6,
                    -2);
        }
        for (int y = 0; y < catches.years(); y++) {
            effects[y] = mean.clone();
            Moments own = catches.daysWithFish(y) >= 10 ? Moments.of(catches, y) : run;
            effects[y][0] = own.day();
            double spread = Math.max(run.spread(), own.spread());
            Arrays.fill(effects[y], 1, model.firstGear, model.shape.hierarchical() ? spread : Math.log(spread));
            for (int g = 0; g < catches.gears.size(); g++) {
                OptionalDouble found = own.catchability(catches, y, g);
                if (found.isPresent()) {
                    effects[y][model.firstGear + g] = Math.log(found.getAsDouble());
                }
            }
        }
    }

    /** One step of Fisher scoring, halved until it helps. */
    private void improve(int y) {
        double[] now = effects[y];
        double before = logPosterior(y, now);
        double[] goal = new double[size];
        whitening(y, score(y)).forward(mean, precision, new double[size], 0, goal);
        double[] tried = new double[size];
        for (int halvings = 0; halvings < HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            Arrays.setAll(tried, k -> now[k] + share * (goal[k] - now[k]));
            if (logPosterior(y, tried) > before) {
                effects[y] = tried;
                return;
            }
        }
        logPosterior(y, now);
    }

    /** The normal with this year's information whose log has this slope at its effects. */
    private Whitening whitening(int y, double[] slope) {
        double[] shift = slope.clone();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                shift[i] += information[y][i * size + j] * effects[y][j];
            }
        }
        return new Whitening(information[y], shift);
    }

    private RunCurve curve(double[] effect) {
        return model.shape.hierarchical()
                ? new RunCurve(effect[0], effect[1], effect[model.right])
                : new RunCurve(effect[0], Math.exp(effect[1]), Math.exp(effect[1]));
    }

    /** Sets the year's expected counts too. */
    private double logPosterior(int y, double[] effect) {
        RunCurve curve = curve(effect);
        if (!(Math.min(curve.left(), curve.right()) >= LEAST_SPREAD)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum -= precision[k] * (effect[k] - mean[k]) * (effect[k] - mean[k]) / 2;
        }
        for (int g = 0; g < catches.gears.size(); g++) {
            double top = model.catchability(effect[model.firstGear + g]) * model.size(y, effect) * curve.height();
            double logTop = Math.log(top);
            for (int row = catches.start(catches.cell(y, g)); row < catches.start(catches.cell(y, g) + 1); row++) {
                double z = curve.z(catches.day[row]);
                double m = top * catches.effort[row] * Math.exp(-z * z / 2);
                double fish = catches.fish[row];
                expected[row] = m;
                sum += fish * (logTop - z * z / 2) - (Double.isInfinite(r) ? m : (r + fish) * Math.log(1 + m / r));
            }
        }
        return sum;
    }

    /** The derivatives of the year's log likelihood. Sets its information too. */
    private double[] score(int y) {
        RunCurve curve = curve(effects[y]);
        double[] score = new double[size];
        double[] found = new double[size * size];
        double[] slope = new double[size];
        double overWidth = 1 / (curve.left() + curve.right());
        for (int g = 0; g < catches.gears.size(); g++) {
            Arrays.fill(slope, 0);
            slope[model.firstGear + g] = model.slope(model.catchability(effects[y][model.firstGear + g]));
            if (model.size >= 0) {
                slope[model.size] = 1;
            }
            for (int row = catches.start(catches.cell(y, g)); row < catches.start(catches.cell(y, g) + 1); row++) {
                double z = curve.z(catches.day[row]);
                double spread = z <= 0 ? curve.left() : curve.right();
                slope[0] = z / spread;
                slope[1] = 0;
                slope[model.right] = -overWidth;
                slope[1] -= overWidth;
                slope[z <= 0 ? 1 : model.right] += z * z / spread;
                slope[1] *= model.shape.hierarchical() ? 1 : spread;
                add(slope, catches.fish[row], expected[row], score, found);
            }
        }
        information[y] = found;
        return score;
    }

    private void add(double[] slope, double fish, double m, double[] score, double[] found) {
        double grown = 1 + m / r;
        for (int i = 0; i < size; i++) {
            score[i] += slope[i] * (fish - m) / grown;
            double weighted = slope[i] * m / grown;
            for (int j = 0; j < size; j++) {
                found[i * size + j] += weighted * slope[j];
            }
        }
    }

    /** The first guess counts as one more season, which keeps an SD from collapsing. */
    private void pool(double[] firstPrecision) {
        int years = catches.years();
        double[] squares = Arrays.stream(firstPrecision).map(first -> 1 / first).toArray();
        for (int y = 0; y < years; y++) {
            Whitening whitening = whitening(y);
            whitening.forward(mean, precision, new double[size], 0, new double[size]);
            for (int k = 0; k < size; k++) {
                squares[k] += Math.pow(effects[y][k] - mean[k], 2) + whitening.variance(k);
            }
        }
        for (int each = 0; each < size; each++) {
            int k = each;
            if (model.effects.get(k).meanAt() >= 0) {
                mean[k] =
                        Arrays.stream(effects).mapToDouble(effect -> effect[k]).sum() / years;
            }
            if (model.effects.get(k).sdAt() >= 0) {
                precision[k] = (years + 1) / squares[k];
            }
        }
    }

    private double dispersion(Tally tally) {
        double fish = StatUtils.sum(catches.fish);
        double[] grown = new double[catches.rows];
        var logLikelihood = new UnivariateObjectiveFunction(logR -> {
            double tried = Math.exp(logR);
            Arrays.setAll(grown, row -> 1 + expected[row] / tried);
            return tally.of(tried, grown) - fish * logR;
        });
        var range = new SearchInterval(Math.log(2 * Model.LEAST_DISPERSION), Math.log(0.9 * model.mostDispersion()));
        return Math.exp(new BrentOptimizer(1e-3, 1e-2)
                .optimize(new MaxEval(200), logLikelihood, GoalType.MAXIMIZE, range)
                .getPoint());
    }
}
