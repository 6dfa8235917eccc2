package riffle.models.formula;

import java.util.List;

/**
 * A name or a call in a formula, bound to data.
 *
 * @param levels empty for a number
 * @param uses the covariates it is worked out from
 */
public record Variable(String label, List<String> levels, List<Covariate> uses, Reading reading) {
    /** A variable's value, or the index of its level. */
    @FunctionalInterface
    public interface Reading {
        double of(Subject subject, int step);
    }

    public Variable {
        levels = List.copyOf(levels);
        uses = List.copyOf(uses);
    }

    public boolean isFactor() {
        return !levels.isEmpty();
    }

    public boolean steady() {
        return uses.stream().allMatch(Covariate::steady);
    }
}
