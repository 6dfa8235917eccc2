package riffle.protocol.tagging;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * One row of an adult study. Each is a record, so each has its own corrections and history.
 *
 * @param cells by column, with none for an empty cell. Dates are ISO, and numbers plain decimals.
 */
public record AdultRow(RecordId study, AdultTable table, Map<String, String> cells) implements Body {
    /** The study of a row that comes from a file or a simulation, and is not stored. */
    public static final RecordId NO_STUDY = new RecordId("0".repeat(16), 1);

    public AdultRow {
        requireNonNull(study);
        cells = SetUpColumn.checked(table.columns(), cells);
    }

    @Override
    public RecordId parent() {
        return study;
    }

    public boolean has(String key) {
        return cells.containsKey(key);
    }

    /** Blank for an empty cell. */
    public String text(String key) {
        return cells.getOrDefault(key, "");
    }

    /** The cell must be filled. */
    public double number(String key) {
        return Double.parseDouble(text(key));
    }

    /** An empty cell is none. */
    public int count(String key) {
        return has(key) ? Integer.parseInt(text(key)) : 0;
    }

    /** The cell must be filled. */
    public LocalDate date(String key) {
        return LocalDate.parse(text(key));
    }

    /** The filled cells that say which thing it is of, as in "2009-04-02, 12, steelhead". */
    public String name() {
        return identifying().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(", "));
    }

    /** Two rows that agree in this are of one thing, unless their table {@link AdultTable#repeats}. */
    public List<String> identity() {
        return Stream.concat(Stream.of(table.name()), identifying().map(Text::key))
                .toList();
    }

    private Stream<String> identifying() {
        return table.columns().stream().limit(table.identifyingColumns).map(column -> text(column.key()));
    }
}
