package riffle.estimates.season;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.passage.DailyPassage;
import riffle.estimates.passage.Method;
import riffle.estimates.passage.Nooksack;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.trap.Density;
import riffle.estimates.trap.Lengths;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.TributaryShare;
import riffle.protocol.record.Text;

/** Every estimate of a season in one result, led by the one that suits its data best. */
public final class SeasonReport {
    public static final String MODEL = "season";

    private static final String STRATIFIED = "Stratified mark-recapture";

    /** Enough to compare seasons by, without each needing all the others. */
    private static final Set<Method> FOR_OTHER_YEARS =
            EnumSet.of(Method.YEAR_EFFICIENCY, Method.SECCHI_EFFICIENCY, Method.COVARIATE_EFFICIENCY);

    private final Season season;
    private final PassageSettings settings;
    private final List<Run> years;
    private final Nooksack nooksack;

    public SeasonReport(Season season, PassageSettings settings) {
        this.season = season;
        this.settings = settings;
        this.years = season.seasons.years(season.run);
        this.nooksack =
                new Nooksack(season.run.year(), years.stream().map(Run::year).toList(), settings);
    }

    /** Whether any estimate from catch per hour can be made. */
    private boolean hasPassage() {
        return !nooksack.passages().isEmpty();
    }

    /** The estimates from catch per hour alone. */
    public Result nooksack() {
        return result(Nooksack.MODEL, candidates(nooksack, Optional.empty(), List.of()), Map.of(), result -> {});
    }

    /**
     * The whole report.
     *
     * @param heavier the estimates that need more than a station can afford
     * @param refused why any others of those could not be made, by method
     */
    public Result result(List<Candidate> heavier, Map<String, String> refused, Lengths lengths) {
        return result(MODEL, candidates(nooksack, stratified(season.run), heavier), refused, lengths::addTo);
    }

    /**
     * What the season's own page shows: the stratified estimate with those from catch per hour beside it or, with no trials, those alone.
     *
     * @param further adds any heavier analysis, where every stratum could be estimated
     */
    public Result atTheRiver(Pooling pooling, BiConsumer<Stratified, Result.Builder> further) {
        return season.strata().isEmpty() && !season.fenced() && hasPassage()
                ? nooksack()
                : season.result(pooling, further, this::addBeside);
    }

    /** For a place with no room for warnings: a sound estimate from catch per hour, where there are no trials or the trap's effort misleads the strata. */
    public Optional<Estimate> inPlaceOfStrata() {
        return season.fenced()
                        || season.catchMissing()
                        || season.run.year().hoursNeverFished() > 0
                        || (!season.strata().isEmpty() && Suitability.strataSound(season.run))
                ? Optional.empty()
                : Suitability.choose(season.run, candidates(nooksack, Optional.empty(), List.of()))
                        .map(Suitability.Choice::candidate)
                        .filter(Candidate::sound)
                        .map(Candidate::total);
    }

    private void addBeside(Stratified fit, Result.Builder result) {
        if (hasPassage()) {
            List<Candidate> all = candidates(nooksack, usable(season.run, fit), List.of());
            Suitability.choose(season.run, all)
                    .filter(choice -> choice.candidate().sound()
                            && !choice.candidate().key().equals(Stratified.MODEL))
                    .ifPresent(choice -> result.lead("Better suited to this season: "
                            + Comparison.lower(choice.candidate().total().label()) + ", "
                            + choice.candidate().total().shownValue() + " ("
                            + choice.candidate().total().shownUncertainty() + "). " + choice.why()));
            Comparison.addTo(result, all, nooksack.hatcheryReleased());
        }
    }

