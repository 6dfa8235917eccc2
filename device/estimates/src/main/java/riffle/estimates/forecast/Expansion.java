package riffle.estimates.forecast;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import riffle.estimates.result.Estimate;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;

/** What a season's marks say of the fish that pass a trap for each one it catches. */
public final class Expansion {
    private final Estimate soFar;
    private final List<Stratum> strata;

    private Expansion(Stratified fit) {
        soFar = fit.total();
        strata = fit.strata();
    }

    /** Empty until a mark has been recaptured. A stratum with no recaptures is pooled with its neighbour. */
    public static Optional<Expansion> of(List<Stratum> strata) {
        return Optional.of(Stratified.of(strata, List.of(), new Pooling(List.of(), true)))
                .filter(fit -> fit.complete() && fit.total().value() > 0)
                .map(Expansion::new);
    }

    /**
     * One draw of the whole run: the stratified estimate so far, as a log-normal, and the fish not caught, at the
     * efficiency of one stratum picked at random. That allows for the rest of the season being like its best or worst part.
     */
    double run(double uncaught, UniformRandomProvider random) {
        double error = requireNonNull(soFar.uncertainty()).se() / soFar.value();
        double normal = ZigguratSampler.NormalizedGaussian.of(random).sample();
        Stratum like = strata.get(random.nextInt(strata.size()));
        double efficiency = ChengBetaSampler.of(random, like.recaptured() + 1.0, like.marks() - like.recaptured() + 1.0)
                .sample();
        return soFar.value() * Math.exp(normal * Math.sqrt(Math.log1p(error * error))) + uncaught / efficiency;
    }
}
