package riffle.companion.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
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
import riffle.estimates.trap.Density;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.estimates.trap.Tributary;
import riffle.models.trap.Bootstrap;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Habitat;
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
            names = "--unsampled-start",
            paramLabel = "FISH",
            description = "Also give the run as if this many more had been caught before the trap was set.")
    private @Nullable Long unsampled;

    @Option(
            names = "--habitat-km",
            paramLabel = "KM",
            description = "With PATH: the length of channel above the trap, for fish per km.")
    private @Nullable Double km;

    @Option(names = "--habitat-m2", paramLabel = "M2", description = "With PATH: its area, for fish per square metre.")
    private @Nullable Double area;

    @Option(names = "--tributary-km", paramLabel = "KM", description = "The same for a single --tributary.")
    private @Nullable Double tributaryKm;

    @Option(names = "--tributary-m2", paramLabel = "M2", description = "The same for a single --tributary.")
    private @Nullable Double tributaryArea;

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
        if (season.isPresent() && (source != null || !tributaries.isEmpty() || Habitat.of(km, area) != null)) {
            throw new BadInputException(
                    "--tributary, --marks-from and the size of the habitat go with a PATH. With --data they come from the records.");
        }
        if (Habitat.of(tributaryKm, tributaryArea) != null && tributaries.size() != 1) {
            throw new BadInputException("--tributary-km and --tributary-m2 go with a single --tributary.");
        }
        BiConsumer<Stratified, Result.Builder> further = (fit, result) -> {
            if (unsampled != null) {
                fit.addUnsampledStart(result, unsampled);
            }
            bootstrap.addTo(fit, result);
        };
        Path table = file == null ? null : StrataSource.table(file);
        Result result = table != null
                ? fromFile(table, pooling, further)
                : season.orElseThrow().result(pooling, further);
        if (result.estimate("total").isEmpty()) {
            throw new BadInputException(refusal(result, pooling));
        }
        output.write(result, table, spec.commandLine().getOut());
    }

    private Result fromFile(Path path, Pooling pooling, BiConsumer<Stratified, Result.Builder> further) {
        Release.Source marksFrom = requireNonNullElse(source, Release.Source.UPSTREAM);
        List<Stratum> strata = StrataFile.read(
                path, spelling.given(), marksFrom, spec.commandLine().getErr()::println);
        Stratified fit =
                Stratified.of(strata, tributaries.stream().map(this::tributary).toList(), pooling);
        Result.Builder result = new Result.Builder(Stratified.MODEL, "Stratified estimate from " + path.getFileName());
        result.setting("marks_from", Text.code(marksFrom));
        fit.addTo(result, "Total run");
        if (fit.complete()) {
            Density.addTo(result, "", "Fish", fit.total(), Habitat.of(km, area));
            further.accept(fit, result);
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

    private Tributary tributary(String text) {
        int equals = text.lastIndexOf('=');
        String count = text.substring(equals + 1).strip();
        if (!count.matches("\\d{1,12}|\\d{1,3}(,\\d{3}){1,3}")) {
            throw new BadInputException("--tributary " + text
                    + " needs a count of fish that is not negative, as in \"Side channel=18044\".");
        }
        return new Tributary(
                equals > 0 ? text.substring(0, equals).strip() : "the tributary",
                Long.parseLong(count.replace(",", "")),
                Habitat.of(tributaryKm, tributaryArea));
    }
}
