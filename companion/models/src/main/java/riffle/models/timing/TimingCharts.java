package riffle.models.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.forecast.RunCurve;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Chart.Axis;
import riffle.estimates.result.Chart.Mark;
import riffle.estimates.result.Chart.Point;
import riffle.estimates.result.Chart.Series;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

/** A fit's charts, after Figures 2 to 5 of the paper. */
final class TimingCharts {
    private static final Axis DAYS = new Axis("Day", Format.DATE);
    private static final Axis SEASONS = Axis.fitted("Season", Format.TEXT);

    /** The days that a ridge averages over, and the seasons that the highest one overlaps. */
    private static final int RIDGE_DAYS = 5;

    private static final double RIDGE_HEIGHT = 2;
    private static final int MOST_DOTS = 400;
    private static final int BINS = 12;
    private static final int CURVE_POINTS = 50;

    /** A curve is drawn from so many draws. */
    private static final int DRAWS = 200;

    private final TimingFit fit;
    private final Catches catches;
    private final TimingTables tables;
    private final Result.Builder result;
    private final List<Draw> some;

    TimingCharts(TimingFit fit, TimingTables tables, Result.Builder result) {
        this.fit = fit;
        this.tables = tables;
        this.result = result;
        catches = fit.catches;
        some = IntStream.range(0, DRAWS)
                .mapToObj(i -> fit.draws.get(i * (fit.draws.size() / DRAWS)))
                .toList();
    }

    void add() {
        addAverageRun();
        addAnnualCurves();
        addAnnualWindows();
        addRidges();
        IntStream.range(0, catches.gears.size()).forEach(this::addDailyCatch);
        if (catches.indexed()) {
            chart(
                    "returns",
                    "Index of return",
                    new Axis("Season", Format.TEXT),
                    new Axis("Fish", Format.COUNT),
                    new Series("Return", Mark.BARS, eachYear(y -> new Point(season(y), catches.index(y)))));
        }
        IntStream.range(0, catches.gears.size()).forEach(this::addCatchability);
        addResiduals();
    }

    private void addAverageRun() {
        Window whole = fit.window(0.998);
        List<Window> windows = Stream.concat(Window.SHARES.stream().map(fit::window), Stream.of(whole))
                .toList();
        List<List<Point>> bars = Stream.<List<Point>>generate(ArrayList::new)
                .limit(windows.size())
                .toList();
        long middle = Math.round(fit.day(0.5).median());
        for (int each = (int) Math.max(whole.first(), middle - 365);
                each <= Math.min(whole.last(), middle + 365);
                each++) {
            int day = each;
            int inside = IntStream.range(0, windows.size())
                    .filter(i -> windows.get(i).holds(day))
                    .findFirst()
                    .orElseThrow();
            bars.get(inside).add(new Point(date(day), median(draw -> draw.average(curve -> curve.density(day)))));
        }
        List<String> names = List.of("80% window", "90%", "95%", "Beyond");
        chart(
                "average_run",
                "The average run",
                DAYS,
                new Axis("Share of the run, each day", Format.PERCENT),
                IntStream.range(0, names.size())
                        .mapToObj(i -> new Series(names.get(i), Mark.BARS, bars.get(i)))
                        .toArray(Series[]::new));
    }

    private void addAnnualWindows() {
        Window average = fit.window(0.95);
        List<Point> outside = IntStream.range(0, catches.rows)
                .filter(row -> catches.fish[row] > 0 && !average.holds(catches.day[row]))
                .mapToObj(row -> new Point(season(catches.year[row]) + 0.3, date(catches.day[row])))
                .toList();
        chart(
                "annual_windows",
                "Each season's 50% date and 95% window",
                SEASONS,
                Axis.fitted("Day", Format.DATE),
                new Series(
                        "Season",
                        Mark.POINTS,
                        eachYear(y -> new Point(
                                season(y),
                                date(tables.day(y, 0.5)),
                                date(tables.day(y, 0.025)),
                                date(tables.day(y, 0.975))))),
                new Series(
                        "Average 95% window",
                        Mark.LINE,
                        Stream.of(average.first(), average.last())
                                .flatMap(day -> level(date((double) day)).stream())
                                .toList()),
                new Series("Caught outside it", Mark.DOTS, outside));
    }

