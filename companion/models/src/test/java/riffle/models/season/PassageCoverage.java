package riffle.models.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.trap.Lengths;
import riffle.models.Coverage;
import riffle.models.river.MemoryRecords;
import riffle.models.river.Scenario;
import riffle.models.river.Scenario.Crew;
import riffle.models.river.Scenario.Follows;
import riffle.models.river.Scenario.Gear;
import riffle.models.river.Scenario.Migration;
import riffle.models.river.SimulatedSite;
import riffle.models.river.Truth;
import riffle.models.sampling.Progress;

/**
 * Bias and coverage of the estimates of simulated seasons, from the crew's records to the report. It prints the rows of
 * the tables in docs/validation.md. Its arguments are the number of seasons and, if not all, the cases to run.
 */
public final class PassageCoverage {
    /** What sets a case apart from a steady trap that is visited every morning. */
    enum Trait {
        SHIFTS,
        OUTAGES,
        NOCTURNAL,
        STORMS,
        FLOW,
        CLARITY,
        FALLING,
        DAY_SCATTER,
        SEASONS,
        UNLIKE_SEASONS,
        NO_TRIALS,
        NO_HATCHERY,
        CLIPS_DIE,
        MARKS_LOST,
        CLIPS_FROM_SAMPLE,
        WILD_EARLY,
        SPLINE
    }

    enum Case {
        STEADY(),
        PLUS_COUNTS(Trait.CLIPS_FROM_SAMPLE, Trait.NO_TRIALS),
        OUTAGES(Trait.OUTAGES, Trait.SEASONS, Trait.NO_TRIALS),
        SHIFTS(Trait.SHIFTS, Trait.NO_TRIALS),
        TRIALS(Trait.OUTAGES, Trait.NO_HATCHERY, Trait.DAY_SCATTER, Trait.SPLINE),
        UNLIKE_SEASONS(Trait.OUTAGES, Trait.SEASONS, Trait.UNLIKE_SEASONS, Trait.NO_TRIALS),
        FLOW(Trait.OUTAGES, Trait.FLOW, Trait.SPLINE),
        CLARITY(Trait.SHIFTS, Trait.NOCTURNAL, Trait.CLARITY, Trait.CLIPS_DIE),
        FALLING(Trait.FALLING, Trait.WILD_EARLY, Trait.SPLINE),
        STORMS(Trait.OUTAGES, Trait.STORMS, Trait.FLOW, Trait.SPLINE),
        MARKS_LOST(Trait.MARKS_LOST, Trait.NO_HATCHERY),
        WILD_EARLY(Trait.WILD_EARLY, Trait.FLOW, Trait.CLIPS_DIE);

        private final int traits;

        Case(Trait... traits) {
            this.traits = Arrays.stream(traits).mapToInt(Case::bit).sum();
        }

        private static int bit(Trait trait) {
            return 1 << List.of(Trait.values()).indexOf(trait);
        }

        boolean has(Trait trait) {
            return (traits & bit(trait)) != 0;
        }

        Scenario scenario() {
            return new Scenario(
                    new Migration(
                            300_000,
                            Migration.usualGroups(has(Trait.NO_HATCHERY) ? 0 : 400_000),
                            has(Trait.CLIPS_DIE) ? 0.99 : 1,
                            has(Trait.WILD_EARLY) ? 20 : 0,
                            has(Trait.NOCTURNAL),
                            has(Trait.STORMS)),
                    new Gear(
                            0.04,
                            has(Trait.FLOW)
                                    ? Follows.FLOW
                                    : has(Trait.CLARITY)
                                            ? Follows.CLARITY
                                            : has(Trait.FALLING) ? Follows.DATE : Follows.NOTHING,
                            has(Trait.DAY_SCATTER) ? 0.2 : 0,
                            has(Trait.UNLIKE_SEASONS) ? 0.2 : 0,
                            has(Trait.OUTAGES) ? 4 : 0,
                            has(Trait.OUTAGES) ? 6 : 0),
                    new Crew(
                            has(Trait.SHIFTS),
                            has(Trait.NO_TRIALS) ? 0 : 600,
                            has(Trait.SHIFTS) ? 3 : 7,
                            has(Trait.MARKS_LOST) ? 0.1 : 0,
                            has(Trait.CLIPS_FROM_SAMPLE) ? 25 : 0,
                            has(Trait.CLIPS_FROM_SAMPLE)),
                    has(Trait.SEASONS) ? 6 : 1);
        }
    }

