package riffle.models.escapement;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.models.sampling.Chain;
import riffle.models.sampling.LogDensity;
import riffle.models.sampling.Nuts;
import riffle.models.sampling.Posterior;
import riffle.models.sampling.Progress;
import riffle.models.sampling.Sampler;

/**
 * The Bayesian fit, by the No-U-Turn sampler. The sampler works in coordinates taken from a normal approximation at the
 * mode, in which the parameters are nearly independent.
 */
final class Sampled implements RunFit {
    private static final int WARM_UP = 300;
    private static final int MOST_DOUBLINGS = 3;
    private static final double ACCEPTANCE = 0.85;
    /** No axis is longer than the widest usual prior. */
    private static final double LEAST_CURVATURE = 0.25;

    private final Maximum maximum;
    private final double[] mode;
    private final double[][] axes;
    private final Posterior<double[]> posterior;

    Sampled(Maximum maximum, double[] mode, int draws, long seed, Progress progress) {
        this.maximum = maximum;
        this.mode = mode.clone();
        axes = axes(RunLikelihood.negated(density()).hessian(mode));
        Map<String, ToDoubleFunction<double[]>> watched = new LinkedHashMap<>();
        for (YearRun year : model().years) {
            String of = model().years.size() > 1 ? " of " + year.season().year() : "";
            Stream.concat(year.escapements().stream(), year.timing().stream())
                    .forEach(quantity -> watched.put(quantity.key() + of, quantity::at));
        }
        model().shared().forEach(quantity -> watched.put(quantity.key(), quantity::at));
        posterior = new Sampler(WARM_UP, draws, MOST_DOUBLINGS, Math.min(400, draws), seed)
                .run(this::chain, watched, progress);
    }

    @Override
    public Maximum maximum() {
        return maximum;
    }

    @Override
    public double[] centre() {
        return mode.clone();
    }

    @Override
    public List<double[]> points() {
        return posterior.draws().toList();
    }

    @Override
    public Optional<Estimate> estimate(Quantity quantity) {
        return Optional.of(posterior.of(quantity::at).estimate(quantity.key(), quantity.label(), quantity.format()));
    }

    @Override
    public double[] draws(Quantity quantity, UniformRandomProvider random) {
        return posterior.draws().mapToDouble(quantity::at).toArray();
    }

    @Override
    public boolean converged() {
        return posterior.converged() && !posterior.diverged();
    }

    @Override
    public void addTo(Result.Builder result) {
        posterior.addTo(result);
    }

    private LogDensity density() {
        return new RunLikelihood(model(), Penalty.of(model().settings)).withPriors();
    }

    private Chain<double[]> chain(UniformRandomProvider random) {
        LogDensity density = density();
        LogDensity turned = (z, gradient) -> {
            double[] byX = new double[z.length];
            double value = density.at(parameters(z), byX);
            for (int k = 0; k < z.length; k++) {
                for (int i = 0; i < z.length; i++) {
                    gradient[k] += axes[k][i] * byX[i];
                }
            }
            return value;
        };
        double[] start = ZigguratSampler.NormalizedGaussian.of(random)
                .samples(mode.length)
                .toArray();
        while (!Double.isFinite(turned.at(start, new double[start.length]))) {
            Arrays.setAll(start, i -> start[i] / 2);
        }
        return new Nuts<>(turned, start, this::parameters, WARM_UP, ACCEPTANCE, random);
    }

    private double[] parameters(double[] z) {
        double[] x = mode.clone();
        for (int k = 0; k < z.length; k++) {
            for (int i = 0; i < x.length; i++) {
                x[i] += axes[k][i] * z[k];
            }
        }
        return x;
    }

    /** The rows of the symmetric root of the inverse, which keeps each axis as near as can be to one parameter. */
    private static double[][] axes(double[][] hessian) {
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(hessian));
        double[] lengths = Arrays.stream(parts.getSingularValues())
                .map(curvature -> 1 / Math.sqrt(Math.max(LEAST_CURVATURE, curvature)))
                .toArray();
        return parts.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(lengths))
                .multiply(parts.getVT())
                .getData();
    }
}
