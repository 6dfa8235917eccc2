package riffle.analyses.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.OptionList;
import riffle.analyses.RunContext;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.timing.SeasonStart;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.RunCalendar;

/** The options that say how to read a run's tables. */
final class TimingFiles {
    /** The input of a fit. */
    record Read(
            List<DailyCount> counts,
            RunCalendar calendar,
            Map<Integer, Double> returns,
            Map<Integer, Double> otherReturns) {}

    private static final List<String> ENDINGS = List.of(".csv", ".xlsx", ".tsv", ".txt");

    private final Option<Path> returns;
    private final Option<Boolean> noReturns;
    private final Option<Map<String, Double>> weights;
    final Option<Path> otherReturns;

    TimingFiles(OptionList options) {
        returns = options.add(Option.file(
                        "returns",
                        "FILE",
                        "Index of return",
                        "A table of year and return, unless returns.csv is among the tables.")
                .with(Trait.WITH_TABLES));
        noReturns =
                options.add(Option.tick("no-returns", "Use no index of return").with(Trait.WITH_TABLES));
        weights = options.add(
                Option.number("weight", "COLUMN=SHARE", "Shares of the index's components", "Such as released=0.1.")
                        .named()
                        .with(Trait.WITH_TABLES));
        otherReturns =
                options.add(Option.file("other-returns", "FILE", "A second index, for the test of sensitivity", "")
                        .with(Trait.WITH_TABLES));
        options.add(CommonOptions.SEASON_START);
    }

    boolean anyIn(Arguments given) {
        return given.has(returns, noReturns, weights, otherReturns, CommonOptions.SEASON_START);
    }

    /** The table of catch that a path is or holds. */
    private static Path catchIn(Path path) {
        return Files.isDirectory(path)
                ? find(path, "catch")
                        .orElseThrow(() -> new BadInputException(
                                path + " holds no catch.csv. It needs one with the columns date, gear and catch."))
                : path;
    }

    /**
     * Reads the catch and any returns, and says in the result how they were understood.
     *
     * @param forecastOf a day of a season that is to be forecast, and so needs no return
     */
    Read read(Arguments given, RunContext context, @Nullable LocalDate forecastOf, Result.Builder result) {
        given.refuseIf(given.has(noReturns) && given.has(returns), "Give either --returns or --no-returns.");
        Path path = given.path().orElseThrow();
        CatchFile caught = CatchFile.read(catchIn(path), given.spelling(), context::note);
        caught.warnings().forEach(result::warn);
        if (!caught.usualEffort().isEmpty()) {
            result.explain("Full effort is each gear's median day: "
                    + caught.usualEffort().entrySet().stream()
                            .map(gear -> gear.getKey() + " " + Format.DECIMAL.show(gear.getValue()))
                            .collect(Collectors.joining(", "))
                    + ", in the file's units.");
        }
        RunCalendar calendar = given.find(CommonOptions.SEASON_START)
                .map(month -> SeasonStart.given(month, caught.counts()))
                .orElseGet(() -> SeasonStart.found(caught.counts()));
        Optional<Path> index = given.find(returns)
                .or(() -> Files.isDirectory(path) && !given.get(noReturns) ? find(path, "returns") : Optional.empty());
        given.refuseIf(
                index.isEmpty() && given.has(otherReturns, weights),
                "--weight and --other-returns need an index of return. Give --returns FILE.");
        Set<Integer> seasons = caught.counts().stream()
                .map(count -> calendar.season(count.date()))
                .collect(Collectors.toCollection(HashSet::new));
        if (forecastOf != null && seasons.size() > 1) {
            seasons.remove(calendar.season(forecastOf));
        }
        Function<Path, Map<Integer, Double>> bySeason =
                file -> new ReturnsFile(file, given.spelling(), given.get(weights), context::note)
                        .bySeason(calendar, seasons, result);
        return new Read(
                caught.counts(),
                calendar,
                index.map(bySeason).orElse(Map.of()),
                given.find(otherReturns).map(bySeason).orElse(Map.of()));
    }

    private static Optional<Path> find(Path folder, String name) {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> found = files.filter(file -> ENDINGS.stream()
                            .anyMatch(ending -> file.getFileName().toString().equalsIgnoreCase(name + ending)))
                    .sorted()
                    .toList();
            if (found.size() > 1) {
                throw new BadInputException(
                        folder + " holds both " + found.get(0).getFileName() + " and "
                                + found.get(1).getFileName() + ". Move one away, or name the one to use.");
            }
            return found.stream().findFirst();
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot be read: " + e.getMessage());
        }
    }
}
