package riffle.models.spline;

import java.util.Arrays;
import java.util.List;

/** The travel times of every release, with the means and precisions that tie the releases together. */
final class Travel {
    private final TravelShape shape;
    private final List<TravelShape.Spread> spreads;
    private final MarkGroup[] releases;
    private final Passages passages;
    private final RandomMoves moves;
    private double[][] parameters;
    private double[][] tried;
    private final RandomMoves.Step[][] steps;
    private final RandomMoves.Step[] meanSteps;
    private final RandomMoves.Step[] spreadSteps;

    /** By parameter. */
    final double[] means;

    /** By spread. */
    final double[] precisions;

    Travel(SplineSeason season, MarkGroup[] releases, Passages passages, RandomMoves moves) {
        this.releases = releases;
        this.passages = passages;
        this.moves = moves;
        shape = TravelShape.of(season);
        spreads = shape.spreads();
        double[] byDelay = new double[season.longestDelay + 1];
        for (MarkGroup release : releases) {
            for (int d = 0; d < release.recaptured.length; d++) {
                byDelay[d] += (double) release.recaptured[d];
            }
        }
        means = shape.start(byDelay);
        precisions = new double[spreads.size()];
        Arrays.fill(precisions, 1);
        parameters = new double[releases.length][means.length];
        tried = new double[releases.length][means.length];
        steps = new RandomMoves.Step[releases.length][];
        for (int i = 0; i < releases.length; i++) {
            Arrays.setAll(parameters[i], k -> means[k] + 0.1 * moves.normal());
            steps[i] = steps(means.length);
            releases[i].gain(shape, parameters[i], passages.current);
            releases[i].acceptTravel();
        }
        meanSteps = steps(means.length);
        spreadSteps = steps(precisions.length);
    }

    void update() {
        for (int s = 0; s < precisions.length; s++) {
            TravelShape.Spread spread = spreads.get(s);
            double scatter = 0;
            for (int k = spread.from(); k < spread.to(); k++) {
                drawMean(k, precisions[s]);
                for (int i = 0; i < releases.length; i++) {
                    moveRelease(i, k, precisions[s]);
                    scatter += (parameters[i][k] - means[k]) * (parameters[i][k] - means[k]);
                }
            }
            double departures = (double) releases.length * (spread.to() - spread.from());
            precisions[s] = moves.gamma(spread.shape() + departures / 2, spread.rate() + scatter / 2);
        }
        // As with efficiency, small releases and their mean hold each other in place unless moved together.
        if (means.length > 0) {
            moveMean(moves.random.nextInt(means.length));
            moveSpread(moves.random.nextInt(precisions.length));
        }
    }

    private void drawMean(int k, double precision) {
        double sum = 0;
        for (double[] ofRelease : parameters) {
            sum += ofRelease[k];
        }
        double total = shape.meanPrecision() + precision * releases.length;
        means[k] = precision * sum / total + moves.normal() / Math.sqrt(total);
    }

    private void moveRelease(int i, int k, double precision) {
        double old = parameters[i][k];
        double change = moves.propose(steps[i][k]);
        parameters[i][k] += change;
        double gain = releases[i].gain(shape, parameters[i], passages.current)
                - precision * change * (old - means[k] + change / 2);
        if (moves.accepts(steps[i][k], gain)) {
            releases[i].acceptTravel();
        } else {
            parameters[i][k] = old;
        }
    }

    private void moveMean(int k) {
        double change = moves.propose(meanSteps[k]);
        if (movesAll(meanSteps[k], k, k + 1, change, 1, -shape.meanPrecision() * change * (means[k] + change / 2))) {
            means[k] += change;
        }
    }

    private void moveSpread(int s) {
        TravelShape.Spread spread = spreads.get(s);
        double logScale = moves.propose(spreadSteps[s]);
        double precision = precisions[s] * Math.exp(-2 * logScale);
        double priorGain = -2 * logScale * spread.shape() - spread.rate() * (precision - precisions[s]);
        if (movesAll(spreadSteps[s], spread.from(), spread.to(), 0, Math.exp(logScale), priorGain)) {
            precisions[s] = precision;
        }
    }

    /** Tries shifting some parameters of every release, and scaling their departures from the mean. */
    private boolean movesAll(RandomMoves.Step step, int from, int to, double shift, double scale, double priorGain) {
        double gain = priorGain;
        for (int i = 0; i < releases.length; i++) {
            System.arraycopy(parameters[i], 0, tried[i], 0, means.length);
            for (int k = from; k < to; k++) {
                tried[i][k] = means[k] + shift + scale * (parameters[i][k] - means[k]);
            }
            gain += releases[i].gain(shape, tried[i], passages.current);
        }
        boolean accepted = moves.accepts(step, gain);
        if (accepted) {
            double[][] old = parameters;
            parameters = tried;
            tried = old;
            for (MarkGroup release : releases) {
                release.acceptTravel();
            }
        }
        return accepted;
    }

    private static RandomMoves.Step[] steps(int count) {
        RandomMoves.Step[] steps = new RandomMoves.Step[count];
        Arrays.setAll(steps, k -> new RandomMoves.Step(0.3));
        return steps;
    }
}
