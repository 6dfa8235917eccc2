package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import riffle.companion.cli.files.ExportCommand;
import riffle.companion.cli.files.ImportCommand;
import riffle.companion.cli.files.ImportsCommand;
import riffle.companion.cli.files.InspectCommand;
import riffle.companion.cli.files.StudyCommand;
import riffle.companion.cli.simulate.SimulateCommand;
import riffle.testing.CommandOutcome;

/** Runs this module's commands in this process, as the {@code riffle} command would. */
@Command(
        name = "riffle",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Launcher.Version.class,
        subcommands = {
            EstimateCommand.class,
            PlanCommand.class,
            SimulateCommand.class,
            InspectCommand.class,
            ImportCommand.class,
            ImportsCommand.class,
            ExportCommand.class,
            StudyCommand.class
        })
final class Commands {
    private Commands() {}

    static CommandOutcome riffle(Object... arguments) {
        return CommandOutcome.of(Launcher.commands(new Commands()), arguments);
    }

    static List<Map<String, String>> export(String table, Path data) {
        CommandOutcome outcome = riffle("export", table, "--data", data);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return CsvReader.builder().ofNamedCsvRecord(outcome.out()).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }
}
