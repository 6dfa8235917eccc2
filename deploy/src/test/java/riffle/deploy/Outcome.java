package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a {@code riffle} command did. */
record Outcome(int status, String out, String err) {
    static Outcome riffle(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Riffle.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    static List<Map<String, String>> export(String table, Path data) {
        Outcome outcome = riffle("export", table, "--data", data);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return CsvReader.builder().ofNamedCsvRecord(outcome.out()).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    /** What it printed. */
    String succeeded() {
        assertThat(status).as(out + err).isZero();
        return out;
    }

    JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }

    void assertRefused(String... phrases) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(phrases).doesNotContain("Exception", "\tat ");
    }
}
