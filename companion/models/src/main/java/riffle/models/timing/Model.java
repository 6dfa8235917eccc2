package riffle.models.timing;

import java.util.ArrayList;
import java.util.List;
import riffle.models.likelihood.Logit;

/**
 * The layout of one model on one set of catches. A season's effects are its peak, its spreads, each gear's
 * catchability and, where several gears have no index of return to tie them, the log of its relative size. The
 * sampler's coordinates are the free means and SDs of those, then r, then each season's whitened effects.
 */
final class Model {
    static final double LEAST_DISPERSION = 0.01;

    final Catches catches;
    final Shape shape;
    final Priors priors;
    final List<Effect> effects = new ArrayList<>();

    /** Among the effects. The peak is 0, and the left spread 1. */
    final int right;

    final int firstGear;

    /** Among the effects; -1 for none. */
    final int size;

    /** The coordinate of r; -1 for none. */
    final int dispersionAt;

    private int globals;

    Model(Catches catches, Shape shape, Priors priors) {
        this.catches = catches;
        this.shape = shape;
        this.priors = priors;
        double peak = priors.get(Prior.PEAK);
        double spread = priors.get(Prior.SPREAD);
        if (shape.hierarchical()) {
            pool(Effect.Kind.NORMAL, "mu_M", "sigma_M", peak, priors.get(Prior.PEAK_SD), Prior.PEAK_VARIATION);
            for (String side : shape == Shape.ASYMMETRIC ? List.of("_left", "_right") : List.of("")) {
                pool(Effect.Kind.SPREAD, "mu_s" + side, "eps_s" + side, spread, 0, Prior.SPREAD_VARIATION);
            }
        } else {
            effects.add(new Effect(Effect.Kind.NORMAL, "", "", peak, priors.get(Prior.PEAK_SD), 0, -1, -1));
            effects.add(new Effect(Effect.Kind.LONE_SPREAD, "", "", Math.log(spread), 1, 0, -1, -1));
        }
        right = shape.spreads();
        firstGear = effects.size();
        for (String gear : catches.gears) {
            pool(
                    Effect.Kind.NORMAL,
                    "mu_q_" + gear,
                    "sigma_q_" + gear,
                    priors.catchability(gear),
                    priors.get(Prior.CATCHABILITY_SD),
                    Prior.CATCHABILITY_VARIATION);
        }
        size = catches.indexed() || catches.gears.size() == 1 ? -1 : effects.size();
        if (size >= 0) {
            effects.add(new Effect(
                    Effect.Kind.NORMAL,
                    "",
                    "sigma_size",
                    0,
                    0,
                    priors.get(Prior.CATCHABILITY_VARIATION),
                    -1,
                    globals++));
        }
        dispersionAt = shape.hierarchical() ? globals++ : -1;
    }

    /** Where a year's coordinates begin; for one past the last year, how many there are in all. */
    int at(int y) {
        return globals + y * effects.size();
    }

    double mostDispersion() {
        return priors.get(Prior.MAX_DISPERSION);
    }

    /** Infinite for Poisson counts. */
    double dispersion(double[] x) {
        return dispersionAt < 0
                ? Double.POSITIVE_INFINITY
                : LEAST_DISPERSION + (mostDispersion() - LEAST_DISPERSION) / (1 + Math.exp(-x[dispersionAt]));
    }

    double catchability(double effect) {
        return priors.logit ? Logit.inverse(effect) : Math.exp(effect);
    }

    /** The derivative of a catchability's log by its effect. */
    double slope(double catchability) {
        return priors.logit ? 1 - catchability : 1;
    }

    double size(int y, double[] effect) {
        return size < 0 ? catches.index(y) : Math.exp(effect[size]);
    }

    private void pool(Effect.Kind kind, String mean, String sd, double centre, double width, Prior variation) {
        effects.add(new Effect(kind, mean, sd, centre, width, priors.get(variation), globals, globals + 1));
        globals += 2;
    }
}
