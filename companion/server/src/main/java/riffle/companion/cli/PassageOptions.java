package riffle.companion.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.companion.table.SecchiFile;
import riffle.estimates.passage.Covariate;
import riffle.estimates.passage.Method;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.passage.SecchiCurves;
import riffle.files.table.Given;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Site;

/** The options of the methods of catch per hour. */
final class PassageOptions {
    @Option(
            names = "--window",
            paramLabel = "MM-DD/MM-DD",
            description =
                    "Take the share of hours fished over these days, and not weighted by the passage of clipped fish.")
    private @Nullable String window;

    @Option(
            names = "--long-run-efficiency",
            paramLabel = "PERCENT",
            description = "In place of that fitted to the site's seasons.")
    private @Nullable Double longRun;

    @Option(
            names = "--secchi-curves",
            paramLabel = "FILE",
            description =
                    "A table of secchi_m, day and night, or the word nooksack, in place of curves fitted to the trials.")
    private @Nullable String curves;

    @Option(
            names = "--covariate",
            paramLabel = "NAME",
            description =
                    "What efficiency follows: flow, turbidity, secchi or temperature. Default: flow, or else turbidity.")
    private @Nullable String covariate;

    @Option(
            names = "--gauge",
            paramLabel = "NAME",
            description = "An imported gauge or logger, for daily flow or temperature in place of the visits'.")
    private @Nullable String gauge;

    @Option(
            names = "--enter-evenly",
            description = "A volitional release enters the river evenly over its days, and not on the last.")
    private boolean evenly;

    @Option(
            names = "--residence-from",
            paramLabel = "METHOD",
            description =
                    "The passage that the residence model takes, such as year-efficiency. Default: the best that does not rest on the clips.")
    private @Nullable String residenceFrom;

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    PassageSettings settings(Records records, Site site, Given given, PrintWriter err) {
        Covariate chosen = covariate == null ? null : Choices.of("--covariate", covariate, Covariate.values());
        return new PassageSettings(
                window == null ? null : days(window),
                longRun == null ? null : longRun / 100,
                curves == null
                        ? null
                        : curves.equalsIgnoreCase(SecchiCurves.NOOKSACK.name())
                                ? SecchiCurves.NOOKSACK
                                : SecchiFile.read(Path.of(curves), given, err::println),
                chosen == null && gauge != null ? Covariate.FLOW : chosen,
                gauge == null ? Map.of() : dailyMeans(records, site, gauge, requireNonNullElse(chosen, Covariate.FLOW)),
                evenly,
                residenceFrom == null ? null : Choices.of("--residence-from", residenceFrom, Method.values()),
                seed);
    }

    private static List<MonthDay> days(String window) {
        try {
            List<MonthDay> days = Arrays.stream(window.split("/", -1))
                    .map(day -> MonthDay.parse("--" + day.strip()))
                    .toList();
            if (days.size() == 2) {
                return days;
            }
            throw new DateTimeException("Not two days");
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--window needs a first and last day, each as month and day: 05-09/07-15, say.");
        }
    }

    private static Map<LocalDate, Double> dailyMeans(Records records, Site site, String gauge, Covariate covariate) {
        Reading.Quantity quantity = switch (covariate) {
            case FLOW -> Reading.Quantity.FLOW_CMS;
            case TEMPERATURE -> Reading.Quantity.WATER_CELSIUS;
            case SECCHI, TURBIDITY ->
                throw new BadInputException(
                        "--gauge gives flow or temperature, and not " + Text.words(covariate) + ".");
        };
        Map<LocalDate, DoubleSummaryStatistics> days = new HashMap<>();
        Set<String> gauges = new TreeSet<>();
        records.observations().eachReading(reading -> {
            if (reading.body().quantity() == quantity) {
                gauges.add(reading.body().sensor());
                if (Text.key(reading.body().sensor()).equals(Text.key(gauge))) {
                    days.computeIfAbsent(site.trapDay(reading.time()), day -> new DoubleSummaryStatistics())
                            .accept(reading.body().value());
                }
            }
        });
        if (days.isEmpty()) {
            throw new BadInputException("No gauge called \"" + gauge + "\" has readings of " + Text.words(covariate)
                    + ". Those that have: " + (gauges.isEmpty() ? "none yet" : String.join(", ", gauges)) + ".");
        }
        return days.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, day -> day.getValue().getAverage()));
    }
}
