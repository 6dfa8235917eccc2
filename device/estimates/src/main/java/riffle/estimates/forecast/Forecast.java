package riffle.estimates.forecast;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.BetweenYears.Range;

/** What a season's catch to one day, and the seasons before it, say of the whole run. */
public final class Forecast {
    public static final String MODEL = "forecast";

    /** The run is taken to end when this share has passed. */
    public static final double END = 0.95;

    /** Fixed, so that a station and the companion show the same figures for the same records. */
    private static final long SEED = 1;

    /** The curve beyond this many spreads holds 6 fish in 100,000. */
    private static final int SPREADS = 4;

    final BetweenYears years;
    final int season;
    final LocalDate asOf;
    final List<DailyCount> counts;
    final List<String> unknownGears;
    final SeasonModel model;
    final List<double[]> draws;

    private Forecast(BetweenYears years, List<DailyCount> given, LocalDate asOf) {
        this.years = years;
        this.asOf = asOf;
        season = years.calendar().season(asOf);
        Set<String> known = years.gears().stream().map(BetweenYears.Gear::name).collect(Collectors.toSet());
        List<DailyCount> soFar = given.stream()
                .filter(count -> years.calendar().season(count.date()) == season
                        && !count.date().isAfter(asOf))
                .sorted(Comparator.comparing(DailyCount::date).thenComparing(DailyCount::gear))
                .toList();
        counts = soFar.stream().filter(count -> known.contains(count.gear())).toList();
        unknownGears = soFar.stream()
                .map(DailyCount::gear)
                .filter(gear -> !known.contains(gear))
                .distinct()
                .toList();
        model = new SeasonModel(years, counts);
        draws = Particles.draws(model, random(0));
    }

    /** Uses those of the counts that are of that day's season, and no later than it. */
    public static Forecast of(BetweenYears years, List<DailyCount> counts, LocalDate asOf) {
        return new Forecast(years, counts, asOf);
    }

    /** The day that a user asks for a forecast of. */
    public static LocalDate date(String text) {
        try {
            return LocalDate.parse(text.matches("[12]\\d{3}-.*") ? text : "");
        } catch (DateTimeParseException e) {
            throw new BadInputException("\"" + text + "\" is not a date. Write it as 2026-05-11.");
        }
    }

    public Estimate sharePassed() {
        double day = years.calendar().day(asOf) + 0.5;
        return summary(
                "share_passed",
                "Share of the run passed by " + Format.DATE.show(asOf),
                Format.WHOLE_PERCENT,
                state -> model.curve(state).passedBy(day));
    }

    public Estimate peak() {
        return summary(
                "peak",
                "Peak, as day of the year",
                Format.DECIMAL,
                state -> model.curve(state).peak());
    }

    public Estimate end() {
        return summary(
                "end",
                "Likely end, as day of the year",
                Format.DECIMAL,
                state -> model.curve(state).dayOf(END));
    }

    /** The index of return; empty where past seasons had none. */
    public Optional<Estimate> index() {
        return years.indexed()
                ? Optional.of(summary("total", "Projected return", Format.COUNT, model::size))
                : Optional.empty();
    }

    /** What will be caught on these days with their gear and effort. Their own fish are not looked at. */
    public Estimate catchOn(List<DailyCount> days) {
        double[] planned = days.stream()
                .mapToDouble(each -> years.calendar().day(each.date()))
                .toArray();
        double[][] effort = model.gears.stream()
                .map(gear -> days.stream()
                        .mapToDouble(each -> each.gear().equals(gear) ? each.effort() : 0)
                        .toArray())
                .toArray(double[][]::new);
        UniformRandomProvider random = random(1);
        return summary("to_come", "Catch to come", Format.COUNT, state -> catchOf(state, planned, effort, random));
    }

    /** Whether {@link #catchOn} can speak for that gear. */
    public boolean knows(String gear) {
        return model.gears.contains(gear);
    }

