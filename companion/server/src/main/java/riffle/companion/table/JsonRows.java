package riffle.companion.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.files.table.RowWriter;
import riffle.protocol.journal.Records;

/** Writes an export as JSON, a row at a time: its columns, and then an object for each row. What is not known is null. */
public final class JsonRows implements RowWriter {
    private final JsonGenerator json;
    private List<String> columns = List.of();

    private JsonRows(JsonGenerator json) {
        this.json = json;
    }

    public static void write(Export table, Records records, OutputStream out) {
        // A table cut short must not be closed off into JSON that looks whole.
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)) {
            json.writeStartObject();
            json.writeStringField("table", table.toString());
            json.writeNumberField("unreadable", table == Export.RECORDS ? 0 : records.unreadable());
            table.write(records, new JsonRows(json));
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void row(List<?> cells) {
        try {
            if (columns.isEmpty()) {
                columns = cells.stream().map(RowWriter::text).toList();
                json.writeFieldName("columns");
                json.writeArray(columns.toArray(String[]::new), 0, columns.size());
                json.writeArrayFieldStart("rows");
                return;
            }
            json.writeStartObject();
            for (int i = 0; i < cells.size(); i++) {
                json.writeFieldName(columns.get(i));
                cell(cells.get(i));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void cell(@Nullable Object value) throws IOException {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            json.writeNumber(RowWriter.text(value));
        } else if (value instanceof Boolean yes) {
            json.writeBoolean(yes);
        } else {
            json.writeString(value == null ? null : RowWriter.text(value));
        }
    }
}
