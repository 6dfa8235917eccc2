package riffle.analyses.escapement;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.analyses.input.SimulationMark;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.AreaUnderCurve;
import riffle.estimates.result.Result;
import riffle.files.adult.StoredAdults;
import riffle.models.escapement.Escapement;
import riffle.models.escapement.EscapementSettings;
import riffle.models.escapement.EscapementSettings.Arrival;
import riffle.models.escapement.EscapementSettings.Departures;
import riffle.models.escapement.EscapementSettings.Years;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;

/** Returning adults, by the full model or by the area under the curve. */
public final class EscapementAnalysis extends Analysis {
    private enum Method {
        MCMC,
        ML,
        AUC
    }

    private record Read(AdultRun run, Result.Builder result) {}

    private final Option<String> study =
            options.add(Option.text("study", "NAME", "Stored study", "Usually the only adult study.")
                    .with(Trait.COMMAND_ONLY));
    private final Option<Integer> year =
            options.add(Option.integer("year", "YEAR", "Year to report in full", "Usually the latest.")
                    .with(Trait.MAIN, Trait.DISTINGUISHES));
    private final Option<Years> years =
            options.add(Option.word("years", "HOW", "Survey life and detection", Years.values())
                    .choices("Each year on its own", "pooled", "Shared between years")
                    .usually(Years.INDEPENDENT)
                    .with(Trait.MAIN, Trait.DISTINGUISHES));
    private final Option<String> zone = options.add(CommonOptions.ZONE);
    private final Option<Integer> stocks = options.add(Option.integer("stocks", "N", "Wild and hatchery fish", "")
            .choices("Apart, in years when anglers landed a hatchery fish", "1", "Together", "2", "Apart"));
    private final Option<Method> method = options.add(Option.word("method", "METHOD", "Method", Method.values())
            .choices("Bayesian", "ml", "Maximum likelihood", "auc", "Area under the curve")
            .usually(Method.MCMC));
    private final Option<Arrival> arrival =
            options.add(Option.word("arrival", "CURVE", "Curve of arrival", Arrival.values())
                    .choices("Beta", "deviate", "A free share between each survey and the next")
                    .usually(Arrival.BETA));
    private final Option<Departures> departures =
            options.add(Option.word("departures", "WHOSE", "Departures that shape a year's run", Departures.values())
                    .choices("Every year's, unless years are shared", "all", "Every year's", "own", "Its own"));
    private final Option<Map<String, String>> set = options.add(Option.text(
                    "set",
                    "NAME=VALUE",
                    "Priors, penalties and rates",
                    "Such as prior_lm=60, in place of the study's own.")
            .named());
    private final Option<Integer> draws =
            options.add(CommonOptions.draws(EscapementSettings.USUAL_DRAWS, "from each of four chains"));
    private final Option<Long> seed = options.add(CommonOptions.SEED);

    public EscapementAnalysis() {
        super(
                Escapement.MODEL,
                "Escapement",
                "Estimates returning adults from swim counts, radio tags and anglers' catch.",
                new Input(
                        Input.Stored.ADULT_STUDY,
                        Input.Tables.STUDY,
                        "surveys.csv and tags.csv, with any angling.csv and other tables."),
                "deploy/examples/cheakamus-2009 --report adults.html",
                "adults/ --stocks 1 --method ml --arrival deviate",
                "--data office --years pooled --set penalty_max=5");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        given.refuseIf(
                given.path().isPresent() == given.data().isPresent()
                        || (given.data().isEmpty()
                                ? given.has(study)
                                : !given.find(zone).orElse("").isEmpty()),
                "Give either a folder's PATH, with any --zone; or --data DIR, with any --study.");
        return given.get(method) == Method.AUC ? byArea(given, context) : byFullModel(given, context);
    }

    @Override
    public boolean slow() {
        return true;
    }

    private Outcome byArea(Arguments given, RunContext context) {
        given.refuseIf(
                given.has(stocks, arrival, years, departures, draws),
                "--stocks, --arrival, --years, --departures and --draws are for the full model, and not for --method auc.");
        Read read = read(AreaUnderCurve.MODEL, given, context);
        AdultSeason season = read.run
                .surveyed(given.orNull(year))
                .orElseThrow(() -> new BadInputException("There are no swim surveys"
                        + given.find(year).map(asked -> " in " + asked).orElse("") + "."));
        new AreaUnderCurve(read.run, season).addTo(read.result);
        return Outcome.of(read.result.build());
    }

    private Outcome byFullModel(Arguments given, RunContext context) {
        EscapementSettings settings = new EscapementSettings(
                given.orNull(stocks),
                given.get(method) == Method.ML ? EscapementSettings.Method.ML : EscapementSettings.Method.MCMC,
                given.get(arrival),
                given.get(years),
                given.find(departures).orElse(given.get(years).departures()),
                given.orNull(year),
                given.get(draws),
                given.get(seed));
        Read read = read(name(), given, context);
        new Escapement(read.run, settings, context.sampling()).addTo(read.result);
        return Outcome.of(read.result.build());
    }

    private Read read(String model, Arguments given, RunContext context) {
        Map<AdultSetting, String> values = new HashMap<>();
        given.get(set).forEach((name, value) -> values.put(AdultSetting.named(name), Text.tidy(value)));
        AdultSettings overriding = new AdultSettings(values);
        if (given.data().isPresent()) {
            given.refuseIf(
                    overriding.has(AdultSetting.SPECIES),
                    "A stored study is of one species, so --set species goes with a PATH.");
            StoredAdults stored = context.read(
                    given.data().get(),
                    records -> StoredAdults.read(records, AdultFiles.named(records, given.orNull(study)), overriding));
            return new Read(stored.run(), stored.begin(model, "escapement"));
        }
        Path folder = given.path().orElseThrow();
        Result.Builder result = new Result.Builder(
                model, "Escapement from " + folder.toAbsolutePath().normalize().getFileName());
        if (SimulationMark.isOn(folder.resolve("README.txt"))) {
            result.lead("This study is simulated. No real fish were counted.");
        }

        return new Read(
                new AdultFolder(folder, AdultRow.NO_STUDY, given.spelling(), context::note)
                        .run(overriding, context, result::warn),
                result);
    }
}
