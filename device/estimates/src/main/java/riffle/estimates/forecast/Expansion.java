package riffle.estimates.forecast;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
    private final ToDoubleBiFunction<Double, UniformRandomProvider> run;

    /** How the projected run is reached, in words. */
    final String method;

    private Expansion(String method, ToDoubleBiFunction<Double, UniformRandomProvider> run) {
        this.method = method;
        this.run = run;
    }

    /**
     * From the season's figure so far, with the rest of the full catch at the same efficiency. Both share the figure's error.
     *
     * @param fullCatch what full effort would have caught on the days of the figure
     * @param laterSd of the log of the efficiency to come over that so far
     */
    public static Expansion of(Estimate soFar, double fullCatch, double laterSd) {
        Estimate.Uncertainty limits = requireNonNull(soFar.uncertainty());
        return new Expansion(
                "The projected run is the season's figure so far, plus the fish still to come at an efficiency like that so far.",
                (projected, random) -> {
                    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
                    double z = normal.sample();
                    double passed = soFar.value()
                            * Math.pow(
                                    (z < 0 ? limits.lower() : limits.upper()) / soFar.value(),
                                    Math.abs(z) / Estimate.Z);
                    return passed * (1 + Math.max(0, projected / fullCatch - 1) * Math.exp(laterSd * normal.sample()));
                });
    }

    /**
     * Empty until a mark has been recaptured. A stratum with no recaptures is pooled with its neighbour.
     *
     * @param effortMet the share of full effort that a stratum's marks met
     */
    public static Optional<Expansion> of(List<Stratum> strata, ToDoubleFunction<Stratum> effortMet) {
        return Optional.of(Stratified.of(strata, List.of(), new Pooling(List.of(), true)))
                .filter(Stratified::complete)
                .map(fit -> ofStrata(fit.strata(), effortMet));
    }

    /** One draw of the whole run, given one of the whole season's catch at full effort. */
    double run(double fullCatch, UniformRandomProvider random) {
        return run.applyAsDouble(fullCatch, random);
    }

    /**
     * Draws the fish behind the catch so far as a log-normal, and those behind the rest of the full catch at the efficiency
     * of one stratum picked at random. That allows for the rest being like the best or worst.
     */
    private static Expansion ofStrata(List<Stratum> strata, ToDoubleFunction<Stratum> effortMet) {
        double[] effort = strata.stream().mapToDouble(effortMet).toArray();
        List<Estimate> totals = strata.stream()
                .map(stratum ->
                        Stratified.of(List.of(stratum), List.of(), Pooling.NONE).total())
                .toList();
        // The fish that the unmarked catch so far would stand for had it been made at full effort, and their variance.
        double fish = IntStream.range(0, effort.length)
                .mapToDouble(
                        i -> effort[i] * (totals.get(i).value() - strata.get(i).marksInRun()))
                .sum();
        double variance = IntStream.range(0, effort.length)
                .mapToDouble(i -> Math.pow(
                        effort[i] * requireNonNull(totals.get(i).uncertainty()).se(), 2))
                .sum();
        double logSd = fish > 0 ? Math.sqrt(Math.log1p(variance / (fish * fish))) : 0;
        return new Expansion(
                "The projected run is the stratified estimate so far, with any stratum that has no recaptures pooled with its neighbour,"
                        + " plus the fish missed or still to come at an efficiency like that of any one of this season's strata.",
                (fullCatch, random) -> {
                    int like = random.nextInt(strata.size());
                    Stratum stratum = strata.get(like);
                    double efficiency = ChengBetaSampler.of(
                                            random,
                                            stratum.recaptured() + 1.0,
                                            stratum.marks() - stratum.recaptured() + 1.0)
                                    .sample()
                            / effort[like];
                    double uncaught = Math.max(
                            0,
                            fullCatch
                                    - strata.stream()
                                            .mapToLong(Stratum::unmarked)
                                            .sum());
                    return Math.max(
                                    fullCatch,
                                    fish
                                                    * Math.exp(logSd
                                                            * ZigguratSampler.NormalizedGaussian.of(random)
                                                                    .sample())
                                            + uncaught / efficiency)
                            + strata.stream().mapToLong(Stratum::marksInRun).sum();
                });
    }
}
