package riffle.models.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Formula;
import riffle.models.formula.Subject;
import riffle.models.formula.Term;
import riffle.models.formula.Variable;
import riffle.protocol.record.BadInputException;

/**
 * A formula laid over some fish. Columns that are zero on every free cell, or that repeat earlier ones, get no parameter.
 * The rest are centred and scaled inside, and {@link #coefficients} undoes that.
 */
final class Design {
    private static final int MOST_COLUMNS = 400;

    /** A coefficient as a combination of the model's parameters; empty where its column repeats others. */
    record Coefficient(String label, Optional<double[]> combination) {}

    private record Column(int term, long index) {}

    /** What a formula can tell of a fish. */
    private static final class Likeness {
        private final double[] values;

        Likeness(double[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Likeness likeness && Arrays.equals(values, likeness.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private final Formula formula;
    private final Parameter parameter;
    private final Histories histories;
    private final FixedCells fixedCells;
    private final List<Term> terms;
    private final int[] firstRow;
    private final List<Column> columns = new ArrayList<>();
    private final Map<Column, Integer> places = new HashMap<>();
    private final double[] centre;
    private final double[] scale;
    private final int[] parameterOf;
    private final int end;
    private final Cells cells;

    /** Its parameters are numbered from {@code offset}. */
    Design(
            Formula formula,
            Parameter parameter,
            Histories histories,
            FixedCells fixedCells,
            int[] members,
            int offset) {
        this.formula = formula;
        this.parameter = parameter;
        this.histories = histories;
        this.fixedCells = fixedCells;
        terms = formula.bind(new Vocabulary(histories, parameter));
        firstRow = new int[histories.fish().size()];
        Cells raw = inOrder(rows(unlike(members)));
        centre = new double[columns.size()];
        scale = new double[columns.size()];
        standardise(raw);
        double[][] crossProducts = new double[columns.size()][columns.size()];
        for (int row = 0; row < raw.fixed.length; row++) {
            raw.addProduct(crossProducts, row, 1, raw, row);
        }
        Span span = new Span(crossProducts);
        parameterOf = new int[columns.size()];
        int next = offset;
        for (int c = 0; c < columns.size(); c++) {
            parameterOf[c] = span.independent(c) ? next++ : -1;
        }
        end = next;
        cells = raw.renumbered(parameterOf);
    }

    Cells cells() {
        return cells;
    }

    /** The row of a fish's step 0. */
    int firstRow(int fish) {
        return firstRow[fish];
    }

    /** One past its last parameter. */
    int end() {
        return end;
    }

    int columns() {
        return columns.size();
    }

    Stream<Variable> variables() {
        return terms.stream()
                .flatMap(term -> term.parts().stream())
                .map(Term.Part::variable)
                .distinct();
    }

    double[] row(Subject subject, int step, int size) {
        double[] row = new double[size];
        for (int t = 0; t < terms.size(); t++) {
            Integer c = places.get(new Column(t, terms.get(t).column(subject, step)));
            if (c != null && parameterOf[c] >= 0) {
                row[parameterOf[c]] = (terms.get(t).value(subject, step) - centre[c]) / scale[c];
            }
        }
        return row;
    }

    List<Coefficient> coefficients(int size) {
        List<Coefficient> coefficients = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            double[] combination = null;
            if (parameterOf[c] >= 0) {
                combination = new double[size];
                combination[parameterOf[c]] = 1 / scale[c];
                for (int other = 0; columns.get(c).term() == 0 && other < columns.size(); other++) {
                    if (parameterOf[other] >= 0) {
                        combination[parameterOf[other]] -= centre[other] / scale[other];
                    }
                }
            }
            coefficients.add(new Coefficient(
                    terms.get(columns.get(c).term()).label(columns.get(c).index()), Optional.ofNullable(combination)));
        }
        return coefficients;
    }

    /** One fish of each likeness. */
    private List<Integer> unlike(int[] members) {
        List<Variable> variables = variables().toList();
        boolean[] steady = new boolean[variables.size()];
        for (int v = 0; v < steady.length; v++) {
            steady[v] = variables.get(v).steady();
        }
        int steps = histories.steps();
        Map<Likeness, Integer> known = new HashMap<>();
        List<Integer> examples = new ArrayList<>();
        double[] values = new double[1 + steps * (variables.size() + 1)];
        for (int fish : members) {
            Subject subject = Subject.fish(fish);
            int first = histories.fish().get(fish).first();
            int filled = 0;
            values[filled++] = first;
            for (int step = first; step < steps; step++) {
                values[filled++] = fixedCells.value(parameter, fish, step);
                for (int v = 0; v < steady.length; v++) {
                    if (step == first || !steady[v]) {
                        values[filled++] = variables.get(v).reading().of(subject, step);
                    }
                }
            }
            firstRow[fish] = steps
                    * known.computeIfAbsent(new Likeness(Arrays.copyOf(values, filled)), unused -> {
                        examples.add(fish);
                        return examples.size() - 1;
                    });
        }
        return examples;
    }

    private Cells rows(List<Integer> examples) {
        int steps = histories.steps();
        int count = examples.size() * steps;
        Cells raw = new Cells(
                new double[count], new int[count + 1], new int[count * terms.size()], new double[count * terms.size()]);
        List<Map<Long, Integer>> found =
                terms.stream().<Map<Long, Integer>>map(term -> new HashMap<>()).toList();
        int row = 0;
        int filled = 0;
        for (int fish : examples) {
            Subject subject = Subject.fish(fish);
            int first = histories.fish().get(fish).first();
            for (int step = 0; step < steps; step++) {
                raw.fixed[row] = step < first ? 0 : fixedCells.value(parameter, fish, step);
                for (int t = 0; t < terms.size() && Double.isNaN(raw.fixed[row]); t++) {
                    long index = terms.get(t).column(subject, step);
                    double value = index < 0 ? 0 : terms.get(t).value(subject, step);
                    if (!Double.isFinite(value)) {
                        throw new BadInputException(histories.fish().get(fish).where() + ": "
                                + terms.get(t).label(index) + " is not a number.");
                    }
                    if (value != 0) {
                        Integer known = found.get(t).putIfAbsent(index, columns.size());
                        raw.column[filled] = known == null ? add(new Column(t, index)) : known;
                        raw.value[filled++] = value;
                    }
                }
                raw.start[++row] = filled;
            }
        }
        return raw;
    }

    private int add(Column column) {
        if (columns.size() == MOST_COLUMNS) {
            throw new BadInputException("The formula \"" + formula + "\" has over " + MOST_COLUMNS
                    + " coefficients. Check that it has no factor with a level for nearly every fish.");
        }
        columns.add(column);
        return columns.size() - 1;
    }

    private Cells inOrder(Cells raw) {
        List<Column> asFound = List.copyOf(columns);
        columns.sort(Comparator.comparingInt(Column::term).thenComparingLong(Column::index));
        columns.forEach(column -> places.put(column, places.size()));
        return raw.renumbered(asFound.stream().mapToInt(columns::indexOf).toArray());
    }

    /** Only a column with no zeros is centred, which keeps rows short, and only where the first term can take up the shift. */
    private void standardise(Cells raw) {
        long free = Arrays.stream(raw.fixed).filter(Double::isNaN).count();
        int entries = raw.start[raw.fixed.length];
        int[] filled = new int[columns.size()];
        double[] least = new double[columns.size()];
        double[] most = new double[columns.size()];
        for (int at = 0; at < entries; at++) {
            int c = raw.column[at];
            least[c] = filled[c] == 0 ? raw.value[at] : Math.min(least[c], raw.value[at]);
            most[c] = filled[c]++ == 0 ? raw.value[at] : Math.max(most[c], raw.value[at]);
        }
        for (int c = 0; c < columns.size(); c++) {
            centre[c] =
                    filled[c] == free && most[c] > least[c] && terms.get(0).constant() ? (least[c] + most[c]) / 2 : 0;
            scale[c] = Math.max(Math.abs(most[c] - centre[c]), Math.abs(least[c] - centre[c]));
        }
        for (int at = 0; at < entries; at++) {
            raw.value[at] = (raw.value[at] - centre[raw.column[at]]) / scale[raw.column[at]];
        }
    }
}
