package riffle.analyses.smolts;

import java.util.Optional;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.trap.Lengths;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;

/** Fork lengths, and the tests of selection by size. */
public final class LengthsAnalysis extends Analysis {
    private final Option<Boolean> allMeasured =
            options.add(Option.tick("all-marks-measured", "Every marked fish is in the table")
                    .with(Trait.WITH_TABLES, Trait.MAIN));
    private final StoredSeason stored = new StoredSeason(options);

    public LengthsAnalysis() {
        super(
                Lengths.MODEL,
                "Fork lengths",
                "Summarises fork lengths, and tests whether marking or the trap picks fish by size.",
                new Input(
                        Input.Stored.SEASON,
                        Input.Tables.ONE,
                        "A table with fork_length_mm and group (unmarked, marked, recaptured or not recaptured)."),
                "--data office --season 2025");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        return given.tableOrRecords()
                .map(file -> outcome(
                        new Result.Builder(name(), "Fork lengths from " + file.getFileName()),
                        new Lengths(LengthsFile.read(file, given.spelling(), context::note), given.get(allMeasured))))
                .orElseGet(() -> context.read(given.data().orElseThrow(), records -> {
                    Season season = stored.among(records, given);
                    return outcome(season.begin(name()), season.lengths(records));
                }));
    }

    @Override
    public Optional<String> unsuited(Records records, Season season) {
        return none(season.lengths(records)) ? Optional.of("no fish was measured") : Optional.empty();
    }

    private static boolean none(Lengths lengths) {
        return lengths.fish().stream().allMatch(fish -> fish.count() == 0);
    }

    private static Outcome outcome(Result.Builder result, Lengths lengths) {
        if (none(lengths)) {
            throw new BadInputException(result.build().title() + ": no fish has a fork length.");
        }
        lengths.addEstimatesTo(result);
        return Outcome.of(result.build());
    }
}
