package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.models.spline.Spline;
import riffle.models.spline.SplineSettings;
import riffle.models.spline.SplineStratum;

/** {@code riffle estimate spline}. */
@Command(
        name = "spline",
        description = "Estimate a run with gaps, few trials or hatchery pulses, by the Bayesian spline model.",
        footer = {
            "%nExamples:",
            "  riffle estimate spline weeks.csv --jumps 22,39 --drop-trials 38,41 --drop-catch 11",
            "  riffle estimate spline --data office --covariates log_flow"
        })
final class SplineCommand implements Runnable {
    private static final String SQUARED = "^2";

    @Spec
    private CommandSpec spec;

    @Mixin
    private final StrataSource source = new StrataSource();

    @Option(
            names = "--jumps",
            split = ",",
            paramLabel = "STRATUM",
            description = "Strata after which the run may jump. Name each by its label or, with --data, its first day.")
    private List<String> jumps = new ArrayList<>();

    @Option(
            names = "--drop-trials",
            split = ",",
            paramLabel = "STRATUM",
            description = "Strata whose trial is not to be trusted.")
    private List<String> dropTrials = new ArrayList<>();

    @Option(
            names = "--drop-catch",
            split = ",",
            paramLabel = "STRATUM",
            description = "Strata whose catch is not to be trusted.")
    private List<String> dropCatch = new ArrayList<>();

    @Option(
            names = "--covariates",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Columns that efficiency follows, with ^2 after one for its square. With --data: flow, turbidity, secchi or temperature, or log_flow and the like.")
    private List<String> covariates = new ArrayList<>();

    @Option(
            names = "--delay",
            paramLabel = "MODEL",
            description =
                    "For marks caught in later strata: none, free-form or log-normal. Default: free-form where a table gives delays, or over a tenth of stored recaptures came late.")
    private @Nullable String delay;

    @Option(
            names = "--clip-fraction",
            paramLabel = "SHARE",
            description = "The share of hatchery fish clipped, such as 0.25. It gives wild and hatchery curves.")
    private @Nullable Double clipFraction;

    @Option(
            names = "--hatchery-from",
            paramLabel = "STRATUM",
            description = "Where hatchery fish begin. Default: the first with a clipped fish.")
    private @Nullable String hatcheryFrom;

    @Option(
            names = "--effective-draws",
            defaultValue = "400",
            paramLabel = "N",
            description = "The least effective sample size to run to. Default: ${DEFAULT-VALUE}.")
    private int effectiveDraws;

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        List<String> terms = stripped(covariates);
        StrataSource.Read read = source.read(
                Spline.MODEL,
                "Spline estimate",
                terms.stream().map(SplineCommand::measure).toList(),
                season -> delay(season.recapturesLate()) != SplineSettings.Delay.NONE,
                err);
        boolean late = read.season() != null
                ? read.season().recapturesLate()
                : read.strata().stream()
                        .flatMap(stratum -> stratum.recaptured().stream().skip(1))
                        .anyMatch(count -> count > 0);
        SplineSettings.Builder settings = SplineSettings.builder()
                .jumps(stripped(jumps))
                .dropTrials(stripped(dropTrials))
                .dropCatch(stripped(dropCatch))
                .covariates(terms)
                .delay(delay(late))
                .marksInRun(read.marksInRun())
                .effectiveDraws(effectiveDraws)
                .seed(seed);
        Optional.ofNullable(clipFraction).ifPresent(settings::clipFraction);
        Optional.ofNullable(hatcheryFrom).ifPresent(settings::hatcheryFrom);
        Spline spline = Spline.of(
                read.strata().stream()
                        .map(stratum -> withSquares(stratum, terms))
                        .toList(),
                settings.build());
        try (Bars bars = new Bars(err)) {
            spline.addTo(read.result(), bars.sampling());
        }
        output.write(read.finish(), source.file(), spec.commandLine().getOut());
    }

    private SplineSettings.Delay delay(boolean late) {
        return delay != null
                ? Choices.of("--delay", delay, SplineSettings.Delay.values())
                : late ? SplineSettings.Delay.FREE_FORM : SplineSettings.Delay.NONE;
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
