package riffle.companion.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import riffle.companion.table.SplineFile;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.models.season.EvenSeason;
import riffle.models.spline.SplineStratum;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Release;

/** The options with which a model that follows marks through time is given its strata. */
final class StrataSource {
    /** Strata, and the result that was begun for them. */
    record Read(
            List<SplineStratum> strata,
            boolean marksInRun,
            Result.Builder result,
            @Nullable Season season) {
        Result finish() {
            if (season != null) {
                season.end(result);
            }
            return result.build();
        }
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description = "A CSV or Excel table with released, recaptured, and catch or unmarked. See docs/spline.md.")
    private @Nullable Path path;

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
            names = "--stratum-days",
            paramLabel = "N",
            description = "With --data. Default: 7, or fewer in a short season.")
    private @Nullable Integer days;

    /** A folder stands for its strata.csv, as {@code riffle simulate} writes it. */
    static Path table(Path path) {
        return Files.isDirectory(path) && Files.exists(path.resolve("strata.csv")) ? path.resolve("strata.csv") : path;
    }

    @Nullable
    Path file() {
        return path == null ? null : table(path);
    }

    /** {@code name} begins the title of a result from a table. {@code marksFollowed} is as {@link EvenSeason} takes it. */
    Read read(String model, String name, List<String> covariates, Predicate<Season> marksFollowed, PrintWriter err) {
        Optional<Season> season = stored.read();
        if (season.isPresent() == (path != null)) {
            throw new BadInputException("Give either a table's PATH or --data DIR.");
        }
        if (path != null ? days != null : source != null) {
            throw new BadInputException("--marks-from goes with a PATH, and --stratum-days with --data.");
        }
        if (path != null) {
            return new Read(
                    SplineFile.read(table(path), spelling.given(), covariates, err::println),
                    source == null || source == Release.Source.UPSTREAM,
                    new Result.Builder(model, name + " from " + table(path).getFileName()),
                    null);
        }
        Season found = season.orElseThrow();
        if (found.strata().isEmpty()) {
            throw new BadInputException(
                    found.title()
                            + " has no efficiency trials, which this model needs. riffle estimate season shows what its records allow.");
        }
        EvenSeason even = new EvenSeason(found, days, marksFollowed.test(found));
        Result.Builder result = found.begin(model);
        result.setting("stratum_days", Integer.toString(even.daysEach()));
        found.cautions().forEach(result::warn);
        return new Read(even.strata(covariates), found.marksInRun(), result, found);
    }
}
