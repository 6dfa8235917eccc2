package riffle.companion.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import riffle.files.table.RowWriter;

/** The columns of an export, each named beside the value it holds. */
final class Columns<T> {
    private final Map<String, Function<T, @Nullable Object>> cells = new LinkedHashMap<>();

    Columns<T> add(String name, Function<T, @Nullable Object> cell) {
        cells.put(name, cell);
        return this;
    }

    /** Adds the columns of a part of the row. */
    <P> Columns<T> addAll(Function<T, P> part, Columns<P> columns) {
        columns.cells.forEach((name, cell) -> cells.put(name, row -> cell.apply(part.apply(row))));
        return this;
    }

    /** Writes the header, and returns what writes each row. */
    Consumer<T> begin(RowWriter out) {
        out.row(List.copyOf(cells.keySet()));
        return row ->
                out.row(cells.values().stream().map(cell -> cell.apply(row)).toList());
    }
}
