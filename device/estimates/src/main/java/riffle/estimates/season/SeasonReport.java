package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.Method;
import riffle.estimates.passage.Nooksack;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.trap.Lengths;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;

/** A season's one figure, alone or with every other estimate beside it. */
public final class SeasonReport {
    public static final String MODEL = "season";

    private final Season season;
    private final FigureOptions options;
    private final SiteFigures figures;
    private final FigureReport report;
    private final CrossChecks checks;
    private final Optional<SeasonFigure> figure;
    private @Nullable Years years;

    public SeasonReport(Season season, PassageSettings settings) {
        this(season, settings, FigureOptions.DEFAULT);
    }

    public SeasonReport(Season season, PassageSettings settings, FigureOptions options) {
        this.season = season;
        this.options = options;
        figures = new SiteFigures(season.seasons, settings, options);
        report = new FigureReport(season, options, figures);
        checks = figures.crossChecks(season.run);
        figure = figures.of(season.key);
        requireFish();
    }

    /** Works out the other seasons and the light cross-checks now, so that a caller can fit heavier models meanwhile. */
    public SeasonReport withLightMethodsDone() {
        years();
        if (options.wholeCatch()) {
            checks.nooksack();
        }
        return this;
    }

    /** The figure and how far to trust it, for a display or a list. With no figure, it is the catch and the reason. */
    public Result headline() {
        if (figure.isEmpty()) {
            return season.result(Pooling.NONE, (fit, result) -> {});
        }
        Result.Builder result = season.begin(MODEL);
        report.addHeadline(result, figure.get());
        season.end(result);
        return result.build();
    }

    /**
     * What the season's own page shows: the figure, its passage by day and week, its parts and its method.
     *
     * @param further adds any heavier analysis, where the figure is the stratified estimate
     */
    public Result figure(BiConsumer<Stratified, Result.Builder> further) {
        if (figure.isEmpty()) {
            return season.result(Pooling.NONE, further);
        }
        Result.Builder result = season.begin(MODEL);
        report.addFigure(result, figure.get(), further);
        result.add(DailyCatch.chart(season.run.days));
        season.end(result);
        result.add(DailyCatch.table(season.run.days));
        return result.build();
    }

    /**
     * The whole report: the figure, the other methods beside it, and the site's other seasons.
     *
     * @param heavier the estimates that need more than a station can afford
     * @param refused why any others of those could not be made, by method
     */
    public Result result(List<Candidate> heavier, Map<String, String> refused, Lengths lengths) {
        Result.Builder result = season.begin(MODEL);
        Map<String, String> unused = new LinkedHashMap<>();
        figures.againstModel(season.run).ifPresent(cause -> unused.put(SiteModel.LABEL, Text.capitalised(cause) + "."));
        unused.putAll(refused);
        unused.putAll(checks.refused());
        List<Candidate> others = List.of();
        if (figure.isEmpty()) {
            addNoEstimate(result, unused);
        } else {
            SeasonFigure own = figure.get();
            report.addFigure(result, own, (fit, unchanged) -> {});
            if (options.wholeCatch()) {
                others = Stream.of(
                                figures.modelBeside(own).stream(),
                                checks.stratified().stream(),
                                heavier.stream(),
                                checks.fromCatchPerHour().stream())
                        .flatMap(each -> each)
                        .filter(each -> !each.key().equals(own.method().key()))
                        .toList();
                addBeside(result, own.method(), others);
            }
        }
        if (options.wholeCatch()) {
            checks.nooksack()
                    .addDetailTo(
                            result,
                            figure.flatMap(own -> ofCatchPerHour(own.method())).orElse(null));
        }
        years().addTo(result);
        lengths.addTo(result);
        if (figure.isPresent() && options.wholeCatch()) {
            addUnused(result, unused);
        }
        season.end(result);
        return result.build();
    }

    /** The estimates from catch per hour alone. */
    public Result nooksack() {
        Result.Builder result = season.begin(Nooksack.MODEL);
        Map<String, String> unused = new LinkedHashMap<>(checks.refused());
        unused.remove(CrossChecks.STRATIFIED);
        Optional<Candidate> best = season.run.catchMissing() ? Optional.empty() : checks.bestFromCatchPerHour();
        if (best.isEmpty()) {
            addNoEstimate(result, unused);
        } else {
            Candidate lead = best.get();
            boolean sound = lead.sound() && season.run.year().hoursNeverFished() == 0;
            report.addTotal(
                    result,
                    lead,
                    season.headline() + ": " + Comparison.lower(lead.total().label())
                            + (sound ? "" : " (unreliable: see the warnings)"));
            result.lead(
                    ("Of the methods of catch per hour, this one assumes least. " + pointerFrom(lead.key())).strip());
            addBeside(
                    result,
                    lead,
                    checks.fromCatchPerHour().stream()
                            .filter(each -> !each.key().equals(lead.key()))
                            .toList());
        }
        checks.nooksack()
                .addDetailTo(result, best.flatMap(SeasonReport::ofCatchPerHour).orElse(null));
        years().addTo(result);
        if (best.isPresent()) {
            addUnused(result, unused);
        }
        season.end(result);
        return result.build();
    }

