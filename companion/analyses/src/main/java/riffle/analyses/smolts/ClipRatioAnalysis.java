package riffle.analyses.smolts;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.passage.ClipRatio;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Stratum;
import riffle.protocol.trap.Release;

/** The clip ratio, from three totals. */
public final class ClipRatioAnalysis extends Analysis {
    private final Option<Long> released = total("released", "Clipped fish released");
    private final Option<Long> caught = total("caught", "Whole catch, clipped fish included");
    private final Option<Long> recaptured = total("recaptured", "Clipped fish caught");

    public ClipRatioAnalysis() {
        super(
                ClipRatio.MODEL,
                "Clip ratio",
                "Estimates a run from three totals.",
                new Input(
                        Input.Stored.NONE,
                        Input.Tables.OPTIONAL,
                        "In place of the three totals, a table with released, catch and recaptured."),
                "--released 211400 --caught 7828 --recaptured 1311");
        options.add(CommonOptions.UNUSED_SEED);
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        Optional<Path> table = given.path();
        given.refuseIf(
                Stream.of(released, caught, recaptured).anyMatch(total -> given.has(total) == table.isPresent()),
                "Give either a table's PATH, or all of --released, --caught and --recaptured.");
        Result.Builder result = new Result.Builder(
                name(),
                "Clip ratio estimate"
                        + table.map(file -> " from " + file.getFileName()).orElse(""));
        if (table.isEmpty()) {
            ClipRatio.addTo(result, given.get(released), given.get(caught), given.get(recaptured));
        } else {
            List<Stratum> rows = StrataFile.read(table.get(), given.spelling(), Release.Source.HATCHERY, context::note);
            ClipRatio.addTo(
                    result,
                    rows.stream().mapToLong(Stratum::marks).sum(),
                    rows.stream().mapToLong(Stratum::caught).sum(),
                    rows.stream().mapToLong(Stratum::recaptured).sum());
        }
        return Outcome.of(result.build());
    }

    private Option<Long> total(String name, String label) {
        return options.add(Option.count(name, "N", label, "").with(Trait.MAIN));
    }
}