    /** Adds the estimates and all that goes with them. With an {@code expansion}, the catch is turned into a run. */
    public void addTo(Result.Builder result, @Nullable Expansion expansion) {
        result.seed(SEED);
        new ForecastDisplay(this, result).add(expansion);
    }

    long caught() {
        return counts.stream().mapToLong(DailyCount::fish).sum();
    }

    /** In each draw, the fish that full effort all season would add to those caught. */
    double[] uncaught() {
        int first = (int) Math.floor(Math.max(-365, ofCurves(curve -> curve.peak() - SPREADS * curve.left(), 1)));
        int last = (int) Math.ceil(Math.min(1095, ofCurves(curve -> curve.peak() + SPREADS * curve.right(), 99)));
        double[] days = IntStream.rangeClosed(first, last).asDoubleStream().toArray();
        double[][] idle = new double[model.gears.size()][days.length];
        Arrays.stream(idle).forEach(each -> Arrays.fill(each, 1));
        for (DailyCount count : counts) {
            int at = years.calendar().day(count.date()) - first;
            if (at >= 0 && at < days.length) {
                // Negative for a set of several days, which makes up for its neighbours.
                idle[model.gears.indexOf(count.gear())][at] -= count.effort();
            }
        }
        UniformRandomProvider random = random(2);
        return draws.stream()
                .mapToDouble(state -> catchOf(state, days, idle, random))
                .toArray();
    }

    /** What the season differs in from 99 in 100 of those expected. */
    List<String> oddities() {
        return IntStream.range(0, model.ranges.size())
                .filter(i -> {
                    Range range = model.ranges.get(i);
                    double median = StatUtils.percentile(
                            draws.stream().mapToDouble(state -> state[i]).toArray(), 50);
                    return TDistribution.of(range.degrees())
                                    .survivalProbability(Math.abs(median - range.centre()) / range.scale())
                            < 0.005;
                })
                .mapToObj(model.names::get)
                .distinct()
                .toList();
    }

    /** A stream of its own for each use, so that the order of questions does not change the answers. */
    static UniformRandomProvider random(int use) {
        return RandomSource.XO_SHI_RO_256_PP.create(SEED + use);
    }

    /** The median and central 95%. The SE leaves out the outer 1% of draws, which a heavy tail would let decide it. */
    static Estimate summary(String key, String label, Format format, double[] values) {
        Percentile percentile = new Percentile();
        percentile.setData(values);
        double least = percentile.evaluate(0.5);
        double most = percentile.evaluate(99.5);
        double variance = StatUtils.variance(Arrays.stream(values)
                .map(x -> Math.max(least, Math.min(most, x)))
                .toArray());
        return new Estimate(
                key,
                label,
                format,
                percentile.evaluate(50),
                new Estimate.Uncertainty(Math.sqrt(variance), percentile.evaluate(2.5), percentile.evaluate(97.5)));
    }

    private Estimate summary(String key, String label, Format format, ToDoubleFunction<double[]> quantity) {
        return summary(key, label, format, draws.stream().mapToDouble(quantity).toArray());
    }

    private double ofCurves(ToDoubleFunction<RunCurve> quantity, double percent) {
        return StatUtils.percentile(
                draws.stream().map(model::curve).mapToDouble(quantity).toArray(), percent);
    }

    /** One draw of the sum of many days' counts, as the negative binomial with their mean and variance. */
    private double catchOf(double[] state, double[] days, double[][] effort, UniformRandomProvider random) {
        RunCurve curve = model.curve(state);
        double sum = 0;
        double squares = 0;
        for (int g = 0; g < effort.length; g++) {
            double whole = Math.exp(model.logCatch(state, g));
            for (int i = 0; i < days.length; i++) {
                if (effort[g][i] != 0) {
                    double mean = whole * effort[g][i] * curve.density(days[i]);
                    sum += mean;
                    squares += mean > 0 ? mean * mean : 0;
                }
            }
        }
        return sum > 1e-9
                ? (double) NegativeBinomial.draw(sum, years.dispersion() * model.weight * sum * sum / squares, random)
                : 0;
    }
}
