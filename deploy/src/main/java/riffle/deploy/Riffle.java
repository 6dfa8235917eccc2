package riffle.deploy;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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
import riffle.companion.cli.office.EnrollCommand;
import riffle.companion.cli.office.RevokeCommand;
import riffle.companion.cli.office.ServeCommand;
import riffle.companion.cli.office.TokenCommand;
import riffle.companion.cli.office.UserCommand;
import riffle.companion.cli.simulate.SimulateCommand;
import riffle.station.StationCommand;

/** The whole {@code riffle} command. The station's package has {@link StationRiffle} in its place. */
@Command(
        name = "riffle",
        description = "Counts migrating salmon and steelhead.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Launcher.Version.class,
        footer = {
            "%nExamples:",
            "  riffle demo",
            "  riffle serve --data office",
            "%nEach command has its own, under --help."
        },
        sortOptions = false,
        sortSynopsis = false,
        subcommands = {
            DemoCommand.class,
            StationCommand.class,
            ServeCommand.class,
            EnrollCommand.class,
            RevokeCommand.class,
            UserCommand.class,
            TokenCommand.class,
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
            CompletionCommand.class
        })
final class Riffle {
    private Riffle() {}

    public static void main(String[] arguments) {
        Launcher.exitAfter(commands(), arguments);
    }

    static CommandLine commands() {
        return Launcher.commands(new Riffle());
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return Launcher.run(commands(), out, err, arguments);
    }
}
