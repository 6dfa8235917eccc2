package riffle.companion.cli.files;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.analyses.input.DataFolder;
import riffle.estimates.result.Format;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;

/** {@code riffle imports}. */
@Command(
        name = "imports",
        description = "List what has been imported, or withdraw one import.",
        footer = "%nExample:%n  riffle imports --data office --withdraw 3f9c01d27ab45e68-12 --why \"Wrong zone\"")
public class ImportsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "A station's or companion's folder.")
    private Path data;

    @Option(
            names = "--withdraw",
            paramLabel = "ID",
            description = "Take back all that this import brought, except what another import holds too.")
    private @Nullable String withdraw;

    @Option(
            names = "--why",
            paramLabel = "REASON",
            defaultValue = "Withdrawn",
            description = "Kept with the withdrawal.")
    private String why;

    @Option(names = "--by", paramLabel = "NAME", description = "Who is withdrawing it, for the record.")
    private @Nullable String by;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        List<Entry<Import>> imports =
                Journal.readFrom(data, records -> records.imports().all());
        if (withdraw != null) {
            RecordId id = RecordId.parse(withdraw);
            try (Journal journal = DataFolder.open(data)) {
                journal.withdrawImport(by, id, why);
            }
            out.println(
                    "Import " + id + " is withdrawn. Its records stay in the journal's history, and no longer count.");
            return;
        }
        if (imports.isEmpty()) {
            out.println("Nothing has been imported.");
        }
        for (Entry<Import> entry : imports) {
            out.println(entry.id() + "  " + entry.entered().truncatedTo(ChronoUnit.SECONDS) + "  "
                    + entry.body().fileNames() + ": "
                    + Format.COUNT.show(entry.body().added()) + " added" + (entry.withdrawn() ? " (withdrawn)" : ""));
        }
    }
}
