package riffle.models.timing;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import riffle.estimates.forecast.RunCurve;
import riffle.models.sampling.LogDensity;

/** The log posterior of a {@link Model} in the sampler's coordinates. One chain's working space. */
final class TimingDensity implements LogDensity {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** A spread is its own effect down to this share of the pilot's, and bends away from zero below it. */
    private static final double KNEE = 1 / 3.0;

    private final Model model;
    private final Pilot pilot;
    private final Effect[] effects;
    private final int years;
    private final int gears;
    private final double[] fish;
    private final Likelihood likelihood;
    private final Whitening[] whitenings;

    // By effect.
    private final double[] mean;
    private final double[] sd;
    private final double[] precision;
    private final double[] byMean;
    private final double[] byLogSd;

    // Of the year in hand, by effect: as whitened, with spreads in days, the derivative of that, and the density's.
    private final double[] raw;
    private final double[] value;
    private final double[] stretch;
    private final double[] byEffect;
    private final double[] level;

    // Kept for a draw.
    private final RunCurve[] curves;
    private final double[] catchabilities;
    private final double[] sizes;
    private double logLikelihood;

    TimingDensity(Model model, Pilot pilot) {
        this.model = model;
        this.pilot = pilot;
        effects = model.effects.toArray(Effect[]::new);
        years = model.catches.years();
        gears = model.catches.gears.size();
        fish = IntStream.range(0, years)
                .mapToDouble(y -> model.catches.caught(model.catches.rowsOf(y)))
                .toArray();
        likelihood = new Likelihood(model.catches);
        whitenings = IntStream.range(0, years).mapToObj(pilot::whitening).toArray(Whitening[]::new);
        mean = new double[effects.length];
        sd = new double[effects.length];
        precision = new double[effects.length];
        byMean = new double[effects.length];
        byLogSd = new double[effects.length];
        raw = new double[effects.length];
        value = new double[effects.length];
        stretch = new double[effects.length];
        byEffect = new double[effects.length];
        level = new double[gears];
        curves = new RunCurve[years];
        catchabilities = new double[years * gears];
        sizes = new double[years];
    }

    @Override
    public double at(double[] x, double[] gradient) {
        for (int k = 0; k < effects.length; k++) {
            mean[k] = effects[k].mean(x);
            sd[k] = effects[k].sdAt() < 0
                    ? effects[k].width()
                    : pilot.sd(k) * Math.exp(Scale.at(x[effects[k].sdAt()]).log());
            precision[k] = 1 / (sd[k] * sd[k]);
            byMean[k] = 0;
            byLogSd[k] = 0;
        }
        double r = model.dispersion(x);
        likelihood.begin(r);
        double sum = 0;
        for (int y = 0; y < years; y++) {
            sum += whitenings[y].forward(mean, precision, x, model.at(y), raw);
            sum += season(y);
            whitenings[y].backward(mean, precision, x, model.at(y), byEffect, gradient, byMean, byLogSd);
        }
        logLikelihood = likelihood.end();
        for (int k = 0; k < effects.length; k++) {
            sum += hyperprior(k, x, gradient);
        }
        if (model.dispersionAt >= 0) {
            // r is uniform, and its coordinate is the logit of its place in that range.
            double range = model.mostDispersion() - Model.LEAST_DISPERSION;
            double place = (r - Model.LEAST_DISPERSION) / range;
            sum += Math.log(place * (1 - place));
            gradient[model.dispersionAt] = likelihood.byDispersion * range * place * (1 - place) + 1 - 2 * place;
        }
        return sum + logLikelihood;
    }

    Draw draw(double[] x, UniformRandomProvider random) {
        at(x, new double[x.length]);
        return new Draw(
                model,
                mean.clone(),
                sd.clone(),
                model.dispersion(x),
                curves.clone(),
                catchabilities.clone(),
                sizes.clone(),
                -2 * logLikelihood,
                random);
    }

    /** Adds a year to the likelihood, sets the derivatives by its effects, and returns their log prior. */
    private double season(int y) {
        if (model.shape.hierarchical()) {
            return priorsAndCounts(y);
        }
        // A lone season of n fish fixes its peak only to within spread/√n, which is a funnel where n is 1 or 2. So the
        // peak's distance from the pilot's is scaled by its SD at this spread, over its SD at the pilot's.
        double evidence = fish[y] * Math.exp(-2 * raw[1]);
        double narrowing = evidence / (evidence + precision[0]);
        double scale =
                Math.sqrt((fish[y] * Math.exp(-2 * pilot.effect(y, 1)) + precision[0]) / (evidence + precision[0]));
        double distance = scale * (raw[0] - pilot.effect(y, 0));
        raw[0] = pilot.effect(y, 0) + distance;
        double logPrior = priorsAndCounts(y);
        byEffect[1] += (byEffect[0] * distance + 1) * narrowing;
        byEffect[0] *= scale;
        return logPrior + Math.log(scale);
    }

