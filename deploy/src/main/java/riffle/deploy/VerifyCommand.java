package riffle.deploy;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Inspection;

/** {@code riffle verify}. */
@Command(
        name = "verify",
        description = "Check every record of a journal, and derive its query tables again.",
        footer = {
            "%nA running program cannot save while the tables are derived. Status 1 means damage.",
            "%nExample:",
            "  riffle verify --data office"
        })
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The station's or companion's folder.")
    private Path data;

    @Option(names = "--check-only", description = "Leave the tables as they are, and hold up nothing.")
    private boolean checkOnly;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Inspection found = Inspection.of(data);
        if (found.faults().isEmpty()) {
            out.println("The journal is sound: " + Format.counted(found.records(), "record", "records") + " in "
                    + Format.counted(found.streams(), "stream", "streams") + ".");
            if (!checkOnly) {
                out.println(
                        Inspection.rederive(data)
                                ? "The query tables were derived again, and had been right."
                                : "The query tables had been wrong, and are now right. Run any estimate again.");
            }
        }
        return report(found, data, spec.commandLine().getErr());
    }

    /** Returns the exit status. */
    static int report(Inspection found, Path data, PrintWriter err) {
        if (found.lost() > 0) {
            err.println("Warning: " + Format.counted(found.lost(), "record", "records")
                    + " lost to earlier damage. Sync or a backup may bring them back.");
        }
        if (found.faults().isEmpty()) {
            return 0;
        }
        err.println("The journal in " + data + " is damaged:");
        found.faults().forEach(fault -> err.println("  " + fault));
        err.println("A station mends this by itself. For a companion, see riffle restore --help.");
        return 1;
    }
}
