package riffle.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Backup;
import riffle.protocol.journal.Inspection;
import riffle.protocol.record.BadInputException;

/** {@code riffle backup}. */
@Command(
        name = "backup",
        description = "Copy a station's or companion's data to one file, while it runs.",
        footer = {
            "%nThe file holds passwords and keys. Keep it private, and on another disk.",
            "%nExample:",
            "  riffle backup usb/office.zip --data office"
        })
final class BackupCommand implements Callable<Integer> {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A new file, or a folder in which to make one named by the time.")
    private Path target;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The station's or companion's folder.")
    private Path data;

    @Override
    public Integer call() {
        Path file = (Files.isDirectory(target)
                        ? target.resolve("riffle-" + TIME.format(Instant.now()) + ".zip")
                        : target)
                .toAbsolutePath();
        if (Files.exists(file)) {
            throw new BadInputException(
                    file + " exists, and a backup replaces nothing. Choose another name, or give a folder.");
        }
        try {
            Inspection found = Backup.write(data, file);
            spec.commandLine()
                    .getOut()
                    .println(Format.counted(found.records(), "record", "records") + " backed up to " + file + ".");
            return VerifyCommand.report(found, data, spec.commandLine().getErr());
        } catch (IOException e) {
            spec.commandLine()
                    .getErr()
                    .println("No backup was made. " + file + " cannot be written. " + Backup.explain(e));
            return 1;
        }
    }
}