    private double priorsAndCounts(int y) {
        double sum = 0;
        for (int k = 0; k < effects.length; k++) {
            sum += prior(y, k);
        }
        addCounts(y);
        return sum;
    }

    /** Of one effect in one year, less the terms that are the same in every year. */
    private double prior(int y, int k) {
        Effect effect = effects[k];
        if (effect.kind() == Effect.Kind.LONE_SPREAD) {
            double scale = Math.exp(effect.centre());
            value[k] = Math.exp(raw[k]);
            stretch[k] = value[k];
            byEffect[k] = halfTSlope(value[k], scale);
            return halfT(value[k], scale);
        }
        value[k] = raw[k];
        stretch[k] = 1;
        byEffect[k] = 0;
        double logStretch = effect.kind() == Effect.Kind.SPREAD ? bend(k, KNEE * pilot.effect(y, k)) : 0;
        double pull = (value[k] - mean[k]) * precision[k];
        double squared = (value[k] - mean[k]) * pull;
        byEffect[k] -= pull * stretch[k];
        byMean[k] += pull;
        byLogSd[k] += squared;
        return logStretch - squared / 2;
    }

    /**
     * Keeps a spread positive with no wall for a path to hit. Below the knee c it is c exp(-w - w²/2), where w = 1 -
     * effect/c, which joins the straight part with the same slope and curvature. Returns the log of the Jacobian.
     */
    private double bend(int k, double knee) {
        if (raw[k] >= knee) {
            return 0;
        }
        double w = 1 - raw[k] / knee;
        double logShare = -w - w * w / 2;
        value[k] = knee * Math.exp(logShare);
        stretch[k] = (1 + w) * value[k] / knee;
        byEffect[k] = (1 + w - 1 / (1 + w)) / knee;
        return logShare + Math.log1p(w);
    }

    private void addCounts(int y) {
        curves[y] = new RunCurve(value[0], value[1], value[model.right]);
        sizes[y] = model.size(y, value);
        for (int g = 0; g < gears; g++) {
            catchabilities[y * gears + g] = model.catchability(value[model.firstGear + g]);
            level[g] = catchabilities[y * gears + g] * sizes[y];
        }
        likelihood.year(y, curves[y], level);
        byEffect[0] += likelihood.byPeak;
        byEffect[1] += likelihood.byLeft * stretch[1];
        byEffect[model.right] += likelihood.byRight * stretch[model.right];
        for (int g = 0; g < gears; g++) {
            byEffect[model.firstGear + g] += likelihood.byLogLevel[g] * model.slope(catchabilities[y * gears + g]);
            if (model.size >= 0) {
                byEffect[model.size] += likelihood.byLogLevel[g];
            }
        }
    }

    /** The priors of an effect's mean and SD, and each year's normalising constant. */
    private double hyperprior(int k, double[] x, double[] gradient) {
        Effect effect = effects[k];
        double sum = 0;
        if (effect.kind() == Effect.Kind.SPREAD) {
            // Cutting the normal off at zero divides it by Φ(mean/SD).
            double a = mean[k] / sd[k];
            double kept = NORMAL.cumulativeProbability(a);
            double byLogA = -years * a * NORMAL.density(a) / kept;
            sum += halfT(mean[k], effect.centre()) - years * Math.log(kept);
            gradient[effect.meanAt()] = byMean[k] * mean[k] + byLogA + halfTSlope(mean[k], effect.centre());
            byLogSd[k] -= byLogA;
        } else if (effect.meanAt() >= 0) {
            double z = (mean[k] - effect.centre()) / effect.width();
            sum -= z * z / 2;
            gradient[effect.meanAt()] = byMean[k] - z / effect.width();
        }
        if (effect.sdAt() >= 0) {
            Scale scale = Scale.at(x[effect.sdAt()]);
            sum += halfT(sd[k], effect.variation()) - years * Math.log(sd[k]) + Math.log(scale.slope());
            gradient[effect.sdAt()] = (byLogSd[k] - years + halfTSlope(sd[k], effect.variation())) * scale.slope()
                    + scale.curvature() / scale.slope();
        }
        return sum;
    }

    /** The log density of ln x, where x is half-t with 2 degrees of freedom. */
    private static double halfT(double x, double scale) {
        return Math.log(x) - 1.5 * Math.log1p(x * x / (2 * scale * scale));
    }

    private static double halfTSlope(double x, double scale) {
        return 1 - 3 * x * x / (2 * scale * scale + x * x);
    }
}
