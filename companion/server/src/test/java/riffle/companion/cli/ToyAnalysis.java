package riffle.companion.cli;

import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;

/** An analysis that only the tests have. It is listed in META-INF/services, in place of a line in the catalogue. */
public final class ToyAnalysis extends Analysis {
    private final Option<Long> redds = options.add(Option.count("redds", "N", "Redds counted", "")
            .with(Option.Trait.MAIN)
            .usually(1));
    private final Option<Integer> fish = options.add(Option.integer("fish-each", "N", "Fish at each redd", "")
            .choices("A pair", "3", "Three")
            .usually(2));

    public ToyAnalysis() {
        super(
                "redds",
                "Redd count",
                "Multiplies 100% of the redds by the fish at each.",
                new Input(Input.Stored.NONE, Input.Tables.OPTIONAL, "No table is needed."),
                "--redds 20");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        Result.Builder result = new Result.Builder(name(), "Spawners");
        result.add(Estimate.counted("total", "Spawners", given.get(redds) * given.get(fish)));
        result.warn("Compare " + fish + " 2, and check " + redds + ".");
        return Outcome.of(result.build());
    }
}
