package riffle.models.escapement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How long fish stay. One that arrives on day i leaves on day j, from i to the season's last, with a weight of
 * Normal(j; i + life(i), sd). Days count from 1, and index the arrays.
 *
 * <p>This is nearly all the work of a fit, so only the days that the data ask about are kept, and the weights come from
 * a recurrence with no exponential in it.
 */
final class Stays {
    /** Weights under exp(-this / 2) of the greatest are left out, which keeps the rest clear of underflow. */
    private static final double FARTHEST_SQUARED = 1200;

    /** For one day, a share of each earlier day's arrivals, with its derivatives. */
    final class Share {
        private final int day;
        private final double[] value;
        private final double[] perLife;
        private final double[] perSd;

        private Share(int day) {
            this.day = day;
            value = new double[day + 1];
            perLife = new double[day + 1];
            perSd = new double[day + 1];
        }

        double of(double[] arrivals) {
            double sum = 0;
            for (int i = 1; i <= day; i++) {
                sum += arrivals[i] * value[i];
            }
            return sum;
        }

        /** Passes back the derivative by {@link #of}: to the arrivals, and to the survey life and its SD. */
        void back(double slope, double[] arrivals, double[] byArrivals) {
            for (int i = 1; i <= day; i++) {
                byArrivals[i] += slope * value[i];
            }
            for (int i = 1; i <= day; i++) {
                byLife[i] += slope * arrivals[i] * perLife[i];
            }
            for (int i = 1; i <= day; i++) {
                bySd[i] += slope * arrivals[i] * perSd[i];
            }
        }
    }

    /** The derivatives passed back since {@link #set}, by day of arrival. */
    final double[] byLife;

    final double[] bySd;

    private final int days;
    private final SortedMap<Integer, Share> staying = new TreeMap<>(Comparator.reverseOrder());
    private final SortedMap<Integer, Share> leaving = new TreeMap<>(Comparator.reverseOrder());

    // Of one day's arrivals: each day's weight, and the sums over later days of w, wz and wz².
    private final double[] weight;
    private final double[] later;
    private final double[] laterZ;
    private final double[] laterZz;

    Stays(int days) {
        this.days = days;
        byLife = new double[days + 1];
        bySd = new double[days + 1];
        weight = new double[days + 1];
        later = new double[days + 1];
        laterZ = new double[days + 1];
        laterZz = new double[days + 1];
    }

    /** Those still there at the end of a day. Ask before {@link #set}. */
    Share staying(int day) {
        return staying.computeIfAbsent(day, Share::new);
    }

    /** Those that leave on a day. Ask before {@link #set}. */
    Share leaving(int day) {
        return leaving.computeIfAbsent(day, Share::new);
    }

    void set(double[] life, double sd) {
        Arrays.fill(byLife, 0);
        Arrays.fill(bySd, 0);
        Share[] stay = staying.values().toArray(Share[]::new);
        Share[] leave = leaving.values().toArray(Share[]::new);
        int last = Math.max(stay.length == 0 ? 0 : stay[0].day, leave.length == 0 ? 0 : leave[0].day);
        double step = 1 / sd;
        double shrink = Math.exp(-step * step);
        for (int i = 1; i <= last; i++) {
            weigh(i, i + life[i], step, shrink);
            keep(i, i + life[i], step, stay, leave);
        }
    }

    /** Summing from the last day back keeps a small share that is left exact. */
    private void weigh(int arrival, double mean, double step, double shrink) {
        double nearest = (Math.min(days, Math.rint(mean)) - mean) * step;
        double reach = Math.sqrt(nearest * nearest + FARTHEST_SQUARED) / step;
        int high = (int) Math.min(days, mean + reach);
        int low = Math.min(high, (int) Math.max(arrival, Math.ceil(mean - reach)));
        double z = (high - mean) * step;
        double w = Math.exp((nearest - z) * (nearest + z) / 2);
        double ratio = Math.exp(step * (z - step / 2));
        double sum = 0;
        double sumZ = 0;
        double sumZz = 0;
        for (int j = days; j > high; j--) {
            note(j, 0, 0, 0, 0);
        }
        for (int j = high; j >= low; j--) {
            note(j, w, sum, sumZ, sumZz);
            sum += w;
            sumZ += w * z;
            sumZz += w * z * z;
            w *= ratio;
            ratio *= shrink;
            z -= step;
        }
        for (int j = low - 1; j >= arrival - 1; j--) {
            note(j, 0, sum, sumZ, sumZz);
        }
    }

    private void note(int day, double w, double sum, double sumZ, double sumZz) {
        weight[day] = w;
        later[day] = sum;
        laterZ[day] = sumZ;
        laterZz[day] = sumZz;
    }

    /** A weight changes by wz / sd with the mean, and by wz² / sd with the SD. */
    private void keep(int arrival, double mean, double step, Share[] stay, Share[] leave) {
        double scale = 1 / later[arrival - 1];
        double meanZ = laterZ[arrival - 1] * scale;
        double meanZz = laterZz[arrival - 1] * scale;
        for (int k = 0; k < stay.length && stay[k].day >= arrival; k++) {
            Share share = stay[k];
            double value = later[share.day] * scale;
            share.value[arrival] = value;
            share.perLife[arrival] = (laterZ[share.day] * scale - value * meanZ) * step;
            share.perSd[arrival] = (laterZz[share.day] * scale - value * meanZz) * step;
        }
        for (int k = 0; k < leave.length && leave[k].day >= arrival; k++) {
            Share share = leave[k];
            double value = weight[share.day] * scale;
            double z = (share.day - mean) * step;
            share.value[arrival] = value;
            share.perLife[arrival] = value * (z - meanZ) * step;
            share.perSd[arrival] = value * (z * z - meanZz) * step;
        }
    }
}
