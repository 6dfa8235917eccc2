package riffle.files.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import riffle.estimates.result.Table;

/** Writes CSV that a spreadsheet opens safely. What is not known is an empty cell. */
public final class CsvRows implements RowWriter {
    private static final Pattern FORMULA = Pattern.compile("'*[-=+@\\t\\r\\n]| +[-=+@]");

    private final CsvWriter writer;

    public CsvRows(Writer out) {
        writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(out);
    }

    public static String of(Table table) {
        StringWriter text = new StringWriter();
        CsvRows csv = new CsvRows(text);
        csv.row(table.columns().stream().map(Table.Column::key).toList());
        table.rows().forEach(csv::row);
        return text.toString();
    }

    @Override
    public void row(List<?> cells) {
        writer.writeRecord(cells.stream()
                .map(cell -> cell instanceof String text ? defused(text) : RowWriter.text(cell))
                .toList());
    }

    /** A spreadsheet would run these as formulas. The apostrophe makes them text, and importing takes one off again. */
    private static String defused(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
