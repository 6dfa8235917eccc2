package riffle.companion.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import riffle.files.table.RowWriter;
import riffle.protocol.journal.Records;

/** Writes tables as the sheets of a workbook. Text goes in text cells, which no spreadsheet runs. */
public final class Excel implements RowWriter {
    private static final int ROWS_A_SHEET = 1_048_576;
    private static final int CHARS_A_CELL = 32_000;
    private static final int ROWS_BETWEEN_FLUSHES = 1000;

    private final Workbook workbook;
    private final String name;
    private List<?> header = List.of();
    private @Nullable Worksheet sheet;
    private int sheets;
    private int next;

    private Excel(Workbook workbook, String name) {
        this.workbook = workbook;
        this.name = name;
    }

    public static void write(Records records, List<Export> tables, OutputStream out) throws IOException {
        Map<String, Consumer<RowWriter>> sheets = new LinkedHashMap<>();
        tables.forEach(table -> sheets.put(table.toString(), rows -> table.write(records, rows)));
        write(sheets, out);
    }

    static void write(Map<String, Consumer<RowWriter>> tables, OutputStream out) throws IOException {
        try (Workbook workbook = new Workbook(out, "Riffle", "1.0")) {
            for (Map.Entry<String, Consumer<RowWriter>> table : tables.entrySet()) {
                Excel writer = new Excel(workbook, table.getKey());
                table.getValue().accept(writer);
                requireNonNull(writer.sheet).finish();
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    /** A table too long for one sheet goes on in another, under the same header. */
    @Override
    public void row(List<?> cells) {
        try {
            if (sheet == null) {
                header = cells;
                begin();
                return;
            }
            if (next == ROWS_A_SHEET) {
                sheet.finish();
                begin();
            }
            put(sheet, cells);
            if (next % ROWS_BETWEEN_FLUSHES == 0) {
                sheet.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void begin() {
        sheet = workbook.newWorksheet(++sheets == 1 ? name : name + " " + sheets);
        next = 0;
        sheet.freezePane(0, 1);
        for (int column = 0; column < header.size(); column++) {
            String heading = RowWriter.text(header.get(column));
            sheet.width(
                    column,
                    heading.matches(".*(time|start|since|end|received|id|site|trap|study|tag|note|file)")
                            ? 26
                            : Math.max(12, heading.length() + 2));
            sheet.style(0, column).bold().set();
        }
        put(sheet, header);
    }

    private void put(Worksheet to, List<?> cells) {
        int column = 0;
        for (Object cell : cells) {
            if (cell instanceof Number number) {
                to.value(next, column, cell instanceof Double real ? RowWriter.rounded(real) : number);
            } else if (cell instanceof Boolean yes) {
                to.value(next, column, yes);
            } else if (cell instanceof LocalDate day && day.getYear() > 1900) {
                to.value(next, column, day);
                to.style(next, column).format("yyyy-mm-dd").set();
            } else {
                // A spreadsheet's times have no zone, so ours stay text. Importing takes one apostrophe off.
                String text = RowWriter.text(cell).replaceFirst("^'+[-=+@]", "'$0");
                // Only a record's JSON, the last column, can be longer than a cell. It runs on in those to its right.
                for (int from = 0; from < text.length(); from += CHARS_A_CELL) {
                    to.inlineString(
                            next,
                            column + from / CHARS_A_CELL,
                            text.substring(from, Math.min(text.length(), from + CHARS_A_CELL)));
                }
            }
            column++;
        }
        next++;
    }
}
