package riffle.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergenceTest {
    /** Expected values from ArviZ 0.23.4's rhat and ess, on the same series. */
    @ParameterizedTest
    @CsvSource({
        // Autocorrelation; the first chain's shift; every chain's drift; the first chain's scale; whole numbers.
        "0,    0,   0,   1, false, 1.000190, 1953.890, 1790.547",
        "0.9,  0,   0,   1, false, 1.046168, 119.718,  259.744",
        "-0.6, 0,   0,   1, false, 0.999971, 6602.060, 1530.874",
        "0.5,  0.4, 0,   1, false, 1.172769, 18.696,   46.648",
        "0.5,  0,   0.6, 1, false, 1.101696, 28.152,   208.639",
        "0.5,  0,   0,   3, false, 1.148097, 804.447,  38.705",
        "0.7,  0,   0,   1, true,  1.011251, 390.995,  551.017",
    })
    void matchesArviz(
            double phi, double shift, double drift, double scale, boolean ties, double rhat, double bulk, double tail) {
        double[][] chains = new double[4][500];
        long state = 12345;
        for (int c = 0; c < chains.length; c++) {
            double x = 0;
            for (int i = 0; i < 500; i++) {
                state = state * 48271 % Integer.MAX_VALUE;
                x = phi * x + (double) state / Integer.MAX_VALUE - 0.5;
                double value = (c == 0 ? x * scale + shift : x) + drift * i / 500;
                chains[c][i] = ties ? Math.floor(3 * value) : value;
            }
        }
        Convergence found = Convergence.of(chains);

        assertThat(found.rhat()).isCloseTo(rhat, within(1e-6));
        assertThat(found.bulkEss()).isCloseTo(bulk, withinPercentage(0.01));
        assertThat(found.tailEss()).isCloseTo(tail, withinPercentage(0.01));
    }

    @Test
    void aConstantHasConvergedButChainsStuckApartHaveNot() {
        double[][] chains = new double[4][100];
        assertThat(Convergence.of(chains)).isEqualTo(new Convergence(1, 400, 400));

        Arrays.fill(chains[0], 1);
        assertThat(Convergence.of(chains).rhat()).isFinite().isGreaterThan(10);
        assertThat(Convergence.of(chains).bulkEss()).isLessThan(10);
    }
}
