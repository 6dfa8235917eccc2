package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.estimates.forecast.Forecast;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.models.timing.Catches;
import riffle.models.timing.CurveComparison;
import riffle.models.timing.Exposure;
import riffle.models.timing.Hindcast;
import riffle.models.timing.Prior;
import riffle.models.timing.Sensitivity;
import riffle.models.timing.Shape;
import riffle.models.timing.TimingFit;
import riffle.models.timing.TimingSettings;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;

/** {@code riffle estimate run-timing}. */
@Command(
        name = "run-timing",
        description = "Estimate when a run passes, from seasons of daily catch.",
        footer = {
            "%nExamples:",
            "  riffle estimate run-timing albion/ --compare --report timing.html",
            "  riffle estimate run-timing albion/ --openings openings.csv",
            "  riffle estimate run-timing --data office --species coho --store"
        })
final class RunTimingCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description =
                    "A folder with catch.csv (date, catch, and any gear and effort) and any returns.csv (year, return); or a table of catch.")
    private @Nullable Path path;

    @Option(
            names = "--curve",
            defaultValue = "asymmetric",
            paramLabel = "CURVE",
            description = "asymmetric (the default), normal or independent.")
    private Shape shape;

    @Option(names = "--compare", description = "Fit all three curves, and compare them.")
    private boolean compare;

    @Option(
            names = "--sensitivity",
            description = "Fit again with other returns, without sparse seasons, and with shorter seasons.")
    private boolean sensitivity;

    @Option(
            names = "--cut",
            split = ",",
            paramLabel = "DAY",
            description = "With --sensitivity: the first and last day of the year to keep, as in 233,325.")
    private List<Integer> cut = new ArrayList<>();

    @Option(names = "--hindcast", description = "Forecast each season from the others, and show the error by week.")
    private boolean hindcast;

    @Option(
            names = "--forecast",
            paramLabel = "DATE",
            description = "Instead, forecast that day's season from its catch so far and the other seasons.")
    private @Nullable String forecast;

    @Option(
            names = "--store",
            description = "With --data: keep the fit, so that the site's stations get it and can forecast.")
    private boolean store;

    @Option(names = "--by", paramLabel = "NAME", description = "With --store: who fitted it, for the record.")
    private @Nullable String by;

    @Mixin
    private final TimingFiles files = new TimingFiles();

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final StoredSeason stored = new StoredSeason();

    @Mixin
    private final ExposureOptions exposure = new ExposureOptions();

    @Option(
            names = "--prior",
            paramLabel = "NAME=VALUE",
            description = "Such as peak=280 or max-dispersion=100. May be repeated. Default: set from the data.")
    private Map<String, Double> priors = new LinkedHashMap<>();

    @Option(
            names = "--paper-priors",
            description = "Start from the priors of Jenewein et al. (2024), which suit Albion's steelhead.")
    private boolean paperPriors;

    @Option(
            names = "--draws",
            defaultValue = "" + TimingSettings.DEFAULT_DRAWS,
            paramLabel = "N",
            description = "Kept from each of four chains. Default: ${DEFAULT-VALUE}.")
    private int draws;

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        TimingSettings settings = settings();
        LocalDate asOf = asOf();
        Optional<Exposure> openings = exposure.read(spelling.given(), err::println);
        Optional<Season> season = stored.read();
        checkOptions(season.isPresent(), openings.isPresent());
        List<String> warnings = new ArrayList<>();
        TimingRecords records = season.map(latest -> new TimingRecords(latest, store, QueuedRun.now(), warnings::add))
                .orElse(null);
        String of = records != null
                ? records.history.site().name() + ": " + records.history.name()
                : name(requireNonNull(path));
        Result.Builder result = asOf == null
                ? new Result.Builder(TimingFit.MODEL, "Run timing from " + of)
                : new Result.Builder(Forecast.MODEL, "Forecast from " + of);
        TimingFiles.Read input = records != null
                ? new TimingFiles.Read(records.counts, records.calendar, Map.of(), Map.of())
                : files.read(requireNonNull(path), spelling.given(), asOf, result, err::println);
        Sensitivity scenarios = new Sensitivity(input.otherReturns(), cut);
        Catches catches = new Catches(
                input.counts().stream()
                        .filter(count -> asOf == null
                                || input.calendar().season(count.date())
                                        != input.calendar().season(asOf))
                        .toList(),
                input.calendar(),
                input.returns());
        if (store || hindcast || asOf != null) {
            TimingFit.checkForecastable(catches, shape);
        }
        TimingFit fit;
        try (Bars bars = new Bars(err)) {
            fit = TimingFit.of(catches, settings, bars.sampling());
            if (asOf != null) {
                catches.doubts().forEach(result::warn);
                Forecast.of(fit.betweenYears(), input.counts(), asOf).addTo(result, null);
                fit.addSettingsTo(result);
            } else {
                fit.addTo(result);
                openings.ifPresent(each -> each.addTo(result, fit));
                addRefits(result, fit, scenarios, bars);
            }
        }
        warnings.forEach(result::warn);
        if (records != null) {
            records.history.addTo(result);
        }
        output.write(
                result.build(),
                path == null ? null : TimingFiles.catchIn(path),
                spec.commandLine().getOut());
        if (store && !QueuedRun.repeating()) {
            spec.commandLine().getOut().flush();
            RecordId id = requireNonNull(records).store(stored.data(), fit.betweenYears(), by);
            err.println("The fit is stored as " + id
                    + ". The site's stations get it at their next sync, and show it on their Forecast page.");
        }
    }

    private void addRefits(Result.Builder result, TimingFit fit, Sensitivity scenarios, Bars bars) {
        if (compare) {
            CurveComparison.addTo(result, fit, bars.sampling());
        }
        if (sensitivity) {
            scenarios.addTo(result, fit, bars.sampling());
        }
        if (hindcast) {
            Hindcast.addTo(result, fit, bars.sampling());
        }
    }

    private void checkOptions(boolean fromRecords, boolean openings) {
        refuse(fromRecords == (path != null), "Give either a folder's PATH or --data DIR.");
        refuse(
                fromRecords && files.any(),
                "--returns, --no-returns, --other-returns, --weight and --season-start go with a PATH. With --data, the site says when its season begins.");
        refuse(store && !fromRecords, "--store keeps a fit of a site's own records, so it needs --data.");
        refuse(by != null && !store, "--by goes with --store.");
        refuse(
                !sensitivity && (!cut.isEmpty() || files.hasOtherReturns()),
                "--cut and --other-returns go with --sensitivity.");
        refuse(
                forecast != null && (compare || sensitivity || hindcast || store || openings),
                "--forecast gives a result of its own. Run --compare, --sensitivity, --hindcast, --openings and --store without it.");
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new BadInputException(message);
        }
    }

    private TimingSettings settings() {
        Map<Prior, Double> given = new HashMap<>(paperPriors ? Prior.paper() : Map.of());
        priors.forEach((name, value) -> given.put(Prior.named(name), value));
        return new TimingSettings(shape, given, draws, seed);
    }

    private @Nullable LocalDate asOf() {
        return forecast == null ? null : Forecast.date(forecast);
    }

    private static String name(Path path) {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName());
    }
}
