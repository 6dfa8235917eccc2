package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.Covariance;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import java.util.stream.IntStream;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import static java.util.Objects.requireNonNull;

/**
 * How much a trial made now would narrow the season's limits, by the season model. The run is taken a week ahead at the
 * last week's rate, since that is the week which the trial will measure.
 *
 * <p>A trial observes that week's logit efficiency with a variance of 1 / (its expected recaptures). So it takes
 * cov² / (var + that) off the variance of the log of the run, where cov and var come from the model's draws.
 */
final class NextTrial {
    private static final int[] SIZES = {25, 50, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 5000};
    private static final int DAYS_AHEAD = 7;

    /** Where no trial can reach the target, the size advised gives this share of what the largest would. */
    private static final double ENOUGH = 0.8;

    /** A trial that narrows the limits by less than this is not worth handling the fish for. */
    private static final double WORTHWHILE = 0.05;

    private final double runVariance;
    private final double logitVariance;
    private final double covariance;

    /** Of the gear that is fishing now. */
    private final double efficiency;

    NextTrial(SeasonFigure figure, ModelPassage passage) {
        int days = passage.full.days;
        EfficiencyDraws.Occasion last = passage.occasions.get(days - 1);
        long week = Math.max(last.key(), passage.occasions.stream().mapToLong(EfficiencyDraws.Occasion::week).max().orElseThrow()) + 1;
        List<EfficiencyDraws.Occasion> occasions = new ArrayList<>(passage.occasions);
        double[] caught = Arrays.copyOf(passage.full.daily(), days + DAYS_AHEAD);
        int lately = Math.min(days, DAYS_AHEAD);
        Arrays.fill(caught, days, caught.length, StatUtils.mean(caught, days - lately, lately));
        for (int day = 0; day < DAYS_AHEAD; day++) {
            occasions.add(new EfficiencyDraws.Occasion(week + day, week, last.terms()));
        }
        EfficiencyDraws draws = new EfficiencyDraws(passage.model.fit(), passage.year, occasions.stream().mapToLong(EfficiencyDraws.Occasion::week));
        Expanded ahead = new Expanded(draws, occasions, caught);
        double[] logRun = logs(ahead.errors(ahead.passage));
        double[] logit = draws.logits(new EfficiencyDraws.Occasion(week, week, last.terms()));
        // The errors of the counts and of the gaps are those of the figure, and no trial narrows them.
        Estimate.Uncertainty limits = requireNonNull(figure.total().uncertainty());
        double others = Math.max(0, Math.pow(limits.se() / figure.total().value(), 2) - StatUtils.variance(logs(passage.expanded.errors(passage.fish()))));
        runVariance = StatUtils.variance(logRun) + others;
        logitVariance = StatUtils.variance(logit);
        covariance = new Covariance().covariance(logRun, logit);
        efficiency = ahead.efficiency[days] * passage.full.lastGear();
    }

    /** {@code target} is the relative error wanted of the season's total. */
    String advice(double target) {
        double now = error(0);
        double most = now - error(SIZES[SIZES.length - 1]);
        if (most < WORTHWHILE * now) {
            return "A trial now would hardly narrow the season's limits, which are about ±" + Support.percent(now) + ". Save the marks for when more fish are passing.";
        }
        int marks = IntStream.of(SIZES)
                .filter(size -> (now > target && error(size) <= target) || now - error(size) >= ENOUGH * most)
                .findFirst()
                .orElseThrow();
        return "A trial of " + Format.COUNT.show(marks) + " marks now should give about " + Format.counted(Math.max(1, Math.round(marks * efficiency)), "recapture", "recaptures")
                + ", and narrow the season's limits from ±" + Support.percent(now) + " to ±" + Support.percent(error(marks)) + "."
                + (now <= target ? " They are already within the target of ±" + Support.percent(target) + "." : "");
    }

    /** Half the width of the limits, as a share of the run, after a trial of this many marks. */
    double error(int marks) {
        double information = marks * efficiency / (1 - efficiency);
        return Math.sinh(Estimate.Z * Math.sqrt(runVariance - covariance * covariance * information / (logitVariance * information + 1)));
    }

    private static double[] logs(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
