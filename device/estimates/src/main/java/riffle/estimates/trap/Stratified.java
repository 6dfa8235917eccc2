package riffle.estimates.trap;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Estimate.Uncertainty;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;

/** The stratified estimate of a run: Chapman's estimator in each stratum, with totals and variances added. */
public final class Stratified {
    public static final String MODEL = "stratified";

    /** With this many recaptures or fewer, Chapman's estimator is biased (Robson and Regier 1964). */
    private static final int FEW_RECAPTURES = 7;

    private final List<Stratum> given;
    private final List<Stratum> strata;
    private final List<Tributary> tributaries;
    private final Pooling pooling;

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
        given.forEach(stratum -> result.input(
                stratum.released(), stratum.marks(), stratum.marksInRun(), stratum.unmarked(), stratum.recaptured()));
        tributaries.forEach(tributary -> result.input(tributary.count()));
        result.setting("pool", pooling.equals(Pooling.NONE) ? "none" : pooling.toString());

        List<Stratum> estimable = strata.stream().filter(Stratified::estimable).toList();
        strata.stream().filter(stratum -> !estimable(stratum)).forEach(stratum -> result.problem(problem(stratum)));
        if (complete()) {
            Estimate total = sum("total", label, strata, true);
            result.add(total);
            TributaryShare.addTo(result, total, tributaries);
            if (strata.stream().anyMatch(stratum -> stratum.marksInRun() > 0)) {
                result.add(sum("unmarked", "Unmarked fish alone", strata, false));
            }
            warnOfPrecision(result, total);
        } else if (!estimable.isEmpty()) {
            String labels = estimable.stream().map(Stratum::label).collect(Collectors.joining(", "));
            result.add(sum(
                    "partial_total",
                    "Part of the run: " + (estimable.size() == 1 ? "stratum " : "strata ") + labels + " only",
                    estimable,
                    true));
        }
        estimable.forEach(stratum -> warnOfRecaptures(result, stratum));
        if (strata.size() < given.size()) {
            result.warn(
                    "Strata were pooled ("
                            + strata.stream()
                                    .filter(stratum -> !given.contains(stratum))
                                    .map(Stratum::label)
                                    .collect(Collectors.joining(", "))
                            + "). The estimate assumes that the trap was equally efficient throughout each pool, and its limits do not allow for that being wrong.");
        }
        StrataDisplay.addTo(result, strata);
        explain(result);
        EqualEfficiency.test(given).ifPresent(test -> addTest(result, test));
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

    private String problem(Stratum stratum) {
        if (stratum.recaptured() > stratum.marks()) {
            return stratum.where() + " has more recaptures (" + Format.COUNT.show(stratum.recaptured())
                    + ") than marks ("
                    + Format.COUNT.show(stratum.marks())
                    + (stratum.marks() < stratum.released() ? " after holding-test deaths" : " released")
                    + "), which cannot be. Check both counts, and look for a release that is missing or a recapture entered twice or under the wrong mark.";
        }
        if (stratum.marks() == 0 && stratum.released() > 0) {
            return stratum.where()
                    + " has no marks left, since every fish in its holding test died. Check the test's figures; if they are right, pool it with a neighbouring stratum.";
        }
        String cause = stratum.released() == 0
                ? " has no marks released and so no recaptures"
                : " has no recaptures from " + Format.counted(stratum.released(), "mark", "marks");
        boolean canPool = strata.stream().anyMatch(other -> other.recaptured() > 0);
        return stratum.where() + cause + ", so the trap's efficiency is unknown and its "
                + Format.COUNT.show(stratum.unmarked()) + " unmarked fish cannot be expanded. "
                + "If it is still running, wait for recaptures or release more marks"
                + (canPool
                        ? "; if not, pool it with a neighbouring stratum."
                        : "; if not, check that the recaptures were entered.");
    }

    private static void warnOfRecaptures(Result.Builder result, Stratum stratum) {
        if (stratum.recaptured() <= FEW_RECAPTURES) {
            result.warn(
                    stratum.name() + " has only " + Format.counted(stratum.recaptured(), "recapture", "recaptures")
                            + ". With " + FEW_RECAPTURES + " or fewer, its estimate of "
                            + Format.COUNT.show(Chapman.run(stratum))
                            + " is unreliable and the run may lie above the upper limit. Release more marks, or pool it with a neighbouring stratum.");
        }
        if (stratum.recaptured() == stratum.marks()) {
            result.warn(stratum.name() + " has every mark recaptured, so it shows no uncertainty. Check both counts.");
        } else if (stratum.unmarked() == 0) {
            result.warn(
                    stratum.name()
                            + " has recaptures and no unmarked fish, so it shows no uncertainty. Check that the catch was entered.");
        }
    }

    private static void warnOfPrecision(Result.Builder result, Estimate total) {
        double margin = Estimate.Z * requireNonNull(total.uncertainty()).se() / total.value();
        if (margin > 0.25) {
            result.warn(
                    "The estimate is good only to ±" + Format.WHOLE_PERCENT.show(margin)
                            + ", short of the ±25% usually asked for management. More marks in the strata with the largest SE would narrow it most.");
        }
    }

    private void explain(Result.Builder result) {
        result.explain(
                "Each stratum's run is estimated from the share of its marks that were recaptured, with Chapman's estimator"
                        + " (Carlson, Coggins and Swanton 1998). Estimates and variances add over strata. The 95% limits are the estimate"
                        + " ± 1.96 SE, and never below the number of fish handled.");
        long marks = strata.stream().mapToLong(Stratum::marks).sum();
        long inRun = strata.stream().mapToLong(Stratum::marksInRun).sum();
        long died = strata.stream().mapToLong(Stratum::released).sum() - marks;
        result.explain("Of the " + Format.COUNT.show(marks) + " marked fish, "
                + (inRun == marks ? "all" : inRun == 0 ? "none" : Format.COUNT.show(inRun))
                + " are taken as caught above the trap, and so add to the total. Marks taken from the trap's own catch, or from a hatchery, do not."
                + (died == 0
                        ? ""
                        : " Holding tests imply that " + Format.COUNT.show(died)
                                + " more died before reaching the trap; the limits treat that number as known."));
        result.explain(
                "The estimate assumes that marks are kept and seen, that marked fish mix with the rest and pass the trap within"
                        + " their stratum, that all fish in a stratum are equally likely to be caught, and that the trap fished the whole run.");
    }

    private static void addTest(Result.Builder result, EqualEfficiency test) {
        result.add(
                new Result.Statistic("chi_square", "Equal efficiency: chi-square", Format.DECIMAL, test.chiSquare()));
        result.add(new Result.Statistic("df", "degrees of freedom", Format.COUNT, test.degreesOfFreedom()));
        result.add(new Result.Statistic("p_value", "p", Format.P_VALUE, test.pValue()));
        result.explain((test.pValue() < 0.05
                        ? "Efficiency differed between strata, so one estimate pooled over the whole season would be biased."
                        : "A chi-square test found no difference in efficiency between strata, though with few recaptures it can miss one.")
                + (test.sparse() ? " Some strata have too few marks for the test's p-value to be exact." : ""));
    }
}
