package riffle.models.survival;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.likelihood.Covariance;
import riffle.models.likelihood.Logit;
import riffle.models.likelihood.Profile;
import riffle.models.likelihood.Vectors;

/** A fit's estimates with their errors and limits, widened by c-hat. Whatever the data cannot tell is empty. */
final class Inference {
    /** Beyond this SE on the logit scale, Wald limits run from nearly 0 to nearly 1 however good the data. */
    private static final double WIDEST_WALD = 2;

    /** A profile that has not ended by this logit runs to 0 or 1. */
    private static final double FARTHEST = Logit.of(1 - Chance.EDGE);

    /** On the logit scale, with no value where it is not estimable and no SE at a boundary. */
    record Coefficient(
            Parameter parameter,
            String term,
            @Nullable Double value,
            @Nullable Double se,
            String note) {}

    private final Fit fit;
    private final double[] x;
    private final double cHat;
    private final boolean alwaysProfile;
    private final Covariance covariance;
    private final Map<List<Object>, Optional<Chance>> profiled = new HashMap<>();
    private @Nullable Profile profile;

    Inference(Fit fit, double cHat, boolean alwaysProfile) {
        this.fit = fit;
        this.x = fit.optimum().x();
        this.cHat = cHat;
        this.alwaysProfile = alwaysProfile;
        this.covariance = Covariance.at(fit.likelihood(), fit.optimum());
    }

    Fit fit() {
        return fit;
    }

    Optional<Chance> of(Route route) {
        return meanOf(List.of(route));
    }

    /** Weighted by the size of their groups. */
    Optional<Chance> meanOf(List<Route> routes) {
        Mixture quantity = Mixture.of(fit, routes);
        double value = quantity.chance(x);
        if (quantity.free().findAny().isEmpty()) {
            return Optional.of(Chance.fixed(value));
        }
        if (estimable(quantity) && Chance.atEdge(value)) {
            return profiled.computeIfAbsent(quantity.identity(), unused -> atBoundary(quantity, value));
        }
        return wald(quantity).flatMap(wald -> {
            double logitSe = wald.se() / (value * (1 - value));
            if (!alwaysProfile && logitSe < WIDEST_WALD) {
                return Optional.of(wald);
            }
            DoubleUnaryOperator limit = side -> limit(quantity, Math.min(1, logitSe), quantity.value(x), side);
            return profiled.computeIfAbsent(
                    quantity.identity(),
                    unused -> Optional.of(new Chance(
                            value, wald.se(), limit.applyAsDouble(-1), limit.applyAsDouble(1), Chance.Basis.PROFILE)));
        });
    }

    /** For the many points of a curve, which profiles would be too slow for. Empty at a boundary too. */
    Optional<Chance> wald(Route route) {
        return wald(Mixture.of(fit, List.of(route)));
    }

    private Optional<Chance> wald(Mixture quantity) {
        double value = quantity.chance(x);
        return !estimable(quantity) || Chance.atEdge(value)
                ? Optional.empty()
                : se(quantity.gradient(x)).stream()
                        .mapToObj(se -> Chance.wald(value, se))
                        .findFirst();
    }

    private boolean estimable(Mixture quantity) {
        return quantity.free().allMatch(product -> {
            double[] direction = product.direction(x.length);
            return fit.estimable(direction) && (Chance.atEdge(product.chance(x)) || fit.told(direction));
        });
    }

    List<Coefficient> coefficients() {
        return Stream.of(Parameter.values())
                .flatMap(parameter -> fit.design(parameter).coefficients(x.length).stream()
                        .map(each -> coefficient(
                                parameter, each.label(), each.combination().orElse(null))))
                .toList();
    }

    private Coefficient coefficient(Parameter parameter, String term, double @Nullable [] combination) {
        if (combination == null || !fit.estimable(combination)) {
            return new Coefficient(
                    parameter, term, null, null, combination == null ? "repeats other terms" : "not estimable");
        }
        OptionalDouble se = se(combination);
        return se.isPresent() && fit.told(combination)
                ? new Coefficient(parameter, term, Vectors.dot(combination, x), se.getAsDouble(), "")
                : new Coefficient(parameter, term, null, null, se.isEmpty() ? "unbounded" : "not estimable");
    }

    private OptionalDouble se(double[] gradient) {
        return covariance.se(gradient).stream().map(se -> se * Math.sqrt(cHat)).findFirst();
    }

    /** A profile that runs all the way to the other side shows that the estimate only drifted to this one. */
    private Optional<Chance> atBoundary(Mixture quantity, double value) {
        int side = value > 0.5 ? 1 : -1;
        double other = limit(quantity, 1, side * FARTHEST, -side);
        if (Math.abs(other - value) > 1 - 2 * Chance.EDGE) {
            return Optional.empty();
        }
        double shown = Math.abs(value - Math.rint(value)) < 1e-6 ? Math.rint(value) : value;
        return Optional.of(new Chance(shown, 0, side > 0 ? other : 0, side > 0 ? 1 : other, Chance.Basis.BOUNDARY));
    }

    private double limit(Mixture quantity, double scale, double from, double side) {
        if (profile == null) {
            profile = new Profile(fit.likelihood(), fit.optimum(), fit.clearOfBoundaries(x), cHat);
        }
        return Logit.inverse(profile.limit(quantity, scale, from, side * FARTHEST));
    }
}
