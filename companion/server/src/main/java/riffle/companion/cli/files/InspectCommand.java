package riffle.companion.cli.files;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.cli.Bars;
import riffle.files.intake.Intake;
import riffle.files.intake.Loading;
import riffle.files.intake.Remarks;
import riffle.files.intake.Report;

/** {@code riffle inspect}. */
@Command(
        name = "inspect",
        modelTransformer = FileOptions.All.class,
        description = "Say what a download or trap table holds. Nothing is stored.",
        footer = "%nExample:%n  riffle inspect VR2W_109924.csv --json")
public class InspectCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Text or Excel, of any format in docs/files.md.")
    private List<Path> files;

    @Option(names = "--json", description = "Print it as JSON.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        Loading loading;
        try (Bars bars = new Bars(spec.commandLine().getErr())) {
            loading = new Intake(Intake.sources(files), FileOptions.given(spec), List.of(), Instant.now(), bars)
                    .checkColumns()
                    .inspection();
        }
        if (json) {
            out.println(LoadingOutput.json(loading));
            return;
        }
        for (Report report : loading.reports()) {
            LoadingOutput.facts(report, out);
            Remarks.of(report, "  ", new HashSet<>(), out::println);
        }
        loading.skipped().forEach(reason -> out.println("Passed over: " + reason));
    }
}
