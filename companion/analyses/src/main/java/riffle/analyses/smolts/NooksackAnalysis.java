package riffle.analyses.smolts;

import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.passage.Nooksack;
import riffle.estimates.season.SeasonReport;

/** The methods of catch per hour, by themselves. */
public final class NooksackAnalysis extends Analysis {
    private final SeasonSource source = new SeasonSource(options);
    private final PassageOptions passage = new PassageOptions(options);

    public NooksackAnalysis() {
        super(
                Nooksack.MODEL,
                "Catch per hour",
                "Estimates daily passage from catch per hour, with hatchery fish's residence and the wild share.",
                SeasonSource.INPUT,
                "--data office --secchi-curves nooksack");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        SeasonReport report = source.read(
                given,
                context,
                (records, season) ->
                        new SeasonReport(season, passage.settings(given, context, records, season.site())));
        return SeasonSource.outcome(report.nooksack());
    }

    @Override
    public boolean readsOtherSeasons() {
        return true;
    }
}
