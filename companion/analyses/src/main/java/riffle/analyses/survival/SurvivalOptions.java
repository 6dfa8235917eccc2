package riffle.analyses.survival;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.OptionList;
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
    private final OptionList declared = new OptionList();

    private final Option<Double> lastP = declared.add(Option.number(
                    "last-p",
                    "P",
                    "Detection at the last station",
                    "From 0 to 1, if it is known. Without it, survival in the last segment cannot be told from detection.")
            .with(Trait.MAIN));
    private final Option<List<String>> phi =
            several("phi", "FORMULA", "Formulas for survival", "Such as ~time+sex. Usually a set that suits the data.");
    private final Option<List<String>> p = several("p", "FORMULA", "Formulas for detection", "Such as ~1.");
    private final Option<List<String>> fixed =
            several("fix", "CELL=VALUE", "Probabilities to fix", "Such as phi:3=1 or p:STATION:GROUP=0.");
    private final Option<List<String>> covariates =
            several("covariate", "NAME=A,B,...", "Covariates of the segments", "Such as flood=0,1,1,0.");
    private final Option<List<String>> groups = declared.add(names("group", "Columns that make the groups"));
    private final Option<List<String>> occasions = declared.add(names("occasions", "Names of the occasions"));
    private final Option<String> cHat = declared.add(Option.text(
            "c-hat",
            "N|bootstrap",
            "Overdispersion (c-hat)",
            "A number, or the word bootstrap. Usually 1 for one model, and the bootstrap for several."));
    private final Option<Integer> runs = declared.add(Option.integer(
            "runs", "N", "Runs in the bootstrap of c-hat", "Usually " + SurvivalSettings.DEFAULT_RUNS + "."));
    private final Option<String> count =
            declared.add(Option.text("count", "estimable|columns", "Parameters to count", "")
                    .choices("Those that can be estimated", "columns", "Every column of the design"));
    private final Option<String> intervals = declared.add(Option.text("intervals", "wald|profile", "Limits", "")
            .choices("Wald, and profile near 0 and 1", "profile", "Profile likelihood"));
    private final Option<Answer> average =
            declared.add(Option.word("average", "true|false", "Average over the models", Answer.values())
                    .choices("Unless there are steps of selection", "true", "Yes", "false", "No"));
    private final Option<Double> minLag = declared.add(Option.number(
            "min-lag",
            "SECONDS",
            "Longest wait for a second detection (s)",
            "0 for no filter. Usually 30 times each tag's delay."));
    private final Option<Boolean> keepLone =
            declared.add(Option.tick("keep-lone", "Count a lone detection that fits the fish's speed and order"));
    private final Option<Path> settings = declared.add(Option.file(
            "settings",
            "FILE.toml",
            "Settings file",
            "It can hold any of these options, the steps of a selection, and the filters. Usually a folder's "
                    + StudyFiles.SETTINGS_FILE + "."));
    private final Option<Long> seed = declared.add(CommonOptions.SEED);

    private enum Answer {
        TRUE,
        FALSE
    }

    SurvivalOptions(OptionList options) {
        declared.all().forEach(options::add);
    }

    /** Names for the parts of a table of histories. */
    static Option<List<String>> names(String name, String label) {
        return Option.text(name, "NAME", label, "With commas.").commas().with(Trait.WITH_TABLES);
    }

    /** A stored study's settings, unless a file was named. */
    SettingsTable stored(Arguments given, Map<String, String> held) {
        return given.find(settings)
                .map(named -> file(given, named))
                .orElseGet(() -> SettingsTable.of(StudyFiles.toml(held), "The study's limits of cleaning"));
    }

    SettingsTable file(Arguments given, Path input) {
        Path file = given.find(settings).orElse(input.resolve(StudyFiles.SETTINGS_FILE));
        return !given.has(settings) && !Files.exists(file)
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

    boolean cleans(Arguments given) {
        return given.has(minLag, keepLone);
    }

    /** Formulas given as options take the place of the file's steps too. */
    SurvivalSettings fitting(Arguments given, SettingsTable file) {
        List<FixedCell> cells = new ArrayList<>();
        file.number("last_p").ifPresent(value -> cells.add(last(value)));
        file.texts("fix").forEach(cell -> cells.add(FixedCell.parse(cell)));
        given.find(lastP).ifPresent(value -> cells.add(last(value)));
        given.get(fixed).forEach(cell -> cells.add(FixedCell.parse(cell)));
        return new SurvivalSettings(
                or(given.get(phi), file.texts("phi")),
                or(given.get(p), file.texts("p")),
                !given.has(phi, p)
                        ? file.tables("step").stream()
                                .map(SurvivalOptions::step)
                                .toList()
                        : List.of(),
                cells,
                or(given.get(groups), file.texts("group")),
                or(given.get(occasions), file.texts("occasions")),
                covariates(given.get(covariates), file.table("covariates")),
                given.find(cHat).or(() -> file.text("c_hat")).orElse(null),
                given.find(runs).or(() -> file.whole("runs")).orElse(SurvivalSettings.DEFAULT_RUNS),
                second("count", given.orNull(count), file, "estimable", "columns"),
                second("intervals", given.orNull(intervals), file, "wald", "profile"),
                given.find(average)
                        .map(Answer.TRUE::equals)
                        .or(() -> file.yes("average"))
                        .orElse(null),
                given.get(seed));
    }

    Filters filters(Arguments given, SettingsTable file) {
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
                given.find(minLag).or(() -> table.number("min_lag_s")).orElse(null),
                given.get(keepLone) || table.yes("keep_lone").orElse(false),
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

    private Option<List<String>> several(String name, String placeholder, String label, String hint) {
        return declared.add(Option.text(name, placeholder, label, hint).repeated(Option.Kind.SEVERAL));
    }

    private static Map<String, List<String>> covariates(List<String> covariates, SettingsTable table) {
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
