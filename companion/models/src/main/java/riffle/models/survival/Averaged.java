package riffle.models.survival;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.statistics.distribution.NormalDistribution;
import riffle.estimates.result.Estimate;
import riffle.models.likelihood.Logit;

/**
 * Estimates averaged over models by their weights. The SE is √Σ w (SE² + (estimate - mean)²). Each limit is the value at
 * which the models' weighted tail areas come to 2.5%, which also serves where some are at a boundary.
 */
final class Averaged {
    /** Models that cannot tell a quantity are left out of its average, if together they have less weight than this. */
    private static final double NEGLIGIBLE = 0.05;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    record Member(Inference inference, double weight) {}

    record Share(Chance chance, double weight) {}

    private final List<Member> members;

    /** The best model first. */
    Averaged(List<Member> members) {
        this.members = List.copyOf(members);
    }

    Inference best() {
        return members.get(0).inference();
    }

    int models() {
        return members.size();
    }

    Optional<Chance> of(Route route) {
        return meanOf(List.of(route));
    }

    Optional<Chance> meanOf(List<Route> routes) {
        List<Share> shares = members.stream()
                .flatMap(member ->
                        member.inference.meanOf(routes).map(chance -> new Share(chance, member.weight)).stream())
                .toList();
        double held = shares.stream().mapToDouble(Share::weight).sum();
        return held
                        < (1 - NEGLIGIBLE)
                                * members.stream().mapToDouble(Member::weight).sum()
                ? Optional.empty()
                : Optional.of(average(shares));
    }

    static Chance average(List<Share> shares) {
        if (shares.size() == 1 || shares.get(0).chance.basis() == Chance.Basis.FIXED) {
            return shares.get(0).chance;
        }
        double mean = mean(shares, Chance::value);
        double se = Math.sqrt(mean(shares, each -> each.se() * each.se() + Math.pow(each.value() - mean, 2)));
        return new Chance(
                mean,
                Chance.atEdge(mean) ? 0 : se,
                Math.min(mean, limit(shares, 0.025)),
                Math.max(mean, limit(shares, 0.975)),
                Chance.atEdge(mean) ? Chance.Basis.BOUNDARY : Chance.Basis.AVERAGED);
    }

    private static double limit(List<Share> shares, double below) {
        UnivariateFunction excess = at -> mean(shares, each -> NORMAL.cumulativeProbability(deviate(each, at))) - below;
        double margin = 1e-9;
        if (excess.value(margin) >= 0) {
            return 0;
        }
        return excess.value(1 - margin) <= 0 ? 1 : new BisectionSolver(margin).solve(100, excess, margin, 1 - margin);
    }

    /** How many SEs a value lies above an estimate, going by its limits. From a boundary, the deviance rises in a straight line. */
    private static double deviate(Chance chance, double at) {
        double limit = at < chance.value() ? chance.lower() : chance.upper();
        double side = Math.signum(at - chance.value());
        if (limit == 0 || limit == 1) {
            return 0;
        }
        return side
                * Estimate.Z
                * (chance.basis() == Chance.Basis.BOUNDARY
                        ? Math.sqrt((at - chance.value()) / (limit - chance.value()))
                        : (Logit.of(at) - Logit.of(chance.value())) / (Logit.of(limit) - Logit.of(chance.value())));
    }

    private static double mean(List<Share> shares, ToDoubleFunction<Chance> of) {
        return shares.stream()
                        .mapToDouble(share -> share.weight * of.applyAsDouble(share.chance))
                        .sum()
                / shares.stream().mapToDouble(Share::weight).sum();
    }
}