    private void addAnnualCurves() {
        Window whole = fit.window(0.998);
        List<Point> points = new ArrayList<>();
        for (int year = 0; year < catches.years(); year++) {
            int y = year;
            RunCurve curve = new RunCurve(
                    median(draw -> draw.curves[y].peak()),
                    median(draw -> draw.curves[y].left()),
                    median(draw -> draw.curves[y].right()));
            for (int i = 0; i <= CURVE_POINTS; i++) {
                double day = whole.first() + (double) i * whole.length() / CURVE_POINTS;
                points.add(new Point(date(day), curve.density(day)));
            }
        }
        chart(
                "annual_curves",
                "Each season's curve",
                DAYS,
                new Axis("Share of the run, each day", Format.PERCENT),
                new Series("Season", Mark.LINE, points));
    }

    /** Each season's catch per effort, as a ridge standing on its year. */
    private void addRidges() {
        List<List<Point>> ridges = new ArrayList<>();
        for (int year = 0; year < catches.years(); year++) {
            int y = year;
            List<Point> points = new ArrayList<>();
            NavigableMap<Integer, Double> rates = rates(catches.rowsOf(y), RIDGE_DAYS, row -> catches.fish[row]);
            double highest = Math.max(1e-9, Collections.max(rates.values()));
            double height = catches.years() < 15 ? 0.9 : RIDGE_HEIGHT;
            rates.forEach((day, rate) -> points.add(new Point(date(day), season(y) + height * rate / highest)));
            ridges.add(points);
        }
        // The latest to begin goes first, so that every ridge starts with the step back that makes it a new line.
        List<Point> points = ridges.stream()
                .sorted(Comparator.comparingDouble(ridge -> -ridge.get(0).x()))
                .flatMap(List::stream)
                .toList();
        chart(
                "ridges",
                "Catch through each season, scaled to its highest",
                DAYS,
                SEASONS,
                new Series("Catch", Mark.LINE, points));
    }

    private void addDailyCatch(int g) {
        Supplier<IntStream> rows = () -> IntStream.range(0, catches.rows).filter(row -> catches.gear[row] == g);
        double[] expected = fit.residuals().expected;
        chart(
                "daily_" + (g + 1),
                "Mean catch a day over the seasons" + ofGear(g),
                DAYS,
                new Axis("Fish", StatUtils.max(catches.fish) > 50 ? Format.COUNT : Format.DECIMAL),
                new Series("Fitted", Mark.LINE, points(rates(rows.get(), RIDGE_DAYS, row -> expected[row]))),
                new Series("Caught", Mark.DOTS, points(rates(rows.get(), 1, row -> catches.fish[row]))));
    }

    private void addCatchability(int g) {
        chart(
                "catchability_" + (g + 1),
                tables.catchabilityName() + ofGear(g),
                SEASONS,
                new Axis(
                        catches.indexed() ? "Share caught" : "Fish", catches.indexed() ? Format.PERCENT : Format.COUNT),
                new Series(
                        "Season",
                        Mark.POINTS,
                        tables.catchabilities.stream()
                                .filter(each -> each.gear() == g)
                                .map(each -> new Point(
                                        season(each.year()),
                                        each.value().median(),
                                        each.value().lower(),
                                        each.value().upper()))
                                .toList()),
                new Series("Usual", Mark.LINE, level(tables.usualCatchability(g).median())));
    }

