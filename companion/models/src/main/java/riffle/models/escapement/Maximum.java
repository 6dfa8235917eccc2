package riffle.models.escapement;

import riffle.protocol.record.BadInputException;
import java.util.Comparator;
import riffle.models.likelihood.Covariance;
import java.util.function.DoubleUnaryOperator;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import java.util.List;
import riffle.models.likelihood.Objective;
import riffle.models.likelihood.Optimiser;
import riffle.models.likelihood.Optimum;
import java.util.Optional;
import riffle.estimates.result.Result;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The greatest likelihood, with delta-method errors. */
final class Maximum implements RunFit {
    /** On a log scale, this error makes the upper limit fifty times the lower. */
    static final double UNIDENTIFIED = 1;

    /** Beyond this, limits are not worth printing. */
    private static final double HOPELESS = 3;

    private static final double Z = 1.959963984540054;
    private static final int DRAWS = 4000;
    /** A ridge never ends, and following it further than this changes no estimate. */
    private static final Optimiser OPTIMISER = new Optimiser(1e-7);

    private final RunModel model;
    private final Optimum optimum;
    private final Covariance covariance;

    Maximum(RunModel model, Penalty penalty, double[] start) {
        this.model = model;
        Objective objective = RunLikelihood.negated(new RunLikelihood(model, penalty));
        optimum = OPTIMISER.minimise(objective, start);
        covariance = Covariance.at(objective, optimum);
    }

    /** The posterior's mode. The priors keep it off any ridge, so both methods start from it. */
    static double[] mode(RunModel model) {
        Objective posterior = RunLikelihood.negated(new RunLikelihood(model, Penalty.of(model.settings)).withPriors());
        return Stream.of(model.start(0.15 * model.days, 5), model.start(0, 2), model.start(0.25 * model.days, 15))
                .filter(start -> Double.isFinite(posterior.value(start)))
                .map(start -> Optimiser.COARSE.minimise(posterior, start))
                .min(Comparator.comparingDouble(Optimum::value))
                .orElseThrow(() -> new BadInputException("The model cannot give these data at all. Check the dates of entry and departure, and the priors."))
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
        return Optional.of(new Estimate(quantity.key(), quantity.label(), quantity.format(), back.applyAsDouble(at),
                new Estimate.Uncertainty(se * slope, back.applyAsDouble(at - Z * se), back.applyAsDouble(at + Z * se))));
    }

    @Override
    public double[] draws(Quantity quantity, UniformRandomProvider random) {
        double se = se(quantity);
        double at = quantity.working().applyAsDouble(centre());
        return ZigguratSampler.NormalizedGaussian.of(random).samples(se > HOPELESS ? 0 : DRAWS).map(z -> quantity.back().applyAsDouble(at + z * se)).toArray();
    }

    @Override
    public boolean converged() {
        return optimum.converged();
    }

    @Override
    public void addTo(Result.Builder result) {
        int k = model.size;
        result.add(new Result.Statistic("neg2lnl", "-2 ln L", Format.DECIMAL, 2 * optimum.value()));
        result.add(new Result.Statistic("k", "parameters", Format.COUNT, k));
        if (model.observations() > k + 1) {
            result.add(new Result.Statistic("aicc", "AICc", Format.DECIMAL, 2 * optimum.value() + 2.0 * k * model.observations() / (model.observations() - k - 1)));
        }
        if (!converged()) {
            result.warn("The search for the greatest likelihood did not settle, so do not rely on these figures. Use --method mcmc.");
        }
    }
}
