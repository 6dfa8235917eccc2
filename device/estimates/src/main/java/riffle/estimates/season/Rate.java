package riffle.estimates.season;

import java.util.Arrays;

/**
 * Fish an hour at full effort, as a weighted sum of the catches of some sets. Keeping the weights lets any part of the
 * catch be expanded exactly as the whole was, so that the parts add up.
 */
final class Rate {
    static final Rate NONE = new Rate(new int[0], new double[0]);

    private final int[] sets;
    private final double[] weights;

    private Rate(int[] sets, double[] weights) {
        this.sets = sets;
        this.weights = weights;
    }

    /** This rate, with some of one set's catch added. */
    Rate plus(int set, double weight) {
        return plus(new Rate(new int[] {set}, new double[] {1}), weight);
    }

    /** This rate, with a multiple of another added. */
    Rate plus(Rate other, double times) {
        int size = sets.length;
        int[] moreSets = Arrays.copyOf(sets, size + other.sets.length);
        double[] moreWeights = Arrays.copyOf(weights, moreSets.length);
        for (int i = 0; i < other.sets.length; i++) {
            int at = 0;
            while (at < size && moreSets[at] != other.sets[i]) {
                at++;
            }
            size = Math.max(size, at + 1);
            moreSets[at] = other.sets[i];
            moreWeights[at] += times * other.weights[i];
        }
        return new Rate(Arrays.copyOf(moreSets, size), Arrays.copyOf(moreWeights, size));
    }

    boolean isEmpty() {
        return sets.length == 0;
    }

    /** Its value, given each set's catch. */
    double of(double[] caught) {
        double sum = 0;
        for (int i = 0; i < sets.length; i++) {
            sum += weights[i] * caught[sets[i]];
        }
        return sum;
    }

    /** The squared coefficient of variation that it has from the chance of the counts. It is at most 1. */
    double chance(double[] caught) {
        double variance = 0;
        for (int i = 0; i < sets.length; i++) {
            variance += weights[i] * weights[i] * caught[sets[i]];
        }
        return variance == 0 ? 1 : Math.min(1, variance / Math.pow(of(caught), 2));
    }

    /** Adds a multiple of its weights to those of every set. */
    void addTo(double[] bySet, double times) {
        for (int i = 0; i < sets.length; i++) {
            bySet[sets[i]] += times * weights[i];
        }
    }
}
