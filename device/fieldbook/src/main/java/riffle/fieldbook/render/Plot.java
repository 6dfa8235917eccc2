package riffle.fieldbook.render;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;

/**
 * A chart laid out for SVG. On a page, positions are percentages of the plot, so that it fills any width while its
 * text keeps its size. In a file they are pixels, which every drawing program reads.
 */
final class Plot {
    record Tick(String at, String label) {}

    /** A title is shown on pointing, and so only on a page. */
    record Box(
            String x,
            String y,
            String width,
            String height,
            @Nullable String title) {}

    record Whisker(String x, String from, String to) {}

    record Dot(String x, String y, double radius, @Nullable String title) {}

    /** One series' marks. The corners of bands and lines take no units, so on a page they lie in a box of 100 by 100. */
    record Layer(
            Look look,
            List<String> bands,
            List<Box> bars,
            List<String> lines,
            List<Whisker> whiskers,
            List<Dot> dots) {}

    /** More points than this would touch across a phone, and are drawn smaller. */
    private static final int CROWDED = 28;

    /** More lines than this must be thin to be told apart. */
    private static final int TANGLED = 6;

    private static final int LONGEST = 12;

    final Chart chart;
    final boolean onPage;
    final List<Tick> xTicks;
    final List<Tick> yTicks;
    final List<Box> gaps;
    final List<Layer> layers = new ArrayList<>();
    private final Axes axes;
    private final double width;
    private final double depth;

    /** For a page. */
    Plot(Chart chart) {
        this(chart, true, 100, 100);
    }

    Plot(Chart chart, int width, int height) {
        this(chart, false, width, height);
    }

    private Plot(Chart chart, boolean onPage, double width, double depth) {
        this.chart = chart;
        this.onPage = onPage;
        this.width = width;
        this.depth = depth;
        axes = new Axes(chart);
        xTicks = axes.xTicks().stream()
                .map(at -> new Tick(x(at), shortened(axes.xLabel(at))))
                .toList();
        yTicks = axes.yTicks().stream()
                .map(at -> new Tick(y(at), axes.yLabel(at)))
                .toList();
        gaps = chart.gaps().stream()
                .map(at -> new Box(x(at - 0.5), "0", wide(1), bottom(), title(at, ": no count")))
                .toList();
        Map<Double, Double> stacked = new HashMap<>();
        for (Look look : Look.of(chart)) {
            layers.add(layer(look, chart.series().get(layers.size()).points(), stacked));
        }
    }

    /** On a page, in pixels. A fitted axis sets seasons or dates one above another, which takes room. */
    int height() {
        return chart.y().fitted() ? 320 : 180;
    }

    String right() {
        return length(width);
    }

    String middle() {
        return length(width / 2);
    }

    String bottom() {
        return length(depth);
    }

    /** Where the marks under the x axis end. */
    String tickEnd() {
        return length(depth + 5.4 * (onPage ? depth / height() : 1));
    }

    boolean slanted() {
        return axes.slanted();
    }

    /** From the x axis down to its own label, in pixels. */
    int drop() {
        return slanted()
                ? 30
                        + 4
                                * xTicks.stream()
                                        .mapToInt(tick -> tick.label.length())
                                        .max()
                                        .orElse(0)
                        + 8
                : 38;
    }

    double lineWidth() {
        return layers.stream().anyMatch(layer -> layer.lines.size() > TANGLED) ? 0.8 : 2;
    }

    private Layer layer(Look look, List<Chart.Point> points, Map<Double, Double> stacked) {
        Layer layer = new Layer(
                look, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        if (look.mark() == Chart.Mark.LINE) {
            for (List<Chart.Point> line : lines(points)) {
                layer.lines.add(
                        line.stream().map(point -> corner(point.x(), point.y())).collect(Collectors.joining(" ")));
                if (line.stream().anyMatch(Plot::limited)) {
                    layer.bands.add(outline(line));
                }
            }
            return layer;
        }
        Format format = chart.y().format();
        for (Chart.Point point : points) {
            String title = title(
                    point.x(),
                    ", " + look.name() + ": " + format.show(point.y())
                            + (limited(point)
                                    ? " (" + format.show(point.lower()) + " to " + format.show(point.upper()) + ")"
                                    : ""));
            if (look.mark() == Chart.Mark.BARS) {
                double height = stacked.merge(point.x(), point.y(), Double::sum);
                layer.bars.add(new Box(
                        x(point.x() - 0.42), y(height), wide(0.84), length(depth * (1 - axes.down(point.y()))), title));
                continue;
            }
            if (look.mark() == Chart.Mark.POINTS && limited(point)) {
                layer.whiskers.add(new Whisker(x(point.x()), y(point.lower()), y(point.upper())));
            }
            layer.dots.add(new Dot(
                    x(point.x()),
                    y(point.y()),
                    look.mark() == Chart.Mark.DOTS ? 2 : points.size() > CROWDED ? 3 : 4.5,
                    title));
        }
        return layer;
    }

    private static boolean limited(Chart.Point point) {
        return point.lower() < point.upper();
    }

    /** Where x goes back, a new one begins. */
    private static List<List<Chart.Point>> lines(List<Chart.Point> points) {
        List<List<Chart.Point>> lines = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            if (i == 0 || points.get(i).x() < points.get(i - 1).x()) {
                lines.add(new ArrayList<>());
            }
            lines.get(lines.size() - 1).add(points.get(i));
        }
        return lines;
    }

    /** Out along the upper limits and back along the lower. */
    private String outline(List<Chart.Point> points) {
        Deque<String> corners = new ArrayDeque<>();
        for (int i = points.size() - 1; i >= 0; i--) {
            Chart.Point point = points.get(i);
            corners.addFirst(corner(point.x(), point.upper()));
            corners.addLast(corner(point.x(), point.lower()));
        }
        return String.join(" ", corners);
    }

    private @Nullable String title(double x, String rest) {
        return onPage ? axes.xLabel(x) + rest : null;
    }

    private static String shortened(String label) {
        return label.length() > LONGEST ? label.substring(0, label.offsetByCodePoints(LONGEST, -1)) + "…" : label;
    }

    private String corner(double x, double y) {
        return number(width * axes.across(x)) + "," + number(depth * axes.down(y));
    }

    private String x(double value) {
        return length(width * axes.across(value));
    }

    private String y(double value) {
        return length(depth * axes.down(value));
    }

    private String wide(double span) {
        return length(width * (axes.across(span) - axes.across(0)));
    }

    private String length(double value) {
        return number(value) + (onPage ? "%" : "");
    }

    private static String number(double value) {
        return Double.toString(Math.round(100 * value) / 100.0);
    }
}
