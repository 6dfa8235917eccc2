package riffle.estimates.passage;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.protocol.record.Text;

/** Each day's efficiency from its flow, or another measure of the river, by a curve fitted to the trials. */
final class CovariateEfficiency {
    static final String ASSUMES =
            "Efficiency by river conditions fits the trials' logit efficiency to one measure of the river, and applies that to each day."
                    + " It assumes that the trials span the conditions in which the fish ran.";

    static final int FEWEST_TRIALS = 4;

    private static final int CURVE_POINTS = 25;

    /** About what a fit to long series of trials gives between seasons. */
    private static final double ASSUMED_SEASON_SD = 0.6;

    private CovariateEfficiency() {}

    /** With no covariate chosen, flow or else turbidity: whichever was measured. */
    static DailyPassage of(TrapYear year, List<TrapYear> years, PassageSettings settings) throws MissingInputException {
        Covariate covariate = settings.covariate() != null
                ? settings.covariate()
                : Stream.of(Covariate.FLOW, Covariate.TURBIDITY)
                        .filter(each -> measured(daily(year, each, settings)) > 0)
                        .findFirst()
                        .orElse(Covariate.FLOW);
        DailyEffort effort = year.effort();
        double[] measured = daily(year, covariate, settings);
        if (measured(measured) < 0.25 * effort.days) {
            throw new MissingInputException(Text.words(covariate) + " measured on at least a quarter of the days");
        }
        List<EfficiencyCurve.Point> own = points(year, covariate, settings);
        boolean borrowed = own.size() < FEWEST_TRIALS;
        EfficiencyCurve curve = fitted(
                borrowed
                        ? years.stream()
                                .flatMap(each -> points(each, covariate, settings).stream())
                                .toList()
                        : own,
                "trials at different values of " + Text.words(covariate));
        double[] x = Arrays.stream(Gaps.filled(measured)).map(covariate::scaled).toArray();
        Daily daily = effort.expanded.times(day -> 1 / curve.at(x[day]));
        double usual = effort.expanded.total() / daily.total();
        double seasonSd = borrowed ? seasonSd(curve, years, covariate, settings) : 0;
        DailyPassage passage = DailyPassage.bootstrapped(
                Method.COVARIATE_EFFICIENCY,
                year,
                settings.seed(),
                Format.counted(curve.points.size(), "trial", "trials") + (borrowed ? " of all seasons" : "")
                        + " against " + Text.words(covariate),
                daily,
                noise -> {
                    DoubleUnaryOperator drawn = curve.drawn(noise);
                    double season = borrowed ? Math.exp(seasonSd * noise.normal()) : 1;
                    return effort.expanded(noise, usual)
                            .times(day -> season * noise.factor(curve.dayVariance) / drawn.applyAsDouble(x[day]));
                });
        passage.sound = curve.slopeShown();
        passage.warnIfFew(Math.round(curve.recaptured()));
        warnOfRange(
                passage,
                IntStream.range(0, x.length)
                        .filter(day -> x[day] < curve.least || x[day] > curve.most)
                        .mapToDouble(day -> daily.all[day])
                        .sum(),
                Text.words(covariate));
        if (borrowed) {
            passage.warnings.add(
                    "Its trials are mostly from other seasons, so its limits are widened for the trap fishing differently in this one.");
        }
        passage.charts.add(chart("efficiency_by_" + Text.code(covariate), covariate, Map.of("Fitted", curve)));
        return passage;
    }

    /**
     * The SD of the log of one season's efficiency over the curve's. It is the scatter of the tested seasons' recaptures about
     * those that the curve expects, with an assumed SD that counts as two more seasons. The curve's own level is the mean of
     * only those seasons, which adds to it.
     */
    private static double seasonSd(
            EfficiencyCurve curve, List<TrapYear> years, Covariate covariate, PassageSettings settings) {
        double[] logs = years.stream()
                .map(each -> points(each, covariate, settings))
                .filter(points -> !points.isEmpty())
                .mapToDouble(points -> Math.log((points.stream()
                                        .mapToDouble(EfficiencyCurve.Point::recaptured)
                                        .sum()
                                + 0.5)
                        / (points.stream()
                                        .mapToDouble(point -> point.marks() * curve.at(point.x()))
                                        .sum()
                                + 0.5)))
                .toArray();
        return Math.sqrt((StatUtils.sumSq(logs) + 2 * ASSUMED_SEASON_SD * ASSUMED_SEASON_SD)
                / (logs.length + 1)
                * (1 + 1.0 / logs.length));
    }

