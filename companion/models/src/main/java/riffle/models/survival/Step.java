package riffle.models.survival;

import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Formula;
import riffle.protocol.record.BadInputException;

/**
 * One step of a sequential selection. It varies one formula and keeps the other.
 *
 * @param formulas in each, a dot stands for the formula carried on from the step before
 * @param choice the one of them to carry on whatever its rank; null for the best
 * @param reason why that one
 */
public record Step(
        String name,
        Parameter varies,
        List<String> formulas,
        @Nullable String choice,
        @Nullable String reason) {
    public Step {
        formulas = List.copyOf(formulas);
        if (formulas.isEmpty()) {
            throw new BadInputException("The step \"" + name + "\" has no formulas.");
        }
        Formula any = Formula.parse("carried_on");
        List<Formula> parsed = formulas.stream().map(any::updated).toList();
        if (choice != null && !parsed.contains(any.updated(choice))) {
            throw new BadInputException(
                    "The step \"" + name + "\" chooses \"" + choice + "\", which is not one of its formulas.");
        }
        if (choice != null && (reason == null || reason.isBlank())) {
            throw new BadInputException("The step \"" + name + "\" chooses a model, so it needs a reason.");
        }
    }

    Model applied(String formula, Model carried) {
        return varies == Parameter.PHI
                ? new Model(carried.phi().updated(formula), carried.p())
                : new Model(carried.phi(), carried.p().updated(formula));
    }
}
