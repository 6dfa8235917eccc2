package riffle.estimates.passage;

/** Fills the days that were not sampled by a straight line between those that were. */
final class Gaps {
    private Gaps() {}

    /** Replaces each NaN. Before the first value and after the last, that value holds. */
    static double[] filled(double[] values) {
        double[] filled = values.clone();
        int before = -1;
        for (int day = 0; day <= values.length; day++) {
            if (day == values.length || !Double.isNaN(values[day])) {
                for (int gap = before + 1; gap < day && (before >= 0 || day < values.length); gap++) {
                    filled[gap] = before < 0
                            ? values[day]
                            : day == values.length
                                    ? values[before]
                                    : values[before] + (values[day] - values[before]) * (gap - before) / (day - before);
                }
                before = day;
            }
        }
        return filled;
    }

    /**
     * Fills the days not sampled, with the error of doing so. The days on either side were above or below the run's
     * curve by chance, and so was each day between.
     */
    static void fill(Daily daily, boolean[] sampled, double dayVariance, Noise noise) {
        int days = sampled.length;
        double[] all = new double[days];
        double[] clipped = new double[days];
        for (int day = 0; day < days; day++) {
            boolean beside = (day > 0 && !sampled[day - 1]) || (day + 1 < days && !sampled[day + 1]);
            double chance = !sampled[day] ? Double.NaN : beside ? noise.factor(dayVariance) : 1;
            all[day] = daily.all[day] * chance;
            clipped[day] = daily.clipped[day] * chance;
        }
        all = filled(all);
        clipped = filled(clipped);
        for (int day = 0; day < days; day++) {
            if (!sampled[day]) {
                double chance = noise.factor(dayVariance);
                daily.all[day] = all[day] * chance;
                daily.clipped[day] = clipped[day] * chance;
            }
        }
    }
}
