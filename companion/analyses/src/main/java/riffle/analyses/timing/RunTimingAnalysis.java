package riffle.analyses.timing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.analyses.smolts.StoredSeason;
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
import riffle.protocol.record.RecordId;

/** When a run passes, from seasons of daily catch; or the forecast of one season from the others. */
public final class RunTimingAnalysis extends Analysis {
    private final Option<Boolean> store =
            options.add(Option.tick("store", "Send the fit to this site's stations, so that they can forecast")
                    .with(Trait.WITH_RECORDS, Trait.MAIN, Trait.WRITES));
    private final Option<String> by = options.add(CommonOptions.BY);
    private final Option<Shape> curve = options.add(Option.word("curve", "CURVE", "Shape of the run", Shape.values())
            .choices("Asymmetric", "normal", "Normal", "independent", "Each season on its own")
            .usually(Shape.ASYMMETRIC)
            .with(Trait.MAIN));
    private final Option<Boolean> compare = options.add(Option.tick("compare", "Compare the three shapes"));
    private final Option<Boolean> hindcast = options.add(Option.tick("hindcast", "Test the forecast on past seasons"));
    private final Option<Boolean> sensitivity =
            options.add(Option.tick("sensitivity", "Test how much the choice of seasons and days matters"));
    private final Option<List<Integer>> cut = options.add(Option.integer(
                    "cut", "DAY", "Days of the year to keep in that test", "The first and last, such as 233,325.")
            .commas());
    private final Option<String> forecast = options.add(
            Option.text("forecast", "DATE", "Instead, forecast the season as of", "A date, such as 2025-05-20.")
                    .with(Trait.DISTINGUISHES));
    private final TimingFiles files = new TimingFiles(options);
    private final StoredSeason stored = new StoredSeason(options);
    private final ExposureOptions exposure = new ExposureOptions(options);
    private final Option<Map<String, Double>> priors =
            options.add(Option.number("prior", "NAME=VALUE", "Priors", "Such as peak=280. Usually set from the data.")
                    .named());
    private final Option<Boolean> paperPriors =
            options.add(Option.tick("paper-priors", "Start from the priors of Jenewein et al. (2024)"));
    private final Option<Integer> draws =
            options.add(CommonOptions.draws(TimingSettings.DEFAULT_DRAWS, "from each of four chains"));
    private final Option<Long> seed = options.add(CommonOptions.SEED);

    public RunTimingAnalysis() {
        super(
                TimingFit.MODEL,
                "Run timing",
                "Estimates when a run passes, from this season and those before it. Stations forecast from this fit.",
                new Input(
                        Input.Stored.SEASON,
                        Input.Tables.ONE_OR_FOLDER,
                        "A table with date and catch; or catch.csv with returns.csv."),
                "albion/ --compare --report timing.html",
                "albion/ --openings openings.csv",
                "--data office --species coho --store");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        TimingSettings settings = settings(given);
        LocalDate asOf = given.find(forecast).map(Forecast::date).orElse(null);
        Optional<Exposure> openings = exposure.read(given, context);
        Optional<Season> season = stored.read(given, context);
        check(given, openings.isPresent());

        List<String> warnings = new ArrayList<>();
        TimingRecords records = season.map(
                        latest -> new TimingRecords(latest, given.get(store), context.now(), warnings::add))
                .orElse(null);
        String of = records != null
                ? records.history.site().name() + ": " + records.history.name()
                : String.valueOf(
                        given.paths().get(0).toAbsolutePath().normalize().getFileName());
        Result.Builder result = asOf == null
                ? new Result.Builder(name(), "Run timing from " + of)
                : new Result.Builder(Forecast.MODEL, "Forecast from " + of);
        TimingFiles.Read input = records != null
                ? new TimingFiles.Read(records.counts, records.calendar, Map.of(), Map.of())
                : files.read(given, context, asOf, result);
        Sensitivity scenarios = new Sensitivity(input.otherReturns(), given.get(cut));
        Catches catches = new Catches(
                input.counts().stream()
                        .filter(count -> asOf == null
                                || input.calendar().season(count.date())
                                        != input.calendar().season(asOf))
                        .toList(),
                input.calendar(),
                input.returns());

        if (given.has(store, hindcast, forecast)) {
            TimingFit.checkForecastable(catches, settings.shape());
        }

        TimingFit fit = TimingFit.of(catches, settings, context.sampling());
        if (asOf != null) {
            catches.doubts().forEach(result::warn);
            Forecast.of(fit.betweenYears(), input.counts(), asOf).addTo(result, null);
            fit.addSettingsTo(result);
        } else {
            fit.addTo(result);
            openings.ifPresent(each -> each.addTo(result, fit));
            addRefits(result, fit, scenarios, given, context);
        }
        warnings.forEach(result::warn);
        if (records == null) {
            return Outcome.of(result.build());
        }
        records.history.addTo(result);
        return Outcome.of(result.build()).then(() -> {
            if (given.get(store)) {
                RecordId id = records.store(given.data().orElseThrow(), fit.betweenYears(), given.orNull(by));
                context.note("The fit is stored as " + id
                        + ". The site's stations get it at their next sync, and show it on their Forecast page.");
            }
        });
    }

    @Override
    public boolean readsOtherSeasons() {
        return true;
    }

    @Override
    public boolean slow() {
        return true;
    }

    private void addRefits(
            Result.Builder result, TimingFit fit, Sensitivity scenarios, Arguments given, RunContext context) {
        if (given.get(compare)) {
            CurveComparison.addTo(result, fit, context.sampling());
        }
        if (given.get(sensitivity)) {
            scenarios.addTo(result, fit, context.sampling());
        }
        if (given.get(hindcast)) {
            Hindcast.addTo(result, fit, context.sampling());
        }
    }

    private void check(Arguments given, boolean openings) {
        boolean fromRecords = given.data().isPresent();
        given.refuseIf(fromRecords == given.path().isPresent(), "Give either a folder's PATH or --data DIR.");
        given.refuseIf(
                fromRecords && files.anyIn(given),
                "--returns, --no-returns, --other-returns, --weight and --season-start go with a PATH. With --data, the site says when its season begins.");
        given.refuseIf(
                given.has(store) && !fromRecords, "--store keeps a fit of a site's own records, so it needs --data.");
        given.refuseIf(given.has(by) && !given.has(store), "--by goes with --store.");
        given.refuseIf(
                !given.has(sensitivity) && given.has(cut, files.otherReturns),
                "--cut and --other-returns go with --sensitivity.");
        given.refuseIf(
                given.has(forecast) && (given.has(compare, sensitivity, hindcast, store) || openings),
                "--forecast gives a result of its own. Run --compare, --sensitivity, --hindcast, --openings and --store without it.");
    }

    private TimingSettings settings(Arguments given) {
        Map<Prior, Double> chosen = new HashMap<>(given.get(paperPriors) ? Prior.paper() : Map.of());
        given.get(priors).forEach((name, value) -> chosen.put(Prior.named(name), value));
        return new TimingSettings(given.get(curve), chosen, given.get(draws), given.get(seed));
    }
}
