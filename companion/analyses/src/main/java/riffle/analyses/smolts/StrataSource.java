package riffle.analyses.smolts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Arguments;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.OptionList;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.models.season.EvenSeason;
import riffle.models.spline.SplineStratum;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Release;

/** Gives strata of equal length to a model that follows marks through time, from a table or from stored records. */
final class StrataSource {
    static final Input INPUT = new Input(
            Input.Stored.SEASON, Input.Tables.ONE, "A table with released, recaptured, and catch or unmarked.");

    static final Option<Release.Source> MARKS_FROM = Option.word(
                    "marks-from", "SOURCE", "The marked fish came from", Release.Source.values())
            .choices("Above the trap, so they add to the run", "trap", "The trap's own catch", "hatchery", "A hatchery")
            .usually(Release.Source.UPSTREAM)
            .with(Trait.WITH_TABLES, Trait.MAIN);

    /** Strata, and the result that was begun for them. */
    record Read(
            List<SplineStratum> strata,
            boolean marksInRun,
            Result.Builder result,
            @Nullable Season season) {
        Outcome finish() {
            if (season != null) {
                season.end(result);
            }
            return Outcome.of(result.build());
        }
    }

    private final Option<Integer> days;
    private final StoredSeason stored;

    StrataSource(OptionList options) {
        options.add(MARKS_FROM);
        days = options.add(
                Option.integer("stratum-days", "N", "Days in each stratum", "Usually 7, or fewer in a short season.")
                        .with(Trait.WITH_RECORDS, Trait.MAIN));
        stored = new StoredSeason(options);
    }

    /** A folder stands for its strata.csv, as a simulator writes it. */
    static Path table(Path path) {
        return Files.isDirectory(path) && Files.exists(path.resolve("strata.csv")) ? path.resolve("strata.csv") : path;
    }

    static Optional<String> lackOfTrials(Season season) {
        return season.strata().isEmpty() ? Optional.of("no marked fish were released") : Optional.empty();
    }

    /** {@code title} begins the title of a result from a table. {@code marksFollowed} is as {@link EvenSeason} takes it. */
    Read read(
            Arguments given,
            RunContext context,
            String model,
            String title,
            List<String> covariates,
            Predicate<Season> marksFollowed) {
        Optional<Season> season = stored.read(given, context);
        Optional<Path> table = given.tableOrRecords().map(StrataSource::table);
        given.refuseIf(
                given.has(table.isPresent() ? days : MARKS_FROM),
                MARKS_FROM + " goes with a PATH, and " + days + " with --data.");
        if (table.isPresent()) {
            return new Read(
                    SplineFile.read(table.get(), given.spelling(), covariates, context::note),
                    given.get(MARKS_FROM) == Release.Source.UPSTREAM,
                    new Result.Builder(model, title + " from " + table.get().getFileName()),
                    null);
        }
        Season found = season.orElseThrow();
        if (found.strata().isEmpty()) {
            throw new BadInputException(
                    found.title()
                            + " has no efficiency trials, which this model needs. riffle estimate season shows what its records allow.");
        }
        EvenSeason even = new EvenSeason(found, given.orNull(days), marksFollowed.test(found));
        Result.Builder result = found.begin(model);
        result.setting("stratum_days", Integer.toString(even.daysEach()));
        found.cautions().forEach(result::warn);
        return new Read(even.strata(covariates), found.marksInRun(), result, found);
    }
}
