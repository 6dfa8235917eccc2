package riffle.models.spline;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cubic B-splines over a segment of L strata, which stand at 1 to L between boundary knots at 0 and L + 1. Only four
 * neighbouring splines are above zero in any stratum.
 */
final class Basis {
    static final int ORDER = 4;

    private final double[] knots;

    private Basis(int strata, double[] interior) {
        knots = new double[interior.length + 2 * ORDER];
        System.arraycopy(interior, 0, knots, ORDER, interior.length);
        Arrays.fill(knots, ORDER + interior.length, knots.length, strata + 1);
    }

    /** Knots where BTSPAS puts them for a run of one stock. */
    static Basis ofRun(int strata) {
        return new Basis(strata, strata > 7 ? everyFourth(5, strata - 1) : new double[] {(strata + 1) / 2.0});
    }

    static Basis ofWild(int strata) {
        return new Basis(strata, everyFourth(4, strata));
    }

    static Basis ofHatchery(int strata) {
        return new Basis(strata, everyFourth(4, strata - 1));
    }

    int columns() {
        return knots.length - ORDER;
    }

    /** The first of the four splines at a stratum, counted from 1. */
    int first(int stratum) {
        int span = ORDER - 1;
        while (knots[span + 1] <= stratum) {
            span++;
        }
        return span - (ORDER - 1);
    }

    /** Their values, by the recurrence of Cox and de Boor. */
    double[] values(int stratum) {
        int span = first(stratum) + ORDER - 1;
        double[] values = {1, 0, 0, 0};
        for (int degree = 1; degree < ORDER; degree++) {
            double carried = 0;
            for (int k = 0; k < degree; k++) {
                double left = knots[span + 1 + k - degree];
                double right = knots[span + 1 + k];
                double share = values[k] / (right - left);
                values[k] = carried + (right - stratum) * share;
                carried = (stratum - left) * share;
            }
            values[degree] = carried;
        }
        return values;
    }

    private static double[] everyFourth(int from, int to) {
        return IntStream.iterate(from, k -> k <= to, k -> k + 4)
                .asDoubleStream()
                .toArray();
    }
}
