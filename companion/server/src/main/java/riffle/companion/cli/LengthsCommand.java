package riffle.companion.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.table.LengthsFile;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.trap.Lengths;
import riffle.protocol.record.BadInputException;

/** {@code riffle estimate lengths}. */
@Command(
        name = Lengths.MODEL,
        description = "Summarise fork lengths, and test whether marking or the trap picks fish by size.",
        footer = {"%nExample:", "  riffle estimate lengths --data office --season 2025"})
final class LengthsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description =
                    "A table with fork_length_mm and group (unmarked, marked, recaptured or not recaptured), and perhaps stratum and count.")
    private @Nullable Path file;

    @Option(
            names = "--all-marks-measured",
            description =
                    "With PATH: every marked fish is in the table, so those not recaptured can be found by subtraction.")
    private boolean allMeasured;

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final StoredSeason stored = new StoredSeason();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Override
    public void run() {
        if (stored.given() == (file != null)) {
            throw new BadInputException("Give either a table's PATH or --data DIR.");
        }
        Result result = file != null
                ? result(
                        new Result.Builder(Lengths.MODEL, "Fork lengths from " + file.getFileName()),
                        new Lengths(
                                LengthsFile.read(
                                        file,
                                        spelling.given(),
                                        spec.commandLine().getErr()::println),
                                allMeasured))
                : QueuedRun.read(stored.data(), records -> {
                    Season season = stored.among(records);
                    return result(season.begin(Lengths.MODEL), season.lengths(records));
                });
        output.write(result, file, spec.commandLine().getOut());
    }

    private static Result result(Result.Builder result, Lengths lengths) {
        if (lengths.fish().stream().allMatch(fish -> fish.count() == 0)) {
            throw new BadInputException(result.build().title() + ": no fish has a fork length.");
        }
        lengths.addEstimatesTo(result);
        return result.build();
    }
}