    private Result result(
            String model, List<Candidate> candidates, Map<String, String> refused, Consumer<Result.Builder> further) {
        Result.Builder result = season.begin(model);
        Map<String, String> unused = new LinkedHashMap<>();
        if (model.equals(MODEL) && !season.strata().isEmpty()) {
            Result.Builder stratified = new Result.Builder(Stratified.MODEL, "");
            Stratified.of(season.strata(), List.of(), Pooling.NONE).addTo(stratified, "");
            stratified.build().problems().stream().findFirst().ifPresent(problem -> unused.put(STRATIFIED, problem));
        }
        unused.putAll(refused);
        nooksack.lacking().forEach((method, needs) -> unused.put(method.label, "Needs " + needs + "."));
        Estimate caught = Estimate.counted(
                "catch",
                Text.capitalised(season.run.fishName()) + " caught (not the size of the run)",
                SiteCatch.count(season.run.lots, lot -> true));
        Optional<Suitability.Choice> choice =
                season.catchMissing() ? Optional.empty() : Suitability.choose(season.run, candidates);
        if (choice.isPresent()) {
            lead(result, choice.get(), candidates);
            result.addUnlisted(caught);
        } else {
            result.problem(
                    season.catchMissing()
                            ? Season.CATCH_MISSING
                            : "No estimate can be made of this season yet. "
                                    + nooksack.lacking().entrySet().stream()
                                            .collect(Collectors.groupingBy(
                                                    Map.Entry::getValue,
                                                    LinkedHashMap::new,
                                                    Collectors.mapping(
                                                            method -> method.getKey().label, Collectors.joining("; "))))
                                            .entrySet()
                                            .stream()
                                            .map(need -> need.getValue() + ": needs " + need.getKey() + ".")
                                            .collect(Collectors.joining(" ")));
            result.add(caught);
        }
        nooksack.addDetailTo(
                result,
                choice.flatMap(chosen -> nooksack.passages().stream()
                                .map(DailyPassage::method)
                                .filter(method -> Text.code(method)
                                        .equals(chosen.candidate().key()))
                                .findFirst())
                        .orElse(null));
        if (years.size() > 1) {
            Comparison.addYears(
                    result, years, run -> run == season.run ? choice.map(Suitability.Choice::candidate) : leading(run));
        }
        further.accept(result);
        if (choice.isPresent() && !unused.isEmpty()) {
            result.add(new Table.Builder<>(List.copyOf(unused.entrySet()))
                    .column("method", "Method", Format.TEXT, Map.Entry::getKey)
                    .column("why", "Why not", Format.TEXT, Map.Entry::getValue)
                    .build("not_used", "Methods that this season does not allow"));
        }
        season.end(result);
        candidates.stream()
                .filter(other -> choice.filter(chosen -> !chosen.candidate().equals(other))
                        .isPresent())
                .forEach(other -> other.warnings().stream()
                        .limit(1)
                        .forEach(warning -> result.warn(other.total().label() + ": " + warning)));
        return result.build();
    }

    private void lead(Result.Builder result, Suitability.Choice choice, List<Candidate> candidates) {
        Candidate lead = choice.candidate();
        List<Candidate> ordered = candidates.stream()
                .sorted(Comparator.comparing(each -> !each.equals(lead)))
                .toList();
        Estimate total = lead.total()
                .named(
                        "total",
                        season.headline() + ": " + Comparison.lower(lead.total().label())
                                + (lead.sound() && season.run.year().hoursNeverFished() == 0
                                        ? ""
                                        : " (unreliable: see the warnings)"));
        result.add(total);
        result.setting("leading_method", lead.key());
        result.lead(choice.why());
        TributaryShare.addTo(result, total, season.tributaries());
        Density.addTo(result, "", "Fish", total, season.run.site.habitat());
        ordered.forEach(each -> result.addUnlisted(each.total()));
        season.cautions().forEach(result::warn);
        lead.warnings().forEach(result::warn);
        Comparison.addTo(result, ordered, nooksack.hatcheryReleased());

        lead.method().forEach(result::explain);
        lead.charts()
                .forEach(chart -> result.add(new Chart(
                        lead.key() + "_" + chart.key(),
                        lead.total().label() + ": "
                                + chart.title().substring(0, 1).toLowerCase(Locale.ROOT)
                                + chart.title().substring(1),
                        chart.x(),
                        chart.y(),
                        chart.series(),
                        chart.gaps())));
    }

    private Optional<Candidate> leading(Run run) {
        Nooksack own = new Nooksack(run.year(), List.of(run.year()), settings, FOR_OTHER_YEARS);
        if (own.passages().isEmpty()) {
            own = new Nooksack(
                    run.year(),
                    years.stream().map(Run::year).toList(),
                    settings,
                    EnumSet.of(Method.LONG_RUN_EFFICIENCY));
        }
        return Suitability.choose(run, candidates(own, stratified(run), List.of()))
                .map(Suitability.Choice::candidate)
                .filter(Candidate::sound);
    }

    private static List<Candidate> candidates(Nooksack light, Optional<Candidate> stratified, List<Candidate> heavier) {
        return Stream.of(
                        stratified.stream(),
                        heavier.stream(),
                        light.passages().stream().map(Candidate::of))
                .flatMap(each -> each)
                .toList();
    }

    private static Optional<Candidate> stratified(Run run) {
        return usable(run, Stratified.of(run.stratification.strata(), List.of(), Pooling.NONE));
    }

    private static Optional<Candidate> usable(Run run, Stratified fit) {
        return fit.complete() && fit.total().value() > 0 ? Optional.of(candidate(run, fit)) : Optional.empty();
    }

    private static Candidate candidate(Run run, Stratified fit) {
        Result.Builder result = new Result.Builder(Stratified.MODEL, "");
        double missed = run.year().shareMissed();
        if (missed >= 0.01) {
            result.warn("It fills no gaps, and about " + Format.WHOLE_PERCENT.show(missed)
                    + " of the run passed while no trap fished.");
        }
        fit.addTo(result, "");
        run.stratification.warnings().stream()
                .filter(warning -> !run.stratification.unmatchedWarnings().contains(warning))
                .forEach(result::warn);
        return Candidate.of(
                        result.build(),
                        STRATIFIED,
                        Format.counted(fit.strata().size(), "stratum", "strata")
                                + (missed >= 0.01 ? ", with no gaps filled" : ""),
                        Suitability.strataSound(run))
                .orElseThrow();
    }
}
