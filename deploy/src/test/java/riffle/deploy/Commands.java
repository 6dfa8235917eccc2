package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import riffle.testing.CommandOutcome;

/** Runs the whole {@code riffle} command in this process. */
final class Commands {
    private Commands() {}

    static CommandOutcome riffle(Object... arguments) {
        return CommandOutcome.of(Riffle.commands(), arguments);
    }

    static List<Map<String, String>> export(String table, Path data) {
        CommandOutcome outcome = riffle("export", table, "--data", data);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return CsvReader.builder().ofNamedCsvRecord(outcome.out()).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }
}
