package riffle.fieldbook.render;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;

/** What a chart's axes span, and the values that are marked on them. */
final class Axes {
    /** As many labels as fit across a phone. */
    private static final int MOST_TICKS = 5;

    private static final int LETTERS_ACROSS = 36;

    /** Over this many days, the first of each month is marked. */
    private static final int MONTHS = 90;

    private final Chart chart;
    private final double left;
    private final double right;
    private final double bottom;
    private final double top;
    private final double yStep;

    Axes(Chart chart) {
        this.chart = chart;
        double[] xs = DoubleStream.concat(
                        points().mapToDouble(Chart.Point::x),
                        chart.gaps().stream().mapToDouble(Double::doubleValue))
                .sorted()
                .toArray();
        int categories = chart.x().categories().size();
        boolean numbered = categories == 0 && xs.length > 0;
        double margin = numbered && (chart.x().fitted() || continuous()) && xs[0] < xs[xs.length - 1]
                ? (xs[xs.length - 1] - xs[0]) / 50
                : 0.5;
        left = (numbered ? xs[0] : 0) - margin;
        right = (numbered ? xs[xs.length - 1] : Math.max(0, categories - 1)) + margin;

        boolean fitted = chart.y().fitted();
        double lowest = fitted ? points().mapToDouble(Chart.Point::lower).min().orElse(0) : 0;
        double highest = highest(lowest);
        yStep = roundStep(chart.y(), (highest - lowest) / (fitted ? 8 : MOST_TICKS));
        bottom = fitted ? lowest - yStep / 8 : 0;
        top = fitted ? highest + yStep / 8 : Math.max(1, Math.ceil(highest / yStep)) * yStep;
    }

    /** From 0 at the left to 1 at the right. */
    double across(double x) {
        return (x - left) / (right - left);
    }

    /** From 0 at the top to 1 at the bottom. */
    double down(double y) {
        return 1 - (y - bottom) / (top - bottom);
    }

    List<Double> yTicks() {
        return steps(Math.ceil(bottom / yStep) * yStep, yStep, top);
    }

    List<Double> xTicks() {
        double span = right - left;
        if (!chart.x().categories().isEmpty()) {
            return steps(0, Math.ceil(span / ((slanted() ? 3 : 2) * MOST_TICKS)), right);
        }
        if (chart.x().format() != Format.DATE) {
            double step = roundStep(chart.x(), span / MOST_TICKS);
            return steps(Math.ceil(left / step) * step, step, right);
        }
        if (span <= MONTHS) {
            return steps(left + 0.5, Math.ceil(span / MOST_TICKS), right);
        }
        long months = (long) Math.ceil(span / 31 / (MOST_TICKS + 1));
        return Stream.iterate(
                        LocalDate.ofEpochDay((long) Math.floor(left))
                                .plusMonths(1)
                                .withDayOfMonth(1),
                        first -> first.toEpochDay() <= right,
                        first -> first.plusMonths(months))
                .map(first -> (double) first.toEpochDay())
                .toList();
    }

    /** Whether the names along the x axis would run together if they were level. */
    boolean slanted() {
        List<String> names = chart.x().categories();
        return Math.min(2 * MOST_TICKS, names.size())
                        * names.stream().mapToInt(String::length).max().orElse(0)
                > LETTERS_ACROSS;
    }

    String xLabel(double at) {
        List<String> categories = chart.x().categories();
        return categories.isEmpty() ? label(chart.x().format(), at) : categories.get((int) Math.round(at));
    }

    String yLabel(double at) {
        return label(chart.y().format(), at);
    }

    /** Half a unit at each end suits days and counts, but would swamp a depth in metres. */
    private boolean continuous() {
        return chart.x().format().numeric()
                && chart.x().format() != Format.COUNT
                && chart.series().stream().noneMatch(series -> series.mark() == Chart.Mark.BARS);
    }

    private Stream<Chart.Point> points() {
        return chart.series().stream().flatMap(series -> series.points().stream());
    }

    private double highest(double lowest) {
        Map<Double, Double> stacked = new HashMap<>();
        double highest = lowest;
        for (Chart.Series series : chart.series()) {
            for (Chart.Point point : series.points()) {
                highest = Math.max(
                        highest,
                        series.mark() == Chart.Mark.BARS
                                ? stacked.merge(point.x(), point.y(), Double::sum)
                                : point.upper());
            }
        }
        return highest;
    }

    /** Adding zero turns a negative zero into one that prints without its sign. */
    private static List<Double> steps(double first, double step, double last) {
        List<Double> steps = new ArrayList<>();
        for (int i = 0; first + i * step <= last + step * 1e-9; i++) {
            steps.add(first + i * step + 0.0);
        }
        return steps;
    }

    /** The least of 1, 2 or 5 times a power of ten that is at least this, and that the axis's format can show. */
    private static double roundStep(Chart.Axis axis, double wanted) {
        double least =
                Math.max(axis.format() == Format.COUNT || !axis.format().numeric() ? 1 : 1e-4, wanted > 0 ? wanted : 1);
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(multiple -> multiple * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * power);
    }

    /** Text on an axis is a number with no separators or decimals, such as a year. */
    private static String label(Format format, double value) {
        if (format == Format.TEXT) {
            return Long.toString(Math.round(value));
        }
        return (format == Format.COUNT && value >= 1e6)
                ? Format.plain(value / 1e6) + "M"
                : format.show(value).replaceFirst("\\.0+%|(\\.\\d)0%", "$1%");
    }
}
