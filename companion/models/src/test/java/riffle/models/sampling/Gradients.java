package riffle.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Checks a hand-written gradient. */
public final class Gradients {
    private static final double STEP = 1e-5;

    private Gradients() {}

    /** Against central differences, in every coordinate. */
    public static void assertRight(LogDensity density, double[] x) {
        double[] gradient = new double[x.length];
        assertThat(density.at(x, gradient)).isFinite();
        for (int i = 0; i < x.length; i++) {
            double numeric = (moved(density, x, i, STEP) - moved(density, x, i, -STEP)) / (2 * STEP);
            assertThat(gradient[i]).as("coordinate %d", i).isCloseTo(numeric, within(2e-4 + 1e-5 * Math.abs(numeric)));
        }
    }

    private static double moved(LogDensity density, double[] x, int coordinate, double by) {
        double[] moved = x.clone();
        moved[coordinate] += by;
        return density.at(moved, new double[x.length]);
    }
}
