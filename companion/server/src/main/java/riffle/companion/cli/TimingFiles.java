package riffle.companion.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.companion.table.CatchFile;
import riffle.companion.table.ReturnsFile;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.files.table.Given;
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

    @Option(
            names = "--returns",
            paramLabel = "FILE",
            description = "The index of return, or its components. Default: returns.csv in the folder.")
    private @Nullable Path returns;

    @Option(names = "--no-returns", description = "Use no index of return.")
    private boolean noReturns;

    @Option(
            names = "--weight",
            paramLabel = "COLUMN=SHARE",
            description =
                    "The share of a component that counts in the index, such as a release mortality. May be repeated.")
    private Map<String, Double> weights = new LinkedHashMap<>();

    @Option(names = "--other-returns", paramLabel = "FILE", description = "A second index, for --sensitivity.")
    private @Nullable Path otherReturns;

    @Option(
            names = "--season-start",
            paramLabel = "MONTH",
            description = "The month in which a season begins, 1 to 12. Default: found from the days fished.")
    private @Nullable Integer startMonth;

    boolean any() {
        return returns != null || noReturns || !weights.isEmpty() || otherReturns != null || startMonth != null;
    }

    boolean hasOtherReturns() {
        return otherReturns != null;
    }

    /** The table of catch that a path is or holds. */
    static Path catchIn(Path path) {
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
    Read read(Path path, Given given, @Nullable LocalDate forecastOf, Result.Builder result, Consumer<String> notes) {
        if (noReturns && returns != null) {
            throw new BadInputException("Give either --returns or --no-returns.");
        }
        CatchFile caught = CatchFile.read(catchIn(path), given, notes);
        caught.warnings().forEach(result::warn);
        if (!caught.usualEffort().isEmpty()) {
            result.explain("Full effort is each gear's median day: "
                    + caught.usualEffort().entrySet().stream()
                            .map(gear -> gear.getKey() + " " + Format.DECIMAL.show(gear.getValue()))
                            .collect(Collectors.joining(", "))
                    + ", in the file's units.");
        }
        RunCalendar calendar = startMonth == null
                ? SeasonStart.found(caught.counts())
                : SeasonStart.given(startMonth, caught.counts());
        Optional<Path> index = noReturns
                ? Optional.empty()
                : Optional.ofNullable(returns)
                        .or(() -> Files.isDirectory(path) ? find(path, "returns") : Optional.empty());
        if (index.isEmpty() && (otherReturns != null || !weights.isEmpty())) {
            throw new BadInputException("--weight and --other-returns need an index of return. Give --returns FILE.");
        }
        Set<Integer> seasons = caught.counts().stream()
                .map(count -> calendar.season(count.date()))
                .collect(Collectors.toCollection(HashSet::new));
        if (forecastOf != null && seasons.size() > 1) {
            seasons.remove(calendar.season(forecastOf));
        }
        return new Read(
                caught.counts(),
                calendar,
                index.map(file -> new ReturnsFile(file, given, weights, notes).bySeason(calendar, seasons, result))
                        .orElse(Map.of()),
                otherReturns == null
                        ? Map.of()
                        : new ReturnsFile(otherReturns, given, weights, notes).bySeason(calendar, seasons, result));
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
