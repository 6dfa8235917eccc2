package riffle.estimates.season;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import riffle.estimates.passage.Covariate;
import riffle.estimates.passage.PassageSettings;

/**
 * The measure of the river that a site's efficiency is taken to follow, standardised over its trials. Beyond their
 * range it is held at its end, so that no day's efficiency comes from following a line past the evidence for it.
 */
final class RiverTerm {
    /** In order of preference. */
    private static final List<Covariate> USUAL = List.of(Covariate.FLOW, Covariate.TURBIDITY, Covariate.SECCHI);

    private static final int FEWEST_TRIALS = 4;

    /** A reading says nothing of the river this many hours away. */
    private static final double FURTHEST = 10 * 24;

    /** Marks pass in the hours after their release, so that is when their river is taken. */
    private static final double PASSING_HOURS = 12;

    final Covariate covariate;

    /** Scaled readings, by hours since 1970. */
    private final NavigableMap<Double, Double> readings = new TreeMap<>();

    private final boolean gauged;
    private final SummaryStatistics ofTrials = new SummaryStatistics();

    private RiverTerm(SiteSeasons seasons, Covariate covariate, Map<LocalDate, Double> gauge, List<MarkGroup> trials) {
        this.covariate = covariate;
        gauged = !gauge.isEmpty();
        gauge.forEach((day, value) ->
                readings.put(CountedSet.hours(seasons.site.body().startOf(day)) + 12, covariate.scaled(value)));
        seasons.caught.visits().filter(visit -> !gauged).forEach(visit -> {
            double value = covariate.of(visit.visit().body().conditions());
            if (!Double.isNaN(value)) {
                readings.putIfAbsent(CountedSet.hours(visit.started()), covariate.scaled(value));
            }
        });
        trials.stream().mapToDouble(this::scaled).filter(Double::isFinite).forEach(ofTrials::addValue);
    }

    /** The one that was asked for, or else the first that is known for half the trials and at some visits. Empty if none varied. */
    static Optional<RiverTerm> of(SiteSeasons seasons, List<MarkGroup> trials, PassageSettings settings) {
        return (settings.covariate() == null ? USUAL.stream() : Stream.of(settings.covariate()))
                .map(covariate -> new RiverTerm(seasons, covariate, settings.gauge(), trials))
                .filter(term -> !term.readings.isEmpty()
                        && term.ofTrials.getN() >= Math.max(FEWEST_TRIALS, trials.size() / 2)
                        && term.ofTrials.getMax() - term.ofTrials.getMin() > 1e-6)
                .findFirst();
    }

    /** For a trial. It is 0, the mean, where it is not known. */
    double of(MarkGroup trial) {
        double standard = standardised(scaled(trial));
        return Double.isNaN(standard) ? 0 : standard;
    }

    /** At a time in hours since 1970; NaN where it is not known. */
    double at(double time) {
        return standardised(scaledAt(time));
    }

    /** Whether the river was then outside the range of the trials. */
    boolean beyondTrials(double time) {
        return scaledAt(time) < ofTrials.getMin() || scaledAt(time) > ofTrials.getMax();
    }

    private double standardised(double scaled) {
        return (Math.max(ofTrials.getMin(), Math.min(ofTrials.getMax(), scaled)) - ofTrials.getMean())
                / ofTrials.getStandardDeviation();
    }

    private double scaled(MarkGroup trial) {
        double own = covariate.of(trial.conditions());
        return gauged || Double.isNaN(own)
                ? scaledAt(CountedSet.hours(trial.first().time()) + PASSING_HOURS)
                : covariate.scaled(own);
    }

    private double scaledAt(double time) {
        Map.Entry<Double, Double> before = readings.floorEntry(time);
        Map.Entry<Double, Double> after = readings.higherEntry(time);
        if (before == null || time - before.getKey() > FURTHEST) {
            return after == null || after.getKey() - time > FURTHEST ? Double.NaN : after.getValue();
        }
        return after == null || after.getKey() - time > FURTHEST
                ? before.getValue()
                : before.getValue()
                        + (after.getValue() - before.getValue())
                                * (time - before.getKey())
                                / (after.getKey() - before.getKey());
    }
}
