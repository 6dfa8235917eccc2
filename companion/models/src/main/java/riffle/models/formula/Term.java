package riffle.models.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * A product of variables; of none, the intercept. Under treatment coding it fills at most one of its columns in any row.
 */
public record Term(List<Part> parts) {
    /** With {@code contrast}, a factor's first level has no column. */
    public record Part(Variable variable, boolean contrast) {}

    public Term {
        parts = List.copyOf(parts);
    }

    /** The index of the column that a row fills, with the first factor varying fastest; -1 for none. */
    public long column(Subject subject, int step) {
        long column = 0;
        for (int i = parts.size() - 1; i >= 0; i--) {
            Variable variable = parts.get(i).variable();
            if (variable.isFactor()) {
                long level = (long) variable.reading().of(subject, step);
                if (level < (parts.get(i).contrast() ? 1 : 0)) {
                    return -1;
                }
                column = column * variable.levels().size() + level;
            }
        }
        return column;
    }

    /** What it fills that column with. */
    public double value(Subject subject, int step) {
        double value = 1;
        for (int i = 0; i < parts.size(); i++) {
            Variable variable = parts.get(i).variable();
            value *= variable.isFactor() ? 1 : variable.reading().of(subject, step);
        }
        return value;
    }

    /** Whether its columns add up to 1 in every row. */
    public boolean constant() {
        return parts.stream().allMatch(part -> part.variable().isFactor() && !part.contrast());
    }

    /** As R names it: "(Intercept)", or "reach2:fl". */
    public String label(long column) {
        List<String> labels = new ArrayList<>();
        long rest = column;
        for (Part part : parts) {
            List<String> levels = part.variable().levels();
            labels.add(part.variable().label() + (levels.isEmpty() ? "" : levels.get((int) (rest % levels.size()))));
            rest /= Math.max(1, levels.size());
        }
        return parts.isEmpty() ? "(Intercept)" : String.join(":", labels);
    }
}
