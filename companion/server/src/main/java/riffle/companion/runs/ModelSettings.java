package riffle.companion.runs;

import static riffle.companion.runs.Setting.Trait.DISTINGUISHES;
import static riffle.companion.runs.Setting.Trait.MAIN;
import static riffle.companion.runs.Setting.Trait.ONLY_RECORDS;
import static riffle.companion.runs.Setting.Trait.ONLY_TABLES;
import static riffle.companion.runs.Setting.choice;
import static riffle.companion.runs.Setting.file;
import static riffle.companion.runs.Setting.number;
import static riffle.companion.runs.Setting.several;
import static riffle.companion.runs.Setting.text;
import static riffle.companion.runs.Setting.tick;

import java.util.List;
import java.util.stream.Stream;
import riffle.estimates.passage.Method;
import riffle.estimates.season.FigureOptions;
import riffle.protocol.record.Text;
import riffle.protocol.trap.LifeStage;

/** Each model's options, in a biologist's words. */
final class ModelSettings {
    static final String STORE = "store";

    static final Setting SEED = number("seed", "Random seed", "The same seed gives the same figures. Usually 1.");
    private static final Setting DRAWS = number("draws", "Draws", "More take longer, and steady the limits.");
    private static final Setting ZONE = text(
                    "zone", "Time zone", "For times that state none, such as America/Vancouver.")
            .with(ONLY_TABLES, MAIN);
    private static final Setting SEASON_START = number(
                    "season-start", "Month in which a season begins", "From 1 to 12.")
            .with(ONLY_TABLES);
    private static final Setting MARKS_FROM = choice(
                    "marks-from",
                    "The marked fish came from",
                    "Above the trap, so they add to the run",
                    "trap",
                    "The trap's own catch",
                    "hatchery",
                    "A hatchery")
            .with(ONLY_TABLES, MAIN);
    private static final Setting STRATUM_DAYS = number(
                    "stratum-days", "Days in each stratum", "Usually 7, or fewer in a short season.")
            .with(ONLY_RECORDS, MAIN);
    private static final Setting LIFE_STAGE = choice(
                    "life-stage",
                    "Life stage",
                    "The stage that was marked",
                    Stream.of(LifeStage.values())
                            .flatMap(stage -> Stream.of(Text.code(stage), Text.capitalised(Text.words(stage))))
                            .toArray(String[]::new))
            .with(ONLY_RECORDS, DISTINGUISHES);
    private static final List<Setting> SPELLING = List.of(
            choice(
                            "date-order",
                            "Order of dates",
                            "As the file shows",
                            "mdy",
                            "Month, day, year",
                            "dmy",
                            "Day, month, year",
                            "ymd",
                            "Year, month, day")
                    .with(ONLY_TABLES),
            choice("decimal", "Decimal mark", "As the file shows", "point", "Point", "comma", "Comma")
                    .with(ONLY_TABLES),
            text("encoding", "Encoding", "For text that is not Unicode. Usually windows-1252.")
                    .with(ONLY_TABLES),
            text("sheet", "Sheet of the workbook", "").with(ONLY_TABLES));

    private ModelSettings() {}

    static List<Setting> of(Model model) {
        List<Setting> own = switch (model) {
            case SEASON -> Stream.concat(figure().stream(), passage().stream()).toList();
            case NOOKSACK -> passage();
            case STRATIFIED -> stratified();
            case SPLINE -> spline();
            case DARROCH, PETERSEN -> List.of(MARKS_FROM, STRATUM_DAYS);
            case CLIP_RATIO ->
                List.of(
                        number("released", "Clipped fish released", "").with(MAIN),
                        number("caught", "Whole catch, clipped fish included", "")
                                .with(MAIN),
                        number("recaptured", "Clipped fish caught", "").with(MAIN));
            case LENGTHS ->
                List.of(tick("all-marks-measured", "Every marked fish is in the table")
                        .with(ONLY_TABLES, MAIN));
            case RUN_TIMING -> timing();
            case PLAN ->
                List.of(
                        number(
                                        "precision",
                                        "Precision wanted (%)",
                                        "How close the total should be, 19 times in 20. Usually the site's target, or 15.")
                                .with(MAIN),
                        text("efficiency", "Trap efficiency expected (%)", "Usually the past season's.")
                                .with(MAIN),
                        text("shares", "Each stratum's share of the run", "In place of a table, such as 3,16,29,40,12.")
                                .with(ONLY_TABLES, MAIN));
            case SURVIVAL -> survival();
            case ESCAPEMENT -> escapement();
        };
        return Stream.of(own, model.takes == Subject.Sort.SEASON ? List.of(LIFE_STAGE) : List.<Setting>of(), SPELLING)
                .flatMap(List::stream)
                .toList();
    }

