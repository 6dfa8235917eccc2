package riffle.companion.cli.office;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import riffle.companion.access.Logins;
import riffle.companion.fleet.Enrolments;
import riffle.protocol.record.BadInputException;

/** The option that names a companion's data folder. */
final class OfficeFolder {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The companion's folder.")
    private Path data;

    /** A misspelt folder must not seem to have worked. */
    Path existing() {
        if (!Enrolments.in(data)) {
            throw new BadInputException("No companion has used " + data + ". Give the --data folder of riffle serve.");
        }
        return data;
    }

    Logins logins() {
        return new Logins(existing());
    }

    /** The first login comes before the first start of a companion that listens on a network. */
    Logins beginLogins() {
        new Enrolments(data).close();
        return logins();
    }
}
