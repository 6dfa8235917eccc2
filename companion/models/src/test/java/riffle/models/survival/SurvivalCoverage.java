package riffle.models.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Filters;
import riffle.estimates.telemetry.Hearings;
import riffle.estimates.telemetry.Tracks;
import riffle.models.residual.DetectionIndex;
import riffle.models.residual.ResidualSettings;
import riffle.protocol.imported.Detail;

/**
 * Measures bias and coverage over simulated studies, from raw detections on. Arguments: the number of studies, the fish
 * in each, "true", "profile" or "default" for the model, and optionally skip_vouched.
 */
final class SurvivalCoverage {
    static final String TRUE_PHI = "seg + HW + Mi_H + Mi_W + FL";
    static final String TRUE_P = "s + lev_Chk + lev_Sqm";

    record Outcome(double truth, double value, double lower, double upper) {
        boolean covered() {
            return lower <= truth && truth <= upper;
        }
    }

    private SurvivalCoverage() {}

    public static void main(String[] arguments) {
        String model = arguments[2];
        SurvivalSettings settings = model.equals("default")
                ? Fits.settings("", "", "bootstrap", false, "p:last=0.904")
                : Fits.settings(TRUE_PHI, TRUE_P, "1", model.equals("profile"), "p:last=0.904");
        measure(
                        Integer.parseInt(arguments[0]),
                        Integer.parseInt(arguments[1]),
                        settings,
                        arguments.length > 3 ? Double.parseDouble(arguments[3]) : Filters.USUAL.skipVouched())
                .forEach((name, outcomes) -> System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %.1f%% | %.1f%% | %.1f%% |%n",
                        name,
                        outcomes.size(),
                        100 * mean(outcomes, Outcome::truth),
                        100 * mean(outcomes, Outcome::value),
                        100 * mean(outcomes, each -> each.covered() ? 1 : 0)));
    }

    /** Study i is drawn from seed i, so a short run is the start of a long one. */
    static Map<String, List<Outcome>> measure(int studies, int fish, SurvivalSettings settings, double skipVouched) {
        Map<String, List<Outcome>> outcomes = new TreeMap<>();
        BiConsumer<String, Outcome> add = (name, outcome) ->
                outcomes.computeIfAbsent(name, unused -> new ArrayList<>()).add(outcome);
        for (int seed = 1; seed <= studies; seed++) {
            SimulatedStudy simulated = new SimulatedStudy(fish, seed);
            Result.Builder builder = new Result.Builder(Survival.MODEL, "");
            TelemetrySurvival.addTo(
                    builder,
                    cleaned(simulated, skipVouched),
                    simulated.surveys,
                    settings,
                    new ResidualSettings(DetectionIndex.USUAL, 28, 500, 0.95),
                    Fits.UNSEEN);
            Result result = builder.build();
            for (SimulatedStudy.Truth truth : simulated.truth) {
                if (truth.quantity().equals("residual_rate")) {
                    result.estimate("residual_rate_" + truth.group())
                            .ifPresent(rate -> add.accept(
                                    "Residuals, " + truth.group(),
                                    new Outcome(
                                            truth.value(),
                                            rate.value(),
                                            rate.uncertainty().lower(),
                                            rate.uncertainty().upper())));
                    find(result, "residualisation", truth)
                            .ifPresent(found -> add.accept("Residuals by p* alone, " + truth.group(), found));
                } else if (truth.station().matches("Sqm_H|outer")) {
                    find(result, "survivorship_by_rearing", truth)
                            .ifPresent(found -> add.accept("To " + truth.station() + ", " + truth.group(), found));
                }
            }
        }
        return outcomes;
    }

    static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> of) {
        return outcomes.stream().mapToDouble(of).average().orElseThrow();
    }

    /** With the filters that the simulator's settings file gives. */
    static Tracks cleaned(SimulatedStudy simulated) {
        return cleaned(simulated, Filters.USUAL.skipVouched());
    }

    private static Tracks cleaned(SimulatedStudy simulated, double skipVouched) {
        Hearings hearings = new Hearings(simulated.study);
        simulated.detections.forEach(detection -> hearings.add(detection, Detail.NONE));
        return hearings.cleaned(new Filters(null, false, 2, 60, 3, 6, 2, 3, skipVouched, 14, 1500));
    }

    private static Optional<Outcome> find(Result result, String table, SimulatedStudy.Truth truth) {
        return result.tables().stream().noneMatch(each -> each.key().equals(table))
                ? Optional.empty()
                : Fits.rows(result, table).stream()
                        .filter(row -> row.get("rearing").equals(truth.group())
                                && row.getOrDefault("station", "").equals(truth.station())
                                && row.get("value") != null)
                        .map(row -> new Outcome(
                                truth.value(),
                                Fits.number(row, "value"),
                                Fits.number(row, "lower"),
                                Fits.number(row, "upper")))
                        .findFirst();
    }
}
