package riffle.models.timing;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.protocol.trap.RunCalendar;

/** A fit's warnings and its method. */
final class TimingNotes {
    private static final int FEW_SEASONS = 5;
    private static final int FEW_COUNTS = 10;

    /** At this correlation the limits are about a third too narrow. */
    private static final double PERSISTENT = 0.3;

    /** The share of the run outside the days fished from which its dates are said to be extrapolated. */
    private static final double UNSEEN = 0.05;

    private final TimingFit fit;
    private final Catches catches;
    private final Result.Builder result;

    TimingNotes(TimingFit fit, Result.Builder result) {
        this.fit = fit;
        this.result = result;
        catches = fit.catches;
    }

    void add() {
        catches.cutThroughRun().ifPresent(result::warn);
        catches.doubts().forEach(result::warn);
        warnOfFit();
        warnOfSeasons();
        warnOfRareGear();
        explain();
    }

    private void warnOfFit() {
        boolean hierarchical = fit.model.shape.hierarchical();
        List<String> failed = fit.residuals().checks.stream()
                .filter(check -> check.p() < Residuals.LEVEL)
                .map(check -> check.name().replaceFirst(" .*", "").toLowerCase(Locale.ROOT))
                .toList();
        if (!failed.isEmpty()) {
            result.warn(
                    "The residuals fail the " + (failed.size() == 1 ? "test" : "tests") + " of "
                            + String.join(", ", failed).replaceFirst(", (\\w+)$", " and $1") + " at the 5% level. "
                            + (hierarchical
                                    ? "The counts may not follow one smooth rise and fall: look at the charts and the outliers before relying on the limits."
                                    : "Poisson counts allow too little scatter for most catches, so the limits are likely too narrow. Use the asymmetric or the normal curve."));
        }
        double persistence = fit.residuals().persistence();
        if (persistence > PERSISTENT) {
            result.warn(
                    "High and low days come in spells (a day-to-day correlation of " + Format.DECIMAL.show(persistence)
                            + "), as with freshets or a run with two peaks. The model takes days as independent, so each season's limits are too narrow.");
        }
        double most = fit.model.mostDispersion();
        if (hierarchical && fit.posterior.of(draw -> draw.dispersion).median() > 0.8 * most) {
            result.warn("The dispersion r presses against its bound of " + Priors.plain(most)
                    + ", so the counts are steadier than the model may say. Raise it with " + ModelOption.PRIOR
                    + " max-dispersion="
                    + Priors.plain(Math.min(10_000, 100 * most)) + ".");
        }
        double fromPrior =
                (fit.day(0.5).median() - fit.model.priors.get(Prior.PEAK)) / fit.model.priors.get(Prior.PEAK_SD);
        if (Math.abs(fromPrior) > 2.5) {
            result.warn("The prior puts the peak near " + catches.shown(fit.model.priors.get(Prior.PEAK))
                    + ", far from this run. Leave it to be set from the data.");
        }
    }

    private void warnOfSeasons() {
        if (catches.years() < FEW_SEASONS) {
            result.warn(
                    "With only " + Format.counted(catches.years(), "season", "seasons")
                            + ", the average run and its variation between years rest largely on the priors. Each season's own dates are firmer.");
        }
        double first =
                usual(y -> catches.rowsOf(y).map(row -> catches.day[row]).min().orElseThrow());
        double last =
                usual(y -> catches.rowsOf(y).map(row -> catches.day[row]).max().orElseThrow());
        double before = fit.posterior
                .of(draw -> draw.average(curve -> curve.passedBy(first - 0.5)))
                .median();
        double after = fit.posterior
                .of(draw -> draw.average(curve -> 1 - curve.passedBy(last + 0.5)))
                .median();
        if (before > UNSEEN) {
            warnOfUnseen(before, "before fishing usually began, on " + catches.shown(first));
        }
        if (after > UNSEEN) {
            warnOfUnseen(after, "after fishing usually ended, on " + catches.shown(last));
        }

        List<String> empty = IntStream.range(0, catches.years())
                .filter(y -> catches.daysWithFish(y) == 0)
                .mapToObj(catches::label)
                .toList();
        if (!empty.isEmpty()) {
            result.warn("No fish were caught in " + String.join(", ", empty)
                    + ", so the dates given there come from the other seasons and the priors.");
        }
    }

    private void warnOfRareGear() {
        for (String gear : catches.gears) {
            long counts = catches.counts.stream()
                    .filter(count -> count.gear().equals(gear))
                    .count();
            if (counts < FEW_COUNTS && catches.gears.size() > 1) {
                result.warn("The gear \"" + gear + "\" has only " + Format.counted(counts, "count", "counts")
                        + ", and a catchability of its own. Check its spelling.");
            }
        }
    }

    private void warnOfUnseen(double share, String when) {
        result.warn("About " + Format.WHOLE_PERCENT.show(share) + " of the average run passes " + when
                + ". Dates in that part come from the curve's shape, and not from counts.");
    }

    private double usual(IntToDoubleFunction ofYear) {
        return StatUtils.percentile(
                IntStream.range(0, catches.years()).mapToDouble(ofYear).toArray(), 50);
    }

    private void explain() {
        result.explain(
                "The model follows Jenewein et al. (2024). A day's expected catch is the gear's effort × its catchability that season × the size of the run × the share passing that day. "
                        + switch (fit.model.shape) {
                            case ASYMMETRIC ->
                                "That share follows a normal curve with its own spread on each side of the peak. Peaks and spreads vary between seasons about common means, and counts are negative binomial.";
                            case NORMAL ->
                                "That share follows a normal curve. Peaks and spreads vary between seasons about common means, and counts are negative binomial.";
                            case INDEPENDENT ->
                                "That share follows a normal curve of each season's own, and counts are Poisson. The average run is the median over the seasons.";
                        }
                        + " It assumes one peak a season, the same catchability all season, and no trend over the years. A day not fished is not a zero.");
        result.explain(
                !catches.indexed()
                        ? "There is no index of return, so each season's size is estimated with its catch, and catchability cannot be told from abundance."
                        : "The index of return is taken as known. It scales catchability and hardly affects the dates."
                                + (fit.model.priors.logit
                                        ? ""
                                        : " The gear catches much of the index, so catchability is modelled by its log and may exceed 100%."));
        RunCalendar calendar = catches.calendar;
        result.explain(
                "Days are days of the year, with no correction for leap years"
                        + (calendar.startMonth() == 1
                                ? "."
                                : ". A season begins on " + Format.DATE.show(calendar.firstDate(Catches.COMMON_YEAR))
                                        + " and takes the year in which it ends."
                                        + (calendar.fromYearBefore()
                                                ? " Its days go on past New Year, so that day 366 is 1 January."
                                                : " Days before New Year count back from 0."))
                        + " Figures are posterior medians with central 95% limits, from four chains of the No-U-Turn sampler. Priors that were not given are the paper's, centred and scaled on these data.");
    }
}
