package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.table.DetectionFiles;
import riffle.companion.table.HistoryFile;
import riffle.companion.table.StoredAnalysis;
import riffle.companion.table.StudyFolder;
import riffle.companion.table.TracksFile;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Hearings;
import riffle.estimates.telemetry.TrackDisplay;
import riffle.estimates.telemetry.Tracks;
import riffle.files.table.Given;
import riffle.models.residual.ResidualSettings;
import riffle.models.survival.Histories;
import riffle.models.survival.Surveys;
import riffle.models.survival.Survival;
import riffle.models.survival.SurvivalSettings;
import riffle.models.survival.TelemetrySurvival;
import riffle.protocol.record.BadInputException;

/** {@code riffle estimate survival}. */
@Command(
        name = "survival",
        description = "Estimate the survival of tagged fish, from capture histories or from raw detections.",
        footer = {
            "%nExamples:",
            "  riffle estimate survival histories.csv --phi '~time+sex' --p '~1'",
            "  riffle estimate survival study --last-p 0.9 --out results",
            "  riffle estimate survival --data office --report survival.html"
        })
final class SurvivalCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description =
                    "A table with ch and covariates, a MARK .inp, or a study's folder with tags, stations and detections.")
    private @Nullable Path path;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "A companion's or station's folder, for its stored study. With PATH too, only for its detections.")
    private @Nullable Path data;

    @Option(names = "--study", paramLabel = "NAME", description = "With --data alone. Default: the only one.")
    private @Nullable String study;

    @Option(names = "--clean-only", description = "With a folder: stop at the flags, histories and travel times.")
    private boolean cleanOnly;

    @Option(names = "--all-tables", description = "Print every table, however long the summary.")
    private boolean allTables;

    @Mixin
    private final SurvivalOptions options = new SurvivalOptions();

    @Option(
            names = "--inp-groups",
            split = ",",
            paramLabel = "NAME",
            description = "A name for each column of counts in a MARK file.")
    private List<String> inpGroups = new ArrayList<>();

    @Option(
            names = "--inp-covariates",
            split = ",",
            paramLabel = "NAME",
            description = "A name for each column after those.")
    private List<String> inpCovariates = new ArrayList<>();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times that state none: America/Vancouver or -08:00, say.")
    private String zone = "";

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Override
    public void run() {
        Given given = spelling.given().with(Given.Key.ZONE, zone);
        if (path == null ? data == null : study != null) {
            throw new BadInputException("Give a PATH, or --data DIR and perhaps --study for a stored study.");
        }
        Result result;
        try (Bars bars = new Bars(spec.commandLine().getErr())) {
            result = path == null
                    ? fromRecords(requireNonNull(data), bars)
                    : Files.isDirectory(path) ? fromFolder(path, given, bars) : fromHistories(path, given, bars);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (allTables || spec.commandLine().getParseResult().hasMatchedOption("--json")) {
            output.write(result, path, out);
        } else {
            output.write(result, path, new PrintWriter(Writer.nullWriter()));
            out.print(SurvivalSummary.of(result));
        }
    }

    private Result fromRecords(Path folder, Bars bars) {
        StoredAnalysis stored =
                QueuedRun.read(folder, records -> StoredAnalysis.read(records, StoredAnalysis.named(records, study)));
        return analysed(
                stored.begin(cleanOnly ? "histories" : "survival"),
                stored.hearings(),
                stored.surveys(),
                options.stored(stored.settings()),
                bars);
    }

    private Result fromHistories(Path path, Given given, Bars bars) {
        SurvivalSettings settings = options.fitting(options.file(path));
        Histories histories = HistoryFile.read(
                path, given, inpGroups, inpCovariates, spec.commandLine().getErr()::println);
        if (data != null || cleanOnly || options.cleans()) {
            throw new BadInputException("--data, --clean-only, --min-lag and --keep-lone go with a study's folder, and "
                    + path + " is a file.");
        }
        return Survival.of("Survival from " + path.getFileName(), histories, settings, stage -> bars.of(stage, ""));
    }

    private Result fromFolder(Path path, Given given, Bars bars) {
        SettingsTable file = options.file(path);
        Path out = spec.findOption("--out").getValue();
        if (out != null && located(out).equals(located(path))) {
            throw new BadInputException("Results would mix with the study's own tables. Give --out another folder.");
        }

        StudyFolder folder = new StudyFolder(path, given, spec.commandLine().getErr()::println);
        if (data == null && folder.detections().isEmpty()) {
            throw new BadInputException(
                    path
                            + " has no detections.csv. Add it, or a folder called detections with the receivers' downloads, or give --data.");
        }
        Result.Builder result = new Result.Builder(
                Survival.MODEL,
                (cleanOnly ? "Histories from " : "Survival from ")
                        + located(path).getFileName()
                        + (SimulationOutput.marks(path.resolve("README.txt")) ? " (simulated data)" : ""));
        Hearings hearings = new Hearings(folder.study());
        DetectionFiles.read(folder.detections(), given, bars, hearings).forEach(result::warn);
        if (data != null) {
            QueuedRun.read(data, records -> {
                records.observations().eachDetection(made -> hearings.add(made.body(), made.detail()));
                return hearings;
            });
        }
        return analysed(result, hearings, folder.surveys(), file, bars);
    }

    private Result analysed(Result.Builder result, Hearings hearings, Surveys surveys, SettingsTable file, Bars bars) {
        SurvivalSettings settings = options.fitting(file);
        ResidualSettings residuals = SurvivalOptions.residuals(file);
        Path out = spec.findOption("--out").getValue();
        Tracks tracks = hearings.cleaned(options.filters(file));
        if (cleanOnly) {
            TrackDisplay.warnings(tracks).forEach(result::warn);
            TrackDisplay.addTo(result, tracks);
        } else {
            TelemetrySurvival.addTo(result, tracks, surveys, settings, residuals, stage -> bars.of(stage, ""));
        }
        if (out != null) {
            Destination.text(
                    out.resolve("tracks.csv"), spec.commandLine().getOut(), writer -> TracksFile.write(tracks, writer));
        }
        return result.build();
    }

    private static Path located(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notYetMade) {
            return path.toAbsolutePath().normalize();
        }
    }
}
