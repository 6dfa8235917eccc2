package riffle.companion.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.companion.table.OpeningsFile;
import riffle.files.table.Given;
import riffle.models.timing.Exposure;
import riffle.models.timing.Speeds;
import riffle.protocol.record.BadInputException;

/** The options that carry a run's timing to its fisheries. */
final class ExposureOptions {
    @Option(
            names = "--openings",
            paramLabel = "FILE",
            description = "A table of fishery openings. Gives the share of the run that meets each.")
    private @Nullable Path openings;

    @Option(
            names = "--sea-speeds",
            split = ",",
            paramLabel = "KM",
            description = "Speeds seen at sea, in km a day. Default: the paper's, of steelhead.")
    private List<Double> sea = new ArrayList<>();

    @Option(names = "--river-speeds", split = ",", paramLabel = "KM", description = "The same, in the river.")
    private List<Double> river = new ArrayList<>();

    @Option(
            names = "--route",
            paramLabel = "NAME=WEIGHT",
            description =
                    "A route's weight, such as the tagged fish seen to take it plus 1. Give one for every route. Default: 1 each.")
    private Map<String, Double> routes = new LinkedHashMap<>();

    /** Empty where there are no openings. */
    Optional<Exposure> read(Given given, Consumer<String> notes) {
        if (openings == null) {
            if (!sea.isEmpty() || !river.isEmpty() || !routes.isEmpty()) {
                throw new BadInputException("--sea-speeds, --river-speeds and --route need --openings FILE.");
            }
            return Optional.empty();
        }
        return Optional.of(new Exposure(
                OpeningsFile.read(openings, given, notes),
                sea.isEmpty() ? Speeds.SEA : new Speeds(sea),
                river.isEmpty() ? Speeds.RIVER : new Speeds(river),
                routes));
    }
}
