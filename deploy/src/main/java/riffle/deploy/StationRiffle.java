package riffle.deploy;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import riffle.companion.cli.EstimateCommand;
import riffle.companion.cli.Launcher;
import riffle.companion.cli.PlanCommand;
import riffle.companion.cli.files.ExportCommand;
import riffle.companion.cli.files.ImportCommand;
import riffle.companion.cli.files.ImportsCommand;
import riffle.companion.cli.files.InspectCommand;
import riffle.companion.cli.files.StudyCommand;
import riffle.companion.cli.files.TemplateCommand;
import riffle.companion.cli.office.BundleCommand;
import riffle.companion.cli.office.TokenCommand;
import riffle.companion.cli.office.UserCommand;
import riffle.companion.cli.simulate.SimulateCommand;
import riffle.companion.fleet.Enrolments;
import riffle.station.StationCommand;

/**
 * The {@code riffle} command of the station's package. Of the companion's classes, the build packs only those that this
 * one leads to, so a command that is added here brings its own with it.
 */
@Command(
        name = "riffle",
        description = "Counts migrating salmon and steelhead at the river.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Launcher.Version.class,
        footer = {
            "%nExamples:",
            "  riffle station check --data /var/lib/riffle-station",
            "  riffle export catch --data /var/lib/riffle-station",
            "%nEach command has its own, under --help. The package riffle-companion adds",
            "serve, enroll, revoke and demo."
        },
        sortOptions = false,
        sortSynopsis = false,
        subcommands = {
            StationCommand.class,
            EstimateCommand.class,
            PlanCommand.class,
            SimulateCommand.class,
            InspectCommand.class,
            ImportCommand.class,
            ImportsCommand.class,
            ExportCommand.class,
            TemplateCommand.class,
            StudyCommand.class,
            BundleCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            VerifyCommand.class,
            UserCommand.class,
            TokenCommand.class,
            CompletionCommand.class
        })
final class StationRiffle {
    private StationRiffle() {}

    public static void main(String[] arguments) {
        Launcher.exitAfter(commands(), arguments);
    }

    static CommandLine commands() {
        return Launcher.commands(new StationRiffle()).setExecutionStrategy(parsed -> {
            List<CommandLine> chain = parsed.asCommandLineList();
            CommandLine last = chain.get(chain.size() - 1);
            if (needsCryptography(last.getParseResult())) {
                throw new CommandLine.ParameterException(
                        last, "That is work for a companion. Install riffle-companion to do it here.");
            }
            return new CommandLine.RunLast().execute(parsed);
        });
    }

    /** Hashing a password and opening a companion's certificates take a large library that a station has no use for. */
    private static boolean needsCryptography(ParseResult parsed) {
        Path data = parsed.matchedOptionValue("--data", null);
        return data != null
                && switch (parsed.commandSpec().qualifiedName()) {
                    case "riffle user add", "riffle user password" -> true;
                    case "riffle bundle load" -> Enrolments.in(data);
                    default -> false;
                };
    }
}
