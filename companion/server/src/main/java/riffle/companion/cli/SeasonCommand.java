package riffle.companion.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import riffle.estimates.passage.Nooksack;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.trap.Lengths;
import riffle.models.season.HeavyEstimates;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;

/** The reports that set several estimates of one season side by side. */
abstract class SeasonCommand implements Runnable {
    @Command(
            name = SeasonReport.MODEL,
            description = "Estimate a season's run and how far to trust it, with every other method as a cross-check.",
            footer = {
                "%nExamples:",
                "  riffle estimate season --data office --report season.html",
                "  riffle estimate season camp-export/ --zone America/Los_Angeles --run fall --backtest"
            })
    static final class Whole extends SeasonCommand {
        @Mixin
        private final FigureFlags flags = new FigureFlags();

        @Override
        Season adjusted(Records records, Season season) {
            return flags.withoutDropped(records, season);
        }

        @Override
        Result result(Read read, Bars bars) {
            return HeavyEstimates.report(
                    read.season(), read.settings(), flags.options(), read.lengths(), bars.sampling());
        }
    }

    @Command(
            name = Nooksack.MODEL,
            description =
                    "Estimate daily passage from catch per hour, with hatchery fish's residence and the wild share.",
            footer = {"%nExample:", "  riffle estimate nooksack --data office --secchi-curves nooksack"})
    static final class FromCatchPerHour extends SeasonCommand {
        @Override
        Result result(Read read, Bars bars) {
            return new SeasonReport(read.season(), read.settings()).nooksack();
        }
    }

    record Read(Season season, PassageSettings settings, Lengths lengths) {}

    @Spec
    private CommandSpec spec;

    @Mixin
    private final SeasonSource source = new SeasonSource();

    @Mixin
    private final PassageOptions options = new PassageOptions();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    abstract Result result(Read read, Bars bars);

    /** The season as the command's own options change it. */
    Season adjusted(Records records, Season season) {
        return season;
    }

    @Override
    public final void run() {
        PrintWriter err = spec.commandLine().getErr();
        Read read = source.read(
                err,
                (records, season) -> new Read(
                        adjusted(records, season),
                        options.settings(records, season.site(), source.spelling.given(), err),
                        season.lengths(records)));
        Result result;
        try (Bars bars = new Bars(err)) {
            result = result(read, bars);
        }
        // A page shows the catch so far beside the reason that there is no total.
        if (!result.problems().isEmpty() && QueuedRun.current().isEmpty()) {
            throw new BadInputException(result.title() + ". " + String.join("\n", result.problems())
                    + "\nFor another run, give --species or --season.");
        }
        output.write(result, source.file(), spec.commandLine().getOut());
    }
}
