package riffle.models.escapement;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.AreaUnderCurve;
import riffle.estimates.result.Result;
import riffle.models.Coverage;
import riffle.models.sampling.Progress;
import riffle.protocol.tagging.AdultRow;

/**
 * Bias and coverage over simulated six-year studies, as in docs/validation.md. Study i is drawn from seed i.
 *
 * <p>Arguments: the number of studies, then any of rough, ml, auc, deviate, pooled and all (for every year's departures).
 */
final class EscapementCoverage {
    private EscapementCoverage() {}

    public static void main(String[] arguments) {
        List<String> words = List.of(arguments);
        measure(Integer.parseInt(arguments[0]), words)
                .forEach((group, outcomes) -> System.out.println("| " + String.join(" ", words) + " | " + group + " | "
                        + outcomes.size() + " | " + Coverage.of(outcomes).cells() + " |"));
    }

    /** By stock, and by whether the year had tags. An outcome is flagged where the late-arrival warning would be given. */
    static Map<String, List<Coverage.Outcome>> measure(int studies, List<String> words) {
        Map<String, List<Coverage.Outcome>> outcomes = new TreeMap<>();
        for (int seed = 1; seed <= studies; seed++) {
            SimulatedAdults study =
                    new SimulatedAdults(new SimulatedAdults.Design(6, 2, 3, 30, words.contains("rough"), false), seed);
            AdultRun run = run(study.rows(), AdultSettings.USUAL);
            List<FittedYear> fitted = words.contains("auc")
                    ? List.of()
                    : new Escapement(run, settings(words, seed), Progress.NONE).years();
            for (int i = 0; i < study.truth().size(); i++) {
                SimulatedAdults.TrueRun truth = study.truth().get(i);
                BiConsumer<String, Coverage.Outcome> note = (key, outcome) -> outcomes.computeIfAbsent(
                                key + (truth.tagged() ? ", tags" : ", no tags"), unused -> new ArrayList<>())
                        .add(outcome);
                if (fitted.isEmpty()) {
                    Result.Builder builder = new Result.Builder(AreaUnderCurve.MODEL, "");
                    new AreaUnderCurve(run, run.seasons.get(i)).addTo(builder);
                    Result result = builder.build();
                    note.accept(
                            truth.hatchery() > 0 ? "both stocks" : "wild only",
                            new Coverage.Outcome(
                                    truth.wild() + truth.hatchery(),
                                    result.estimate("total").orElseThrow(),
                                    result.warnings().toString().contains("not over")));
                    continue;
                }
                FittedYear year = fitted.get(i);
                List<Integer> late = EscapementNotes.late(year);
                year.estimate("wild")
                        .ifPresent(estimate ->
                                note.accept("wild", new Coverage.Outcome(truth.wild(), estimate, late.contains(0))));
                year.estimate("hatchery")
                        .ifPresent(estimate -> note.accept(
                                "hatchery", new Coverage.Outcome(truth.hatchery(), estimate, late.contains(1))));
            }
        }
        return outcomes;
    }

    static AdultRun run(List<AdultRow> rows, AdultSettings settings) {
        return new AdultRun.Builder(new AdultRecords(rows, "", settings), ZoneOffset.UTC).build();
    }

    /** A tenth of the usual draws, extended until each parameter has 100 effective, so that many studies can be afforded. */
    static EscapementSettings settings(List<String> words, long seed) {
        return new EscapementSettings(
                words.contains("one") ? 1 : null,
                words.contains("ml") ? EscapementSettings.Method.ML : EscapementSettings.Method.MCMC,
                words.contains("deviate") ? EscapementSettings.Arrival.DEVIATE : EscapementSettings.Arrival.BETA,
                words.contains("pooled") ? EscapementSettings.Years.POOLED : EscapementSettings.Years.INDEPENDENT,
                words.contains("all") ? EscapementSettings.Departures.ALL : EscapementSettings.Departures.OWN,
                null,
                EscapementSettings.USUAL_DRAWS / 10,
                seed);
    }
}
