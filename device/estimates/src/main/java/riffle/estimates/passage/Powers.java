package riffle.estimates.passage;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How much each of a site's traps catches in an hour beside the others. The parts of a day are compared in the same way. */
final class Powers {
    private static final int ROUNDS = 30;

    private Powers() {}

    /**
     * Fits catch = day's run × trap's power × its hours, by iterative scaling. The most gear that ever fished on one day
     * has a power of 1 in all. Traps that never fished together are taken to be alike.
     *
     * @param hours full-cone hours, by trap and day
     */
    static double[] of(double[][] hours, double[][] caught) {
        int traps = hours.length;
        int days = hours[0].length;
        double[] power = new double[traps];
        Arrays.fill(power, 1);
        for (int round = 0; round < ROUNDS && traps > 1; round++) {
            double[] expected = new double[traps];
            for (int day = 0; day < days; day++) {
                double fish = 0;
                double effort = 0;
                for (int trap = 0; trap < traps; trap++) {
                    fish += caught[trap][day];
                    effort += power[trap] * hours[trap][day];
                }
                for (int trap = 0; trap < traps && effort > 0; trap++) {
                    expected[trap] += fish * power[trap] * hours[trap][day] / effort;
                }
            }
            for (int trap = 0; trap < traps; trap++) {
                // One fish is added to each side, so that a trap which caught none keeps some power.
                power[trap] *= (Daily.sum(caught[trap]) + 1) / (expected[trap] + 1);
            }
        }
        double most = IntStream.range(0, days)
                .mapToDouble(day -> IntStream.range(0, traps)
                        .filter(trap -> hours[trap][day] > 0)
                        .mapToDouble(trap -> power[trap])
                        .sum())
                .max()
                .orElseThrow();
        return Arrays.stream(power).map(each -> each / most).toArray();
    }
}
