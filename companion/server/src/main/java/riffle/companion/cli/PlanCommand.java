package riffle.companion.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.table.StrataFile;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.trap.Plan;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Release;

/** {@code riffle plan}. */
@Command(
        name = "plan",
        description = "Work out the marks to release in each stratum, from the shape of a past season.",
        footer = {
            "%nExamples:",
            "  riffle plan --data office --season 2025 --precision 15",
            "  riffle plan --shares 3,16,29,40,12 --efficiency 6.7"
        })
public final class PlanCommand implements Runnable {
    private static final int USUAL_PRECISION = 15;

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description = "A past season's strata, as riffle estimate stratified takes them.")
    private @Nullable Path file;

    @Option(
            names = "--shares",
            split = ",",
            paramLabel = "N",
            description = "In place of a past season: each stratum's share of the run, on any scale.")
    private List<Double> shares = new ArrayList<>();

    @Option(
            names = "--efficiency",
            split = ",",
            paramLabel = "PERCENT",
            description =
                    "The efficiency expected: one for all strata or, with --shares, one for each. Default: the past season's.")
    private List<Double> efficiencies = new ArrayList<>();

    @Option(
            names = "--precision",
            paramLabel = "PERCENT",
            description = "How close the total should be, 19 times in 20. Default: the site's target, or 15.")
    private @Nullable Double precision;

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final StoredSeason stored = new StoredSeason();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Override
    public void run() {
        Optional<Season> season = stored.read();
        if (Stream.of(season.isPresent(), file != null, !shares.isEmpty())
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new BadInputException("Give one of a table's PATH, --data DIR, or --shares with --efficiency.");
        }
        if (shares.isEmpty()
                ? efficiencies.size() > 1
                : efficiencies.size() != 1 && efficiencies.size() != shares.size()) {
            throw new BadInputException(
                    "Give --efficiency one percentage for all strata or, with --shares, one for each.");
        }
        Result.Builder result = new Result.Builder(
                Plan.MODEL,
                "Marks needed"
                        + season.map(past -> ", from " + past.title())
                                .orElse(file == null ? "" : ", from " + file.getFileName()));
        double percent = requireNonNullElse(precision, (double)
                season.map(past -> past.site().targetPrecisionPercent()).orElse(USUAL_PRECISION));
        Plan.addTo(result, expected(season), percent / 100);
        output.write(result.build(), file, spec.commandLine().getOut());
    }

    private List<Plan.Expected> expected(Optional<Season> season) {
        if (!shares.isEmpty()) {
            return IntStream.range(0, shares.size())
                    .mapToObj(i -> new Plan.Expected(
                            Integer.toString(i + 1),
                            shares.get(i),
                            efficiencies.get(i % efficiencies.size()) / 100,
                            null))
                    .toList();
        }
        return Plan.like(
                file == null
                        ? season.orElseThrow().strata()
                        : StrataFile.read(
                                StrataSource.table(file),
                                spelling.given(),
                                Release.Source.UPSTREAM,
                                spec.commandLine().getErr()::println),
                efficiencies.isEmpty() ? null : efficiencies.get(0) / 100);
    }
}
