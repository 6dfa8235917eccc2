package riffle.companion.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.companion.table.StudyFiles;
import riffle.estimates.telemetry.Filters;
import riffle.models.residual.DetectionIndex;
import riffle.models.residual.ResidualSettings;
import riffle.models.survival.FixedCell;
import riffle.models.survival.Parameter;
import riffle.models.survival.Step;
import riffle.models.survival.SurvivalSettings;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** How to clean and fit: the options, and the settings file that they overrule. */
final class SurvivalOptions {
    /** Read from a study's folder where no other is named. */
    static final String FILE = "survival.toml";

    @Option(
            names = "--phi",
            paramLabel = "FORMULA",
            description =
                    "For survival, such as '~time+sex'. Repeat it to compare. Default: a set that suits the data.")
    private List<String> phi = new ArrayList<>();

    @Option(names = "--p", paramLabel = "FORMULA", description = "The same, for detection.")
    private List<String> p = new ArrayList<>();

    @Option(names = "--last-p", paramLabel = "P", description = "Detection at the last station, taken as exact.")
    private @Nullable Double lastP;

    @Option(
            names = "--fix",
            paramLabel = "CELL=VALUE",
            description = "Fix a probability, as in phi:3=1 or p:STATION:GROUP=0. May be repeated.")
    private List<String> fixed = new ArrayList<>();

    @Option(
            names = "--covariate",
            paramLabel = "NAME=A,B,...",
            description = "A number or a column for each segment, as in flood=0,1,1,0. May be repeated.")
    private List<String> covariates = new ArrayList<>();

    @Option(
            names = "--group",
            split = ",",
            paramLabel = "COLUMN",
            description = "With a table: the columns that make the groups, G. Default: group.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--occasions",
            split = ",",
            paramLabel = "NAME",
            description = "With a table: a name for each digit.")
    private List<String> occasions = new ArrayList<>();

    @Option(
            names = "--c-hat",
            paramLabel = "N|bootstrap",
            description = "Overdispersion. Default: 1 for one model, and bootstrap for several.")
    private @Nullable String cHat;

    @Option(names = "--runs", paramLabel = "N", description = "In the bootstrap of c-hat. Default: 1000.")
    private @Nullable Integer runs;

    @Option(names = "--count", paramLabel = "estimable|columns", description = "What k counts. Default: estimable.")
    private @Nullable String count;

    @Option(
            names = "--intervals",
            paramLabel = "wald|profile",
            description = "Default: wald, and profile near 0 and 1.")
    private @Nullable String intervals;

    @Option(
            names = "--average",
            arity = "1",
            paramLabel = "true|false",
            description = "Average over the models. Default: true, unless there are steps.")
    private @Nullable Boolean average;

    @Option(
            names = "--min-lag",
            paramLabel = "SECONDS",
            description = "With a folder. 0 for no filter. Default: 30 times each tag's delay.")
    private @Nullable Double minLag;

    @Option(
            names = "--keep-lone",
            description = "With a folder: count a lone detection that fits the fish's speed and order.")
    private boolean keepLone;

    @Option(
            names = "--settings",
            paramLabel = "FILE.toml",
            description = "Any of these, the steps of a selection, and the filters. Default: a folder's " + FILE + ".")
    private @Nullable Path settings;

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    /** A stored study's settings, unless a file was named. */
    SettingsTable stored(Map<String, String> held) {
        return settings != null
                ? file(settings)
                : SettingsTable.of(StudyFiles.toml(held), "The study's limits of cleaning");
    }

    SettingsTable file(Path input) {
        Path file = settings != null ? settings : input.resolve(FILE);
        return settings == null && !Files.exists(file)
                ? SettingsTable.NONE
                : SettingsTable.read(file)
                        .only(
                                "phi",
                                "p",
                                "last_p",
                                "fix",
                                "group",
                                "occasions",
                                "c_hat",
                                "runs",
                                "count",
                                "intervals",
                                "average",
                                "covariates",
                                "step",
                                "cleaning",
                                "residuals");
    }

    boolean cleans() {
        return minLag != null || keepLone;
    }

