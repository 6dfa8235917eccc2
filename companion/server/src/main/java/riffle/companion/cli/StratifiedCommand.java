package riffle.companion.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.estimates.trap.Tributary;
import riffle.models.trap.Bootstrap;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Release;

/** {@code riffle estimate stratified}. */
@Command(
        name = "stratified",
        description = "Estimate a smolt run by stratified mark-recapture.",
        footer = {
            "%nExamples:",
            "  riffle estimate stratified strata.csv --tributary \"Side channel=18044\"",
            "  riffle estimate stratified --data office --report season.html"
        })
final class StratifiedCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description = "A CSV or Excel table with released, recaptured, and catch (with recaptures) or unmarked.")
    private @Nullable Path file;

    @Option(
            names = "--tributary",
            paramLabel = "[NAME=]COUNT",
            description = "With PATH: fish counted out of a tributary above the trap. May be repeated.")
    private List<String> tributaries = new ArrayList<>();

    @Option(
            names = "--marks-from",
            paramLabel = "SOURCE",
            description = "With PATH: upstream (the default; marks add to the total), trap or hatchery (they do not).")
    private Release.@Nullable Source source;

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final StoredSeason stored = new StoredSeason();

    @Option(
            names = "--pool",
            defaultValue = "",
            paramLabel = "STRATA",
            description = "Strata to treat as one, such as 3+4; or auto, for those with no recaptures.")
    private String pool;

    @Option(
            names = "--draws",
            defaultValue = "" + Bootstrap.DEFAULT_DRAWS,
            paramLabel = "N",
            description = "Draws in each bootstrap. Default: ${DEFAULT-VALUE}.")
    private int draws;

    @Option(
            names = "--seed",
            defaultValue = "" + Bootstrap.DEFAULT_SEED,
            paramLabel = "N",
            description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Override
    public void run() {
        Pooling pooling = Pooling.parse(pool);
        Bootstrap bootstrap = new Bootstrap(draws, seed);
        Optional<Season> season = stored.read();
        if (season.isPresent() == (file != null)) {
            throw new BadInputException("Give either a table's PATH or --data DIR.");
        }
        if (season.isPresent() && (source != null || !tributaries.isEmpty())) {
            throw new BadInputException(
                    "--tributary and --marks-from go with a PATH. With --data they come from the records.");
        }
        Result result = file != null
                ? fromFile(file, pooling, bootstrap)
                : season.orElseThrow().result(pooling, bootstrap::addTo);
        if (result.estimate("total").isEmpty()) {
            throw new BadInputException(refusal(result, pooling));
        }
        output.write(result, file, spec.commandLine().getOut());
    }

    private Result fromFile(Path path, Pooling pooling, Bootstrap bootstrap) {
        Release.Source marksFrom = requireNonNullElse(source, Release.Source.UPSTREAM);
        List<Stratum> strata = StrataFile.read(
                path, spelling.given(), marksFrom, spec.commandLine().getErr()::println);
        Stratified fit = Stratified.of(
                strata, tributaries.stream().map(StratifiedCommand::tributary).toList(), pooling);
        Result.Builder result = new Result.Builder(Stratified.MODEL, "Stratified estimate from " + path.getFileName());
        result.setting("marks_from", Text.code(marksFrom));
        fit.addTo(result, "Total run");
        if (fit.complete()) {
            bootstrap.addTo(fit, result);
        }
        return result.build();
    }

    private static String refusal(Result result, Pooling pooling) {
        if (result.problems().isEmpty()) {
            return result.title()
                    + " is a fence count with no marks released for it, so there is nothing to estimate. Choose the trap with --site.";
        }
        boolean canPool =
                !pooling.auto() && result.problems().stream().anyMatch(problem -> problem.contains("pool it"));
        return String.join("\n", result.problems())
                + (canPool ? "\nTo pool, add --pool auto, or name the strata, as in --pool 3+4." : "");
    }

    private static Tributary tributary(String text) {
        int equals = text.lastIndexOf('=');
        String count = text.substring(equals + 1).strip();
        if (!count.matches("\\d{1,12}|\\d{1,3}(,\\d{3}){1,3}")) {
            throw new BadInputException("--tributary " + text
                    + " needs a count of fish that is not negative, as in \"Side channel=18044\".");
        }
        return new Tributary(
                equals > 0 ? text.substring(0, equals).strip() : "the tributary",
                Long.parseLong(count.replace(",", "")));
    }
}