    /**
     * The stratified estimate with those from catch per hour beside it or, with no trials, those alone.
     *
     * @param further adds any heavier analysis, where every stratum could be estimated
     */
    public Result atTheRiver(Pooling pooling, BiConsumer<Stratified, Result.Builder> further) {
        if (season.strata().isEmpty()
                && !season.fenced()
                && !checks.fromCatchPerHour().isEmpty()) {
            return nooksack();
        }
        return season.result(pooling, further, (fit, result) -> {
            Optional.of(pointerFrom(Stratified.MODEL))
                    .filter(pointer -> !pointer.isEmpty())
                    .ifPresent(result::lead);
            if (!checks.fromCatchPerHour().isEmpty()) {
                Comparison.addTo(
                        result,
                        Stream.concat(checks.stratified(fit).stream(), checks.fromCatchPerHour().stream())
                                .toList(),
                        checks.nooksack().hatcheryReleased());
            }
        });
    }

    /** The season's figure, where that is not the stratified estimate. */
    public Optional<Estimate> inPlaceOfStrata() {
        return figure.map(SeasonFigure::total).filter(total -> !total.key().equals(Stratified.MODEL));
    }

    /** What the crew should do about marking, most urgent first. */
    List<String> markingAdvice() {
        Optional<ModelPassage> passage =
                figure.filter(own -> own.total().value() > 0).flatMap(SeasonFigure::modelled);
        List<Stratum> strata = season.strata();
        boolean settled = season.run.stratification.settled(Guidance.TRAVEL_DAYS);
        double target = season.run.site.targetPrecisionPercent() / 100.0;
        if (passage.isEmpty()) {
            return Guidance.onMarking(strata, settled, target);
        }
        List<String> advice = new ArrayList<>(Guidance.onLastTrial(strata, settled));
        advice.add(
                strata.isEmpty() || settled
                        ? new NextTrial(figure.orElseThrow(), passage.get()).advice(target)
                        : "The last marks are on their way. After " + Guidance.TRAVEL_DAYS
                                + " days of catch, Riffle can say what another trial would add.");
        return advice;
    }

    private String pointerFrom(String method) {
        return figure.filter(own -> !own.method().key().equals(method))
                .map(own -> "This is a cross-check. The season's figure is "
                        + own.total().shownValue() + " (" + own.total().shownUncertainty() + "), by "
                        + Comparison.lower(own.total().label()).replaceFirst("^season", "the season") + ".")
                .orElse("");
    }

    private void addBeside(Result.Builder result, Candidate lead, List<Candidate> others) {
        others.forEach(each -> result.addUnlisted(each.total()));
        others.forEach(each -> each.warnings().stream()
                .limit(1)
                .forEach(warning -> result.explain(each.total().label() + ": " + warning)));
        Comparison.addTo(
                result,
                Stream.concat(Stream.of(lead), others.stream()).toList(),
                checks.nooksack().hatcheryReleased());
    }

    private Years years() {
        if (years == null) {
            years = new Years(
                    season.seasons,
                    season.seasons.beside(season.key),
                    key -> key.year() == season.key.year() ? figure : figures.of(key),
                    season::provisional);
        }
        return years;
    }

    private void addNoEstimate(Result.Builder result, Map<String, String> unused) {
        result.problem(
                season.run.catchMissing()
                        ? Season.CATCH_MISSING
                        : "No estimate can be made of this season yet. "
                                + unused.entrySet().stream()
                                        .collect(Collectors.groupingBy(
                                                Map.Entry::getValue,
                                                LinkedHashMap::new,
                                                Collectors.mapping(Map.Entry::getKey, Collectors.joining("; "))))
                                        .entrySet()
                                        .stream()
                                        .map(need -> need.getValue() + ": " + Comparison.lower(need.getKey()))
                                        .collect(Collectors.joining(" ")));
        result.add(report.caught());
    }

    private static void addUnused(Result.Builder result, Map<String, String> unused) {
        if (!unused.isEmpty()) {
            result.add(new Table.Builder<>(List.copyOf(unused.entrySet()))
                    .text("method", "Method", Map.Entry::getKey)
                    .text("why", "Why not", Map.Entry::getValue)
                    .build("not_used", "Methods that this season does not allow"));
        }
    }

    /** A run or origin that no fish of any season has is a slip, and must not be answered with a run of none. */
    private void requireFish() {
        FishSort sort = new FishSort(options.run(), options.origin(), null);
        if (!options.wholeCatch()) {
            List<Fish> fish = season.seasons.years().stream()
                    .flatMap(year -> season.seasons.caught(year).lots(season.species()).stream())
                    .map(Lot::fish)
                    .distinct()
                    .toList();
            if (fish.stream().noneMatch(sort)) {
                throw new BadInputException("No " + sort.adjectives() + season.species() + " are recorded at "
                        + season.site().name()
                        + ". Its runs are: " + listed(fish, Fish::run) + ". Its origins are: "
                        + listed(
                                fish,
                                each -> Optional.ofNullable(FishSort.origin(each))
                                        .map(Text::words)
                                        .orElse(null)) + ".");
            }
        }
    }

    private static String listed(List<Fish> fish, Function<Fish, @Nullable String> name) {
        String names = fish.stream()
                .map(name)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "not recorded" : names;
    }

    private static Optional<Method> ofCatchPerHour(Candidate candidate) {
        return Arrays.stream(Method.values())
                .filter(method -> Text.code(method).equals(candidate.key()))
                .findFirst();
    }
}
