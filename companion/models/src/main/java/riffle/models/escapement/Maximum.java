package riffle.models.escapement;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.models.likelihood.Covariance;
import riffle.models.likelihood.Objective;
import riffle.models.likelihood.Optimiser;
import riffle.models.likelihood.Optimum;
import riffle.models.sampling.LogDensity;
import riffle.protocol.record.BadInputException;

/** The maximum-likelihood fit, with standard errors by the delta method. */
final class Maximum implements RunFit {
    /** On a log scale, this error makes the upper limit fifty times the lower. */
    static final double UNIDENTIFIED = 1;

    /** Beyond this, limits are not worth printing. */
    private static final double HOPELESS = 3;

    private static final int DRAWS = 4000;
    private static final Optimiser OPTIMISER = new Optimiser(1e-7);
    /** A ridge may never end. Following it further than this from the mode, a factor of 22,000, changes no escapement and ruins the Hessian. */
    private static final double FARTHEST = 10;
    /** Added to every direction's curvature, so that a flat one gives an error of 30 and does not hang on rounding. */
    private static final double LEAST_CURVATURE = 1e-3;

    private final RunModel model;
    private final Optimum optimum;
    private final Covariance covariance;

    private final double[] mode;

    Maximum(RunModel model, Penalty penalty, double[] mode) {
        this.model = model;
        this.mode = mode.clone();
        RunLikelihood likelihood = new RunLikelihood(model, penalty);
        optimum = OPTIMISER.minimise(tethered(likelihood, mode, FARTHEST, 1), mode);
        covariance = Covariance.at(tethered(likelihood, optimum.x(), 0, LEAST_CURVATURE), optimum);
    }

    Maximum with(Penalty penalty) {
        return new Maximum(model, penalty, mode);
    }

    /** -ln L, with a spring on each parameter that is further than {@code slack} from a point. */
    private static Objective tethered(LogDensity likelihood, double[] point, double slack, double stiffness) {
        return RunLikelihood.negated((x, gradient) -> {
            double value = likelihood.at(x, gradient);
            for (int i = 0; i < x.length; i++) {
                double stretch = Math.copySign(Math.max(0, Math.abs(x[i] - point[i]) - slack), x[i] - point[i]);
                value -= stiffness * stretch * stretch / 2;
                gradient[i] -= stiffness * stretch;
            }
            return value;
        });
    }

    /** The posterior's mode. The priors keep it off any ridge, so both methods start from it. */
    static double[] mode(RunModel model) {
        Objective posterior = RunLikelihood.negated(new RunLikelihood(model, Penalty.of(model.settings)).withPriors());
        return Stream.of(model.start(0.15 * model.days, 5), model.start(0, 2), model.start(0.25 * model.days, 15))
                .filter(start -> Double.isFinite(posterior.value(start)))
                .map(start -> Optimiser.COARSE.minimise(posterior, start))
                .min(Comparator.comparingDouble(Optimum::value))
                .orElseThrow(
                        () -> new BadInputException(
                                "The model cannot give these data at all. Check the dates of entry and departure, and the priors."))
                .x();
    }

    @Override
    public RunModel model() {
        return model;
    }

    @Override
    public Maximum maximum() {
        return this;
    }

    @Override
    public double[] centre() {
        return optimum.x();
    }

    @Override
    public List<double[]> points() {
        return List.of(centre());
    }

    /** On its working scale; infinite where the likelihood is flat in it. */
    double se(Quantity quantity) {
        Objective working = quantity.working()::applyAsDouble;
        double se = covariance.se(working.gradient(centre())).orElse(Double.NaN);
        return Double.isNaN(se) ? Double.POSITIVE_INFINITY : se;
    }

    /** The limits are set on the working scale, so an escapement's cannot go below zero. */
    @Override
    public Optional<Estimate> estimate(Quantity quantity) {
        double se = se(quantity);
        if (se > HOPELESS) {
            return Optional.empty();
        }
        double at = quantity.working().applyAsDouble(centre());
        DoubleUnaryOperator back = quantity.back();
        double slope = (back.applyAsDouble(at + 1e-5) - back.applyAsDouble(at - 1e-5)) / 2e-5;
        return Optional.of(new Estimate(
                quantity.key(),
                quantity.label(),
                quantity.format(),
                back.applyAsDouble(at),
                new Estimate.Uncertainty(
                        se * slope,
                        back.applyAsDouble(at - Estimate.Z * se),
                        back.applyAsDouble(at + Estimate.Z * se))));
    }

    @Override
    public double[] draws(Quantity quantity, UniformRandomProvider random) {
        double se = se(quantity);
        double at = quantity.working().applyAsDouble(centre());
        return ZigguratSampler.NormalizedGaussian.of(random)
                .samples(se > HOPELESS ? 0 : DRAWS)
                .map(z -> quantity.back().applyAsDouble(at + z * se))
                .toArray();
    }

    @Override
    public boolean converged() {
        return optimum.converged();
    }

    @Override
    public void addTo(Result.Builder result) {
        int k = model.size;
        result.statistic("neg2lnl", "-2 ln L", Format.DECIMAL, 2 * optimum.value());
        result.statistic("k", "parameters", Format.COUNT, k);
        if (model.observations() > k + 1) {
            result.statistic(
                    "aicc",
                    "AICc",
                    Format.DECIMAL,
                    2 * optimum.value() + 2.0 * k * model.observations() / (model.observations() - k - 1));
        }
        if (!converged()) {
            result.warn("The search for the greatest likelihood did not settle, so do not rely on these figures. Use "
                    + ModelOption.METHOD.with("mcmc") + ".");
        }
    }
}
