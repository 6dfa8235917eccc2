package riffle.companion.cli.files;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.analyses.input.DataFolder;
import riffle.companion.cli.Bars;
import riffle.files.intake.Intake;
import riffle.files.intake.Loading;
import riffle.files.intake.Remarks;
import riffle.files.table.Given;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.BadInputException;

/** {@code riffle import}. */
@Command(
        name = "import",
        modelTransformer = FileOptions.All.class,
        description =
                "Load downloads and trap tables. All of them land, or none. What is already held is not added again.",
        footer = {
            "%nExamples:",
            "  riffle import butte-creek/ --data office --zone America/Los_Angeles",
            "  riffle import reader.log --data office --zone -08:00 --receiver bridge"
        })
public class ImportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Text or Excel, of any format in docs/files.md, or a folder of them.")
    private List<Path> files;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A station's or companion's folder, which may be in use. It is made if need be.")
    private Path data;

    @Option(names = "--by", paramLabel = "NAME", description = "Who is importing them, for the record.")
    private @Nullable String by;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Given given = FileOptions.given(spec);
        Loading loading;
        try (Bars bars = new Bars(err)) {
            Intake intake = new Intake(
                            Intake.sources(files),
                            given,
                            Journal.existsIn(data) ? Journal.readFrom(data, Intake::mappings) : List.of(),
                            Instant.now(),
                            bars)
                    .checkColumns();
            loading = intake.inspection(Journal.existsIn(data) ? Journal.readFrom(data, Intake::siteNames) : List.of());
            if (!loading.unsettled()
                    && loading.reports().stream()
                            .anyMatch(report -> report.contents().records() > 0 || report.leftOut() == 0)) {
                try (Journal journal = DataFolder.open(data)) {
                    loading = intake.load(journal, by, bars);
                }
            }
        }
        Remarks.of(loading, err::println);
        if (loading.effects().isEmpty()) {
            throw new BadInputException("Nothing was imported.");
        }
        loading.reports().forEach(report -> LoadingOutput.facts(report, out));
        for (Loading.Effect effect : loading.effects()) {
            out.println(effect.files() + ": " + effect.summary()
                    + (effect.id() == null ? "" : " Import " + effect.id() + "."));
        }
    }
}
