package riffle.analyses.smolts;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.season.Season;
import riffle.models.spline.Spline;
import riffle.models.spline.SplineSettings;
import riffle.models.spline.SplineSettings.Delay;
import riffle.models.spline.SplineStratum;
import riffle.protocol.journal.Records;

/** The Bayesian spline model. */
public final class SplineAnalysis extends Analysis {
    private static final String SQUARED = "^2";
    private static final String STRATA =
            "With commas. Name each by its label in a table, or by its first day in stored records.";

    private final Option<List<String>> jumps = options.add(Option.text(
                    "jumps", "STRATUM", "Strata after which the run may jump", "As after a hatchery release. " + STRATA)
            .commas()
            .with(Trait.MAIN));
    private final StrataSource source = new StrataSource(options);
    private final Option<List<String>> covariates = options.add(Option.text(
                    "covariates",
                    "NAME",
                    "Trap efficiency follows",
                    "With commas: flow, log_flow, turbidity, secchi, temperature or a table's columns. Add ^2 for a square.")
            .commas());
    private final Option<List<String>> dropTrials =
            options.add(Option.text("drop-trials", "STRATUM", "Strata whose trial is not to be trusted", STRATA)
                    .commas());
    private final Option<List<String>> dropCatch =
            options.add(Option.text("drop-catch", "STRATUM", "Strata whose catch is not to be trusted", STRATA)
                    .commas());
    private final Option<Delay> delay =
            options.add(Option.word("delay", "MODEL", "Marks caught in later strata", Delay.values())
                    .choices(
                            "As the recaptures suggest",
                            "none",
                            "Assume none",
                            "free-form",
                            "Any pattern of delay",
                            "log-normal",
                            "Log-normal travel time"));
    private final Option<Double> clipFraction = options.add(Option.number(
            "clip-fraction",
            "SHARE",
            "Share of hatchery fish clipped",
            "Such as 0.25. It gives wild and hatchery curves."));
    private final Option<String> hatcheryFrom = options.add(Option.text(
            "hatchery-from",
            "STRATUM",
            "Stratum in which hatchery fish begin",
            "Usually the first with a clipped fish."));
    private final Option<Integer> effectiveDraws = options.add(Option.integer(
                    "effective-draws", "N", "Effective draws", "More take longer, and steady the limits. Usually 400.")
            .usually(400));
    private final Option<Long> seed = options.add(CommonOptions.SEED);

    public SplineAnalysis() {
        super(
                Spline.MODEL,
                "Spline",
                "Estimates a run with gaps, few trials or hatchery pulses.",
                StrataSource.INPUT,
                "weeks.csv --jumps 22,39 --drop-trials 38,41 --drop-catch 11",
                "--data office --covariates log_flow");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        List<String> terms = stripped(given.get(covariates));
        StrataSource.Read read = source.read(
                given,
                context,
                name(),
                "Spline estimate",
                terms.stream().map(SplineAnalysis::measure).toList(),
                season -> delay(given, season.recapturesLate()) != Delay.NONE);
        boolean late = read.season() != null
                ? read.season().recapturesLate()
                : read.strata().stream()
                        .flatMap(stratum -> stratum.recaptured().stream().skip(1))
                        .anyMatch(count -> count > 0);

        SplineSettings.Builder settings = SplineSettings.builder()
                .jumps(stripped(given.get(jumps)))
                .dropTrials(stripped(given.get(dropTrials)))
                .dropCatch(stripped(given.get(dropCatch)))
                .covariates(terms)
                .delay(delay(given, late))
                .marksInRun(read.marksInRun())
                .effectiveDraws(given.get(effectiveDraws))
                .seed(given.get(seed));
        given.find(clipFraction).ifPresent(settings::clipFraction);
        given.find(hatcheryFrom).ifPresent(settings::hatcheryFrom);
        Spline.of(
                        read.strata().stream()
                                .map(stratum -> withSquares(stratum, terms))
                                .toList(),
                        settings.build())
                .addTo(read.result(), context.sampling());
        return read.finish();
    }

    @Override
    public Optional<String> unsuited(Records records, Season season) {
        return StrataSource.lackOfTrials(season);
    }

    private Delay delay(Arguments given, boolean late) {
        return given.find(delay).orElse(late ? Delay.FREE_FORM : Delay.NONE);
    }

    private static SplineStratum withSquares(SplineStratum stratum, List<String> terms) {
        Map<String, Double> values = new HashMap<>();
        terms.forEach(term -> values.put(
                term,
                Math.pow(requireNonNull(stratum.covariates().get(measure(term))), term.endsWith(SQUARED) ? 2 : 1)));
        return new SplineStratum(
                stratum.label(),
                stratum.released(),
                stratum.recaptured(),
                stratum.unmarked(),
                stratum.clipped(),
                stratum.sampled(),
                values);
    }

    private static String measure(String term) {
        return term.endsWith(SQUARED) ? term.substring(0, term.length() - SQUARED.length()) : term;
    }

    private static List<String> stripped(List<String> names) {
        return names.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
    }
}
