package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;

/** The fish of some sort in a season's passage: all of them, or one run, origin or life stage. Portions of a whole add up to it. */
final class Portion {
    /** With no fish caught, three were expected at most, 19 times in 20. */
    private static final double MOST_IF_NONE = 3;

    /** By day. Marks that were caught above the trap are among them, on the day of their release. */
    final double[] fish;

    /** The unmarked catch, by day. */
    final long[] caught;

    private final Passage passage;
    private final double[] unmarked;

    /** What the chance of the counts, and of the samples that share out plus counts, adds to each day's variance. */
    private final double[] variance;

    Portion(FishRun run, Passage passage, Predicate<Fish> sort) {
        this.passage = passage;
        unmarked = MathArrays.ebeMultiply(passage.fish(), passage.shares(sort));
        fish = unmarked.clone();
        Stream.concat(run.trials.stream(), passage instanceof ModelPassage ? run.leftOut.stream() : Stream.empty())
                .filter(trial -> trial.release().source() == Release.Source.UPSTREAM
                        && sort.test(trial.release().fish()))
                .forEach(trial -> fish[passage.day(trial.day())] += (double) trial.marks());
        caught = new long[fish.length];
        variance = new double[fish.length];
        Map<List<Object>, List<Lot>> plusCounts = new LinkedHashMap<>();
        for (Lot lot : run.lots) {
            if (lot.fish().mark() == null && sort.test(lot.fish())) {
                double each = passage.standsFor(lot);
                caught[passage.day(lot.day())] += lot.count();
                // A binomial catch of c at efficiency 1/w gives its expansion a variance of c w (w - 1).
                variance[passage.day(lot.day())] += lot.count() * each * Math.max(0, each - 1);
            }
            if (lot.fishPerFishSeen() > 1) {
                plusCounts
                        .computeIfAbsent(List.of(lot.visit(), lot.fishPerFishSeen()), unused -> new ArrayList<>())
                        .add(lot);
            }
        }
        plusCounts.values().forEach(lots -> addSampling(lots, sort));
    }

    double total() {
        return StatUtils.sum(fish);
    }

    long totalCaught() {
        return Arrays.stream(caught).sum();
    }

    Estimate estimate(String key, String label, Format format) {
        return estimate(key, label, format, 0, fish.length);
    }

    /** Of the days from one up to, but not including, another. */
    Estimate estimate(String key, String label, Format format, int from, int until) {
        double[] own = new double[fish.length];
        System.arraycopy(unmarked, from, own, from, until - from);
        double expanded = StatUtils.sum(own);
        double value = StatUtils.sum(fish, from, until - from);
        if (expanded == 0) {
            double most = passage instanceof ModelPassage model
                    ? MOST_IF_NONE / StatUtils.percentile(model.expanded.efficiency, from, until - from, 50)
                    : 0;
            return new Estimate(
                    key, label, format, value, new Estimate.Uncertainty(most / (2 * Estimate.Z), value, value + most));
        }
        double sd = Math.sqrt(Math.log1p(StatUtils.sum(variance, from, until - from) / (expanded * expanded)));
        double[] chance = Normals.COUNT.of(0);
        double[] draws = passage.errors(own);
        Arrays.setAll(draws, draw -> value - expanded + expanded * draws[draw] * Math.exp(sd * chance[draw]));
        Chart.Point limits = Chart.Point.ofDraws(0, draws);
        // The run cannot be smaller than the fish that were handled.
        double handled = value - expanded + Arrays.stream(caught, from, until).sum();
        double lower = Math.min(value, Math.max(handled, limits.lower()));
        double upper = Math.max(value, limits.upper());
        // The draws have a long tail, so the SE is that of a log-normal with the same limits, to first order.
        return new Estimate(
                key,
                label,
                format,
                value,
                new Estimate.Uncertainty(
                        value * Math.log(upper / Math.max(lower, Math.min(1, value))) / (2 * Estimate.Z),
                        lower,
                        upper));
    }

    /** The share p of a plus count of P that a sample of n gives to a sort is wrong by a variance of p (1 - p) (1/(n - 1) + 1/P). */
    private void addSampling(List<Lot> plusCount, Predicate<Fish> sort) {
        Lot first = plusCount.get(0);
        double plus = (double) SiteCatch.count(plusCount, lot -> true);
        double share = SiteCatch.count(plusCount, lot -> sort.test(lot.fish())) / plus;
        double sample = plus / (first.fishPerFishSeen() - 1);
        variance[passage.day(first.day())] += Math.pow(plus * passage.standsFor(first), 2)
                * share
                * (1 - share)
                * (1 / Math.max(1, sample - 1) + 1 / plus);
    }
}