    private PassageCoverage() {}

    public static void main(String[] args) {
        int seasons = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        System.out.println("| Case | Estimate | Seasons | Bias | Coverage | Width | Warned that methods disagree |");
        for (Case each :
                args.length > 1 ? Arrays.stream(args).skip(1).map(Case::valueOf).toList() : List.of(Case.values())) {
            outcomes(each, seasons)
                    .forEach((key, outcomes) -> System.out.println("| " + each + " | " + key + " | " + outcomes.size()
                            + " | " + Coverage.of(outcomes).cells() + " |"));
        }
    }

    /** By the key of each estimate. {@code total} is whichever led the report. */
    static Map<String, List<Coverage.Outcome>> outcomes(Case which, int seasons) {
        Map<String, List<Coverage.Outcome>> outcomes = new TreeMap<>();
        for (int seed = 1; seed <= seasons; seed++) {
            MemoryRecords records = new MemoryRecords();
            List<Truth> truths = SimulatedSite.play(which.scenario(), seed, records);
            Truth truth = truths.get(truths.size() - 1);
            Lengths none = new Lengths(List.of(), false);
            Result result = which.has(Trait.SPLINE)
                    ? HeavyEstimates.report(records.season(), PassageSettings.DEFAULT, none, Progress.NONE)
                    : new SeasonReport(records.season(), PassageSettings.DEFAULT).result(List.of(), Map.of(), none);
            boolean disagree =
                    result.warnings().stream().anyMatch(warning -> warning.startsWith("The methods disagree"));
            BiConsumer<Estimate, Double> judge =
                    (estimate, value) -> outcomes.computeIfAbsent(estimate.key(), key -> new ArrayList<>())
                            .add(new Coverage.Outcome(value, estimate, disagree));
            for (Estimate estimate : result.estimates()) {
                switch (estimate.key()) {
                    case "catch", "origin_hatchery", "origin_not_recorded" -> {}
                    case "wild", "wild_by_survival" -> judge.accept(estimate, (double) truth.wild());
                    case "hatchery", "hatchery_by_survival" -> judge.accept(estimate, (double) truth.hatchery());
                    case "daily_survival" ->
                        judge.accept(estimate, which.scenario().migration().dailySurvival());
                    default -> judge.accept(estimate, (double) truth.total());
                }
            }
            result.tables().stream()
                    .filter(table -> table.key().equals("residence"))
                    .forEach(table -> {
                        if (result.estimate("daily_survival").isPresent()) {
                            judge.accept(
                                    firstGroup(table, "survival", "survival"),
                                    truth.groups().get(0).survival());
                        }
                        judge.accept(
                                firstGroup(table, "residence_days", "residence"),
                                truth.groups().get(0).meanDays());
                    });
        }
        return outcomes;
    }

    private static Estimate firstGroup(Table table, String key, String limits) {
        ToDoubleFunction<String> cell = column -> (Double) table.rows()
                .get(0)
                .get(table.columns().stream().map(Table.Column::key).toList().indexOf(column));
        return new Estimate(
                "first_group_" + key,
                "",
                Format.DECIMAL,
                cell.applyAsDouble(key),
                new Estimate.Uncertainty(
                        0, cell.applyAsDouble(limits + "_lower"), cell.applyAsDouble(limits + "_upper")));
    }
}
