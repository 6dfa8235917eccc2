package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import riffle.companion.cli.BundleCommand;
import riffle.companion.cli.EnrollCommand;
import riffle.companion.cli.EstimateCommand;
import riffle.companion.cli.ExportCommand;
import riffle.companion.cli.ImportCommand;
import riffle.companion.cli.ImportsCommand;
import riffle.companion.cli.InspectCommand;
import riffle.companion.cli.PlanCommand;
import riffle.companion.cli.RevokeCommand;
import riffle.companion.cli.ServeCommand;
import riffle.companion.cli.SimulateCommand;
import riffle.companion.cli.StudyCommand;
import riffle.companion.cli.TemplateCommand;
import riffle.companion.cli.TokenCommand;
import riffle.companion.cli.UserCommand;
import riffle.estimates.result.Provenance;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.StorageException;
import riffle.station.StationCommand;

/** The {@code riffle} command. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
@Command(
        name = "riffle",
        description = "Counts migrating salmon and steelhead.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Riffle.Version.class,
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
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Riffle " + Provenance.runningVersion()};
        }
    }

    private Riffle() {}

    public static void main(String[] arguments) {
        // Not System.out, which would hide a full disk under a redirected export.
        PrintWriter out = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
        System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), arguments));
    }

    /** Footers are not wrapped, since an example that is cut in two cannot be pasted. */
    static CommandLine commands() {
        CommandLine riffle = new CommandLine(new Riffle());
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(riffle.getHelpSectionMap());
        sections.put(
                CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
                help -> String.format(
                        String.join("%n", help.commandSpec().usageMessage().footer()) + "%n"));
        return riffle.setHelpSectionMap(sections).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    /** A command that starts a server returns it, and runs until the process is stopped. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine riffle = commands()
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, unused) -> misused(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
                .setExecutionStrategy(parsed -> {
                    parsed.asCommandLineList().forEach(Riffle::checkPorts);
                    parsed.asCommandLineList().forEach(RelativePaths::check);
                    try {
                        return new CommandLine.RunLast().execute(parsed);
                    } catch (NoClassDefFoundError e) {
                        err.println(
                                "This copy of Riffle lacks " + e.getMessage()
                                        + ". The station's package leaves out the broker and logins; they are in riffle-companion.");
                        return 1;
                    }
                });
        int status = riffle.execute(arguments);
        if (out.checkError() && status == 0) {
            err.println("The output could not be written in full.");
            return 1;
        }
        if (status == 0) {
            for (CommandLine command : riffle.getParseResult().asCommandLineList()) {
                RelativePaths.report(command);
                if (command.getExecutionResult() instanceof AutoCloseable server) {
                    serveUntilStopped(server, err);
                }
            }
        }
        return status;
    }

    private static void checkPorts(CommandLine command) {
        for (CommandLine.Model.OptionSpec option : command.getParseResult().matchedOptions()) {
            if (option.paramLabel().equals("PORT")
                    && option.getValue() instanceof Integer port
                    && (port < 0 || port > 65_535)) {
                throw new CommandLine.ParameterException(
                        command, option.longestName() + " must be from 1 to 65535, or 0 for any free port.");
            }
        }
    }

    private static int misused(CommandLine.ParameterException e, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        err.println(e.getMessage());
        if (command.getSubcommands().isEmpty() || command.getCommand() instanceof Callable) {
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        } else {
            command.usage(err);
        }
        return 2;
    }

    private static int failed(Exception e, PrintWriter err) {
        boolean explained = e instanceof BadInputException || e instanceof StorageException;
        err.println(explained ? e.getMessage() : "Riffle failed: " + e);
        if (System.getenv("RIFFLE_DEBUG") != null) {
            e.printStackTrace(err);
        }
        return e instanceof BadInputException ? 2 : 1;
    }

    private static void serveUntilStopped(AutoCloseable server, PrintWriter err) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                server.close();
            } catch (Exception e) {
                failed(e, err);
            }
        }));
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
