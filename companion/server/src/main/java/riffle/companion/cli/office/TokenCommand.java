package riffle.companion.cli.office;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.access.Logins;
import riffle.companion.access.Role;

/** {@code riffle token}. */
@Command(
        name = "token",
        description = "Give scripts tokens for the companion's pages. riffle user list shows them.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"%nExample:", "  riffle token add weekly-report --data office"})
public class TokenCommand {
    @Spec
    private CommandSpec spec;

    @Command(
            name = "add",
            description = "Print a new token, to be sent as \"Authorization: Bearer TOKEN\".",
            footer = {"%nExample:", "  riffle token add weekly-report --data office"})
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--role",
                            defaultValue = "viewer",
                            paramLabel = "ROLE",
                            description = "viewer, editor or admin. Default: viewer.")
                    Role role,
            @Mixin OfficeFolder office) {
        try (Logins logins = office.logins()) {
            spec.commandLine().getOut().println(logins.addToken(name, role));
            spec.commandLine()
                    .getErr()
                    .println("It cannot be shown again."
                            + (logins.inUse()
                                    ? ""
                                    : " The pages ask for it only once there is a user: see riffle user add."));
        }
    }

    @Command(
            name = "revoke",
            description = "End a token.",
            footer = {"%nExample:", "  riffle token revoke weekly-report --data office"})
    void revoke(@Parameters(paramLabel = "NAME") String name, @Mixin OfficeFolder office) {
        try (Logins logins = office.logins()) {
            logins.removeToken(name);
        }
        spec.commandLine().getErr().println(name + " is revoked.");
    }
}
