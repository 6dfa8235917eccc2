package riffle.estimates.season;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** How long a site's marks take to reach its traps, from the recaptures of all its trials. */
final class TravelTime {
    /** Marks that come later than this still count, and do not shape the curve. */
    static final int LONGEST_HOURS = 14 * 24;

    /** Until recaptures say otherwise, half the marks still to come pass in this many hours. */
    private static final double ASSUMED_HALF_LIFE = 12;

    /** How many recaptures that assumption is worth. */
    private static final double ASSUMED_WEIGHT = 2;

    /** The share that have passed by each hour after the release. */
    private final double[] passed = new double[LONGEST_HOURS + 1];

    /** Recaptures that came at some time between two numbers of hours after their release. */
    record Arrival(double earliest, double latest, long fish) {}

    TravelTime(List<Arrival> arrivals) {
        Arrays.setAll(passed, hour -> ASSUMED_WEIGHT * (1 - Math.pow(0.5, hour / ASSUMED_HALF_LIFE)));
        double[] inHour = new double[LONGEST_HOURS + 1];
        for (Arrival arrival : arrivals) {
            int from = (int) Math.max(0, Math.round(arrival.earliest));
            int to = (int) Math.max(from + 1L, Math.round(arrival.latest));
            for (int hour = from + 1; hour <= to && to <= LONGEST_HOURS; hour++) {
                inHour[hour] += (double) arrival.fish / (to - from);
            }
        }
        double sum = 0;
        for (int hour = 0; hour <= LONGEST_HOURS; hour++) {
            sum += inHour[hour];
            passed[hour] += sum;
        }
        MathArrays.scaleInPlace(1 / passed[LONGEST_HOURS], passed);
    }

    /** The share of a release's marks that pass between two numbers of hours after it. */
    double between(double from, double to) {
        return by(to) - by(from);
    }

    private double by(double hours) {
        if (hours <= 0 || hours >= LONGEST_HOURS) {
            return hours <= 0 ? 0 : 1;
        }
        int hour = (int) hours;
        return passed[hour] + (hours - hour) * (passed[hour + 1] - passed[hour]);
    }
}
