package riffle.estimates.season;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Draws of one season's efficiency from a site's fit. The season's own effect is drawn once in each, tested or not. */
final class EfficiencyDraws {
    /** The SD of a season's mean standardised covariate, for a season in which it was not measured. */
    private static final double UNKNOWN_RIVER_SD = 0.7;

    /**
     * A time at which the efficiency is wanted.
     *
     * @param key tells it from the season's other occasions; it is usually the day
     * @param terms as in a {@link Measure}; the covariate's is NaN where it is not known
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed, and its array is never changed.
    record Occasion(long key, long week, double[] terms) {}

    private final long[] weeks;

    /** Each of these has a value for each draw. The levels are the sums of the effects of season and week, by week. */
    private final double[][] coefficients;

    private final double[] daySds = new double[Normals.DRAWS];
    private final double[][] levels;
    private final double[] river = Normals.RIVER.of(0);

    /** The efficiency can then be drawn for any occasion in one of these weeks. */
    EfficiencyDraws(EfficiencyFit fit, int year, LongStream wanted) {
        int season = IntStream.range(0, fit.seasons.size())
                .filter(each -> fit.seasons.get(each).get(0).season() == year)
                .findFirst()
                .orElse(-1);
        List<Measure> trials = season < 0 ? List.of() : fit.seasons.get(season);
        weeks = LongStream.concat(wanted, trials.stream().mapToLong(Measure::week))
                .sorted()
                .distinct()
                .toArray();
        levels = Arrays.stream(weeks).mapToObj(Normals.WEEK::of).toArray(double[][]::new);
        coefficients = IntStream.range(0, fit.seasons.get(0).get(0).terms().length)
                .mapToObj(Normals.COEFFICIENT::of)
                .toArray(double[][]::new);
        double[] ofSeason = Normals.SEASON.of(0);
        Map<Spread, double[]> correlations = new HashMap<>();
        List<EfficiencyFit.Point> points = fit.sample(Normals.DRAWS / 2);
        for (int draw = 0; draw < Normals.DRAWS; draw++) {
            EfficiencyFit.Point point = points.get(draw / 2);
            double[] normals = new double[coefficients.length];
            for (int c = 0; c < normals.length; c++) {
                normals[c] = coefficients[c][draw];
            }
            double[] drawn = point.coefficients().draw(normals);
            for (int c = 0; c < drawn.length; c++) {
                coefficients[c][draw] = drawn[c];
            }
            daySds[draw] = Math.sqrt(point.spread().dayVariance());
            drawWeeks(
                    draw,
                    point.spread(),
                    correlations.computeIfAbsent(point.spread(), this::correlations),
                    season < 0
                            ? point.seasonSd() * ofSeason[draw]
                            : point.coefficients().drawSeason(point.filters().get(season), drawn, ofSeason[draw]),
                    drawn,
                    trials,
                    season < 0 ? new Measure.StandIn[0] : point.observed().get(season));
        }
    }

    /** The logit of the efficiency of all the gear, in each draw. */
    double[] logits(Occasion occasion) {
        double[] level = levels[Arrays.binarySearch(weeks, occasion.week)];
        double[] logits = Normals.DAY.of(occasion.key);
        for (int draw = 0; draw < logits.length; draw++) {
            logits[draw] = EfficiencyFit.USUAL_LOGIT + level[draw] + daySds[draw] * logits[draw];
        }
        for (int c = 0; c < coefficients.length; c++) {
            double term = occasion.terms[c];
            double[] coefficient = coefficients[c];
            for (int draw = 0; draw < logits.length; draw++) {
                logits[draw] += coefficient[draw] * (Double.isNaN(term) ? UNKNOWN_RIVER_SD * river[draw] : term);
            }
        }
        return logits;
    }

    /** Of each week with the one before. */
    private double[] correlations(Spread spread) {
        return IntStream.range(0, weeks.length)
                .mapToDouble(week -> week == 0 ? 0 : spread.correlation(weeks[week] - weeks[week - 1]))
                .toArray();
    }

    /** Filters forward through the weeks and samples backward (Carter and Kohn 1994), replacing each week's normal error with its level. */
    private void drawWeeks(
            int draw,
            Spread spread,
            double[] carry,
            double season,
            double[] drawn,
            List<Measure> trials,
            Measure.StandIn[] observed) {
        double[] means = new double[weeks.length];
        double[] variances = new double[weeks.length];
        double mean = 0;
        double variance = 0;
        int next = 0;
        for (int week = 0; week < weeks.length; week++) {
            mean *= carry[week];
            variance = carry[week] * carry[week] * (variance - spread.weekVariance()) + spread.weekVariance();
            for (; next < observed.length && trials.get(next).week() == weeks[week]; next++) {
                Measure trial = trials.get(next);
                double seen = WeekFilter.logit(trial, observed[next]) - Coefficients.dot(trial.terms(), drawn) - season;
                double gain = variance / (variance + WeekFilter.noise(trial, observed[next], spread));
                mean += gain * (seen - mean);
                variance *= 1 - gain;
            }
            means[week] = mean;
            variances[week] = variance;
        }
        double later = 0;
        for (int week = weeks.length - 1; week >= 0; week--) {
            double onward = week + 1 < weeks.length ? carry[week + 1] : 0;
            double gain = onward
                    * variances[week]
                    / (onward * onward * (variances[week] - spread.weekVariance()) + spread.weekVariance());
            later = means[week]
                    + gain * (later - onward * means[week])
                    + Math.sqrt(variances[week] * (1 - gain * onward)) * levels[week][draw];
            levels[week][draw] = season + later;
        }
    }
}