    /** Formulas given as options take the place of the file's steps too. */
    SurvivalSettings fitting(SettingsTable file) {
        List<FixedCell> cells = new ArrayList<>();
        file.number("last_p").ifPresent(value -> cells.add(last(value)));
        file.texts("fix").forEach(cell -> cells.add(FixedCell.parse(cell)));
        Optional.ofNullable(lastP).ifPresent(value -> cells.add(last(value)));
        fixed.forEach(cell -> cells.add(FixedCell.parse(cell)));
        return new SurvivalSettings(
                or(phi, file.texts("phi")),
                or(p, file.texts("p")),
                phi.isEmpty() && p.isEmpty()
                        ? file.tables("step").stream()
                                .map(SurvivalOptions::step)
                                .toList()
                        : List.of(),
                cells,
                or(groups, file.texts("group")),
                or(occasions, file.texts("occasions")),
                covariates(file.table("covariates")),
                cHat != null ? cHat : file.text("c_hat").orElse(null),
                runs != null ? runs : file.whole("runs").orElse(SurvivalSettings.DEFAULT_RUNS),
                second("count", count, file, "estimable", "columns"),
                second("intervals", intervals, file, "wald", "profile"),
                average != null ? average : file.yes("average").orElse(null),
                seed);
    }

    Filters filters(SettingsTable file) {
        SettingsTable table = file.table("cleaning")
                .only(
                        "min_lag_s",
                        "keep_lone",
                        "least_detections",
                        "event_gap_min",
                        "speed_warn_m_s",
                        "speed_fail_m_s",
                        "skip_warn",
                        "skip_fail",
                        "skip_vouched",
                        "inactive_days",
                        "inactive_within_m");
        Filters usual = Filters.USUAL;
        return new Filters(
                minLag != null ? minLag : table.number("min_lag_s").orElse(null),
                keepLone || table.yes("keep_lone").orElse(false),
                table.number("least_detections").orElse(usual.leastDetections()),
                table.number("event_gap_min").orElse(usual.eventGapMinutes()),
                table.number("speed_warn_m_s").orElse(usual.speedWarn()),
                table.number("speed_fail_m_s").orElse(usual.speedFail()),
                table.number("skip_warn").orElse(usual.skipWarn()),
                table.number("skip_fail").orElse(usual.skipFail()),
                table.number("skip_vouched").orElse(usual.skipVouched()),
                table.number("inactive_days").orElse(usual.inactiveDays()),
                table.number("inactive_within_m").orElse(usual.inactiveWithinMetres()));
    }

    static ResidualSettings residuals(SettingsTable file) {
        SettingsTable table = file.table("residuals").only("index", "after_days", "draws", "band");
        ResidualSettings usual = ResidualSettings.USUAL;
        return new ResidualSettings(
                table.text("index").map(DetectionIndex::parse).orElse(usual.index()),
                table.number("after_days").orElse(usual.afterDays()),
                table.whole("draws").orElse(usual.draws()),
                table.number("band").orElse(usual.band()));
    }

    private Map<String, List<String>> covariates(SettingsTable table) {
        Map<String, List<String>> values = new HashMap<>();
        table.keys().forEach(name -> values.put(name, table.texts(name)));
        for (String written : covariates) {
            String[] parts = written.strip().split("\\s*=\\s*", 2);
            if (parts.length < 2 || parts[0].isEmpty()) {
                throw new BadInputException(
                        "--covariate " + written + " needs a name and a value for each segment, as in flood=0,1,1,0.");
            }
            values.put(parts[0], List.of(parts[1].split("\\s*,\\s*", -1)));
        }
        return values;
    }

    private static Step step(SettingsTable table) {
        table.only("name", "phi", "p", "choose", "reason");
        boolean ofPhi = table.texts("p").isEmpty();
        if (ofPhi == table.texts("phi").isEmpty()) {
            throw table.mistake(
                    "a step varies one thing, so it needs a list of formulas for phi or for p, and not both.");
        }
        return new Step(
                table.text("name").orElseThrow(() -> table.mistake("a step needs a name.")),
                ofPhi ? Parameter.PHI : Parameter.P,
                table.texts(ofPhi ? "phi" : "p"),
                table.text("choose").orElse(null),
                table.text("reason").orElse(null));
    }

    private static FixedCell last(double value) {
        return new FixedCell(Parameter.P, "last", null, value);
    }

    /** Whether the second of two words was chosen. */
    private static boolean second(
            String key, @Nullable String option, SettingsTable file, String first, String second) {
        String word = Text.key(option != null ? option : file.text(key).orElse(first));
        if (!word.equals(first) && !word.equals(second)) {
            throw new BadInputException(key + " cannot be \"" + word + "\". Give " + first + " or " + second + ".");
        }
        return word.equals(second);
    }

    private static List<String> or(List<String> option, List<String> setting) {
        return (option.isEmpty() ? setting : option).stream().map(String::strip).toList();
    }
}