    private void addResiduals() {
        Residuals residuals = fit.residuals();
        int rows = catches.rows;
        double[] sorted = Arrays.stream(residuals.residual).sorted().toArray();
        Axis residual = new Axis("Residual", Format.DECIMAL);
        chart(
                "residuals_qq",
                "Residuals against a uniform distribution",
                Axis.fitted("Expected", Format.DECIMAL),
                residual,
                new Series(
                        "Seen",
                        Mark.DOTS,
                        spaced(rows, 100)
                                .mapToObj(i -> new Point((i + 0.5) / rows, sorted[i]))
                                .toList()),
                new Series("If the model is right", Mark.LINE, List.of(new Point(0, 0), new Point(1, 1))));
        int[] ranked = IntStream.range(0, rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> residuals.expected[row]))
                .mapToInt(row -> row)
                .toArray();
        IntFunction<Point> dot = rank -> new Point((rank + 0.5) / rows, residuals.residual[ranked[rank]]);
        int bins = Math.min(BINS, rows);
        List<Point> quartiles = Stream.of(25, 50, 75)
                .flatMap(percent -> IntStream.range(0, bins)
                        .mapToObj(bin -> new Point(
                                (bin + 0.5) / bins,
                                StatUtils.percentile(
                                        IntStream.range(bin * rows / bins, (bin + 1) * rows / bins)
                                                .mapToDouble(rank -> residuals.residual[ranked[rank]])
                                                .toArray(),
                                        percent))))
                .toList();
        Set<Integer> outliers = Set.copyOf(residuals.outliers());
        chart(
                "residuals_by_prediction",
                "Residuals against the fitted catch",
                Axis.fitted("Fitted catch, by rank", Format.DECIMAL),
                residual,
                new Series(
                        rows > MOST_DOTS ? "Some of the counts" : "Counts",
                        Mark.DOTS,
                        spaced(rows, MOST_DOTS).mapToObj(dot).toList()),
                new Series("Quartiles, level if the model is right", Mark.LINE, quartiles),
                new Series(
                        "Outliers",
                        Mark.POINTS,
                        IntStream.range(0, rows)
                                .filter(rank -> outliers.contains(ranked[rank]))
                                .mapToObj(dot)
                                .toList()));
    }

    /** Fish per effort in blocks of so many days, by each block's middle day. */
    private NavigableMap<Integer, Double> rates(IntStream rows, int days, IntToDoubleFunction fish) {
        NavigableMap<Integer, Double> rates = new TreeMap<>();
        rows.boxed()
                .collect(Collectors.groupingBy(row -> Math.floorDiv(catches.day[row], days) * days + days / 2))
                .forEach((day, block) -> rates.put(
                        day,
                        block.stream().mapToDouble(fish::applyAsDouble).sum()
                                / block.stream()
                                        .mapToDouble(row -> catches.effort[row])
                                        .sum()));
        return rates;
    }

    private List<Point> points(NavigableMap<Integer, Double> byDay) {
        return byDay.entrySet().stream()
                .map(entry -> new Point(date(entry.getKey()), entry.getValue()))
                .toList();
    }

    private static IntStream spaced(int among, int most) {
        int taken = Math.min(among, most);
        return IntStream.range(0, taken).map(i -> (int) ((i + 0.5) * among / taken));
    }

    /** A line across all the seasons. */
    private List<Point> level(double y) {
        return List.of(new Point(season(0) - 0.5, y), new Point(season(catches.years() - 1) + 0.5, y));
    }

    private List<Point> eachYear(IntFunction<Point> point) {
        return IntStream.range(0, catches.years()).mapToObj(point).toList();
    }

    private double median(ToDoubleFunction<Draw> quantity) {
        return StatUtils.percentile(some.stream().mapToDouble(quantity).toArray(), 50);
    }

    private String ofGear(int g) {
        return catches.gears.size() > 1 ? ": " + catches.gears.get(g) : "";
    }

    private double season(int y) {
        return catches.seasons.get(y);
    }

    private double date(double day) {
        return catches.usualDate(0).toEpochDay() + day;
    }

    private void chart(String key, String title, Axis x, Axis y, Series... series) {
        result.add(new Chart(key, title, x, y, List.of(series)));
    }
}
