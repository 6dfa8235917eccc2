package riffle.models.timing;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The central days that hold a share of a run, rounded, with both ends counted. */
record Window(double share, long first, long last) {
    static final List<Double> SHARES = List.of(0.8, 0.9, 0.95);

    static Window of(double share, DoubleUnaryOperator dayOf) {
        long tail = Math.round(500 * (1 - share));
        return new Window(
                share,
                Math.round(dayOf.applyAsDouble(tail / 1000.0)),
                Math.round(dayOf.applyAsDouble((1000 - tail) / 1000.0)));
    }

    long length() {
        return last - first + 1;
    }

    boolean holds(int day) {
        return day >= first && day <= last;
    }
}
