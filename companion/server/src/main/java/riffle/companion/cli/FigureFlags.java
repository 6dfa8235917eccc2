package riffle.companion.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.estimates.season.FigureOptions;
import riffle.estimates.season.Season;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;

/** The options of a season's figure. */
final class FigureFlags {
    @Option(names = "--run", paramLabel = "NAME", description = "Only the fish of one run, such as fall.")
    private @Nullable String run;

    @Option(names = "--origin", paramLabel = "wild|hatchery", description = "Only wild fish, or only hatchery fish.")
    private @Nullable String origin;

    @Option(
            names = "--drop-trials",
            paramLabel = "MARK",
            split = ",",
            description = "Leave out the trials with these marks or release ids. No record is changed.")
    private List<String> dropped = new ArrayList<>();

    @Option(names = "--drop-reason", paramLabel = "TEXT", description = "Why they are left out. The result says so.")
    private String reason = "It was left out of this estimate by request.";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "Give the figure by this method, such as stratified. Default: the programme's choice, or else season-model.")
    private @Nullable String method;

    @Option(
            names = "--backtest",
            description = "Also test the season model on this site's own trials, by hiding their marks.")
    private boolean backtest;

    FigureOptions options() {
        return FigureOptions.parse(run, origin, method, backtest);
    }

    Season withoutDropped(Records records, Season season) {
        if (reason.isBlank()) {
            throw new BadInputException("--drop-reason is empty. Say why the trials are left out.");
        }
        return dropped.isEmpty() ? season : season.withoutTrials(records, dropped, reason);
    }
}
