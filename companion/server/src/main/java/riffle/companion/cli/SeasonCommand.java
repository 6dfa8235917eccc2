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
import riffle.protocol.record.BadInputException;

/** The reports that set several estimates of one season side by side. */
abstract class SeasonCommand implements Runnable {
    @Command(
            name = SeasonReport.MODEL,
            description = "Estimate a season by every method its records allow, led by the one that suits it best.",
            footer = {
                "%nExamples:",
                "  riffle estimate season --data office --report season.html",
                "  riffle estimate season camp-export/ --zone America/Los_Angeles"
            })
    static final class Whole extends SeasonCommand {
        @Override
        Result result(Read read, Bars bars) {
            return HeavyEstimates.report(read.season(), read.settings(), read.lengths(), bars.sampling());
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

    @Override
    public final void run() {
        PrintWriter err = spec.commandLine().getErr();
        Read read = source.read(
                err,
                (records, season) -> new Read(
                        season,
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
