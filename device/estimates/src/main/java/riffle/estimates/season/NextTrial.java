package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.trap.Chapman;

/**
 * How much a trial made now would narrow the season's limits, by the season model. The run is taken a week ahead at the
 * last week's rate, since that is the week which the trial will measure.
 *
 * <p>A trial observes the log of that week's efficiency with a variance of about 1 / (its expected recaptures). Each of the
 * model's draws gives a run and such an observation. What a regression of the one on the other leaves over is the error that
 * the run would still have.
 */
final class NextTrial {
    private static final int[] SIZES = {25, 50, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 5000};
    private static final int DAYS_AHEAD = 7;

    /** Where no trial can reach the target, the size advised gives this share of what the largest would. */
    private static final double ENOUGH = 0.9;

    /** A trial that narrows the limits by less than this is not worth handling the fish for. */
    private static final double WORTHWHILE = 0.05;

    /** In each draw: the log of the true run over its estimate, and the log of the efficiency that the trial would meet. */
    private final double[] logRun;

    private final double[] logEfficiency;

    /** Of the gear that is fishing now. */
    private final double efficiency;

    NextTrial(SeasonFigure figure, ModelPassage passage) {
        int days = passage.full.days;
        EfficiencyDraws.Occasion last = passage.occasions.get(days - 1);
        long week = Math.max(
                        last.key(),
                        passage.occasions.stream()
                                .mapToLong(EfficiencyDraws.Occasion::week)
                                .max()
                                .orElseThrow())
                + 1;
        List<EfficiencyDraws.Occasion> occasions = new ArrayList<>(passage.occasions);
        double[] caught = Arrays.copyOf(passage.full.daily(), days + DAYS_AHEAD);
        int lately = Math.min(days, DAYS_AHEAD);
        Arrays.fill(caught, days, caught.length, StatUtils.mean(caught, days - lately, lately));
        for (int day = 0; day < DAYS_AHEAD; day++) {
            occasions.add(new EfficiencyDraws.Occasion(week + day, week, last.terms()));
        }
        EfficiencyDraws draws = new EfficiencyDraws(
                passage.model.fit(), passage.year, occasions.stream().mapToLong(EfficiencyDraws.Occasion::week));
        Expanded ahead = new Expanded(draws, occasions, caught);
        logEfficiency = logs(Arrays.stream(draws.logits(new EfficiencyDraws.Occasion(week, week, last.terms())))
                .map(Measure::logistic)
                .toArray());
        // The errors of the counts and of the gaps are those of the figure, and no trial narrows them.
        double ofFigure = requireNonNull(figure.total().uncertainty()).se()
                / figure.total().value();
        double ofEfficiency = reach(logs(passage.expanded.errors(passage.fish()))) / Estimate.Z;
        logRun = MathArrays.ebeAdd(
                logs(ahead.errors(ahead.passage)),
                MathArrays.scale(
                        Math.sqrt(Math.max(0, ofFigure * ofFigure - ofEfficiency * ofEfficiency)),
                        Normals.COUNT.of(0)));
        efficiency = ahead.efficiency[days] * passage.full.lastGear();
    }

    /** {@code target} is the relative error wanted of the season's total. */
    String advice(double target) {
        double wanted = Math.log1p(target);
        double now = reach(logRun);
        double most = now - reachAfter(SIZES[SIZES.length - 1]);
        if (most < WORTHWHILE * now) {
            return "A trial now would hardly narrow the season's limits, which are " + words(now)
                    + ". Save the marks for when more fish are passing.";
        }
        int marks = IntStream.of(SIZES)
                .filter(size -> size * efficiency >= Chapman.FEWEST_RECAPTURES || size == SIZES[SIZES.length - 1])
                .filter(size -> (now > wanted && reachAfter(size) <= wanted) || now - reachAfter(size) >= ENOUGH * most)
                .findFirst()
                .orElseThrow();
        return "A trial of " + Format.COUNT.show(marks) + " marks now should give about "
                + Format.counted(Math.max(1, Math.round(marks * efficiency)), "recapture", "recaptures")
                + ", and narrow the season's limits from " + words(now) + " to " + words(reachAfter(marks)) + "."
                + (now <= wanted ? " They are already within the target of ±" + Support.percent(target) + "." : "");
    }

    private double reachAfter(int marks) {
        double variance = (1 - efficiency) / (marks * efficiency);
        double slope =
                new Covariance().covariance(logRun, logEfficiency) / (StatUtils.variance(logEfficiency) + variance);
        double[] observed =
                MathArrays.ebeAdd(logEfficiency, MathArrays.scale(Math.sqrt(variance), Normals.COUNT.of(1)));
        return reach(MathArrays.ebeSubtract(logRun, MathArrays.scale(slope, observed)));
    }

    /** Half the distance between the 95% limits of some logs. */
    private static double reach(double[] logs) {
        Chart.Point limits = Chart.Point.ofDraws(0, logs);
        return (limits.upper() - limits.lower()) / 2;
    }

    /** Wide limits are far from even on the two sides, so they are given as a factor. */
    private static String words(double reach) {
        return reach < Math.log(1.6)
                ? "±" + Support.percent(Math.sinh(reach))
                : String.format(Locale.ROOT, "a factor of %.1f either way", Math.exp(reach));
    }

    private static double[] logs(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
