package riffle.models.survival;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Covariate;
import riffle.protocol.record.BadInputException;

/**
 * Works out which probabilities are fixed for each fish. A later rule of the user's overrules an earlier one, and
 * detection is 0 where no receiver listened.
 */
final class FixedCells {
    private record Rule(FixedCell cell, int step, @Nullable Covariate factor) {}

    private final Histories histories;
    private final List<Rule> rules;

    FixedCells(Histories histories, List<FixedCell> cells) {
        this.histories = histories;
        this.rules = cells.stream()
                .map(cell -> new Rule(cell, cell.step(histories), factor(cell, histories)))
                .toList();
        for (int i = 0; i < histories.fish().size(); i++) {
            checkPossible(i);
        }
    }

    /** NaN for a cell that is free. */
    double value(Parameter parameter, int fish, int step) {
        if (parameter == Parameter.P && histories.absent(fish, step + 1)) {
            return 0;
        }
        for (int i = rules.size() - 1; i >= 0; i--) {
            Rule rule = rules.get(i);
            if (rule.step == step
                    && rule.cell.parameter() == parameter
                    && (rule.factor == null || rule.factor.level(fish).equalsIgnoreCase(rule.cell.group()))) {
                return rule.cell.value();
            }
        }
        return Double.NaN;
    }

    /** The factors by which fish differ in what is fixed. */
    List<Covariate> factors() {
        return rules.stream().map(Rule::factor).filter(Objects::nonNull).toList();
    }

    private static @Nullable Covariate factor(FixedCell cell, Histories histories) {
        if (cell.group() == null) {
            return null;
        }
        Vocabulary names = new Vocabulary(histories, cell.parameter());
        return Stream.of("G", "year")
                .flatMap(name -> names.find(name).stream())
                .filter(factor -> factor.levels().stream().anyMatch(level -> level.equalsIgnoreCase(cell.group())))
                .findFirst()
                .orElseThrow(() -> new BadInputException(cell + " names no group or year of these fish."));
    }

    private void checkPossible(int index) {
        History fish = histories.fish().get(index);
        for (int step = fish.first(); step < histories.steps(); step++) {
            double phi = value(Parameter.PHI, index, step);
            double p = value(Parameter.P, index, step);
            boolean alive = step < fish.last();
            if (!alive && (phi != 1 || fish.lost())) {
                return;
            }
            if ((alive && phi == 0) || p == (fish.seen(step + 1) ? 0 : 1)) {
                throw new BadInputException(fish.where() + ": the history " + fish.digits()
                        + " is impossible with the cells that are fixed at 0 or 1, at occasion "
                        + histories.occasion(step + 1) + ".");
            }
        }
    }
}
