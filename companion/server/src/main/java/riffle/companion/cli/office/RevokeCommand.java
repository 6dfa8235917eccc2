package riffle.companion.cli.office;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.fleet.Enrolments;

/** {@code riffle revoke}. */
@Command(
        name = "revoke",
        description = "End a station's password, as when it is stolen. Its records stay.",
        footer = "%nExample:%n  riffle revoke trap --data office")
public class RevokeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "The station.")
    private String name;

    @Mixin
    private final OfficeFolder office = new OfficeFolder();

    @Override
    public void run() {
        try (Enrolments enrolments = new Enrolments(office.existing())) {
            enrolments.revoke(name);
            spec.commandLine()
                    .getErr()
                    .println(name + " is revoked. To let it sync again, use riffle enroll --replace."
                            + (enrolments.outside() ? " Take its password off your broker too." : ""));
        }
    }
}
