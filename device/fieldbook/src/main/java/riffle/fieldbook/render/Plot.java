package riffle.fieldbook.render;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;

/**
 * A chart laid out for SVG. Positions are percentages of the plot, not pixels, so that it fills any width while its
 * text keeps its size.
 */
final class Plot {
    record Tick(String at, String label) {}

    record Box(String x, String y, String width, String height, int series, String title) {}

    record Segment(String x1, String y1, String x2, String y2, int series) {}

    record Dot(String x, String y, String radius, int series, String title) {}

    /** A polygon's corners take no units, so they are plain numbers in a box of 100 by 100. */
    record Band(String corners, int series) {}

    /** As many labels as fit across a phone. */
    private static final int MOST_TICKS = 5;

    /** More points than this would touch across a phone, and are drawn smaller. */
    private static final int CROWDED = 28;

    private static final int TANGLED = 500;

    final Chart chart;
    final List<Tick> xTicks = new ArrayList<>();
    final List<Tick> yTicks = new ArrayList<>();
    final List<Box> gaps = new ArrayList<>();
    final List<Band> bands = new ArrayList<>();
    final List<Box> bars = new ArrayList<>();
    final List<Segment> segments = new ArrayList<>();
    final List<Dot> dots = new ArrayList<>();
    private final double left;
    private final double right;
    private final double bottom;
    private final double top;

    Plot(Chart chart) {
        this.chart = chart;
        double[] xs = DoubleStream.concat(
                        chart.series().stream()
                                .flatMap(series -> series.points().stream())
                                .mapToDouble(Chart.Point::x),
                        chart.gaps().stream().mapToDouble(Double::doubleValue))
                .sorted()
                .toArray();
        int categories = chart.x().categories().size();
        boolean numbered = categories == 0 && xs.length > 0;
        double margin =
                numbered && chart.x().fitted() && xs[0] < xs[xs.length - 1] ? (xs[xs.length - 1] - xs[0]) / 50 : 0.5;
        left = (numbered ? xs[0] : 0) - margin;
        right = (numbered ? xs[xs.length - 1] : Math.max(0, categories - 1)) + margin;
        double lowest = chart.y().fitted() ? lowest(chart) : 0;
        double highest = highest(chart, lowest);
        double step = Math.max(
                whole(chart.y().format()) ? 1 : 1e-4,
                roundStep((highest - lowest) / (chart.y().fitted() ? 8 : MOST_TICKS)));
        bottom = chart.y().fitted() ? lowest - step / 8 : 0;
        top = chart.y().fitted() ? highest + step / 8 : Math.max(1, Math.ceil(highest / step)) * step;
        for (long i = (long) Math.ceil(bottom / step); i * step <= top; i++) {
            yTicks.add(new Tick(y(i * step), tickLabel(chart.y().format(), i * step)));
        }
        placeXTicks();
        chart.gaps()
                .forEach(at -> gaps.add(
                        new Box(x(at - 0.5), "0", percent(1 / (right - left)), "100%", 0, xLabel(at) + ": no count")));
        Map<Double, Double> stacked = new HashMap<>();
        for (int series = 0; series < chart.series().size(); series++) {
            place(series, stacked);
        }
    }

    /** In pixels. A fitted axis sets seasons or dates one above another, which takes room. */
    int height() {
        return chart.y().fitted() ? 320 : 180;
    }

    /** Where the marks under the x axis end. */
    String tickEnd() {
        return percent(1 + 5.4 / height());
    }

    /** Whether lines are so many that they must be thin to be told apart. */
    boolean tangled() {
        return segments.size() > TANGLED;
    }

    private void place(int index, Map<Double, Double> stacked) {
        Chart.Series series = chart.series().get(index);
        if (series.mark() == Chart.Mark.LINE
                && series.points().stream().anyMatch(point -> point.lower() < point.upper())) {
            bands.add(new Band(outline(series.points()), index));
        }
        Chart.Point previous = null;
        for (Chart.Point point : series.points()) {
            Format format = chart.y().format();
            String title = xLabel(point.x()) + ", " + series.name() + ": " + format.show(point.y());
            switch (series.mark()) {
                case BARS -> {
                    double height = stacked.merge(point.x(), point.y(), Double::sum);
                    bars.add(new Box(
                            x(point.x() - 0.42),
                            y(height),
                            percent(0.84 / (right - left)),
                            percent(point.y() / top),
                            index,
                            title));
                }
                case POINTS -> {
                    segments.add(new Segment(x(point.x()), y(point.lower()), x(point.x()), y(point.upper()), index));
                    dots.add(new Dot(
                            x(point.x()),
                            y(point.y()),
                            series.points().size() > CROWDED ? "3" : "4.5",
                            index,
                            title + " (" + format.show(point.lower()) + " to " + format.show(point.upper()) + ")"));
                }
                case DOTS -> dots.add(new Dot(x(point.x()), y(point.y()), "2", index, title));
                case LINE -> {
                    if (previous != null && previous.x() <= point.x()) {
                        segments.add(new Segment(x(previous.x()), y(previous.y()), x(point.x()), y(point.y()), index));
                    }
                }
            }
            previous = point;
        }
    }

    /** Out along the upper limits and back along the lower. */
    private String outline(List<Chart.Point> points) {
        Deque<String> corners = new ArrayDeque<>();
        for (int i = points.size() - 1; i >= 0; i--) {
            Chart.Point point = points.get(i);
            corners.addFirst(x(point.x()) + "," + y(point.upper()));
            corners.addLast(x(point.x()) + "," + y(point.lower()));
        }
        return String.join(" ", corners).replace("%", "");
    }

    private void placeXTicks() {
        boolean measured = chart.x().categories().isEmpty() && chart.x().format() != Format.DATE;
        double span = right - left;
        double step = measured
                ? roundStep(span / MOST_TICKS)
                : Math.ceil(span / (chart.x().categories().isEmpty() ? MOST_TICKS : 2 * MOST_TICKS));
        double first = measured ? Math.ceil(left / step) * step : left + 0.5;
        for (int i = 0; first + i * step <= right; i++) {
            xTicks.add(new Tick(x(first + i * step), shortened(xLabel(first + i * step))));
        }
    }

    /** Text on an axis is a number with no separators or decimals, such as a year. */
    private static boolean whole(Format format) {
        return format == Format.COUNT || !format.numeric();
    }

    private static double lowest(Chart chart) {
        return chart.series().stream()
                .flatMap(series -> series.points().stream())
                .mapToDouble(Chart.Point::lower)
                .min()
                .orElse(0);
    }

    private static double highest(Chart chart, double lowest) {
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

    /** The least of 1, 2 or 5 times a power of ten that is at least this. */
    private static double roundStep(double least) {
        if (least <= 0) {
            return 1;
        }
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(multiple -> multiple * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * power);
    }

    private static String tickLabel(Format format, double value) {
        if (format == Format.TEXT) {
            return Long.toString(Math.round(value));
        }
        return (format == Format.COUNT && value >= 1e6)
                ? BigDecimal.valueOf(value / 1e6).stripTrailingZeros().toPlainString() + "M"
                : format.show(value).replace(".0%", "%");
    }

    private static String shortened(String label) {
        return label.length() > 10 ? label.substring(0, 9) + "…" : label;
    }

    private String xLabel(double at) {
        List<String> categories = chart.x().categories();
        return categories.isEmpty() ? tickLabel(chart.x().format(), at) : categories.get((int) Math.round(at));
    }

    private String x(double value) {
        return percent((value - left) / (right - left));
    }

    private String y(double value) {
        return percent(1 - (value - bottom) / (top - bottom));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }
}
