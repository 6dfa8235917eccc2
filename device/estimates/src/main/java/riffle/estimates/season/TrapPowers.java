package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * How well each of a site's traps catches beside the others. Traps that fish side by side meet the same run, so the
 * ratio of their catches is the ratio of their efficiencies, and it rests on far more fish than any trial does.
 *
 * <p>Each season gives a log ratio for each pair of traps. A least-squares fit to all of them gives each trap's usual
 * log power, shrunk toward that of the others. A season's own ratios then adjust the powers for that season.
 */
final class TrapPowers {
    /** The SD of log power among traps, before any has been compared with another. */
    private static final double BETWEEN_TRAPS = 0.5;

    /** The SD of one trap's log power among seasons, since a trap is never moored in quite the same place. */
    private static final double BETWEEN_SEASONS = 0.2;

    /** The variance of one day's log ratio, beyond that of its counts. */
    private static final double DAY_VARIANCE = 0.25;

    private record Ratio(int trap, int other, double log, double variance) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed, and its array is never changed.
    private record Fit(double[] logs, RealMatrix covariance) {}

    private final Map<Integer, double[]> bySeason = new HashMap<>();
    private final RealMatrix errors;
    private final int traps;

    /** {@code seasons} holds each season's sets, by its year. */
    TrapPowers(int traps, Map<Integer, List<CountedSet>> seasons) {
        this.traps = Math.max(1, traps);
        Map<Integer, List<Ratio>> ratios = new TreeMap<>();
        seasons.forEach((year, sets) -> ratios.put(year, ratios(sets)));
        Fit usual = fit(
                ratios.values().stream().flatMap(List::stream).toList(),
                new double[this.traps],
                BETWEEN_TRAPS,
                2 * BETWEEN_SEASONS * BETWEEN_SEASONS);
        errors = new CholeskyDecomposition(usual.covariance, 1e-6, 0).getL();
        ratios.forEach((year, own) -> bySeason.put(
                year,
                Arrays.stream(fit(own, usual.logs, BETWEEN_SEASONS, 0).logs)
                        .map(Math::exp)
                        .toArray()));
        double most = seasons.entrySet().stream()
                .mapToDouble(season -> mostAtOnce(season.getValue(), in(season.getKey())))
                .filter(gear -> gear > 0)
                .max()
                .orElse(1);
        bySeason.values().forEach(powers -> MathArrays.scaleInPlace(1 / most, powers));
    }

    /** Each trap's power in a season. The most gear that ever fished at once has a power of 1 in all. */
    double[] in(int year) {
        return requireNonNull(bySeason.get(year));
    }

    /**
     * How the errors of the powers enter the logit of an efficiency, as multipliers of independent standard normal
     * errors. The trials correct those errors, which is how a trap that always fished alone learns its own efficiency.
     *
     * @param gear what each trap added to the effort, in any unit
     */
    double[] errorTerms(double[] gear) {
        double sum = StatUtils.sum(gear);
        return traps == 1 ? new double[0] : errors.preMultiply(MathArrays.scale(sum > 0 ? 1 / sum : 0, gear));
    }

    private Fit fit(List<Ratio> ratios, double[] prior, double priorSd, double addedVariance) {
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(traps).scalarMultiply(1 / (priorSd * priorSd));
        double[] pull = precision.operate(prior);
        for (Ratio ratio : ratios) {
            double weight = 1 / (ratio.variance + addedVariance);
            precision.addToEntry(ratio.trap, ratio.trap, weight);
            precision.addToEntry(ratio.other, ratio.other, weight);
            precision.addToEntry(ratio.trap, ratio.other, -weight);
            precision.addToEntry(ratio.other, ratio.trap, -weight);
            pull[ratio.trap] += weight * ratio.log;
            pull[ratio.other] -= weight * ratio.log;
        }
        RealMatrix covariance = new CholeskyDecomposition(precision).getSolver().getInverse();
        covariance = covariance.add(covariance.transpose()).scalarMultiply(0.5);
        return new Fit(covariance.operate(pull), covariance);
    }

    private static List<Ratio> ratios(List<CountedSet> sets) {
        List<List<CountedSet>> byTrap = List.copyOf(sets.stream()
                .filter(CountedSet::sound)
                .collect(Collectors.groupingBy(CountedSet::trap, TreeMap::new, Collectors.toList()))
                .values());
        List<Ratio> ratios = new ArrayList<>();
        for (int trap = 0; trap < byTrap.size(); trap++) {
            for (int other = 0; other < trap; other++) {
                ratio(byTrap.get(trap), byTrap.get(other)).ifPresent(ratios::add);
            }
        }
        return ratios;
    }

    /** Compares two traps' catches at full effort, over the hours in which both fished. */
    private static Optional<Ratio> ratio(List<CountedSet> one, List<CountedSet> other) {
        double first = 0;
        double second = 0;
        double squares = 0;
        int i = 0;
        int j = 0;
        while (i < one.size() && j < other.size()) {
            CountedSet a = one.get(i);
            CountedSet b = other.get(j);
            double hours = a.overlap(b.from(), b.to());
            double inA = hours * a.caught() / (a.span() * a.share() * a.cone());
            double inB = hours * b.caught() / (b.span() * b.share() * b.cone());
            first += inA;
            second += inB;
            squares += (inA + inB) * (inA + inB);
            if (a.to() < b.to()) {
                i++;
            } else {
                j++;
            }
        }
        if (first + second == 0) {
            return Optional.empty();
        }
        // Half a fish keeps the log finite. The last term is large where a few days brought most of the fish.
        return Optional.of(new Ratio(
                one.get(0).trap(),
                other.get(0).trap(),
                Math.log((first + 0.5) / (second + 0.5)),
                1 / (first + 0.5) + 1 / (second + 0.5) + DAY_VARIANCE * squares / Math.pow(first + second, 2)));
    }

    private static double mostAtOnce(List<CountedSet> sets, double[] powers) {
        Map<Double, Double> changes = new TreeMap<>();
        for (CountedSet set : sets) {
            if (set.share() > 0) {
                changes.merge(set.from(), powers[set.trap()], Double::sum);
                changes.merge(set.to(), -powers[set.trap()], Double::sum);
            }
        }
        double now = 0;
        double most = 0;
        for (double change : changes.values()) {
            now += change;
            most = Math.max(most, now);
        }
        return most;
    }
}