    private static List<Setting> figure() {
        return List.of(
                text("run", "Run", "Such as fall. Usually all runs together.").with(MAIN, DISTINGUISHES),
                choice("origin", "Origin", "Wild and hatchery", "wild", "Wild", "hatchery", "Hatchery")
                        .with(MAIN, DISTINGUISHES),
                tick("backtest", "Test the season model on this site's own trials")
                        .with(MAIN),
                text(
                        "drop-trials",
                        "Trials to leave out",
                        "Their marks or release ids, with commas between. No record is changed."),
                text("drop-reason", "Why they are left out", ""),
                choice(
                        "method",
                        "Method of the figure",
                        "The programme's choice, or else the season model",
                        FigureOptions.methods().entrySet().stream()
                                .flatMap(method -> Stream.of(method.getKey().replace('_', '-'), method.getValue()))
                                .toArray(String[]::new)));
    }

    private static List<Setting> passage() {
        return List.of(
                ZONE,
                text("site", "Site", "Where the tables hold several.").with(ONLY_TABLES, DISTINGUISHES),
                text("species", "Species", "Usually the most caught of those marked.")
                        .with(ONLY_TABLES, MAIN, DISTINGUISHES),
                number("season", "Year in which the season ends", "Usually the latest.")
                        .with(ONLY_TABLES, DISTINGUISHES),
                SEASON_START,
                tick("accept-columns", "Accept the meanings that Riffle suggests for the columns")
                        .with(ONLY_TABLES),
                choice(
                                "covariate",
                                "Trap efficiency follows",
                                "Flow, or else turbidity",
                                "flow",
                                "Flow",
                                "turbidity",
                                "Turbidity",
                                "secchi",
                                "Secchi depth",
                                "temperature",
                                "Temperature")
                        .with(MAIN),
                text(
                        "gauge",
                        "Gauge",
                        "An imported gauge or logger, for daily flow or temperature in place of the visits'."),
                number("long-run-efficiency", "Long-run efficiency (%)", "Usually fitted to the site's seasons."),
                choice("secchi-curves", "Secchi curves", "Fitted to the trials", "nooksack", "The Nooksack River's"),
                file("secchi-curves", "Secchi curves of your own", "A table of secchi_m, day and night."),
                text(
                        "window",
                        "Days over which to take the share of hours fished",
                        "Month and day of the first and last, such as 05-09/07-15."),
                tick("enter-evenly", "A volitional release enters the river evenly over its days"),
                choice(
                        "residence-from",
                        "Passage for the residence model",
                        "The best that does not rest on the clips",
                        Stream.of(Method.values())
                                .flatMap(method -> Stream.of(Text.code(method).replace('_', '-'), method.label))
                                .toArray(String[]::new)),
                SEED);
    }

    private static List<Setting> stratified() {
        return List.of(
                text("pool", "Strata to treat as one", "Such as 3+4. The word auto pools those with no recaptures.")
                        .with(MAIN)
                        .usually("auto"),
                MARKS_FROM,
                several("tributary", "Fish counted out of tributaries", "Such as Side channel=18044.")
                        .with(ONLY_TABLES),
                number(
                        "unsampled-start",
                        "Fish missed before the trap was set",
                        "Also gives the run as if this many more had been caught."),
                number("habitat-km", "Channel above the trap (km)", "").with(ONLY_TABLES),
                number("habitat-m2", "Its area (m²)", "").with(ONLY_TABLES),
                number("tributary-km", "Channel of a single tributary (km)", "").with(ONLY_TABLES),
                number("tributary-m2", "The tributary's area (m²)", "").with(ONLY_TABLES),
                DRAWS,
                SEED);
    }

    private static List<Setting> spline() {
        String strata = "With commas. Name each by its label in a table, or by its first day in stored records.";
        return List.of(
                text("jumps", "Strata after which the run may jump", "As after a hatchery release. " + strata)
                        .with(MAIN),
                STRATUM_DAYS,
                MARKS_FROM,
                text(
                        "covariates",
                        "Trap efficiency follows",
                        "With commas: flow, log_flow, turbidity, secchi, temperature or a table's columns. Add ^2 for a square."),
                text("drop-trials", "Strata whose trial is not to be trusted", strata),
                text("drop-catch", "Strata whose catch is not to be trusted", strata),
                choice(
                        "delay",
                        "Marks caught in later strata",
                        "As the recaptures suggest",
                        "none",
                        "Assume none",
                        "free-form",
                        "Any pattern of delay",
                        "log-normal",
                        "Log-normal travel time"),
                number(
                        "clip-fraction",
                        "Share of hatchery fish clipped",
                        "Such as 0.25. It gives wild and hatchery curves."),
                text("hatchery-from", "Stratum in which hatchery fish begin", "Usually the first with a clipped fish."),
                number("effective-draws", "Effective draws", "More take longer, and steady the limits. Usually 400."),
                SEED);
    }

