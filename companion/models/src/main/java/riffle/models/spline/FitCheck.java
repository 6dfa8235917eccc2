package riffle.models.spline;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Binomial;
import riffle.models.sampling.Posterior;

/**
 * A posterior predictive check at one draw: how much farther from what is expected replicate data lie than the real
 * data, by Freeman and Tukey's Σ(√observed - √expected)² and by the deviance.
 */
final class FitCheck {
    private static final double POOR = 0.025;

    private static final class Excess {
        double freemanTukey;
        double deviance;
    }

    private record Row(String data, double freemanTukey, double deviance) {}

    private final UniformRandomProvider random;
    private final Excess recaptures = new Excess();
    private final Excess unmarked = new Excess();

    FitCheck(UniformRandomProvider random) {
        this.random = random;
    }

    void catchOf(double caught, double run, double chance) {
        double replicate = Binomial.draw(run, chance, random);
        unmarked.freemanTukey += distance(replicate, run * chance) - distance(caught, run * chance);
        unmarked.deviance += 2 * (Binomial.logChance(run, caught, chance) - Binomial.logChance(run, replicate, chance));
    }

    /** A multinomial is a run of binomials, each among the marks not yet caught. */
    void recapturesOf(long[] caught, double released, double[] chances) {
        double left = released;
        double replicateLeft = released;
        double chanceLeft = 1;
        for (int d = 0; d < chances.length; d++) {
            double chance = chances[d] / chanceLeft;
            double observed = (double) caught[d];
            double replicate = Binomial.draw(replicateLeft, chance, random);
            recaptures.freemanTukey +=
                    distance(replicate, released * chances[d]) - distance(observed, released * chances[d]);
            recaptures.deviance += 2
                    * (Binomial.logChance(left, observed, chance)
                            - Binomial.logChance(replicateLeft, replicate, chance));
            left -= observed;
            replicateLeft -= replicate;
            chanceLeft -= chances[d];
        }
    }

    static void addTo(Result.Builder result, Posterior<Draw> posterior) {
        List<FitCheck> checks = posterior
                .draws()
                .map(draw -> draw.check)
                .filter(Objects::nonNull)
                .toList();
        Row marks = new Row(
                "Recaptures",
                p(checks, check -> check.recaptures.freemanTukey),
                p(checks, check -> check.recaptures.deviance));
        Row caught = new Row(
                "Unmarked catch",
                p(checks, check -> check.unmarked.freemanTukey),
                p(checks, check -> check.unmarked.deviance));
        Row both = new Row(
                "Both",
                p(checks, check -> check.recaptures.freemanTukey + check.unmarked.freemanTukey),
                p(checks, check -> check.recaptures.deviance + check.unmarked.deviance));
        result.add(new Table.Builder<>(List.of(marks, caught, both))
                .text("data", "Data", Row::data)
                .column("freeman_tukey", "Freeman-Tukey", Format.P_VALUE, Row::freemanTukey)
                .column("deviance", "Deviance", Format.P_VALUE, Row::deviance)
                .build("fit_checks", "Posterior predictive p-values (near 0 is a poor fit)"));
        warn(result, marks, "recaptures", "Look for a trial that went wrong, or try another model of delay.");
        warn(result, caught, "unmarked catch", "Look for a count that went wrong, or a jump in the run.");
    }

    private static void warn(Result.Builder result, Row row, String data, String remedy) {
        double least = Math.min(row.freemanTukey, row.deviance);
        if (least < POOR) {
            result.warn("The model fits the " + data + " poorly (predictive p-value " + Format.P_VALUE.show(least)
                    + "), so the limits may be too narrow. " + remedy);
        }
    }

    /** Ties, as when every count and its replicate are 0, count half. */
    private static double p(List<FitCheck> checks, ToDoubleFunction<FitCheck> excess) {
        return checks.stream()
                .mapToDouble(check -> (1 + Math.signum(excess.applyAsDouble(check))) / 2)
                .average()
                .orElseThrow();
    }

    private static double distance(double count, double expected) {
        double difference = Math.sqrt(count) - Math.sqrt(expected);
        return difference * difference;
    }
}