    static EfficiencyCurve fitted(List<EfficiencyCurve.Point> points, String needed) throws MissingInputException {
        if (points.size() < FEWEST_TRIALS
                || points.stream()
                                .filter(point -> point.recaptured() > 0)
                                .mapToDouble(EfficiencyCurve.Point::x)
                                .distinct()
                                .count()
                        < 2) {
            throw new MissingInputException("at least " + FEWEST_TRIALS + " " + needed);
        }
        return new EfficiencyCurve(points);
    }

    static void warnOfRange(DailyPassage passage, double fishOutside, String what) {
        double share = fishOutside / passage.daily.total();
        if (share > 0.2) {
            passage.warnings.add(
                    Format.WHOLE_PERCENT.show(share) + " of the run passed at a " + what
                            + " beyond any trial's. Efficiency there is held at that of the nearest trial, and the limits do not allow for its being different.");
        }
    }

    static Chart chart(String key, Covariate covariate, Map<String, EfficiencyCurve> curves) {
        List<Chart.Series> series = new ArrayList<>();
        curves.forEach((name, curve) -> {
            series.add(Chart.Series.line(
                    name,
                    IntStream.rangeClosed(0, CURVE_POINTS)
                            .mapToDouble(i -> curve.least + (curve.most - curve.least) * i / CURVE_POINTS)
                            .mapToObj(x -> curve.band(covariate.unscaled(x), x))
                            .toList()));
            series.add(Chart.Series.points(
                    curves.size() > 1 ? name + " trials" : "Trials",
                    curve.points.stream()
                            .map(point -> new Chart.Point(
                                    covariate.unscaled(point.x()), Math.min(1, point.recaptured() / point.marks())))
                            .toList()));
        });
        return new Chart(
                key,
                "Efficiency against " + (covariate == Covariate.SECCHI ? "Secchi depth" : Text.words(covariate))
                        + ", with 95% limits",
                new Chart.Axis(covariate.label, Format.DECIMAL),
                new Chart.Axis("Share caught", Format.PERCENT),
                series);
    }

    /** The mean of each day's measures; NaN on a day with none. */
    static double[] daily(TrapYear year, Covariate covariate, PassageSettings settings) {
        DailyEffort effort = year.effort();
        if (!settings.gauge().isEmpty() && covariate == requireNonNullElse(settings.covariate(), Covariate.FLOW)) {
            return IntStream.range(0, effort.days)
                    .mapToDouble(day -> settings.gauge().getOrDefault(effort.date(day), Double.NaN))
                    .toArray();
        }
        Map<LocalDate, Double> means = year.sets.stream()
                .filter(set -> !Double.isNaN(covariate.of(set.conditions())))
                .collect(Collectors.groupingBy(
                        set -> year.site.trapDay(set.to().minusSeconds(1)),
                        Collectors.averagingDouble(set -> covariate.of(set.conditions()))));
        return IntStream.range(0, effort.days)
                .mapToDouble(day -> means.getOrDefault(effort.date(day), Double.NaN))
                .toArray();
    }

    /** A trial with no measure of its own takes that of the visits. */
    static List<EfficiencyCurve.Point> points(
            TrapYear year, Covariate covariate, PassageSettings settings, List<EfficiencyTrial> trials) {
        double[] daily = Gaps.filled(daily(year, covariate, settings));
        List<EfficiencyCurve.Point> points = new ArrayList<>();
        for (EfficiencyTrial trial : trials) {
            double x = covariate.of(trial.conditions());
            if (Double.isNaN(x)) {
                // Marks pass in the hours after their release, so the river is taken at the visit that found them.
                x = daily[
                        Math.max(
                                0,
                                Math.min(
                                        daily.length - 1,
                                        year.effort()
                                                .day(year.site.trapDay(
                                                        trial.time().plus(Duration.ofHours(12))))))];
            }
            if (!Double.isNaN(x)) {
                points.add(new EfficiencyCurve.Point(
                        covariate.scaled(x), trial.marks() * year.effortMet(trial.time()), (double)
                                trial.recaptured()));
            }
        }
        return points;
    }

    private static List<EfficiencyCurve.Point> points(TrapYear year, Covariate covariate, PassageSettings settings) {
        return year.timed() ? points(year, covariate, settings, year.usableTrials()) : List.of();
    }

    private static long measured(double[] daily) {
        return Arrays.stream(daily).filter(value -> !Double.isNaN(value)).count();
    }
}
