package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.table.AdultFiles;
import riffle.companion.table.AdultFolder;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.AreaUnderCurve;
import riffle.estimates.result.Result;
import riffle.files.adult.StoredAdults;
import riffle.files.table.Given;
import riffle.models.escapement.Escapement;
import riffle.models.escapement.EscapementSettings;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;

/** {@code riffle estimate escapement}. */
@Command(
        name = "escapement",
        description =
                "Estimate returning adults from swim counts, radio tags and anglers' catch; with stock-recruit and recovery.",
        footer = {
            "%nExamples:",
            "  riffle estimate escapement deploy/examples/cheakamus-2009 --report adults.html",
            "  riffle estimate escapement adults/ --stocks 1 --method ml --arrival deviate",
            "  riffle estimate escapement --data office --years pooled --set penalty_max=5"
        })
final class EscapementCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description =
                    "A folder with surveys.csv, tags.csv, and any angling.csv and other tables of docs/escapement.md.")
    private @Nullable Path path;

    @Option(names = "--data", paramLabel = "DIR", description = "Instead, a station's or companion's folder.")
    private @Nullable Path data;

    @Option(names = "--study", paramLabel = "NAME", description = "With --data. Default: the only adult study.")
    private @Nullable String study;

    @Option(names = "--year", paramLabel = "YEAR", description = "The season to report in full. Default: the latest.")
    private @Nullable Integer year;

    @Option(
            names = "--stocks",
            paramLabel = "1|2",
            description = "2 parts wild from hatchery. Default: 2 in years when anglers landed a hatchery fish.")
    private @Nullable Integer stocks;

    @Option(
            names = "--method",
            defaultValue = "mcmc",
            paramLabel = "METHOD",
            description = "mcmc (the default); ml, for maximum likelihood; or auc, the station's area under the curve.")
    private String method = "";

    @Option(
            names = "--arrival",
            defaultValue = "beta",
            paramLabel = "CURVE",
            description = "beta (the default), or deviate for a free share between each survey and the next.")
    private String arrival = "";

    @Option(
            names = "--years",
            defaultValue = "independent",
            paramLabel = "HOW",
            description = "independent (the default), or pooled to share survey life and detection.")
    private String years = "";

    @Option(
            names = "--departures",
            paramLabel = "WHOSE",
            description =
                    "all, to let every year's departures shape each year's run, or own. Default: all, unless years are pooled.")
    private @Nullable String departures;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "A prior, penalty or rate, such as prior_lm=60, in place of the study's own. May be repeated.")
    private Map<String, String> set = new LinkedHashMap<>();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "With a PATH that holds downloads: the river's time zone.")
    private String zone = "";

    @Option(
            names = "--draws",
            defaultValue = "" + EscapementSettings.USUAL_DRAWS,
            paramLabel = "N",
            description = "Kept from each of four chains. Default: ${DEFAULT-VALUE}.")
    private int draws;

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    private enum How {
        MCMC,
        ML,
        AUC
    }

    private record Read(AdultRun run, Result.Builder result) {}

    @Override
    public void run() {
        if ((path == null) == (data == null) || (study != null && data == null) || (!zone.isEmpty() && data != null)) {
            throw new BadInputException(
                    "Give either a folder's PATH, with any --zone; or --data DIR, with any --study.");
        }
        How how = Choices.of("--method", method, How.values());
        if (how == How.AUC
                && Stream.of("--stocks", "--arrival", "--years", "--departures", "--draws")
                        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            throw new BadInputException(
                    "--stocks, --arrival, --years, --departures and --draws are for the full model, and not for --method auc.");
        }
        EscapementSettings.Years together = Choices.of("--years", years, EscapementSettings.Years.values());
        EscapementSettings settings = new EscapementSettings(
                stocks,
                how == How.ML ? EscapementSettings.Method.ML : EscapementSettings.Method.MCMC,
                Choices.of("--arrival", arrival, EscapementSettings.Arrival.values()),
                together,
                departures == null
                        ? together.departures()
                        : Choices.of("--departures", departures, EscapementSettings.Departures.values()),
                year,
                draws,
                seed);
        Read read;
        try (Bars bars = new Bars(spec.commandLine().getErr())) {
            read = read(how == How.AUC ? AreaUnderCurve.MODEL : Escapement.MODEL, bars);
            if (how == How.AUC) {
                new AreaUnderCurve(
                                read.run,
                                read.run
                                        .surveyed(year)
                                        .orElseThrow(() -> new BadInputException("There are no swim surveys"
                                                + (year == null ? "." : " in " + year + "."))))
                        .addTo(read.result);
            } else {
                new Escapement(read.run, settings, bars.sampling()).addTo(read.result);
            }
        }
        output.write(read.result.build(), path, spec.commandLine().getOut());
    }

    private Read read(String model, Bars bars) {
        Map<AdultSetting, String> given = new HashMap<>();
        set.forEach((name, value) -> given.put(AdultSetting.named(name), Text.tidy(value)));
        AdultSettings overriding = new AdultSettings(given);
        if (data != null) {
            if (overriding.has(AdultSetting.SPECIES)) {
                throw new BadInputException("A stored study is of one species, so --set species goes with a PATH.");
            }
            StoredAdults stored = QueuedRun.read(
                    data, records -> StoredAdults.read(records, AdultFiles.named(records, study), overriding));
            return new Read(stored.run(), stored.begin(model, "escapement"));
        }
        Path folder = requireNonNull(path);
        Result.Builder result = new Result.Builder(
                model, "Escapement from " + folder.toAbsolutePath().normalize().getFileName());
        if (SimulationOutput.marks(folder.resolve("README.txt"))) {
            result.lead("This study is simulated. No real fish were counted.");
        }
        return new Read(
                new AdultFolder(
                                folder,
                                AdultRow.NO_STUDY,
                                spelling.given().with(Given.Key.ZONE, zone),
                                spec.commandLine().getErr()::println)
                        .run(overriding, bars, result::warn),
                result);
    }
}
