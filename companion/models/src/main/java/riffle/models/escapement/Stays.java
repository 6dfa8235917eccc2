package riffle.models.escapement;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    private final @Nullable Share[] staying;
    private final @Nullable Share[] leaving;

    // By day of arrival, as the day of leaving j counts down: its weight w, the factor to the next, and the sums so far
    // of w, wj and wj².
    private final double[] weight;
    private final double[] ratio;
    private final double[] sum;
    private final double[] sumDay;
    private final double[] sumSquare;

    Stays(int days) {
        this.days = days;
        staying = new Share[days + 1];
        leaving = new Share[days + 1];
        byLife = new double[days + 1];
        bySd = new double[days + 1];
        weight = new double[days + 1];
        ratio = new double[days + 1];
        sum = new double[days + 1];
        sumDay = new double[days + 1];
        sumSquare = new double[days + 1];
    }

    /** Those still there at the end of a day. Ask before {@link #set}. */
    Share staying(int day) {
        return asked(staying, day);
    }

    /** Those that leave on a day. Ask before {@link #set}. */
    Share leaving(int day) {
        return asked(leaving, day);
    }

    /** Summing from the last day back keeps a small share that is left exact. */
    void set(double[] life, double sd) {
        for (double[] each : List.of(byLife, bySd, weight, ratio, sum, sumDay, sumSquare)) {
            Arrays.fill(each, 0);
        }
        double step = 1 / sd;
        double shrink = Math.exp(-step * step);
        Bounds bounds = new Bounds(life, step);
        for (int day = days; day >= 1; day--) {
            bounds.reach(day);
            Share stay = staying[day];
            if (stay != null) {
                System.arraycopy(sum, 0, stay.value, 0, day + 1);
                System.arraycopy(sumDay, 0, stay.perLife, 0, day + 1);
                System.arraycopy(sumSquare, 0, stay.perSd, 0, day + 1);
            }
            Share leave = leaving[day];
            if (leave != null) {
                for (int i = 1; i <= day; i++) {
                    leave.value[i] = weight[i];
                    leave.perLife[i] = weight[i] * day;
                    leave.perSd[i] = weight[i] * day * day;
                }
            }
            add(day, shrink);
        }
        for (int i = 1; i <= days; i++) {
            sum[i] = 1 / sum[i];
            sumDay[i] *= sum[i];
            sumSquare[i] *= sum[i];
        }
        for (int day = 1; day <= days; day++) {
            normalise(staying[day], life, step);
            normalise(leaving[day], life, step);
        }
    }

    /** Two short loops, which the compiler can turn into vector instructions. */
    private void add(int day, double shrink) {
        double j = day;
        double jj = j * j;
        for (int i = 0; i <= day; i++) {
            double w = weight[i];
            sum[i] += w;
            sumDay[i] += w * j;
            sumSquare[i] += w * jj;
        }
        for (int i = 0; i <= day; i++) {
            weight[i] *= ratio[i];
            ratio[i] *= shrink;
        }
    }

    /** With a mean day m, a weight changes by w (j - m) / sd² with m, and by w (j - m)² / sd³ with the SD. */
    private void normalise(@Nullable Share share, double[] life, double step) {
        for (int i = 1; share != null && i <= share.day; i++) {
            double value = share.value[i] * sum[i];
            double first = share.perLife[i] * sum[i] - value * sumDay[i];
            double second = share.perSd[i] * sum[i] - value * sumSquare[i];
            share.value[i] = value;
            share.perLife[i] = first * (step * step);
            share.perSd[i] = (second - 2 * (i + life[i]) * first) * (step * step * step);
        }
    }

    private Share asked(@Nullable Share[] shares, int day) {
        Share share = requireNonNullElseGet(shares[day], () -> new Share(day));
        shares[day] = share;
        return share;
    }

    /** Starts and stops each day's arrivals' weights where they come within reach, and leave it. */
    private final class Bounds {
        private final int[] firstStarting = new int[days + 1];
        private final int[] firstStopping = new int[days + 1];
        private final int[] nextStarting = new int[days + 1];
        private final int[] nextStopping = new int[days + 1];
        private final double[] life;
        private final double step;

        Bounds(double[] life, double step) {
            this.life = life;
            this.step = step;
            for (int i = 1; i <= days; i++) {
                double reach = Math.sqrt(nearest(i) * nearest(i) + FARTHEST_SQUARED) / step;
                int high = (int) Math.max(i, Math.min(days, i + life[i] + reach));
                int below = (int) Math.max(0, Math.min(high - 1, i + life[i] - reach));
                nextStarting[i] = firstStarting[high];
                firstStarting[high] = i;
                nextStopping[i] = firstStopping[below];
                firstStopping[below] = i;
            }
        }

        void reach(int day) {
            for (int i = firstStarting[day]; i > 0; i = nextStarting[i]) {
                double z = (day - i - life[i]) * step;
                weight[i] = Math.exp((nearest(i) - z) * (nearest(i) + z) / 2);
                ratio[i] = Math.exp(step * (z - step / 2));
            }
            for (int i = firstStopping[day]; i > 0; i = nextStopping[i]) {
                weight[i] = 0;
                ratio[i] = 0;
            }
        }

        /** In SDs from the mean, the day with the greatest weight, which is scaled to 1. */
        private double nearest(int arrival) {
            return Math.min(0, days - arrival - life[arrival]) * step;
        }
    }
}
