package riffle.models.escapement;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import riffle.estimates.result.Format;

/**
 * A quantity to estimate from the parameters. It is computed on an unbounded scale, such as its log, where a standard
 * error of 1 is large.
 */
record Quantity(String key, String label, Format format, ToDoubleFunction<double[]> working, DoubleUnaryOperator back) {
    static Quantity positive(String key, String label, Format format, ToDoubleFunction<double[]> value) {
        return new Quantity(key, label, format, x -> Math.log(value.applyAsDouble(x)), Math::exp);
    }

    double at(double[] x) {
        return back.applyAsDouble(working.applyAsDouble(x));
    }
}
