package riffle.analyses.survival;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import riffle.analyses.input.StudyTable;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.models.survival.Histories;
import riffle.models.survival.History;
import riffle.protocol.record.BadInputException;

/** Reads capture histories from a table with a {@code ch} column, or from Program MARK's input file. */
public final class HistoryFile {
    private static final String HISTORY = "ch|(capture|encounter)?history";
    private static final long MOST_FISH = 100_000_000;

    private HistoryFile() {}

    /**
     * A name that ends in .inp marks the file as MARK's.
     *
     * @param inpGroups names for the columns of counts in a MARK file; none to tell how many there are from the file
     * @param inpCovariates names for the columns after those
     */
    public static Histories read(
            Path file, Given given, List<String> inpGroups, List<String> inpCovariates, Consumer<String> notes) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".inp")) {
            return new InpFile(file, given, notes).histories(inpGroups, inpCovariates);
        }
        if (!inpGroups.isEmpty() || !inpCovariates.isEmpty()) {
            throw new BadInputException(
                    "--inp-groups and --inp-covariates go with a MARK file, whose name ends in .inp.");
        }
        StudyTable table =
                StudyTable.open(file, given, notes, "a column ch of capture histories, such as 10110", HISTORY);
        int history = table.column(HISTORY);
        int count = table.column("freq(uency)?", "count");
        Map<String, Integer> others = table.others();
        record Row(@Nullable History history, Line line) {}
        List<Row> rows = table
                .read(line -> {
                    long fish = count < 0 ? 1 : signedCount(table, line, count);
                    String digits = table.text(line, history);
                    return new Row(
                            fish == 0
                                    ? null
                                    : new History(
                                            digits.startsWith("'") ? digits.substring(1) : digits,
                                            fish,
                                            table.where(line)),
                            line);
                })
                .stream()
                .filter(row -> row.history != null)
                .toList();
        if (!rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> requireNonNull(row.history).digits().endsWith(".0"))) {
            throw table.mistake(
                    rows.get(0).line, "every history ends in \".0\", as a number would. Save the column as text.");
        }
        Map<String, Supplier<List<String>>> columns = new LinkedHashMap<>();
        others.forEach((heading, column) -> columns.put(
                heading, () -> table.traits(rows.stream().map(Row::line).toList(), column)));
        return checked(
                file, rows.stream().map(row -> requireNonNull(row.history)).toList(), columns);
    }

    /** Negative for fish lost on capture, as in RMark. */
    private static long signedCount(StudyTable table, Line line, int column) {
        String cell = table.text(line, column);
        return cell.matches("[-−]\\d{1,9}") ? -Long.parseLong(cell.substring(1)) : table.count(line, column);
    }

    static Histories checked(Path file, List<History> fish, Map<String, Supplier<List<String>>> columns) {
        if (fish.isEmpty()) {
            throw new BadInputException(file + " holds no histories.");
        }
        if (fish.stream().mapToLong(History::count).sum() > MOST_FISH) {
            throw new BadInputException(file + " counts over 100 million fish. Check it for a slipped digit.");
        }
        return Histories.of(fish, columns);
    }
}
