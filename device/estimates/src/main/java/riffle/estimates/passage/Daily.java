package riffle.estimates.passage;

import java.util.function.IntToDoubleFunction;

/** Fish on each day of a season: all of them, and those among them with a hatchery's clip. */
final class Daily {
    final double[] all;
    final double[] clipped;

    Daily(int days) {
        all = new double[days];
        clipped = new double[days];
    }

    double total() {
        return sum(all);
    }

    double clippedTotal() {
        return sum(clipped);
    }

    Daily times(IntToDoubleFunction factor) {
        Daily scaled = new Daily(all.length);
        for (int day = 0; day < all.length; day++) {
            double by = factor.applyAsDouble(day);
            scaled.all[day] = all[day] * by;
            scaled.clipped[day] = clipped[day] * by;
        }
        return scaled;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
