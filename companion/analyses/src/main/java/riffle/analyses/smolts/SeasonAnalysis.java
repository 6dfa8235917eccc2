package riffle.analyses.smolts;

import java.util.List;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.season.FigureOptions;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.trap.Lengths;
import riffle.models.season.HeavyEstimates;

/** A season's figure, with the other methods beside it. */
public final class SeasonAnalysis extends Analysis {
    private record Read(Season season, PassageSettings settings, Lengths lengths) {}

    private final SeasonSource source = new SeasonSource(options);
    private final Option<String> run =
            options.add(Option.text("run", "NAME", "Run", "Such as fall. Usually all runs together.")
                    .with(Trait.MAIN, Trait.DISTINGUISHES));
    private final Option<String> origin = options.add(Option.text("origin", "ORIGIN", "Origin", "")
            .choices("Wild and hatchery", "wild", "Wild", "hatchery", "Hatchery")
            .with(Trait.MAIN, Trait.DISTINGUISHES));
    private final Option<Boolean> backtest =
            options.add(Option.tick("backtest", "Test the season model on this site's own trials")
                    .with(Trait.MAIN));
    private final Option<List<String>> dropped = options.add(Option.text(
                    "drop-trials",
                    "MARK",
                    "Trials to leave out",
                    "Their marks or release ids, with commas between. No record is changed.")
            .commas());
    private final Option<String> reason =
            options.add(Option.text("drop-reason", "TEXT", "Why they are left out", "The result says so.")
                    .usually("It was left out of this estimate by request."));
    private final Option<String> method = options.add(Option.text("method", "NAME", "Method of the figure", "")
            .choices(
                    "The programme's choice, or else the season model",
                    FigureOptions.methods().entrySet().stream()
                            .flatMap(each -> Stream.of(each.getKey().replace('_', '-'), each.getValue()))
                            .toArray(String[]::new)));
    private final PassageOptions passage = new PassageOptions(options);

    public SeasonAnalysis() {
        super(
                SeasonReport.MODEL,
                "All methods",
                "Gives a season's figure, with every other method that its records allow as a cross-check.",
                SeasonSource.INPUT,
                "--data office --report season.html",
                "camp-export/ --zone America/Los_Angeles --run fall --backtest");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        given.refuseIf(given.get(reason).isBlank(), reason + " is empty. Say why the trials are left out.");
        FigureOptions figure =
                FigureOptions.parse(given.orNull(run), given.orNull(origin), given.orNull(method), given.get(backtest));
        Read read = source.read(
                given,
                context,
                (records, season) -> new Read(
                        given.has(dropped)
                                ? season.withoutTrials(records, given.get(dropped), given.get(reason))
                                : season,
                        passage.settings(given, context, records, season.site()),
                        season.lengths(records)));
        return SeasonSource.outcome(
                HeavyEstimates.report(read.season, read.settings, figure, read.lengths, context.sampling()));
    }

    @Override
    public boolean readsOtherSeasons() {
        return true;
    }
}