    private static List<Setting> timing() {
        return List.of(
                tick(STORE, "Send the fit to this site's stations, so that they can forecast")
                        .with(ONLY_RECORDS, MAIN),
                choice(
                                "curve",
                                "Shape of the run",
                                "Asymmetric",
                                "normal",
                                "Normal",
                                "independent",
                                "Each season on its own")
                        .with(MAIN),
                tick("compare", "Compare the three shapes"),
                tick("hindcast", "Test the forecast on past seasons"),
                tick("sensitivity", "Test how much the choice of seasons and days matters"),
                text("cut", "Days of the year to keep in that test", "The first and last, such as 233,325."),
                text("forecast", "Instead, forecast the season as of", "A date, such as 2025-05-20.")
                        .with(DISTINGUISHES),
                file(
                                "returns",
                                "Index of return",
                                "A table of year and return, unless returns.csv is among the tables.")
                        .with(ONLY_TABLES),
                tick("no-returns", "Use no index of return").with(ONLY_TABLES),
                several("weight", "Shares of the index's components", "Such as released=0.1.")
                        .with(ONLY_TABLES),
                file("other-returns", "A second index, for the test of sensitivity", "")
                        .with(ONLY_TABLES),
                SEASON_START,
                file("openings", "Fishery openings", "Gives the share of the run that meets each."),
                text("sea-speeds", "Speeds at sea (km a day)", "With commas. For the openings."),
                text("river-speeds", "Speeds in the river (km a day)", "With commas. For the openings."),
                several("route", "Weight of each route", "Such as north=3. For the openings."),
                several("prior", "Priors", "Such as peak=280. Usually set from the data."),
                tick("paper-priors", "Start from the priors of Jenewein et al. (2024)"),
                DRAWS,
                SEED);
    }

    private static List<Setting> survival() {
        return List.of(
                ZONE,
                number(
                                "last-p",
                                "Detection at the last station",
                                "From 0 to 1, if it is known. Without it, survival in the last segment cannot be told from detection.")
                        .with(MAIN),
                tick("clean-only", "Stop at the cleaned histories and travel times")
                        .with(MAIN, DISTINGUISHES),
                several("phi", "Formulas for survival", "Such as ~time+sex. Usually a set that suits the data."),
                several("p", "Formulas for detection", "Such as ~1."),
                several("fix", "Probabilities to fix", "Such as phi:3=1."),
                several("covariate", "Covariates of the segments", "Such as flood=0,1,1,0."),
                text("group", "Columns that make the groups", "With commas.").with(ONLY_TABLES),
                text("occasions", "Names of the occasions", "With commas.").with(ONLY_TABLES),
                text("inp-groups", "Names of a MARK file's groups", "With commas.")
                        .with(ONLY_TABLES),
                text("inp-covariates", "Names of a MARK file's covariates", "With commas.")
                        .with(ONLY_TABLES),
                text("c-hat", "Overdispersion (c-hat)", "A number, or the word bootstrap."),
                number("runs", "Runs in the bootstrap of c-hat", "Usually 1000."),
                choice(
                        "count",
                        "Parameters to count",
                        "Those that can be estimated",
                        "columns",
                        "Every column of the design"),
                choice("intervals", "Limits", "Wald, and profile near 0 and 1", "profile", "Profile likelihood"),
                choice(
                        "average",
                        "Average over the models",
                        "Unless there are steps of selection",
                        "true",
                        "Yes",
                        "false",
                        "No"),
                number(
                        "min-lag",
                        "Longest wait for a second detection (s)",
                        "0 for no filter. Usually 30 times each tag's delay."),
                tick("keep-lone", "Count a lone detection that fits the fish's speed and order"),
                file("settings", "Settings file", "A survival.toml."),
                SEED);
    }

    private static List<Setting> escapement() {
        return List.of(
                number("year", "Year to report in full", "Usually the latest.").with(MAIN, DISTINGUISHES),
                choice("years", "Survey life and detection", "Each year on its own", "pooled", "Shared between years")
                        .with(MAIN, DISTINGUISHES),
                ZONE,
                choice(
                        "stocks",
                        "Wild and hatchery fish",
                        "Apart, in years when anglers landed a hatchery fish",
                        "1",
                        "Together",
                        "2",
                        "Apart"),
                choice("method", "Method", "Bayesian", "ml", "Maximum likelihood", "auc", "Area under the curve"),
                choice(
                        "arrival",
                        "Curve of arrival",
                        "Beta",
                        "deviate",
                        "A free share between each survey and the next"),
                choice(
                        "departures",
                        "Departures that shape a year's run",
                        "Every year's, unless years are shared",
                        "all",
                        "Every year's",
                        "own",
                        "Its own"),
                several("set", "Priors, penalties and rates", "Such as prior_lm=60, in place of the study's own."),
                DRAWS,
                SEED);
    }
}
