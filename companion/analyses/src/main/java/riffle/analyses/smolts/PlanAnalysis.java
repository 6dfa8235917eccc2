package riffle.analyses.smolts;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.trap.Plan;
import riffle.protocol.journal.Records;
import riffle.protocol.trap.Release;

/** The marks to release in each stratum of a coming season. */
public final class PlanAnalysis extends Analysis {
    private static final int USUAL_PRECISION = 15;

    private final Option<Double> precision = options.add(Option.number(
                    "precision",
                    "PERCENT",
                    "Precision wanted (%)",
                    "How close the total should be, 19 times in 20. Usually the site's target, or " + USUAL_PRECISION
                            + ".")
            .with(Trait.MAIN));
    private final Option<List<Double>> efficiencies = options.add(Option.number(
                    "efficiency",
                    "PERCENT",
                    "Trap efficiency expected (%)",
                    "One for all strata, or one for each share. Usually the past season's.")
            .commas()
            .with(Trait.MAIN));
    private final Option<List<Double>> shares = options.add(Option.number(
                    "shares", "N", "Each stratum's share of the run", "In place of a table, such as 3,16,29,40,12.")
            .commas()
            .with(Trait.WITH_TABLES, Trait.MAIN));
    private final StoredSeason stored = new StoredSeason(options);

    public PlanAnalysis() {
        super(
                Plan.MODEL,
                "Marks needed",
                "Works out the marks to release in each stratum, from the shape of a past season.",
                new Input(
                        Input.Stored.SEASON,
                        Input.Tables.OPTIONAL,
                        "A past season, with released, recaptured, and catch or unmarked."),
                "--data office --season 2025 --precision 15",
                "--shares 3,16,29,40,12 --efficiency 6.7");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        Optional<Season> season = stored.read(given, context);
        List<Double> run = given.get(shares);
        List<Double> caught =
                given.get(efficiencies).stream().map(percent -> percent / 100).toList();
        given.refuseIf(
                Stream.of(season.isPresent(), given.path().isPresent(), !run.isEmpty())
                                .filter(source -> source)
                                .count()
                        != 1,
                "Give one of a table's PATH, --data DIR, or --shares with --efficiency.");
        given.refuseIf(
                run.isEmpty() ? caught.size() > 1 : caught.size() != 1 && caught.size() != run.size(),
                "Give --efficiency one percentage for all strata or, with --shares, one for each.");
        List<Plan.Expected> expected = run.isEmpty()
                ? Plan.like(
                        season.map(Season::strata)
                                .orElseGet(() -> StrataFile.read(
                                        StrataSource.table(given.paths().get(0)),
                                        given.spelling(),
                                        Release.Source.UPSTREAM,
                                        context::note)),
                        caught.isEmpty() ? null : caught.get(0))
                : IntStream.range(0, run.size())
                        .mapToObj(i -> new Plan.Expected(
                                Integer.toString(i + 1), run.get(i), caught.get(i % caught.size()), null))
                        .toList();
        Optional<String> from =
                season.map(Season::title).or(() -> given.path().map(file -> String.valueOf(file.getFileName())));
        Result.Builder result = new Result.Builder(
                name(), "Marks needed" + from.map(past -> ", from " + past).orElse(""));
        int target = season.map(past -> past.site().targetPrecisionPercent()).orElse(USUAL_PRECISION);
        Plan.addTo(result, expected, given.find(precision).orElse((double) target) / 100);
        return Outcome.of(result.build());
    }

    @Override
    public Optional<String> unsuited(Records records, Season season) {
        return StrataSource.lackOfTrials(season);
    }

    @Override
    public String command() {
        return name();
    }
}
