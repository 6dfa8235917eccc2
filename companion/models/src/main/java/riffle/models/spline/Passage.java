package riffle.models.spline;

import riffle.models.likelihood.Logit;
import riffle.models.sampling.Binomial;

/**
 * One stratum's unknowns, with the log likelihood of its catch. A run of one stock is all {@link #WILD}. Where a share c
 * of hatchery fish is clipped and a share f of the stratum was fished:
 *
 * <pre>
 *   unclipped ~ Binomial(W + (1 - c)H, fp)      clipped ~ Binomial(H, cfp)
 * </pre>
 */
final class Passage {
    static final int WILD = 0;
    static final int HATCHERY = 1;

    private static final double MOST_LOGIT = 10;

    final boolean counted;

    /** How many stocks are passing: 2 once hatchery fish have arrived. */
    final int stocks;

    private final double unclipped;
    private final double clipped;
    private final double sampled;
    private final double clipFraction;
    private final double ceiling;

    /** ln W and ln H. The curves stand in for these where nothing was counted. */
    final double[] logRun = new double[2];

    double logit;
    double p;
    double logP;
    double logLikelihood;
    private double logMissed;
    private double logClipMissed;

    Passage(SplineSeason season, int j, double ceiling) {
        counted = season.counted(j);
        stocks = j >= season.hatcheryFrom ? 2 : 1;
        clipped = (double) season.clipped(j);
        unclipped = season.unmarked(j) - clipped;
        sampled = season.strata.get(j).sampled();
        clipFraction = season.clipFraction();
        this.ceiling = ceiling;
    }

    /** Starts at the run that the catch implies at this efficiency. */
    void start(double startLogit) {
        setLogit(Math.max(-MOST_LOGIT, Math.min(MOST_LOGIT, startLogit)));
        if (counted) {
            logRun[WILD] = Math.min(ceiling, Math.log((Math.max(wildCatch(), unclipped / 10) + 1) / (sampled * p)));
            logRun[HATCHERY] = Math.min(ceiling, Math.log((clipped + 1) / (clipFraction * sampled * p)));
        }
        evaluate();
    }

    /** Whether the catch says so little of a stock that its curve mostly decides it. */
    boolean faint(int stock) {
        return stock == HATCHERY
                ? clipped <= 2
                : wildCatch() <= 2 + 2 * Math.sqrt(clipped * (1 - clipFraction)) / clipFraction;
    }

    /** Becomes {@code from} with one stock's log run changed. */
    void moveRun(Passage from, int stock, double change) {
        logit = from.logit;
        p = from.p;
        logP = from.logP;
        logMissed = from.logMissed;
        logClipMissed = from.logClipMissed;
        logRun[WILD] = from.logRun[WILD];
        logRun[HATCHERY] = from.logRun[HATCHERY];
        logRun[stock] += change;
        evaluate();
    }

    /** Becomes {@code from} at another efficiency, with the run scaled to keep the expected catch. The Jacobian is 1. */
    void moveEfficiency(Passage from, double newLogit) {
        setLogit(newLogit);
        logRun[WILD] = from.logRun[WILD] + from.logP - logP;
        logRun[HATCHERY] = from.logRun[HATCHERY] + from.logP - logP;
        evaluate();
    }

    /** The whole fish in a log run. */
    double fish(double log) {
        return Math.rint(Math.exp(Math.min(ceiling, log)));
    }

    /** A stock's fish where there was a count. Rounding the two stocks apart must not leave fewer than were caught. */
    double countedFish(int stock) {
        return stock == HATCHERY
                ? Math.rint(hatchery())
                : Math.max(fish(logRun[WILD]), unclipped + clipped - Math.rint(hatchery()));
    }

    void check(FitCheck check) {
        if (counted) {
            double hatchery = hatchery();
            check.catchOf(unclipped, unclippedRun(hatchery), sampled * p);
            if (stocks == 2) {
                check.catchOf(clipped, Math.rint(hatchery), clipFraction * sampled * p);
            }
        }
    }

    private double wildCatch() {
        return unclipped - clipped * (1 - clipFraction) / clipFraction;
    }

    private double hatchery() {
        return stocks == 2 ? Math.exp(logRun[HATCHERY]) : 0;
    }

    private double unclippedRun(double hatchery) {
        return Math.rint(Math.exp(logRun[WILD]) + (1 - clipFraction) * hatchery);
    }

    private void setLogit(double value) {
        logit = value;
        p = Logit.inverse(value);
        logP = Math.log(p);
        logMissed = sampled == 1 ? logP - value : Math.log(1 - sampled * p);
        logClipMissed = stocks == 2 ? Math.log(1 - clipFraction * sampled * p) : 0;
    }

    private void evaluate() {
        if (Math.abs(logit) > MOST_LOGIT || (counted && Math.max(logRun[WILD], logRun[stocks - 1]) > ceiling)) {
            logLikelihood = Double.NEGATIVE_INFINITY;
        } else if (counted) {
            double hatchery = hatchery();
            logLikelihood = kernel(unclippedRun(hatchery), unclipped, logMissed)
                    + (stocks == 2 ? kernel(Math.rint(hatchery), clipped, logClipMissed) : 0);
        } else {
            logLikelihood = 0;
        }
    }

    /** The binomial log chance, less the terms that no unknown enters. */
    private double kernel(double run, double caught, double logMiss) {
        return Binomial.logFalling(run, caught) + caught * logP + (run - caught) * logMiss;
    }
}
