package riffle.estimates.forecast;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import riffle.estimates.result.Estimate;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;

/**
 * What a season's marks say of the fish that pass a trap for each one it catches at full effort. Marks that met half
 * the effort show half the efficiency, and the catch that is expanded has been made up to full effort already.
 */
public final class Expansion {
    private final List<Stratum> strata;
    private final double[] effort;

    /** The fish that the unmarked catch so far would stand for had it been made at full effort, and their variance. */
    private double fish;

    private double variance;

    private Expansion(List<Stratum> strata, ToDoubleFunction<Stratum> effortMet) {
        this.strata = strata;
        effort = strata.stream().mapToDouble(effortMet).toArray();
        for (int i = 0; i < effort.length; i++) {
            Estimate own = Stratified.of(List.of(strata.get(i)), List.of(), Pooling.NONE)
                    .total();
            fish += effort[i] * (own.value() - strata.get(i).marksInRun());
            variance += Math.pow(effort[i] * requireNonNull(own.uncertainty()).se(), 2);
        }
    }

    /**
     * Empty until a mark has been recaptured. A stratum with no recaptures is pooled with its neighbour.
     *
     * @param effortMet the share of full effort that a stratum's marks met
     */
    public static Optional<Expansion> of(List<Stratum> strata, ToDoubleFunction<Stratum> effortMet) {
        return Optional.of(Stratified.of(strata, List.of(), new Pooling(List.of(), true)))
                .filter(Stratified::complete)
                .map(fit -> new Expansion(fit.strata(), effortMet));
    }

    /**
     * One draw of the whole run: the fish behind the catch so far, as a log-normal, and behind the rest of the full
     * catch at the efficiency of one stratum picked at random. That allows for the rest being like the best or worst.
     */
    double run(double fullCatch, UniformRandomProvider random) {
        double logSd = fish > 0 ? Math.sqrt(Math.log1p(variance / (fish * fish))) : 0;
        int like = random.nextInt(strata.size());
        Stratum stratum = strata.get(like);
        double efficiency =
                ChengBetaSampler.of(random, stratum.recaptured() + 1.0, stratum.marks() - stratum.recaptured() + 1.0)
                                .sample()
                        / effort[like];
        double uncaught = Math.max(
                0, fullCatch - strata.stream().mapToLong(Stratum::unmarked).sum());
        return Math.max(
                        fullCatch,
                        fish
                                        * Math.exp(logSd
                                                * ZigguratSampler.NormalizedGaussian.of(random)
                                                        .sample())
                                + uncaught / efficiency)
                + strata.stream().mapToLong(Stratum::marksInRun).sum();
    }
}
