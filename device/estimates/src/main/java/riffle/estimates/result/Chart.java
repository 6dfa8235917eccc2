package riffle.estimates.result;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * A chart as data. Its y axis starts at zero, unless it is fitted.
 *
 * @param gaps the x values at which nothing was sampled, drawn so that they cannot be taken for zeros
 */
public record Chart(String key, String title, Axis x, Axis y, List<Series> series, List<Double> gaps) {
    /**
     * With categories, a point's x is its index among them.
     *
     * @param fitted whether it spans just its values, as for dates, which have no zero; bars need one that is not
     */
    public record Axis(String label, Format format, List<String> categories, boolean fitted) {
        public Axis {
            categories = List.copyOf(categories);
        }

        public Axis(String label, Format format, List<String> categories) {
            this(label, format, categories, false);
        }

        public static Axis fitted(String label, Format format) {
            return new Axis(label, format, List.of(), true);
        }

        public Axis(String label, Format format) {
            this(label, format, List.of());
        }
    }

    public enum Mark {
        /** Several bar series are stacked. */
        BARS,
        POINTS,
        /** Drawn over a band where its points have limits. Where x goes back, a new line begins. */
        LINE,
        /** Small points with no limits, for when there are many. */
        DOTS
    }

    public record Series(String name, Mark mark, List<Point> points) {
        public Series {
            points = List.copyOf(points);
        }

        public static Series line(String name, List<Point> points) {
            return new Series(name, Mark.LINE, points);
        }

        public static Series points(String name, List<Point> points) {
            return new Series(name, Mark.POINTS, points);
        }

        public static Series bars(String name, List<Point> points) {
            return new Series(name, Mark.BARS, points);
        }
    }

    /** A value with its 95% limits, which equal it where it has none. */
    public record Point(double x, double y, double lower, double upper) {
        public Point(double x, double y) {
            this(x, y, y, y);
        }

        /** The median of some draws, with their central 95%. */
        public static Point ofDraws(double x, double[] draws) {
            Percentile percentile = new Percentile();
            percentile.setData(draws);
            return new Point(x, percentile.evaluate(50), percentile.evaluate(2.5), percentile.evaluate(97.5));
        }
    }

    public Chart {
        series = List.copyOf(series);
        gaps = List.copyOf(gaps);
    }

    public Chart(String key, String title, Axis x, Axis y, List<Series> series) {
        this(key, title, x, y, series, List.of());
    }
}
