package riffle.companion.cli.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.access.Logins;
import riffle.companion.access.Role;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** {@code riffle user}. Changes take effect at once in a running companion. */
@Command(
        name = "user",
        description = "Give people logins to the companion's pages.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nA password is asked for, or read from the first line of standard input.",
            "%nExample:",
            "  riffle user add AB --role admin --data office"
        })
public class UserCommand {
    @Spec
    private CommandSpec spec;

    @Command(
            name = "add",
            description = "Add a user. With the first, the pages begin to ask for a login.",
            footer = {
                "%nThe password is asked for, or read from the first line of standard input.",
                "%nExample:",
                "  riffle user add AB --role admin --data office"
            })
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--role", required = true, paramLabel = "ROLE", description = "viewer, editor or admin.")
                    Role role,
            @Mixin OfficeFolder office)
            throws IOException {
        String password = password();
        try (Logins logins = office.beginLogins()) {
            logins.addUser(name, role, password);
        }
        say(name + " can log in as " + Text.code(role) + ".");
    }

    @Command(
            name = "password",
            description = "Set a user's password, and log them out everywhere.",
            footer = {
                "%nThe password is asked for, or read from the first line of standard input.",
                "%nExample:",
                "  riffle user password AB --data office"
            })
    void password(@Parameters(paramLabel = "NAME") String name, @Mixin OfficeFolder office) throws IOException {
        try (Logins logins = office.logins()) {
            logins.setPassword(name, password());
        }
        say("The password of " + name + " is changed.");
    }

    @Command(
            name = "role",
            description = "Change what a user or token may do.",
            footer = {"%nExample:", "  riffle user role CD editor --data office"})
    void role(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "ROLE", description = "viewer, editor or admin.") Role role,
            @Mixin OfficeFolder office) {
        try (Logins logins = office.logins()) {
            logins.setRole(name, role);
        }
        say(name + " is now " + Text.code(role) + ".");
    }

    @Command(
            name = "remove",
            description = "End a login. The user's records stay.",
            footer = {"%nExample:", "  riffle user remove CD --data office"})
    void remove(@Parameters(paramLabel = "NAME") String name, @Mixin OfficeFolder office) {
        try (Logins logins = office.logins()) {
            logins.remove(name);
            say(
                    name + " is removed."
                            + (logins.inUse()
                                    ? ""
                                    : " No user is left, so a companion on loopback asks for no login, and any other lets no person in."));
        }
    }

    @Command(
            name = "list",
            description = "List users and tokens.",
            footer = {"%nExample:", "  riffle user list --data office"})
    void list(@Mixin OfficeFolder office) {
        try (Logins logins = office.logins()) {
            logins.all()
                    .forEach(account -> spec.commandLine()
                            .getOut()
                            .printf(
                                    "%-6s %-5s %s%n",
                                    Text.code(account.role()), account.script() ? "token" : "user", account.name()));
        }
    }

    /** Never an option, which other users of the machine could see. */
    @SuppressWarnings("SystemConsoleNull") // It can be null in Java 17.
    private static String password() throws IOException {
        Console console = System.console();
        if (console == null) {
            return requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
        }
        String first = new String(requireNonNullElse(console.readPassword("Password: "), new char[0]));
        if (!first.equals(new String(requireNonNullElse(console.readPassword("Again: "), new char[0])))) {
            throw new BadInputException("The two passwords differ. Nothing was changed.");
        }
        return first;
    }

    private void say(String news) {
        spec.commandLine().getErr().println(news);
    }
}
