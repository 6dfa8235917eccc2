package riffle.estimates.season;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

/**
 * What a season's figure rests on. Each share is of the figure.
 *
 * @param untested the share that passed in weeks with no trial; null for a method that does not go by trials' weeks
 * @param unfished the share that passed while no trap fished or, for a method other than the season model, while any was idle
 * @param beyondTrials the share that passed while the river was outside the range of the trials
 * @param peakWeek the first of the seven days that have the largest share
 * @param leadingTrial the trial whose week has the largest share; several trials of one week divide it by their marks
 */
record Support(
        @Nullable Double untested,
        double unfished,
        double beyondTrials,
        LocalDate peakWeek,
        double peakShare,
        @Nullable TrialEffort leadingTrial,
        double trialShare) {
    static Support of(SeasonFigure figure) {
        int peak = IntStream.range(0, figure.days())
                .boxed()
                .max(Comparator.comparingDouble(
                        day -> StatUtils.sum(figure.portion().fish, day, Math.min(7, figure.days() - day))))
                .orElseThrow();
        double peakShare = figure.share(day -> day >= peak && day < peak + 7);
        if (!(figure.passage() instanceof ModelPassage passage)) {
            return new Support(null, figure.run().year().shareMissed(), 0, figure.date(peak), peakShare, null, 0);
        }
        double[] unfished = passage.unfished();
        SiteModel model = passage.model;
        List<TrialEffort> trials = model.usable(passage.year);
        ToLongFunction<TrialEffort> week = trial -> passage.weeks.of(model.day(trial));
        ToDoubleFunction<TrialEffort> share =
                trial -> figure.share(day -> passage.occasions.get(day).week() == week.applyAsLong(trial))
                        * trial.group().marks()
                        / trials.stream()
                                .filter(other -> week.applyAsLong(other) == week.applyAsLong(trial))
                                .mapToDouble(other -> (double) other.group().marks())
                                .sum();
        Optional<TrialEffort> leading = trials.stream().max(Comparator.comparingDouble(share));
        return new Support(
                figure.share(
                        day -> !passage.weeks.tested(passage.occasions.get(day).week())),
                figure.weighted(day -> passage.fish()[day] > 0 ? unfished[day] / passage.fish()[day] : 0),
                figure.share(day -> model.river
                        .filter(term -> term.beyondTrials(passage.noon(day)))
                        .isPresent()),
                figure.date(peak),
                peakShare,
                leading.orElse(null),
                leading.map(share::applyAsDouble).orElse(0.0));
    }

    /** For example "Of this figure, 40% passed in weeks with no trial, 5% while no trap fished, and 22% in the week from 3 Feb." */
    String sentence() {
        if (untested == null) {
            return (unfished < 0.005 ? "Little or none" : "About " + percent(unfished))
                    + " of the run passed while a trap was idle, and " + percent(peakShare)
                    + " of this figure is in the week from " + Format.DATE.show(peakWeek) + ".";
        }
        return "Of this figure, " + percent(untested) + " passed in weeks with no trial, " + percent(unfished)
                + " while no trap fished, and " + percent(peakShare) + " in the week from " + Format.DATE.show(peakWeek)
                + "."
                + (leadingTrial == null
                        ? ""
                        : " The trial of "
                                + Format.DATE.show(leadingTrial.group().first().day()) + " stands for the most, "
                                + percent(trialShare) + ".");
    }

    void addTo(Result.Builder result) {
        if (untested != null) {
            result.statistic("untested_share", "Share in untested weeks", Format.WHOLE_PERCENT, untested);
            result.statistic("largest_trial_share", "Share on any one trial", Format.WHOLE_PERCENT, trialShare);
        }
        result.statistic("unfished_share", "Share in time not fished", Format.WHOLE_PERCENT, unfished);
        result.statistic("largest_week_share", "Share in any one week", Format.WHOLE_PERCENT, peakShare);
    }

    static String percent(double share) {
        return Format.WHOLE_PERCENT.show(share < 0.005 ? 0 : Math.max(0.01, share));
    }
}
