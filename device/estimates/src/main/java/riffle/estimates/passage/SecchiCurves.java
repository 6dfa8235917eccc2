package riffle.estimates.passage;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;

/** A trap's efficiency against Secchi depth in metres, as its user gives it: by day, and at dawn, dusk and night. */
public record SecchiCurves(String name, DoubleUnaryOperator day, DoubleUnaryOperator dark) {
    private static final double METRES_PER_FOOT = 0.3048;

    /** Dolphin's (2003) curves, which are in feet. The rounded polynomial does not quite meet its caps. */
    public static final SecchiCurves NOOKSACK = new SecchiCurves(
            "nooksack",
            metres -> {
                double d = metres / METRES_PER_FOOT;
                return d < 0.89
                        ? 0.0438
                        : d > 3.5 ? 0.0538 : (((0.0184 * d - 0.164) * d + 0.5331) * d - 0.7461) * d + 0.3909;
            },
            metres -> 0.0355 - 0.0021 * metres / METRES_PER_FOOT);

    /** Straight lines between points of depth and efficiency, level beyond the first and last. */
    public static DoubleUnaryOperator through(NavigableMap<Double, Double> points) {
        return depth -> {
            Map.Entry<Double, Double> below = requireNonNullElse(points.floorEntry(depth), points.firstEntry());
            Map.Entry<Double, Double> above = requireNonNullElse(points.ceilingEntry(depth), points.lastEntry());
            double span = above.getKey() - below.getKey();
            return span <= 0
                    ? below.getValue()
                    : below.getValue() + (above.getValue() - below.getValue()) * (depth - below.getKey()) / span;
        };
    }
}
