package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A site's efficiency, fitted to its trials of every season:
 *
 * <pre>
 *   logit q = coefficients · terms + season + week + day
 * </pre>
 *
 * The effects of season, week and day are normal, and those of neighbouring weeks may be correlated. Their variances
 * are not fixed at a best value. The fit is made at every point of a grid of them, and each point is weighted by its
 * posterior, so that limits stay wide for as long as a site has too few trials to show how much its efficiency varies.
 */
final class EfficiencyFit {
    /** The centre of the prior for logit q. It is about 5%. */
    static final double USUAL_LOGIT = -3;

    /** The grid for each SD, whose prior is half-normal with a scale of 1. */
    private static final double[] SDS = {
        0.03, 0.09, 0.15, 0.21, 0.28, 0.36, 0.45, 0.56, 0.69, 0.85, 1.05, 1.3, 1.6, 2, 2.6
    };

    /** The grids for the rest of a {@link Spread}, on which every point is as likely as another. */
    private static final double[] DAY_SHARES = {0.05, 0.3, 0.6};

    private static final double[] PERSISTENCES = {0, 0.4, 0.8};

    /** The stand-ins hardly depend on the SD between seasons, so they are worked out for this one alone. */
    private static final double USUAL_SEASON_SD = 0.5;

    private static final int MOST_ROUNDS = 20;

    /** A point of the grid whose log posterior is this far below the best is never drawn. */
    private static final double NEGLIGIBLE = 12;

    /** One point of the grid. {@code observed} and {@code filters} are by season, in the order of {@link #seasons}. */
    record Point(
            Spread spread,
            double seasonSd,
            List<Measure.StandIn[]> observed,
            List<WeekFilter> filters,
            Coefficients coefficients,
            double logWeight) {}

    /** Each tested season's trials, in order of time. */
    final List<List<Measure>> seasons;

    private final List<Point> points = new ArrayList<>();
    private double best = Double.NEGATIVE_INFINITY;

    /** There must be at least one trial. */
    EfficiencyFit(List<Measure> trials) {
        seasons = List.copyOf(trials.stream()
                .sorted(Comparator.comparingLong(Measure::week))
                .collect(Collectors.groupingBy(Measure::season, TreeMap::new, Collectors.toList()))
                .values());
        List<Measure.StandIn[]> observed = seasons.stream()
                .map(season -> season.stream().map(Measure::rough).toArray(Measure.StandIn[]::new))
                .toList();
        for (int i = SDS.length - 1; i >= 0; i--) {
            observed = settled(observed, new Spread(SDS[i], 0.3, 0.4));
            if (addPoints(i, observed) < best - NEGLIGIBLE) {
                break;
            }
        }
    }

    /** Points of the grid, evenly spaced through the posterior, so that each appears as often as it is likely. */
    List<Point> sample(int count) {
        double total = points.stream().mapToDouble(this::weight).sum();
        List<Point> sample = new ArrayList<>();
        double passed = 0;
        for (Point point : points) {
            passed += weight(point) / total;
            while (sample.size() + 0.5 < passed * count) {
                sample.add(point);
            }
        }
        return sample;
    }

    /** The posterior mean of some feature of the grid. */
    double mean(ToDoubleFunction<Point> feature) {
        return points.stream()
                        .mapToDouble(point -> weight(point) * feature.applyAsDouble(point))
                        .sum()
                / points.stream().mapToDouble(this::weight).sum();
    }

    private double weight(Point point) {
        return Math.exp(point.logWeight - best);
    }

    /** Adds the points that have one SD within seasons, and returns the best of their log weights. */
    private double addPoints(int sd, List<Measure.StandIn[]> observed) {
        double shared = logPrior(sd)
                + observed.stream()
                        .flatMap(Arrays::stream)
                        .mapToDouble(Measure.StandIn::correction)
                        .sum();
        double bestHere = Double.NEGATIVE_INFINITY;
        for (double dayShare : DAY_SHARES) {
            for (double persistence : PERSISTENCES) {
                Spread spread = new Spread(SDS[sd], dayShare, persistence);
                List<WeekFilter> filters = filters(observed, spread);
                for (int i = 0; i < SDS.length; i++) {
                    Coefficients coefficients = new Coefficients(filters, SDS[i]);
                    double logWeight = shared + logPrior(i) + coefficients.logEvidence;
                    points.add(new Point(spread, SDS[i], observed, filters, coefficients, logWeight));
                    bestHere = Math.max(bestHere, logWeight);
                }
            }
        }
        best = Math.max(best, bestHere);
        points.removeIf(point -> point.logWeight < best - NEGLIGIBLE);
        return bestHere;
    }

    /** The prior's density at one SD of the grid, times the width of the cell that it stands for. */
    private static double logPrior(int sd) {
        double below = sd == 0 ? -SDS[0] : SDS[sd - 1];
        double above = sd + 1 < SDS.length ? SDS[sd + 1] : 2 * SDS[sd] - below;
        return Math.log(above - below) - SDS[sd] * SDS[sd] / 2;
    }

    private List<WeekFilter> filters(List<Measure.StandIn[]> observed, Spread spread) {
        return IntStream.range(0, seasons.size())
                .mapToObj(season -> new WeekFilter(seasons.get(season), observed.get(season), spread))
                .toList();
    }

    /** Works out each trial's stand-in from all the others, until none of their predictions moves by a twentieth of its SD. */
    private List<Measure.StandIn[]> settled(List<Measure.StandIn[]> start, Spread spread) {
        List<Measure.StandIn[]> observed = start;
        double[] predicted = new double[seasons.stream().mapToInt(List::size).sum()];
        boolean moved = true;
        for (int round = 0; round < MOST_ROUNDS && moved; round++) {
            moved = round == 0;
            List<WeekFilter> filters = filters(observed, spread);
            Coefficients coefficients = new Coefficients(filters, USUAL_SEASON_SD);
            List<Measure.StandIn[]> next = new ArrayList<>();
            int index = 0;
            for (int season = 0; season < seasons.size(); season++) {
                WeekFilter.Smoothed[] smoothed = filters.get(season).smoothed();
                Measure.StandIn[] own = observed.get(season).clone();
                for (int i = 0; i < own.length; i++) {
                    Coefficients.Residual residual = coefficients.leavingOut(filters.get(season), smoothed[i]);
                    double mean = own[i].value() - residual.value();
                    double variance = Math.max(spread.dayVariance(), residual.variance() - own[i].variance());
                    moved |= Math.abs(mean - predicted[index]) > Math.sqrt(variance) / 20;
                    predicted[index++] = mean;
                    own[i] = seasons.get(season).get(i).given(mean, variance);
                }
                next.add(own);
            }
            observed = next;
        }
        return observed;
    }
}
