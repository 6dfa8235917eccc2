package riffle.models.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.models.survival.Selection.Round;

/** Reasons to doubt a survival result, the gravest first. */
final class SurvivalWarnings {
    /** Beyond this, a poor fit is the model's fault and not mere scatter (Lebreton et al. 1992). */
    private static final double STRUCTURAL = 3;

    private SurvivalWarnings() {}

    static List<String> of(Analysis analysis, Chances chances) {
        List<String> warnings = new ArrayList<>();
        analysis.rounds.stream()
                .flatMap(round -> round.ranking().stream())
                .map(Criterion.Ranked::fit)
                .filter(fit -> !fit.optimum().converged())
                .distinct()
                .forEach(fit -> warnings.add(fit.model()
                        + " did not converge, so its estimates and rank may be wrong. Try a simpler model."));

        poorFit(analysis).ifPresent(warnings::add);
        if (analysis.criterion.cHat() > STRUCTURAL) {
            warnings.add(
                    "c-hat is " + Format.DECIMAL.show(analysis.criterion.cHat())
                            + ". Above 3, wider limits do not make up for the model's faults: look for groups of fish that differ.");
        }
        if (chances.confounded) {
            warnings.add("At the last station, survival cannot be told from detection, so only their product is given."
                    + " If detection there is known from a like line, give it with " + ModelOption.LAST_P + ".");
        }
        if (analysis.histories.named() && lastByAssumption(analysis, chances)) {
            warnings.add(
                    "At the last station the detections cannot tell survival from detection. The figures there rest on"
                            + " the model's carrying a pattern over from the segments or stations above. If detection there is known from a like line, give it with "
                            + ModelOption.LAST_P + ".");
        }
        long unknown =
                chances.survival.stream().filter(row -> row.chance().isEmpty()).count();
        if (unknown > 0) {
            warnings.add("Survival is not estimable in " + Format.counted(unknown, "segment", "segments")
                    + ": too few fish were detected beyond, or the model has too many terms.");
        }
        Fit best = analysis.estimates.best().fit();
        long boundaries = analysis.boundaries(best);
        if (boundaries > 0) {
            warnings.add(best.model() + " puts " + Format.counted(boundaries, "probability", "probabilities")
                    + " at 0 or 1. Such an estimate has profile limits and no SE, and adds nothing to the SE of survivorship."
                    + (analysis.settings.profile()
                            ? ""
                            : " With " + ModelOption.INTERVALS.with("profile")
                                    + ", the limits of survivorship allow for it."));
        }
        List<String> changed = changedWinners(analysis);
        if (!changed.isEmpty()) {
            warnings.add("The choice depends on the model for detection. Under the runner-up, p("
                    + analysis.underRunnerUp.get(0).winner().model().p() + "), another model wins in: "
                    + String.join(", ", changed) + ".");
        }
        return warnings;
    }

    /** Whether detection at the last station is estimated, though no station lies beyond it and its survival is not fixed. */
    private static boolean lastByAssumption(Analysis analysis, Chances chances) {
        int last = analysis.histories.steps();
        return Stream.of(chances.detection, chances.survival)
                .allMatch(rows -> rows.stream()
                        .filter(row -> row.occasion() == last)
                        .flatMap(row -> row.chance().stream())
                        .anyMatch(chance -> chance.basis() != Chance.Basis.FIXED));
    }

    static List<String> changedWinners(Analysis analysis) {
        List<Round> again = analysis.underRunnerUp;
        List<Round> first = analysis.rounds.subList(analysis.rounds.size() - again.size(), analysis.rounds.size());
        return IntStream.range(0, again.size())
                .filter(i -> !again.get(i)
                        .winner()
                        .model()
                        .phi()
                        .equals(first.get(i).winner().model().phi()))
                .mapToObj(i -> again.get(i).name())
                .toList();
    }

    /** For histories that were given. A study's tracks have a warning of their own, which speaks of outages. */
    static Optional<String> unheard(Histories histories, Chances chances) {
        List<Integer> silent = chances.detection.stream()
                .collect(Collectors.groupingBy(
                        Chances.Row::occasion, TreeMap::new, Collectors.summingLong(Chances.Row::detected)))
                .entrySet()
                .stream()
                .filter(station -> station.getValue() == 0)
                .map(Map.Entry::getKey)
                .toList();
        return silent.stream()
                .findFirst()
                .map(
                        first -> "No fish was detected at "
                                + silent.stream()
                                        .map(each -> Survival.place(histories, each))
                                        .collect(Collectors.joining(", "))
                                + ". If nothing was listening, say so, as with " + ModelOption.FIX + " 'p:"
                                + histories.occasion(first)
                                + "=0'. Otherwise a model that shares detection among stations takes the silence for deaths or misses.");
    }

    private static Optional<String> poorFit(Analysis analysis) {
        GoodnessOfFit.Statistic test = analysis.test();
        Double p = test.p();
        if (p == null || p >= 0.05) {
            return Optional.empty();
        }
        return Optional.of("The histories fit the general model poorly (chi-square "
                + Format.DECIMAL.show(test.chiSquare()) + " on "
                + test.df() + " df, P " + (p < 0.001 ? "" : "= ") + Format.P_VALUE.show(p)
                + "): fish within a group differ, or do not travel independently. "
                + (analysis.criterion.cHat() > 1
                        ? "The errors are widened by c-hat, but the estimates may still be biased."
                        : analysis.overdispersion == null
                                ? "The limits are likely too narrow. Give " + ModelOption.C_HAT.with("bootstrap")
                                        + ", or part the fish with " + ModelOption.GROUP + "."
                                : "The limits are likely too narrow, though the bootstrap put c-hat at 1."));
    }
}
