package riffle.companion.cli;

import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import riffle.analyses.Analysis;
import riffle.analyses.catalogue.Catalogue;
import riffle.companion.runs.Bench;

/**
 * Runs the command in the working folder's ticket.
 *
 * @deprecated The queue calls an {@link Analysis} directly.
 */
@Deprecated
public final class QueuedRun {
    private QueuedRun() {}

    public static void main(String[] arguments) {
        Bench bench = new Bench(Path.of(""));
        System.exit(new CommandLine(new EstimateCommand())
                .addSubcommand(new CommandLine(new PlanCommand()))
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> {
                    CommandSpec command = parsed.subcommand().commandSpec();
                    Analysis analysis = Catalogue.named(command.name());
                    return bench.run(analysis, Flags.read(command, analysis.options()));
                })
                .execute(bench.ticket().arguments().toArray(String[]::new)));
    }
}
