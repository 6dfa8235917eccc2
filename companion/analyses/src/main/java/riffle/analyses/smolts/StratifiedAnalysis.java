package riffle.analyses.smolts;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.trap.Density;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.estimates.trap.Tributary;
import riffle.models.trap.Bootstrap;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.Release;

/** The stratified estimate, with its bootstraps. */
public final class StratifiedAnalysis extends Analysis {
    /** Nobody is there to answer a refusal when the queue runs it again on new records, so there it pools by default. */
    private final Option<String> pool = options.add(Option.text(
                    "pool",
                    "STRATA",
                    "Strata to treat as one",
                    "Such as 3+4. The word auto pools those with no recaptures.")
            .usuallyInQueue("auto")
            .with(Trait.MAIN));

    private final Option<Release.Source> marksFrom = options.add(StrataSource.MARKS_FROM);
    private final Option<List<String>> tributaries = options.add(
            Option.text("tributary", "[NAME=]COUNT", "Fish counted out of tributaries", "Such as Side channel=18044.")
                    .repeated(Option.Kind.SEVERAL)
                    .with(Trait.WITH_TABLES));
    private final Option<Long> unsampled = options.add(Option.count(
            "unsampled-start",
            "FISH",
            "Fish missed before the trap was set",
            "Also gives the run as if this many more had been caught."));
    private final Option<Double> km = size("habitat-km", "KM", "Channel above the trap (km)");
    private final Option<Double> area = size("habitat-m2", "M2", "Its area (m²)");
    private final Option<Double> tributaryKm = size("tributary-km", "KM", "Channel of a single tributary (km)");
    private final Option<Double> tributaryArea = size("tributary-m2", "M2", "The tributary's area (m²)");
    private final StoredSeason stored = new StoredSeason(options);
    private final Option<Integer> draws =
            options.add(CommonOptions.draws(Bootstrap.DEFAULT_DRAWS, "in each bootstrap"));
    private final Option<Long> seed = options.add(CommonOptions.SEED);

    public StratifiedAnalysis() {
        super(
                Stratified.MODEL,
                "Stratified",
                "Estimates a run by mark-recapture, from an efficiency trial in each stratum.",
                StrataSource.INPUT,
                "strata.csv --tributary \"Side channel=18044\"",
                "--data office --report season.html");
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        Pooling pooling = Pooling.parse(given.find(pool).orElse(""));
        Bootstrap bootstrap = new Bootstrap(given.get(draws), given.get(seed));
        Optional<Season> season = stored.read(given, context);
        Optional<Path> table = given.tableOrRecords().map(StrataSource::table);
        given.refuseIf(
                season.isPresent() && given.has(marksFrom, tributaries, km, area),
                "--tributary, --marks-from and the size of the habitat go with a PATH. With --data they come from the records.");
        given.refuseIf(
                given.has(tributaryKm, tributaryArea) && given.get(tributaries).size() != 1,
                "--tributary-km and --tributary-m2 go with a single --tributary.");
        BiConsumer<Stratified, Result.Builder> further = (fit, result) -> {
            given.find(unsampled).ifPresent(fish -> fit.addUnsampledStart(result, fish));
            bootstrap.addTo(fit, result);
            if (pooling.auto() && fit.pooled()) {
                result.explain(
                        "Each stratum with no recaptures was pooled with a neighbour. The companion's form and API do that unless "
                                + pool + " is cleared. The command does it only when asked.");
            }
        };
        Result result = table.map(path -> fromFile(path, given, context, pooling, further))
                .orElseGet(() -> season.orElseThrow().result(pooling, further));
        if (!result.problems().isEmpty()
                || season.filter(found -> found.strata().isEmpty()).isPresent()) {
            throw new BadInputException(refusal(result, pooling));
        }
        return Outcome.of(result);
    }

    @Override
    public Optional<String> unsuited(Records records, Season season) {
        return StrataSource.lackOfTrials(season);
    }

    private Option<Double> size(String name, String unit, String label) {
        return options.add(Option.number(name, unit, label, "").with(Trait.WITH_TABLES));
    }

    private Result fromFile(
            Path path,
            Arguments given,
            RunContext context,
            Pooling pooling,
            BiConsumer<Stratified, Result.Builder> further) {
        List<Stratum> strata = StrataFile.read(path, given.spelling(), given.get(marksFrom), context::note);
        Habitat ofTributary = Habitat.of(given.orNull(tributaryKm), given.orNull(tributaryArea));
        Stratified fit = Stratified.of(
                strata,
                given.get(tributaries).stream()
                        .map(text -> tributary(text, ofTributary))
                        .toList(),
                pooling);
        Result.Builder result = new Result.Builder(Stratified.MODEL, "Stratified estimate from " + path.getFileName());
        result.setting("marks_from", Text.code(given.get(marksFrom)));
        fit.addTo(result, "Total run");
        if (fit.complete()) {
            Density.addTo(result, "", "Fish", fit.total(), Habitat.of(given.orNull(km), given.orNull(area)));
            further.accept(fit, result);
        }
        return result.build();
    }

    private static String refusal(Result result, Pooling pooling) {
        if (result.problems().isEmpty()) {
            return result.title()
                    + " is a fence count with no marks released for it, so there is nothing to estimate. Choose the trap with --site.";
        }
        boolean canPool =
                !pooling.auto() && result.problems().stream().anyMatch(problem -> problem.contains("pool it"));
        return String.join("\n", result.problems())
                + (canPool ? "\nTo pool, add --pool auto, or name the strata, as in --pool 3+4." : "");
    }

    private static Tributary tributary(String text, @Nullable Habitat habitat) {
        int equals = text.lastIndexOf('=');
        String count = text.substring(equals + 1).strip();
        if (!count.matches("\\d{1,12}|\\d{1,3}(,\\d{3}){1,3}")) {
            throw new BadInputException("--tributary " + text
                    + " needs a count of fish that is not negative, as in \"Side channel=18044\".");
        }
        return new Tributary(
                equals > 0 ? text.substring(0, equals).strip() : "the tributary",
                Long.parseLong(count.replace(",", "")),
                habitat);
    }
}
