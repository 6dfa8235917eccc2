package riffle.models.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import riffle.estimates.result.Format;
import riffle.models.formula.Variable.Reading;

/**
 * Reads a variable of a formula: a name, or a call of factor, scale, log, sqrt or I. Inside a call, + - * and / are
 * arithmetic, and do not join terms.
 */
final class Arithmetic {
    private final Tokens tokens;
    private final Scope scope;
    private final List<Covariate> uses = new ArrayList<>();

    private Arithmetic(String text, Scope scope) {
        this.tokens = new Tokens(text);
        this.scope = scope;
    }

    static Variable bind(String text, Scope scope) {
        return new Arithmetic(text, scope).variable(text);
    }

    private Variable variable(String label) {
        boolean asFactor = label.matches("(as\\.)?factor\\(.*");
        String inner = asFactor ? label.substring(label.indexOf('(') + 1, label.length() - 1) : label;
        if (inner.matches("`[^`]+`|\\p{L}[\\p{L}\\p{N}_.]*")) {
            Covariate covariate = scope.covariate(inner.replace("`", ""));
            if (covariate.isFactor() || !asFactor) {
                return new Variable(
                        label,
                        covariate.levels(),
                        List.of(covariate),
                        (subject, step) -> subject.value(covariate, step));
            }
        }
        if (asFactor) {
            tokens.take();
        }
        Reading reading = operand();
        tokens.expect("");
        return asFactor ? factor(label, reading) : new Variable(label, List.of(), uses, reading);
    }

    private Variable factor(String label, Reading reading) {
        Set<Double> seen = new TreeSet<>();
        scope.each(reading, steady(), (value, count) -> seen.add(finite(value)));
        double[] values = seen.stream().mapToDouble(Double::doubleValue).toArray();
        return new Variable(
                label,
                seen.stream().map(value -> Format.plain(value)).toList(),
                uses,
                (subject, step) -> Arrays.binarySearch(values, reading.of(subject, step)));
    }

    private Reading sum() {
        Reading sum = product();
        while (tokens.peek().matches("[-+]")) {
            sum = joined(sum, tokens.take().equals("+") ? Double::sum : (a, b) -> a - b, product());
        }
        return sum;
    }

    private Reading product() {
        Reading product = power();
        while (tokens.peek().matches("[*/]")) {
            product = joined(product, tokens.take().equals("*") ? (a, b) -> a * b : (a, b) -> a / b, power());
        }
        return product;
    }

    private Reading power() {
        if (tokens.takeIf("-")) {
            return mapped(power(), value -> -value);
        }
        Reading base = operand();
        return tokens.takeIf("^") ? joined(base, Math::pow, power()) : base;
    }

    private Reading operand() {
        if (Covariate.isNumber(tokens.peek())) {
            double constant = Double.parseDouble(tokens.take());
            return (subject, step) -> constant;
        }
        String name = tokens.peek().equals("(") ? "I" : tokens.name().replace("`", "");
        if (tokens.takeIf("(")) {
            Reading inside = sum();
            tokens.expect(")");
            return switch (name) {
                case "I" -> inside;
                case "log" -> mapped(inside, Math::log);
                case "sqrt" -> mapped(inside, Math::sqrt);
                case "scale" -> standardised(inside);
                default -> throw tokens.mistake(name + " is not one of the functions: factor, scale, log, sqrt and I.");
            };
        }
        Covariate covariate = scope.covariate(name);
        uses.add(covariate);
        if (!covariate.isFactor()) {
            return (subject, step) -> subject.value(covariate, step);
        }
        if (!covariate.levels().stream().allMatch(Covariate::isNumber)) {
            throw tokens.mistake(name + " is not a number.");
        }
        double[] numbers =
                covariate.levels().stream().mapToDouble(Double::parseDouble).toArray();
        return (subject, step) -> numbers[(int) subject.value(covariate, step)];
    }

    /** By the mean and the sample SD, which Welford's update keeps exact far from zero. */
    private Reading standardised(Reading reading) {
        double[] countMeanSquares = new double[3];
        scope.each(reading, steady(), (value, count) -> {
            double off = finite(value) - countMeanSquares[1];
            countMeanSquares[0] += (double) count;
            countMeanSquares[1] += off * ((double) count / countMeanSquares[0]);
            countMeanSquares[2] += (double) count * off * (value - countMeanSquares[1]);
        });
        double mean = countMeanSquares[1];
        double sd = Math.sqrt(countMeanSquares[2] / (countMeanSquares[0] - 1));
        if (!(sd > 0)) {
            throw tokens.mistake("every fish has the same value, so it cannot be scaled.");
        }
        return mapped(reading, value -> (value - mean) / sd);
    }

    private double finite(double value) {
        if (!Double.isFinite(value)) {
            throw tokens.mistake("some fish has a value that is not a number.");
        }
        return value;
    }

    private boolean steady() {
        return uses.stream().allMatch(Covariate::steady);
    }

    private static Reading mapped(Reading reading, DoubleUnaryOperator function) {
        return (subject, step) -> function.applyAsDouble(reading.of(subject, step));
    }

    private static Reading joined(Reading left, DoubleBinaryOperator sign, Reading right) {
        return (subject, step) -> sign.applyAsDouble(left.of(subject, step), right.of(subject, step));
    }
}
