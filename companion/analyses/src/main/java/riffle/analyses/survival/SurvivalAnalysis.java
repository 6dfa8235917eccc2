package riffle.analyses.survival;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.analyses.input.DetectionFiles;
import riffle.analyses.input.SimulationMark;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Hearings;
import riffle.estimates.telemetry.TrackDisplay;
import riffle.estimates.telemetry.Tracks;
import riffle.models.residual.ResidualSettings;
import riffle.models.survival.Histories;
import riffle.models.survival.Surveys;
import riffle.models.survival.Survival;
import riffle.models.survival.SurvivalSettings;
import riffle.models.survival.TelemetrySurvival;

/** The survival of tagged fish, from capture histories or from raw detections. */
public final class SurvivalAnalysis extends Analysis {
    private final Option<String> study = options.add(Option.text(
                    "study",
                    "NAME",
                    "Stored study",
                    "Usually the only one. Beside a PATH, stored records give only the detections.")
            .with(Trait.COMMAND_ONLY));
    private final Option<Boolean> cleanOnly =
            options.add(Option.tick("clean-only", "Stop at the cleaned histories and travel times")
                    .with(Trait.MAIN, Trait.DISTINGUISHES));
    private final SurvivalOptions settings = new SurvivalOptions(options);
    private final Option<List<String>> inpGroups =
            options.add(SurvivalOptions.names("inp-groups", "Names of a MARK file's groups"));
    private final Option<List<String>> inpCovariates =
            options.add(SurvivalOptions.names("inp-covariates", "Names of a MARK file's covariates"));
    private final Option<Boolean> allTables =
            options.add(Option.tick("all-tables", "Print every table, however long the summary")
                    .with(Trait.COMMAND_ONLY));

    public SurvivalAnalysis() {
        super(
                Survival.MODEL,
                "Survival",
                "Estimates the survival of tagged fish between stations.",
                new Input(
                        Input.Stored.TAG_STUDY,
                        Input.Tables.ONE_OR_STUDY,
                        "A table of histories with ch, or a MARK .inp; or tags.csv, stations.csv and detections.csv together."),
                "histories.csv --phi '~time+sex' --p '~1'",
                "study --last-p 0.9 --out results",
                "--data office --report survival.html");
        options.add(CommonOptions.ZONE);
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        given.refuseIf(
                given.path().isEmpty() ? given.data().isEmpty() : given.has(study),
                "Give a PATH, or --data DIR and perhaps --study for a stored study.");
        Outcome outcome = given.path()
                .map(path -> Files.isDirectory(path)
                        ? fromFolder(path, given, context)
                        : fromHistories(path, given, context))
                .orElseGet(() -> fromRecords(given, context));
        return given.get(allTables) ? outcome : outcome.summarised(SurvivalSummary.of(outcome.result()));
    }

    private Outcome fromRecords(Arguments given, RunContext context) {
        StoredAnalysis stored = context.read(
                given.data().orElseThrow(),
                records -> StoredAnalysis.read(records, StoredAnalysis.named(records, given.orNull(study))));
        return fromDetections(
                stored.begin(given.get(cleanOnly) ? "histories" : "survival"),
                stored.hearings(),
                stored.surveys(),
                settings.stored(given, stored.settings()),
                given,
                context);
    }

    private Outcome fromHistories(Path path, Arguments given, RunContext context) {
        SurvivalSettings fitting = settings.fitting(given, settings.file(given, path));
        Histories histories =
                HistoryFile.read(path, given.spelling(), given.get(inpGroups), given.get(inpCovariates), context::note);
        given.refuseIf(
                given.has(CommonOptions.DATA, cleanOnly) || settings.cleans(given),
                "--data, --clean-only, --min-lag and --keep-lone go with a study's folder, and " + path
                        + " is a file.");
        return Outcome.of(
                Survival.of("Survival from " + path.getFileName(), histories, fitting, stage -> context.of(stage, "")));
    }

    private Outcome fromFolder(Path path, Arguments given, RunContext context) {
        SettingsTable file = settings.file(given, path);
        StudyFolder folder = new StudyFolder(path, given.spelling(), context::note);
        given.refuseIf(
                given.data().isEmpty() && folder.detections().isEmpty(),
                path
                        + " has no detections.csv. Add it, or a folder called detections with the receivers' downloads, or give --data.");
        Result.Builder result = new Result.Builder(
                name(),
                (given.get(cleanOnly) ? "Histories from " : "Survival from ")
                        + path.toAbsolutePath().normalize().getFileName()
                        + (SimulationMark.isOn(path.resolve("README.txt")) ? " (simulated data)" : ""));
        Hearings hearings = new Hearings(folder.study());
        DetectionFiles.read(folder.detections(), given.spelling(), context, hearings)
                .forEach(result::warn);
        given.data()
                .ifPresent(data -> context.read(data, records -> {
                    records.observations().eachDetection(made -> hearings.add(made.body(), made.detail()));
                    return hearings;
                }));
        return fromDetections(result, hearings, folder.surveys(), file, given, context);
    }

    private Outcome fromDetections(
            Result.Builder result,
            Hearings hearings,
            Surveys surveys,
            SettingsTable file,
            Arguments given,
            RunContext context) {
        SurvivalSettings fitting = settings.fitting(given, file);
        ResidualSettings residuals = SurvivalOptions.residuals(file);
        Tracks tracks = hearings.cleaned(settings.filters(given, file));
        if (given.get(cleanOnly)) {
            TrackDisplay.warnings(tracks).forEach(result::warn);
            TrackDisplay.addTo(result, tracks);
        } else {
            TelemetrySurvival.addTo(result, tracks, surveys, fitting, residuals, stage -> context.of(stage, ""));
        }
        return Outcome.of(result.build()).withFiles(Map.of("tracks.csv", writer -> TracksFile.write(tracks, writer)));
    }
}
