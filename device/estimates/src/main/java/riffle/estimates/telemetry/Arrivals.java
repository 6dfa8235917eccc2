package riffle.estimates.telemetry;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The fish of one release group that were heard at one station below it.
 *
 * @param km from release; null where not known
 * @param days from each fish's release to its first detection, the least first
 * @param listening false where the station had no receiver, or an outage, all the time the group was travelling
 */
public record Arrivals(
        ReleaseGroup group, int station, @Nullable Double km, List<Double> days, boolean listening) {
    public Arrivals {
        days = List.copyOf(days);
    }

    @Nullable
    Double meanDays() {
        return days.isEmpty() ? null : StatUtils.mean(values());
    }

    @Nullable
    Double medianDays() {
        return days.isEmpty() ? null : (days.get((days.size() - 1) / 2) + days.get(days.size() / 2)) / 2;
    }

    @Nullable
    Double sdDays() {
        return days.size() < 2 ? null : Math.sqrt(StatUtils.variance(values()));
    }

    @Nullable
    Double kmADay() {
        Double mean = meanDays();
        return km == null || mean == null || mean == 0 ? null : km / mean;
    }

    private double[] values() {
        return days.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
