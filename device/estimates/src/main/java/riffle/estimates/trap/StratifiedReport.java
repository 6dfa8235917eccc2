package riffle.estimates.trap;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

/** A stratified fit in words: its estimates, why any stratum has none, and what to doubt. */
final class StratifiedReport {
    private final Stratified fit;
    private final List<Stratum> strata;

    StratifiedReport(Stratified fit) {
        this.fit = fit;
        strata = fit.strata();
    }

    void addTo(Result.Builder result, String label) {
        fit.given.forEach(stratum -> result.input(
                stratum.released(), stratum.marks(), stratum.marksInRun(), stratum.unmarked(), stratum.recaptured()));
        fit.tributaries.forEach(tributary -> result.input(tributary.count()));
        result.setting("pool", fit.pooling.equals(Pooling.NONE) ? "none" : fit.pooling.toString());

        List<Stratum> estimable = strata.stream().filter(Stratified::estimable).toList();
        strata.stream()
                .filter(stratum -> !Stratified.estimable(stratum))
                .forEach(stratum -> result.problem(problem(stratum)));
        if (fit.complete()) {
            Estimate total = Stratified.sum("total", label, strata, true);
            result.add(total);
            TributaryShare.addTo(result, total, fit.tributaries);
            if (strata.stream().anyMatch(stratum -> stratum.marksInRun() > 0)) {
                result.add(Stratified.sum("unmarked", "Unmarked fish alone", strata, false));
            }
            warnOfPrecision(result, total);
        } else if (!estimable.isEmpty()) {
            String labels = estimable.stream().map(Stratum::label).collect(Collectors.joining(", "));
            result.add(Stratified.sum(
                    "partial_total",
                    "Part of the run: " + (estimable.size() == 1 ? "stratum " : "strata ") + labels + " only",
                    estimable,
                    true));
        }
        estimable.forEach(stratum -> warnOfRecaptures(result, stratum));
        if (fit.pooled()) {
            result.warn(
                    "Strata were pooled ("
                            + strata.stream()
                                    .filter(stratum -> !fit.given.contains(stratum))
                                    .map(Stratum::label)
                                    .collect(Collectors.joining(", "))
                            + "). The estimate assumes that the trap was equally efficient throughout each pool, and its limits do not allow for that being wrong.");
        }
        StrataDisplay.addTo(result, strata);
        explain(result);
        EqualEfficiency.test(fit.given).ifPresent(test -> addTest(result, test));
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
        if (stratum.recaptured() < Chapman.FEWEST_RECAPTURES) {
            result.warn(
                    stratum.name() + " has only " + Format.counted(stratum.recaptured(), "recapture", "recaptures")
                            + ". With " + (Chapman.FEWEST_RECAPTURES - 1) + " or fewer, its estimate of "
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
        result.statistic("chi_square", "Equal efficiency: chi-square", Format.DECIMAL, test.chiSquare());
        result.statistic("df", "degrees of freedom", Format.COUNT, test.degreesOfFreedom());
        result.statistic("p_value", "p", Format.P_VALUE, test.pValue());
        result.explain((test.pValue() < 0.05
                        ? "Efficiency differed between strata, so one estimate pooled over the whole season would be biased."
                        : "A chi-square test found no difference in efficiency between strata, though with few recaptures it can miss one.")
                + (test.sparse() ? " Some strata have too few marks for the test's p-value to be exact." : ""));
    }
}
