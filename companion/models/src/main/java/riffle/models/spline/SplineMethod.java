package riffle.models.spline;

import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.spline.SplineSettings.Delay;

/** How a fit was reached and what it assumes, in plain words. */
final class SplineMethod {
    private SplineMethod() {}

    static void addTo(Result.Builder result, SplineSeason season) {
        SplineSettings settings = season.settings;
        result.explain(
                "The run follows a smooth curve through the season, from which each stratum may depart, and the trap's efficiency varies about "
                        + (settings.covariates.isEmpty()
                                ? "a common level"
                                : "a regression on " + String.join(" and ", settings.covariates))
                        + " (Bonner and Schwarz 2011). So a stratum with few recaptures, no trial or no count borrows from the others."
                        + (settings.jumps.isEmpty()
                                ? ""
                                : " The curve starts afresh after " + String.join(" and ", settings.jumps) + ".")
                        + " Each figure is the median of its posterior, and its limits hold the central 95%. The medians of parts need not add up to that of the whole.");
        if (season.delay != Delay.NONE) {
            result.explain(
                    "Marked fish pass the trap "
                            + (season.delay == Delay.LOG_NORMAL
                                    ? "after a log-normal travel time"
                                    : "up to " + Format.counted(season.longestDelay, "stratum", "strata")
                                            + " after release")
                            + ", in a pattern that differs somewhat between releases, and meet the efficiency of the stratum in which they pass.");
        }
        if (season.twoStocks()) {
            result.explain("Wild and hatchery fish have a curve each, the second from stratum "
                    + season.label(season.hatcheryFrom) + ". Exactly "
                    + Format.PERCENT.show(season.clipFraction())
                    + " of hatchery fish are taken to be clipped, and both kinds to be equally easy to catch.");
        }
        if (season.all().anyMatch(j -> season.counted(j) && season.strata.get(j).sampled() < 1)) {
            result.explain(
                    "In a stratum that was partly fished, fish are taken to pass as fast while the trap was stopped as while it fished."
                            + (settings.delay == Delay.NONE
                                    ? " Its trial is taken to have run while the trap fished."
                                    : ""));
        }
        result.explain((settings.marksInRun
                        ? "The " + Format.COUNT.show(season.marksInRun())
                                + " marked fish are taken as caught above the trap, and so add to the total."
                        : "The marked fish are taken from the trap's own catch or from a hatchery, and so do not add to the total.")
                + " The estimate assumes that marks are kept and seen, that marked fish all pass the trap and are as likely to be caught as the"
                + " rest, and that the strata cover the whole run.");
    }
}
