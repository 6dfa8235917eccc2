package riffle.estimates.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import riffle.estimates.result.Format;

/** The warnings that apply to every method that allows for effort, with the most serious first. */
final class Cautions {
    private Cautions() {}

    static List<String> of(FishRun run) {
        List<String> cautions = new ArrayList<>();
        run.stratification.strata().stream()
                .filter(stratum -> stratum.recaptured() > stratum.marks())
                .forEach(stratum ->
                        cautions.add(stratum.name() + " has more recaptures (" + Format.COUNT.show(stratum.recaptured())
                                + ") than marks (" + Format.COUNT.show(stratum.marks())
                                + "), which cannot be. Correct the counts before you use any figure here."));
        cautions.addAll(run.stratification.unmatchedWarnings());
        if (run.year().hoursNeverFished() > 0) {
            cautions.add(
                    "No trap fished for the same " + run.year().hoursNeverFished()
                            + " hours of every day. Estimates that fill gaps take fish to pass as fast then as in the hours fished,"
                            + " and the stratified estimate takes none to pass. The run is likely between them. Fish some whole days to find out.");
        }
        unchecked(run).ifPresent(cautions::add);
        return cautions;
    }

    /** For the stratified estimate, which knows nothing of effort. */
    static Optional<String> ofIdleTrials(FishRun run) {
        List<String> idle = idleTrials(run).stream()
                .map(trial -> Format.DATE.show(trial.day()))
                .distinct()
                .toList();
        return idle.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "No trap is recorded as fishing in the day after the release of " + String.join(", ", idle)
                                + ". The stratified estimate counts those marks, which makes it too high if they passed unseen. Methods that allow for effort leave them out.");
    }

    private static List<Stratification.Trial> idleTrials(FishRun run) {
        // The last day's marks are only still to come.
        return run.days.isEmpty() || !run.year().timed()
                ? List.of()
                : run.trials.stream()
                        .filter(trial -> run.year().effortMet(trial.time()) == 0
                                && trial.day()
                                        .isBefore(run.days
                                                .get(run.days.size() - 1)
                                                .date()))
                        .toList();
    }

    /** Days with no visit are taken to be in the next catch. The records cannot tell that from a sheet that is missing. */
    static Optional<String> unchecked(FishRun run) {
        double more = 0;
        int waiting = 0;
        int unchecked = 0;
        for (TrapDay day : run.days) {
            if (day.fishing() == TrapDay.Fishing.NOT_CHECKED) {
                waiting++;
                unchecked++;
            } else {
                more += (double) waiting * day.unmarked();
                waiting = 0;
            }
        }
        double share = more
                / Math.max(1, run.days.stream().mapToLong(TrapDay::unmarked).sum());
        return share < 0.01
                ? Optional.empty()
                : Optional.of(Format.counted(unchecked, "day has", "days have")
                        + " no visit or no count. The trap was left fishing, so those fish are taken to be in the next catch."
                        + " If it was not fishing, or a sheet is missing, the run is about "
                        + Format.WHOLE_PERCENT.show(share) + " higher: record those days as not fishing.");
    }
}
