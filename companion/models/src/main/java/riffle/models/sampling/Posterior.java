package riffle.models.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** The draws that a {@link Sampler} kept, and whether they can be trusted. */
public final class Posterior<D> {
    /** As Vehtari et al. (2021) advise. */
    private static final double MOST_RHAT = 1.01;

    /** Above this share of the iterations, the part of a posterior that is missed could move its 95% limits. */
    private static final double MOST_DIVERGENT = 0.005;

    private record Watched(String name, Marginal marginal, Convergence convergence) {}

    private final List<List<D>> chains;
    private final List<Watched> watched = new ArrayList<>();
    private final Sampler sampler;
    private final long iterations;
    private final OptionalLong divergences;

    Posterior(
            List<List<D>> chains,
            Map<String, ToDoubleFunction<D>> quantities,
            Sampler sampler,
            long iterations,
            OptionalLong divergences) {
        this.divergences = divergences;
        this.chains = chains;
        this.sampler = sampler;
        this.iterations = iterations;
        quantities.forEach((name, quantity) -> {
            Marginal marginal = of(quantity);
            watched.add(new Watched(name, marginal, marginal.convergence()));
        });
    }

    public Marginal of(ToDoubleFunction<D> quantity) {
        return new Marginal(chains.stream()
                .map(chain -> chain.stream().mapToDouble(quantity).toArray())
                .toArray(double[][]::new));
    }

    public Stream<D> draws() {
        return chains.stream().flatMap(List::stream);
    }

    public boolean converged() {
        return watched.stream().allMatch(this::passes);
    }

    /** Whether so many paths flew off that part of the posterior may have been missed. */
    public boolean diverged() {
        return divergences.orElse(0) > MOST_DIVERGENT * iterations * chains.size();
    }

    /** Adds the seed, {@code min_ess}, {@code max_rhat} and any {@code divergences}, and a warning if they fall short. */
    public void addTo(Result.Builder result) {
        double ess = watched.stream()
                .mapToDouble(each -> each.convergence.leastEss())
                .min()
                .orElseThrow();
        double rhat = watched.stream()
                .mapToDouble(each -> each.convergence.rhat())
                .max()
                .orElseThrow();
        result.seed(sampler.seed());
        result.statistic("min_ess", "Least effective sample size", Format.COUNT, ess);
        result.statistic("max_rhat", "greatest R-hat", Format.RATIO, rhat);
        result.statistic("iterations", "iterations a chain", Format.COUNT, (double) iterations);
        if (!converged()) {
            result.warn(
                    "The chains did not converge in " + Format.COUNT.show(iterations) + " iterations each: "
                            + watched.stream()
                                    .filter(each -> !passes(each))
                                    .map(Posterior::shortfall)
                                    .collect(Collectors.joining("; "))
                            + ". R-hat should be under " + MOST_RHAT + ", with " + Format.COUNT.show(sampler.leastEss())
                            + " effective draws or more. Another seed may give other figures, so do not rely on these. A simpler model may converge.");
        }
        divergences.ifPresent(count -> result.statistic("divergences", "divergences", Format.COUNT, (double) count));
        if (diverged()) {
            result.warn(
                    Format.PERCENT.show((double) divergences.orElse(0) / iterations / chains.size())
                            + " of the sampler's paths diverged, so it may have missed part of the posterior and the limits may be too narrow. A simpler model, or firmer priors, may cure that.");
        }
    }

    /** The watched quantities, each with its diagnostics. */
    public Table parameters() {
        return new Table.Builder<>(watched)
                .text("parameter", "Parameter", Watched::name)
                .decimal("median", "Median", each -> each.marginal.median())
                .decimal("lower", "2.5%", each -> each.marginal.lower())
                .decimal("upper", "97.5%", each -> each.marginal.upper())
                .count("ess", "Bulk ESS", each -> each.convergence.bulkEss())
                .count("tail_ess", "Tail ESS", each -> each.convergence.tailEss())
                .column("rhat", "R-hat", Format.RATIO, each -> each.convergence.rhat())
                .build("parameters", "Parameters and convergence");
    }

    private boolean passes(Watched each) {
        return each.convergence.rhat() < MOST_RHAT && each.convergence.leastEss() >= sampler.leastEss();
    }

    private static String shortfall(Watched each) {
        return String.format(
                Locale.ROOT,
                "\"%s\" has R-hat %.3f and %,.0f effective draws",
                each.name,
                each.convergence.rhat(),
                each.convergence.leastEss());
    }
}
