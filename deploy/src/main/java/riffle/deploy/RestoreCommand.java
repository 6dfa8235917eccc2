package riffle.deploy;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Backup;

/** {@code riffle restore}. */
@Command(
        name = "restore",
        description = "Put a backup's records and settings into a data folder. Whatever the folder holds is kept.",
        footer = {
            "%nExample:",
            "  riffle restore usb/office.zip --data office",
            "%nFor a damaged journal, stop the program and fill a new folder from both:",
            "  mv office damaged",
            "  riffle restore damaged --data office",
            "  riffle restore usb/office.zip --data office"
        })
final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FROM", description = "A backup, or a data folder that is not in use, however damaged.")
    private Path source;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "The folder to restore into; made if missing.")
    private Path data;

    @Override
    public Integer call() {
        try {
            Backup.Restored restored = Backup.restore(source, data);
            PrintWriter out = spec.commandLine().getOut();
            out.println(Format.counted(restored.added(), "record", "records") + " restored to " + data.toAbsolutePath()
                    + (restored.files().isEmpty() ? "." : ", with " + String.join(", ", restored.files()) + "."));
            if (!restored.left().isEmpty()) {
                out.println(data + " keeps its own " + String.join(", ", restored.left()) + ". To have those of "
                        + source + " instead, restore into an empty folder.");
            }
            if (restored.lost() > 0) {
                out.println(Format.counted(restored.lost(), "record is", "records are")
                        + " still missing. Sync or another backup may bring them back.");
            }
            PrintWriter err = spec.commandLine().getErr();
            restored.warnings().forEach(warning -> err.println("Warning: " + warning));
            if (!restored.damaged().isEmpty()) {
                err.println((restored.journalRuined() ? "No record could be read. " : "Warning: ")
                        + "These files of " + source + " are too damaged to use: "
                        + String.join(", ", restored.damaged())
                        + ". Keep them, and restore an earlier backup into " + data + ".");
            }
            return restored.journalRuined() ? 1 : 0;
        } catch (IOException e) {
            spec.commandLine()
                    .getErr()
                    .println("The restore did not finish, and can be run again. " + Backup.explain(e));
            return 1;
        }
    }
}
