package riffle.analyses.smolts;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.OptionList;
import riffle.analyses.RunContext;
import riffle.estimates.passage.Covariate;
import riffle.estimates.passage.Method;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.passage.SecchiCurves;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Site;

/** The options of the methods of catch per hour. */
final class PassageOptions {
    private final OptionList declared = new OptionList();

    private final Option<Covariate> covariate =
            declared.add(Option.word("covariate", "NAME", "Trap efficiency follows", Covariate.values())
                    .choices(
                            "Flow, or else turbidity",
                            "flow",
                            "Flow",
                            "turbidity",
                            "Turbidity",
                            "secchi",
                            "Secchi depth",
                            "temperature",
                            "Temperature")
                    .with(Trait.MAIN));
    private final Option<String> gauge = declared.add(Option.text(
                    "gauge",
                    "NAME",
                    "Gauge",
                    "An imported gauge or logger, for daily flow or temperature in place of the visits'.")
            .with(Trait.NAMES_GAUGE));
    private final Option<Double> longRun = declared.add(Option.number(
            "long-run-efficiency", "PERCENT", "Long-run efficiency (%)", "Usually fitted to the site's seasons."));
    private final Option<String> curves = declared.add(Option.text("secchi-curves", "FILE", "Secchi curves", "")
            .choices("Fitted to the trials", "nooksack", "The Nooksack River's")
            .orFile("Secchi curves of your own", "A table of secchi_m, day and night."));
    private final Option<String> window = declared.add(
            Option.text(
                    "window",
                    "MM-DD/MM-DD",
                    "Days over which to take the share of hours fished",
                    "Month and day of the first and last, such as 05-09/07-15. Usually the days are weighted by the passage of clipped fish."));
    private final Option<Boolean> evenly =
            declared.add(Option.tick("enter-evenly", "A volitional release enters the river evenly over its days"));
    private final Option<Method> residenceFrom =
            declared.add(Option.word("residence-from", "METHOD", "Passage for the residence model", Method.values())
                    .choices(
                            "The best that does not rest on the clips",
                            Stream.of(Method.values())
                                    .flatMap(method -> Stream.of(Option.spelled(method), method.label))
                                    .toArray(String[]::new)));
    private final Option<Long> seed = declared.add(CommonOptions.SEED);

    PassageOptions(OptionList options) {
        declared.all().forEach(options::add);
    }

    PassageSettings settings(Arguments given, RunContext context, Records records, Site site) {
        Optional<Covariate> follows =
                given.find(covariate).or(() -> given.find(gauge).map(name -> Covariate.FLOW));
        return new PassageSettings(
                given.find(window).map(PassageOptions::days).orElse(null),
                given.find(longRun).map(percent -> percent / 100).orElse(null),
                given.find(curves)
                        .map(name -> name.equalsIgnoreCase(SecchiCurves.NOOKSACK.name())
                                ? SecchiCurves.NOOKSACK
                                : SecchiFile.read(Path.of(name), given.spelling(), context::note))
                        .orElse(null),
                follows.orElse(null),
                given.find(gauge)
                        .map(name -> dailyMeans(records, site, name, follows.orElseThrow()))
                        .orElse(Map.of()),
                given.get(evenly),
                given.orNull(residenceFrom),
                given.get(seed));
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
