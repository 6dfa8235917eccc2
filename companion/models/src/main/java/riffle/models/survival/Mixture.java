package riffle.models.survival;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import riffle.models.likelihood.Objective;

/** The logit of a weighted mean of products, M = Σ w S, as a function of the parameters. Most have one part. */
record Mixture(List<Part> parts) implements Objective {
    record Part(Product product, double share) {}

    /** Each route counts by the size of its group. */
    static Mixture of(Fit fit, List<Route> routes) {
        double fish = (double)
                routes.stream().mapToLong(route -> route.group().size()).sum();
        return new Mixture(routes.stream()
                .map(route ->
                        new Part(fit.product(route), (double) route.group().size() / fish))
                .toList());
    }

    Stream<Product> free() {
        return parts.stream().map(Part::product).filter(product -> !product.isFixed());
    }

    /** Equal for means of the same cells. */
    List<Object> identity() {
        return parts.stream()
                .<Object>map(part -> List.of(part.product.identity(), part.share))
                .toList();
    }

    double chance(double[] x) {
        return parts.stream()
                .mapToDouble(part -> part.share * part.product.chance(x))
                .sum();
    }

    @Override
    public double value(double[] x) {
        return Math.log(chance(x) / rest(x));
    }

    /** ∇M / M(1 - M). */
    @Override
    public double[] gradient(double[] x) {
        double spread = chance(x) * rest(x);
        double[] gradient = new double[x.length];
        for (Part part : parts) {
            double[] slope = part.product.logSlope(x);
            double times = part.share * part.product.chance(x) / spread;
            Arrays.setAll(gradient, i -> gradient[i] + times * slope[i]);
        }
        return gradient;
    }

    /** ∇²M / M(1 - M) - (1 - 2M) g g'. */
    @Override
    public double[][] hessian(double[] x) {
        double spread = chance(x) * rest(x);
        double[][] hessian = new double[x.length][x.length];
        Product.addSquare(hessian, gradient(x), chance(x) - rest(x));
        parts.forEach(part -> part.product.addHessian(hessian, x, part.share / spread));
        return hessian;
    }

    /** 1 - M, exact at a boundary. */
    private double rest(double[] x) {
        return parts.stream()
                .mapToDouble(part -> part.share * part.product.rest(x))
                .sum();
    }
}
