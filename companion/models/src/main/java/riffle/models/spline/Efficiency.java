package riffle.models.spline;

import java.util.Arrays;
import riffle.models.likelihood.Logit;
import riffle.models.spline.SplineSettings.Delay;

/**
 * The trap's efficiency: logit p ~ Normal(x·β, 1/τp), with τp ~ Gamma(0.001, 0.001) and slopes Normal(0, 10²).
 *
 * <p>The catch fixes only the product of run and efficiency, so every move here scales the run to match. Where trials
 * are few, single strata cannot stray from β and τp, nor these from the strata, so each sweep also moves them together.
 */
final class Efficiency {
    private static final double VAGUE = 0.001;
    private static final double SLOPE_PRECISION = 0.01;

    private final Passages passages;
    private final Abundance abundance;
    private final Recaptures recaptures;
    private final RandomMoves moves;
    private final double[][] x;
    private final double[][] squares;
    private final double[] meanX;
    private final double[] priorPrecision;
    private final double priorIntercept;
    private final double precisionShape;
    private final double precisionRate;
    private final double mostPrecision;
    private final double missed;
    private final BandedNormal conditional;
    private final double[] expected;
    private final RandomMoves.Step[] stratumSteps;
    private final RandomMoves.Step[] coefficientSteps;
    private final RandomMoves.Step spreadStep = new RandomMoves.Step(0.1);

    /** β. */
    final double[] coefficients;

    /** τp. */
    double precision = 1;

    Efficiency(SplineSeason season, Passages passages, Abundance abundance, Recaptures recaptures, RandomMoves moves) {
        this.passages = passages;
        this.abundance = abundance;
        this.recaptures = recaptures;
        this.moves = moves;
        x = season.all().mapToObj(season::predictors).toArray(double[][]::new);
        int size = x[0].length;
        squares = new double[size][size];
        for (double[] row : x) {
            BandedNormal.addSquare(squares, 0, row);
        }
        meanX = new double[size];
        Arrays.setAll(meanX, k -> k == 0 ? 0 : squares[k][k] / x.length);
        priorPrecision = new double[size];
        Arrays.setAll(priorPrecision, k -> k == 0 ? Math.pow(season.interceptSd(), -2) : SLOPE_PRECISION);
        priorIntercept = Logit.of(season.pooledEfficiency());
        missed = 1 - season.pooledEfficiency();
        // One or two trials cannot rule out the vague prior's huge SDs, which would inflate the run in every other
        // stratum.
        precisionShape = season.spreadAssumed() ? 2 : VAGUE;
        precisionRate = season.spreadAssumed() ? 0.5 : VAGUE;
        // BTSPAS limits τp in its diagonal model of one stock, and nowhere else.
        mostPrecision = season.delay == Delay.NONE && !season.twoStocks() ? 10 : Double.POSITIVE_INFINITY;
        conditional = new BandedNormal(size, size);
        coefficients = new double[size];
        expected = new double[x.length];
        stratumSteps = season.all().mapToObj(j -> new RandomMoves.Step(0.3)).toArray(RandomMoves.Step[]::new);
        coefficientSteps = new RandomMoves.Step[size];
        Arrays.setAll(coefficientSteps, k -> new RandomMoves.Step(0.1 / Math.sqrt(squares[k][0] / x.length)));
    }

    void update() {
        drawCoefficients();
        double scatter = 0;
        for (int j = 0; j < x.length; j++) {
            moveStratum(j);
            double departure = passages.current[j].logit - expected[j];
            scatter += departure * departure;
        }
        precision = moves.gammaBelow(precisionShape + x.length / 2.0, precisionRate + scatter / 2, mostPrecision);
        if (moves.random.nextBoolean()) {
            moveSpread();
        } else {
            moveCoefficient(moves.random.nextInt(coefficients.length));
        }
    }

    private void drawCoefficients() {
        Arrays.fill(coefficients, 0);
        coefficients[0] = priorPrecision[0] * priorIntercept;
        for (int j = 0; j < x.length; j++) {
            for (int k = 0; k < coefficients.length; k++) {
                coefficients[k] += precision * x[j][k] * passages.current[j].logit;
            }
        }
        conditional.factor(precision, squares, 0, squares, priorPrecision);
        conditional.draw(coefficients, moves);
        for (int j = 0; j < x.length; j++) {
            expected[j] = 0;
            for (int k = 0; k < coefficients.length; k++) {
                expected[j] += x[j][k] * coefficients[k];
            }
        }
    }

    private void moveStratum(int j) {
        double before = passages.current[j].logit - expected[j];
        double after = before + moves.propose(stratumSteps[j]);
        double gain = propose(j, expected[j] + after, 0)
                + recaptures.gain(j)
                + precision * (before * before - after * after) / 2;
        if (moves.accepts(stratumSteps[j], gain)) {
            recaptures.accept(j);
            passages.accept(j);
        }
    }

    /** Scales 1/√τp and every departure alike. Their densities cancel the Jacobian, which leaves the prior of ln τp. */
    private void moveSpread() {
        double logScale = moves.propose(spreadStep);
        double scale = Math.exp(logScale);
        double tried = precision / (scale * scale);
        double gain = tried > mostPrecision
                ? Double.NEGATIVE_INFINITY
                : -2 * logScale * precisionShape - precisionRate * (tried - precision);
        for (int j = 0; j < x.length; j++) {
            gain += propose(j, expected[j] + scale * (passages.current[j].logit - expected[j]), 0);
        }
        if (acceptsAll(spreadStep, gain)) {
            precision = tried;
        }
    }

    /** Moves a coefficient with every departure kept. A slope turns about its covariate's mean. */
    private void moveCoefficient(int k) {
        double change = moves.propose(coefficientSteps[k]);
        double pivot = -change * meanX[k];
        // The curves follow the intercept, by d ln p / d logit p = 1 - p.
        double raised = k == 0 ? -change * missed : 0;
        double gain = priorGain(k, change) + priorGain(0, pivot) + abundance.gainOfRaising(raised);
        for (int j = 0; j < x.length; j++) {
            gain += propose(j, passages.current[j].logit + pivot + change * x[j][k], raised);
        }
        if (acceptsAll(coefficientSteps[k], gain)) {
            coefficients[k] += change;
            coefficients[0] += pivot;
            abundance.raise(raised);
        }
    }

    private double priorGain(int k, double change) {
        return -priorPrecision[k] * change * (coefficients[k] - (k == 0 ? priorIntercept : 0) + change / 2);
    }

    private double propose(int j, double logit, double raised) {
        passages.proposed[j].moveEfficiency(passages.current[j], logit);
        return passages.gain(j) + abundance.gain(j, raised);
    }

    private boolean acceptsAll(RandomMoves.Step step, double gain) {
        boolean accepted = moves.accepts(step, gain + recaptures.gainOfAll());
        if (accepted) {
            recaptures.acceptAll();
            for (int j = 0; j < x.length; j++) {
                passages.accept(j);
            }
        }
        return accepted;
    }
}
