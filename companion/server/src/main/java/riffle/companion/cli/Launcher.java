package riffle.companion.cli;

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
import riffle.estimates.result.Provenance;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.StorageException;

/** Runs a command line for either entry point. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
public final class Launcher {
    public static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Riffle " + Provenance.runningVersion()};
        }
    }

    private Launcher() {}

    public static void exitAfter(CommandLine riffle, String[] arguments) {
        // Not System.out, which would hide a full disk under a redirected export.
        PrintWriter out = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
        System.exit(run(riffle, out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), arguments));
    }

    /** Footers are not wrapped, since an example that is cut in two cannot be pasted. */
    public static CommandLine commands(Object root) {
        CommandLine riffle = new CommandLine(root);
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(riffle.getHelpSectionMap());
        sections.put(
                CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
                help -> String.format(
                        String.join("%n", help.commandSpec().usageMessage().footer()) + "%n"));
        return riffle.setHelpSectionMap(sections).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    /** A command that starts a server returns it, and runs until the process is stopped. */
    public static int run(CommandLine riffle, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine.IExecutionStrategy execution = riffle.getExecutionStrategy();
        riffle.setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, unused) -> misused(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
                .setExecutionStrategy(parsed -> {
                    parsed.asCommandLineList().forEach(Launcher::checkPorts);
                    parsed.asCommandLineList().forEach(RelativePaths::check);
                    return execution.execute(parsed);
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
