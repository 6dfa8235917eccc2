package riffle.estimates.season;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import riffle.estimates.passage.Method;
import riffle.estimates.result.Format;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.Text;

/** Chooses the estimate that suits a season's data best, and says why. */
final class Suitability {
    record Choice(Candidate candidate, String why) {}

    /** With more of the run missed, an estimate that fills no gaps is too low by more than its usual error. */
    private static final double LITTLE_MISSED = 0.05;

    /** A coefficient of variation of 10%. */
    private static final double LITTLE_SCATTER = 0.01;

    private static final double FEW_LATE = 0.1;
    private static final int FEW_RECAPTURES = 7;

    private Suitability() {}

    /** Why the stratified estimate does not suit a run; empty if it does. */
    static Optional<String> againstStrata(Run run) {
        List<Stratum> strata = run.stratification.strata();
        if (strata.isEmpty()) {
            return Optional.of("No efficiency trials were run");
        }
        if (muchMissed(run)) {
            return Optional.of("About " + Format.WHOLE_PERCENT.show(run.year().shareMissed())
                    + " of the run passed while no trap fished, which the stratified estimate leaves out");
        }
        if (mixedCones(run)) {
            return Optional.of(
                    "The trap fished at half cone for part of a stratum, which the stratified estimate does not allow for");
        }
        if (!Cautions.idleTrials(run).isEmpty()) {
            return Optional.of("Some marks were let go while no trap fished, and the stratified estimate counts them");
        }
        if (strata.stream().anyMatch(stratum -> stratum.recaptured() > stratum.marks())) {
            return Optional.of("A stratum has more recaptures than marks");
        }
        long thin = strata.stream()
                .filter(stratum -> stratum.recaptured() <= FEW_RECAPTURES)
                .mapToLong(Stratum::unmarked)
                .sum();
        if (thin > 0) {
            return Optional.of(
                    Format.COUNT.show(thin) + " fish were caught in strata with too few recaptures to stand alone");
        }
        if (late(run)) {
            return Optional.of("Over a tenth of the recaptures came after their stratum had ended");
        }
        return run.year().trialScatter() > LITTLE_SCATTER
                        && 2
                                        * run.trials.stream()
                                                .map(Stratification.Trial::day)
                                                .distinct()
                                                .count()
                                < run.days.size()
                ? Optional.of(
                        "Efficiency varied from one trial to the next, and the stratified estimate takes a night's trial to stand for its whole stratum")
                : Optional.empty();
    }

    /** Whether the trap fished evenly enough for an estimate that knows nothing of effort. */
    static boolean strataSound(Run run) {
        return !muchMissed(run) && !mixedCones(run) && Cautions.idleTrials(run).isEmpty();
    }

    /** Whether more than a little of the catch came at another cone than most of its stratum's days had. */
    private static boolean mixedCones(Run run) {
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

    private static boolean muchMissed(Run run) {
        return run.year().shareMissed() > LITTLE_MISSED;
    }

    static boolean late(Run run) {
        return run.stratification.late()
                > FEW_LATE
                        * run.stratification.strata().stream()
                                .mapToLong(Stratum::recaptured)
                                .sum();
    }

    static Optional<Choice> choose(Run run, List<Candidate> candidates) {
        Optional<Candidate> stratified = candidates.stream()
                .filter(each -> each.key().equals(Stratified.MODEL))
                .findFirst();
        if (run.year().hoursNeverFished() > 0 && stratified.isPresent()) {
            return Optional.of(
                    new Choice(
                            stratified.get(),
                            "Part of the day was never fished, so nothing shows how many fish passed then. The stratified estimate is of those that passed in the hours fished."));
        }
        Optional<String> against = againstStrata(run);
        String since = against.map(reason -> reason + ". ").orElse("");
        boolean shortSets = run.year().shareMissed() > 0.5;
        Map<String, String> preferred = new LinkedHashMap<>();
        if (against.isEmpty()) {
            preferred.put(
                    Stratified.MODEL,
                    (Cautions.unchecked(run).isPresent() ? "The trap is taken to have fished" : "The trap fished")
                            + " nearly all the time, and every stratum has enough recaptures of its own. The stratified estimate then needs the fewest assumptions.");
        }
        String secchi =
                "Secchi efficiency fills each part of the day by itself, with efficiencies measured by day and by night.";
        if (shortSets) {
            preferred.put(Text.code(Method.SECCHI_EFFICIENCY), since + secchi);
        }
        preferred.put(
                Text.code(Method.COVARIATE_EFFICIENCY),
                since
                        + "The trials show that efficiency follows the river, so each day's catch per hour is expanded by its own.");
        preferred.put(
                "spline",
                since
                        + "The spline fills gaps from the shape of the run, lets trials lend to each other, and allows for both in its limits.");
        preferred.putIfAbsent(Text.code(Method.SECCHI_EFFICIENCY), since + secchi);

        if (late(run) && strataSound(run)) {
            preferred.put("darroch", since + "Darroch's estimator follows marks across strata.");
        }
        if (strataSound(run)) {
            preferred.putIfAbsent(
                    Stratified.MODEL,
                    since
                            + "Even so, the stratified estimate is the only one here that lets efficiency change through the season.");
        }
        preferred.put(
                Text.code(Method.YEAR_EFFICIENCY),
                since + "The year's efficiency fills the time not fished, and rests on this season's own marks.");
        preferred.put(
                Text.code(Method.LONG_RUN_EFFICIENCY),
                since + "This season's marks cannot give an efficiency, so that of all seasons is used.");
        preferred.put(
                Text.code(Method.CLIP_RATIO),
                since + "The clip ratio needs only the catch and the hatchery's releases.");
        return preferred.entrySet().stream()
                .flatMap(method -> candidates.stream()
                        .filter(each -> each.sound() && each.key().equals(method.getKey()))
                        .map(each -> new Choice(each, method.getValue())))
                .findFirst()
                .or(
                        () -> candidates.stream()
                                .min(Comparator.comparing(
                                        each -> !each.key().equals(Text.code(Method.YEAR_EFFICIENCY))))
                                .map(
                                        each -> new Choice(
                                                each,
                                                since
                                                        + "No method suits this season well. This one is shown first, and its warnings apply.")));
    }
}
