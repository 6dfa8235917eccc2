package riffle.protocol.tagging;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * One row of a telemetry study's set-up. Each is a record, so each has its own corrections and history.
 *
 * @param cells by column, with none for an empty cell. Times are ISO instants, and numbers plain decimals. A fish may
 *     have columns of the user's own.
 */
public record SetUpRow(RecordId study, SetUpTable table, Map<String, String> cells) implements Body {
    public SetUpRow {
        requireNonNull(study);
        cells = SetUpColumn.checked(table.columns(), cells);
    }

    @Override
    public RecordId parent() {
        return study;
    }

    /** Blank for an empty cell. */
    public String text(String key) {
        return cells.getOrDefault(key, "");
    }

    public @Nullable Double number(String key) {
        return text(key).isEmpty()
                ? null
                : text(key).equals(SetUpColumn.NO_LIMIT) ? Double.POSITIVE_INFINITY : Double.parseDouble(text(key));
    }

    public @Nullable Instant time(String key) {
        return text(key).isEmpty() ? null : Instant.parse(text(key));
    }

    /** The cells of the user's own columns, and of any that a later version adds. */
    public Map<String, String> others() {
        Map<String, String> others = new TreeMap<>(cells);
        table.columns().forEach(column -> others.remove(column.key()));
        return others;
    }

    /** Two rows that agree in this are of one thing, however else they differ. */
    public List<String> identity() {
        return Stream.concat(
                        Stream.of(table.name()),
                        table.columns().stream()
                                .limit(table.identifyingColumns())
                                .map(column -> Text.key(text(column.key()))))
                .toList();
    }
}
