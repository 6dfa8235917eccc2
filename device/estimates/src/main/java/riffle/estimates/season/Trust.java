package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Reliability;
import riffle.estimates.trap.Chapman;
import riffle.estimates.trap.Stratified;
import riffle.protocol.record.Text;

/** Judges how far a season's figure can be trusted. The thresholds are listed in docs/season.md. */
final class Trust {
    private static final int FEWEST_DAYS = 7;

    private final Map<Reliability.Grade, List<String>> causes = new TreeMap<>(Comparator.reverseOrder());

    private Trust() {}

    /** {@code provisional} is whether the season's records show signs of being incomplete or doubled. */
    static Reliability of(SiteSeasons seasons, SeasonFigure figure, Support support, boolean provisional) {
        Trust trust = new Trust();
        trust.judgeTime(seasons, figure, support);
        trust.judgeLimits(figure.total());
        figure.modelled()
                .ifPresentOrElse(passage -> trust.judgeTrials(passage, support), () -> trust.judgeMethod(figure));
        if (provisional) {
            trust.add(Reliability.Grade.ROUGH, "Some records seem to be missing or doubled, as the warnings say.");
        }
        return trust.causes.isEmpty()
                ? new Reliability(
                        Reliability.Grade.SOUND,
                        List.of("Its limits are close, and the trap fished for nearly all of the run."))
                : new Reliability(
                        trust.causes.keySet().iterator().next(),
                        trust.causes.values().stream().flatMap(List::stream).toList());
    }

    private void judgeTime(SiteSeasons seasons, SeasonFigure figure, Support support) {
        FishRun run = figure.run();
        long days = run.days.stream()
                .filter(day -> day.fishing() != TrapDay.Fishing.NOT_FISHED)
                .count();
        if (days < FEWEST_DAYS
                && figure.modelled()
                        .map(passage -> StatUtils.sum(passage.full.hoursFished()) < 24 * FEWEST_DAYS)
                        .orElse(true)) {
            add(
                    Reliability.Grade.UNRELIABLE,
                    "The trap fished on only " + Format.counted(days, "day", "days")
                            + ", which is too few to make a season.");
        }
        String unfished = Support.percent(support.unfished());
        if (figure.modelled().isPresent()) {
            grade(support.unfished(), 0.2, 0.5, unfished + " of it is filled in, for time when no trap fished.");
        } else if (figure.method().key().equals(Stratified.MODEL)) {
            grade(
                    support.unfished(),
                    0.05,
                    0.25,
                    "It leaves out the " + unfished + " of the run that passed while a trap was idle.");
        } else {
            // The methods of catch per hour are made for shifts, which leave most hours unfished.
            grade(support.unfished(), 0.2, 0.9, unfished + " of it is filled in, for time when a trap was idle.");
        }
        UsualTiming usual = UsualTiming.of(seasons, figure);
        // The latest season may still be running, and its figure is then of the run so far.
        boolean ended = seasons.years().stream().anyMatch(year -> year > run.key.year());
        double unseen = usual.missed() + (ended ? usual.later() : 0);
        grade(
                unseen,
                0.2,
                0.5,
                "In other seasons, " + Support.percent(unseen)
                        + " of the catch came on dates that this one did not fish.");
        if (days >= 4 * FEWEST_DAYS) {
            grade(
                    support.peakShare(),
                    0.6,
                    1.1,
                    Support.percent(support.peakShare()) + " of it passed in the one week from "
                            + Format.DATE.show(support.peakWeek()) + ".");
        }
    }

    private void judgeLimits(Estimate total) {
        Estimate.Uncertainty limits = requireNonNull(total.uncertainty());
        if (total.value() == 0) {
            add(Reliability.Grade.ROUGH, "No fish were caught.");
            return;
        }
        double times = limits.upper() / Math.max(1, limits.lower());
        grade(
                times,
                2,
                10,
                String.format(
                        Locale.ROOT,
                        times < 10
                                ? "Its upper limit is %.1f times its lower."
                                : "Its upper limit is %,.0f times its lower.",
                        times));
    }

    private void judgeTrials(ModelPassage passage, Support support) {
        SiteModel model = passage.model;
        if (model.recaptured() < Chapman.FEWEST_RECAPTURES) {
            add(
                    Reliability.Grade.UNRELIABLE,
                    "The site has had only " + Format.counted(model.recaptured(), "recapture", "recaptures")
                            + " in all.");
        }
        if (model.trials.getOrDefault(passage.year, List.of()).stream().anyMatch(TrialEffort::impossible)) {
            add(Reliability.Grade.UNRELIABLE, "A trial has more recaptures than marks, so some count is wrong.");
        }
        if (model.usable(passage.year).isEmpty()) {
            add(
                    Reliability.Grade.ROUGH,
                    "This season has no trial, so its efficiency is that of other seasons."
                            + (model.testedSeasons() < ModelDisplay.FEWEST_SEASONS
                                    ? " Too few were tested to show how much seasons differ, so that is assumed."
                                    : ""));
        } else {
            double untested = requireNonNull(support.untested());
            grade(untested, 0.5, 1.1, Support.percent(untested) + " of it passed in weeks with no trial.");
        }
        if (support.leadingTrial() != null) {
            grade(
                    support.trialShare(),
                    0.5,
                    1.1,
                    Support.percent(support.trialShare()) + " of it rests on the one trial of "
                            + Format.DATE.show(
                                    support.leadingTrial().group().first().day()) + ".");
        }
        model.river.ifPresent(term -> grade(
                support.beyondTrials(),
                0.5,
                1.1,
                Support.percent(support.beyondTrials()) + " of it passed at a " + Text.words(term.covariate)
                        + " beyond that of any trial."));
    }

    private void judgeMethod(SeasonFigure figure) {
        FishRun run = figure.run();
        if (figure.method().key().equals(Stratified.MODEL)) {
            Map<Boolean, Double> fish = run.stratification.strata().stream()
                    .collect(Collectors.partitioningBy(
                            stratum -> stratum.recaptured() < Chapman.FEWEST_RECAPTURES,
                            Collectors.summingDouble(stratum -> Chapman.run(stratum, stratum.recaptured()))));
            double share =
                    fish.getOrDefault(true, 0.0) / (fish.getOrDefault(true, 0.0) + fish.getOrDefault(false, 0.0));
            grade(
                    share,
                    0.2,
                    0.5,
                    Support.percent(share) + " of it is in strata with fewer than " + Chapman.FEWEST_RECAPTURES
                            + " recaptures.");
        }
        if (run.year().hoursNeverFished() > 0) {
            add(
                    Reliability.Grade.UNRELIABLE,
                    "Part of the day was never fished, so nothing shows how many fish passed then.");
        } else if (!figure.method().sound()) {
            add(
                    figure.method().key().equals(Stratified.MODEL)
                                    && Cautions.ofIdleTrials(run).isEmpty()
                            ? Reliability.Grade.ROUGH
                            : Reliability.Grade.UNRELIABLE,
                    "The season does not meet this method's assumptions, as the warnings say.");
        }
    }

    /** A share can never be above 1, so a higher limit means that it never makes a figure unreliable. */
    private void grade(double value, double rough, double unreliable, String cause) {
        if (value > rough) {
            add(value > unreliable ? Reliability.Grade.UNRELIABLE : Reliability.Grade.ROUGH, cause);
        }
    }

    private void add(Reliability.Grade grade, String cause) {
        causes.computeIfAbsent(grade, unused -> new ArrayList<>()).add(cause);
    }
}
