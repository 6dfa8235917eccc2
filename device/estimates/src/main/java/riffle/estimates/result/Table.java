package riffle.estimates.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text, numbers and dates. A null cell is not known.
 *
 * @param appendix whether it is to be treated as one that goes {@link #dayByDay}
 */
public record Table(
        String key, String title, List<Column> columns, List<List<@Nullable Object>> rows, boolean appendix) {
    public record Column(String key, String label, Format format) {}

    public Table {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    public Table(String key, String title, List<Column> columns, List<List<@Nullable Object>> rows) {
        this(key, title, columns, rows, false);
    }

    public Table asAppendix() {
        return new Table(key, title, columns, rows, true);
    }

    /** Such a table is long, so it goes last in a report and is left out of a summary. */
    public boolean dayByDay() {
        return appendix || columns.get(0).format() == Format.DATE;
    }

    /** A cell as people read it. A rounded number takes its precision from the limits in its row, as a headline does. */
    public String shown(List<@Nullable Object> row, int column) {
        Format format = columns.get(column).format();
        return format == Format.ROUNDED
                        && row.get(column) instanceof Number value
                        && cell(row, "lower") instanceof Number lower
                        && cell(row, "upper") instanceof Number upper
                        && value.doubleValue() >= lower.doubleValue()
                        && value.doubleValue() <= upper.doubleValue()
                ? format.show(value.doubleValue(), lower.doubleValue(), upper.doubleValue())
                : format.show(row.get(column));
    }

    /** Only a column of reasons holds sentences. Other text, such as a user's names, is left as it is. */
    Table reworded(UnaryOperator<String> change) {
        int why = columns.stream().map(Column::key).toList().indexOf("why");
        return why < 0
                ? this
                : new Table(
                        key,
                        title,
                        columns,
                        rows.stream()
                                .map(row -> {
                                    List<@Nullable Object> changed = new ArrayList<>(row);
                                    changed.set(
                                            why,
                                            row.get(why) instanceof String sentence
                                                    ? change.apply(sentence)
                                                    : row.get(why));
                                    return changed;
                                })
                                .toList(),
                        appendix);
    }

    private @Nullable Object cell(List<@Nullable Object> row, String key) {
        int column = columns.stream().map(Column::key).toList().indexOf(key);
        return column < 0 ? null : row.get(column);
    }

    /** Defines each column once, beside the value it shows. */
    public static final class Builder<T> {
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, @Nullable Object>> cells = new ArrayList<>();

        public Builder(List<T> items) {
            this.items = items;
        }

        public Builder<T> column(String key, String label, Format format, Function<T, @Nullable Object> cell) {
            columns.add(new Column(key, label, format));
            cells.add(cell);
            return this;
        }

        public Builder<T> count(String key, String label, Function<T, @Nullable Object> cell) {
            return column(key, label, Format.COUNT, cell);
        }

        public Builder<T> text(String key, String label, Function<T, @Nullable Object> cell) {
            return column(key, label, Format.TEXT, cell);
        }

        public Builder<T> decimal(String key, String label, Function<T, @Nullable Object> cell) {
            return column(key, label, Format.DECIMAL, cell);
        }

        public Builder<T> percent(String key, String label, Function<T, @Nullable Object> cell) {
            return column(key, label, Format.PERCENT, cell);
        }

        public Builder<T> date(String key, String label, Function<T, @Nullable Object> cell) {
            return column(key, label, Format.DATE, cell);
        }

        /** A column that is left out where no row has a value for it. */
        public Builder<T> optionalColumn(String key, String label, Format format, Function<T, @Nullable Object> cell) {
            return items.stream().map(cell).anyMatch(Objects::nonNull) ? column(key, label, format, cell) : this;
        }

        public Table build(String key, String title) {
            List<List<@Nullable Object>> rows = items.stream()
                    .map(item -> cells.stream().map(cell -> cell.apply(item)).toList())
                    .toList();
            return new Table(key, title, columns, rows);
        }
    }
}
