package riffle.estimates.trap;

import java.util.ArrayList;
import java.util.List;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Estimate.Uncertainty;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;

/** The stratified estimate of a run: Chapman's estimator in each stratum, with totals and variances added. */
public final class Stratified {
    public static final String MODEL = "stratified";

    final List<Stratum> given;
    private final List<Stratum> strata;
    final List<Tributary> tributaries;
    final Pooling pooling;

    private Stratified(List<Stratum> given, List<Stratum> strata, List<Tributary> tributaries, Pooling pooling) {
        this.given = List.copyOf(given);
        this.strata = List.copyOf(strata);
        this.tributaries = List.copyOf(tributaries);
        this.pooling = pooling;
    }

    public static Stratified of(List<Stratum> strata, List<Tributary> tributaries, Pooling pooling) {
        // Pooling must not paper over a count that cannot be right.
        boolean possible = strata.stream().allMatch(stratum -> stratum.recaptured() <= stratum.marks());
        return new Stratified(
                strata, possible ? pooling.poolEmpty(pooling.poolGroups(strata)) : strata, tributaries, pooling);
    }

    /** The strata after pooling. */
    public List<Stratum> strata() {
        return strata;
    }

    /** Whether any strata were joined. */
    public boolean pooled() {
        return strata.size() < given.size();
    }

    /** Whether every stratum can be estimated, and so the whole run. */
    public boolean complete() {
        return !strata.isEmpty() && strata.stream().allMatch(Stratified::estimable);
    }

    /** The whole run, where it is {@link #complete()}. */
    public Estimate total() {
        return sum("total", "Total run", strata, true);
    }

    /** Adds the run as it would be had the trap been set earlier, and caught this many more fish in the first stratum. */
    public void addUnsampledStart(Result.Builder result, long fish) {
        if (fish < 0 || fish > 1_000_000_000) {
            throw new BadInputException(
                    "The catch of the unsampled start must be a number of fish that is not negative.");
        }
        Stratum first = strata.get(0);
        List<Stratum> earlier = new ArrayList<>(strata);
        earlier.set(
                0,
                new Stratum(
                        first.label(),
                        first.source(),
                        first.start(),
                        first.end(),
                        first.mark(),
                        first.released(),
                        first.marks(),
                        first.marksInRun(),
                        first.unmarked() + fish,
                        first.recaptured()));
        result.add(sum(
                "total_with_unsampled_start",
                "Scenario: with " + Format.COUNT.show(fish) + " more caught before the start",
                earlier,
                true));
        result.setting("unsampled_start", Long.toString(fish));
        result.explain(
                "The scenario adds fish to the first stratum's catch, at that stratum's efficiency. Their number is the user's, and its limits take it as exact.");
    }

    /** Adds the estimates, with the headline named {@code label}, and all that goes with them. */
    public void addTo(Result.Builder result, String label) {
        new StratifiedReport(this).addTo(result, label);
    }

    static boolean estimable(Stratum stratum) {
        return stratum.recaptured() > 0 && stratum.recaptured() <= stratum.marks();
    }

    static Estimate sum(String key, String label, List<Stratum> strata, boolean withMarks) {
        long marks = withMarks ? strata.stream().mapToLong(Stratum::marksInRun).sum() : 0;
        double value = marks
                + strata.stream()
                        .mapToDouble(stratum -> Chapman.unmarked(stratum, stratum.recaptured()))
                        .sum();
        double se = Math.sqrt(strata.stream().mapToDouble(Chapman::variance).sum());
        // The run cannot be smaller than the fish that were handled.
        long handled = marks + strata.stream().mapToLong(Stratum::unmarked).sum();
        return new Estimate(
                key,
                label,
                Format.COUNT,
                value,
                new Uncertainty(se, Math.max((double) handled, value - Estimate.Z * se), value + Estimate.Z * se));
    }
}
