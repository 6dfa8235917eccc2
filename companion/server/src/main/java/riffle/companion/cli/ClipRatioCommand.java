package riffle.companion.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.table.StrataFile;
import riffle.estimates.passage.ClipRatio;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Release;

/** {@code riffle estimate clip-ratio}. */
@Command(
        name = ClipRatio.MODEL,
        description = "Estimate a run from three totals: hatchery clips released, the catch, and the clips in it.",
        footer = {
            "%nExample:",
            "  riffle estimate clip-ratio --released 211400 --caught 7828 --recaptured 1311",
            "For a season's records, use riffle estimate nooksack."
        })
final class ClipRatioCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description =
                    "In place of the three options, a table with released, catch and recaptured. Its rows are added up.")
    private @Nullable Path file;

    @Option(names = "--released", paramLabel = "N", description = "Clipped fish released above the trap.")
    private @Nullable Long released;

    @Option(names = "--caught", paramLabel = "N", description = "The whole catch, clipped fish included.")
    private @Nullable Long caught;

    @Option(names = "--recaptured", paramLabel = "N", description = "Clipped fish caught.")
    private @Nullable Long recaptured;

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Option(
            names = "--seed",
            paramLabel = "N",
            hidden = true,
            description = "Every model takes it, and this needs none.")
    long seed;

    @Override
    public void run() {
        Result.Builder result = new Result.Builder(
                ClipRatio.MODEL, "Clip ratio estimate" + (file == null ? "" : " from " + file.getFileName()));
        if (file == null && released != null && caught != null && recaptured != null) {
            ClipRatio.addTo(result, released, caught, recaptured);
        } else if (file != null && released == null && caught == null && recaptured == null) {
            List<Stratum> rows = StrataFile.read(
                    file,
                    spelling.given(),
                    Release.Source.HATCHERY,
                    spec.commandLine().getErr()::println);
            ClipRatio.addTo(
                    result,
                    rows.stream().mapToLong(Stratum::marks).sum(),
                    rows.stream()
                            .mapToLong(row -> row.unmarked() + row.recaptured())
                            .sum(),
                    rows.stream().mapToLong(Stratum::recaptured).sum());
        } else {
            throw new BadInputException("Give either a table's PATH, or all of --released, --caught and --recaptured.");
        }
        output.write(result.build(), file, spec.commandLine().getOut());
    }
}
