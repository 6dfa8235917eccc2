package riffle.estimates.season;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.Method;
import riffle.estimates.passage.Nooksack;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.Text;

/** A season's estimates by the light methods other than the season model. Each is worked out only when it is first wanted. */
final class CrossChecks {
    static final String STRATIFIED = "Stratified mark-recapture";

    /** With more of the run missed, an estimate that fills no gaps is too low by more than its usual error. */
    private static final double LITTLE_MISSED = 0.05;

    /** For a season that the season model cannot serve: first the methods that assume least of a trap fished in shifts. */
    private static final List<String> PREFERRED = Stream.of(
                    Method.SECCHI_EFFICIENCY,
                    Method.COVARIATE_EFFICIENCY,
                    Method.YEAR_EFFICIENCY,
                    Method.LONG_RUN_EFFICIENCY,
                    Method.CLIP_RATIO)
            .map(Text::code)
            .toList();

    private final SiteSeasons seasons;
    private final FishRun run;
    private final PassageSettings settings;
    private @Nullable Nooksack nooksack;

    CrossChecks(SiteSeasons seasons, FishRun run, PassageSettings settings) {
        this.seasons = seasons;
        this.run = run;
        this.settings = settings;
    }

    Nooksack nooksack() {
        if (nooksack == null) {
            nooksack = new Nooksack(
                    run.year(),
                    seasons.beside(run.key).stream()
                            .map(key -> seasons.runOfStage(key.species(), key.year(), run.stage)
                                    .year())
                            .toList(),
                    settings);
        }
        return nooksack;
    }

    List<Candidate> fromCatchPerHour() {
        return nooksack().passages().stream().map(Candidate::of).toList();
    }

    Optional<Candidate> stratified() {
        return stratified(Stratified.of(run.stratification.strata(), List.of(), Pooling.NONE));
    }

    Optional<Candidate> stratified(Stratified fit) {
        if (!fit.complete() || fit.total().value() <= 0) {
            return Optional.empty();
        }
        Result.Builder result = new Result.Builder(Stratified.MODEL, "");
        double missed = run.year().shareMissed();
        if (missed >= 0.01) {
            result.warn("It fills no gaps, and about " + Format.WHOLE_PERCENT.show(missed)
                    + " of the run passed while a trap was idle.");
        }
        fit.addTo(result, "");
        run.stratification.warnings().stream()
                .filter(warning -> !run.stratification.unmatchedWarnings().contains(warning))
                .forEach(result::warn);
        Cautions.ofIdleTrials(run).ifPresent(result::warn);
        return Optional.of(Candidate.of(
                fit.total(),
                result.build(),
                STRATIFIED,
                Format.counted(fit.strata().size(), "stratum", "strata")
                        + (missed >= 0.01 ? ", with no gaps filled" : ""),
                missed <= LITTLE_MISSED
                        && !mixedCones()
                        && Cautions.ofIdleTrials(run).isEmpty()));
    }

    Optional<Candidate> named(String method) {
        return method.equals(Stratified.MODEL)
                ? stratified()
                : fromCatchPerHour().stream()
                        .filter(each -> each.key().equals(method))
                        .findFirst();
    }

    /** The first of the methods of catch per hour whose assumptions hold or, with none, the first that can be made. */
    Optional<Candidate> bestFromCatchPerHour() {
        return fromCatchPerHour().stream()
                .min(Comparator.comparing((Candidate each) -> !each.sound())
                        .thenComparing(each -> PREFERRED.indexOf(each.key())));
    }

    /** For a season that the season model cannot serve. Where some hours were never fished, nothing can fill them, so the strata lead. */
    Optional<Candidate> best() {
        return stratified()
                .filter(each -> each.sound() || run.year().hoursNeverFished() > 0)
                .or(this::bestFromCatchPerHour)
                .or(this::stratified);
    }

    Passage passage(Candidate candidate) {
        return new MethodPassage(
                run,
                candidate.total(),
                candidate.key().equals(Stratified.MODEL)
                        ? MethodPassage.ofStrata(run)
                        : nooksack().passages().stream()
                                .filter(each -> each.total().key().equals(candidate.key()))
                                .findFirst()
                                .orElseThrow()
                                .byDay());
    }

    /** Why each method that gives no estimate does not, by its name. */
    Map<String, String> refused() {
        Map<String, String> refused = new LinkedHashMap<>();
        if (!run.stratification.strata().isEmpty()) {
            Result.Builder stratified = new Result.Builder(Stratified.MODEL, "");
            Stratified.of(run.stratification.strata(), List.of(), Pooling.NONE).addTo(stratified, "");
            stratified.build().problems().stream().findFirst().ifPresent(problem -> refused.put(STRATIFIED, problem));
        }
        nooksack().lacking().forEach((method, needs) -> refused.put(method.label, "Needs " + needs + "."));
        return refused;
    }

    /** Whether more than a little of the catch came at another cone than most of its stratum's days had. */
    private boolean mixedCones() {
        long odd = 0;
        for (Stratum stratum : run.stratification.strata()) {
            Map<Boolean, Long> byCone = run.days.stream()
                    .filter(day -> stratum.start() != null
                            && stratum.end() != null
                            && !day.date().isBefore(stratum.start())
                            && !day.date().isAfter(stratum.end()))
                    .collect(Collectors.partitioningBy(TrapDay::halfCone, Collectors.summingLong(TrapDay::caught)));
            odd += Collections.min(byCone.values());
        }
        return odd
                > LITTLE_MISSED * run.days.stream().mapToLong(TrapDay::caught).sum();
    }
}
