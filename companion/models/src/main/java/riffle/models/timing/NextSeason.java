package riffle.models.timing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.TDistribution;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.BetweenYears.Range;

/** Sums up what a fit expects of a season not yet seen, in a few numbers that can go to a station. */
final class NextSeason {
    private static final List<Double> DEGREES = List.of(2.0, 3.0, 4.0, 6.0, 10.0, 20.0, 50.0);
    private static final int SEASONS_A_DRAW = 10;

    /** For an index that never varied. */
    private static final double LEAST_SCALE = 0.01;

    private NextSeason() {}

    static BetweenYears of(TimingFit fit) {
        Model model = fit.model;
        Catches catches = fit.catches;
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(fit.random(2));
        List<Range> ranges = IntStream.range(0, model.effects.size())
                .mapToObj(k -> matched(
                        fit.draws.stream()
                                .flatMapToDouble(
                                        draw -> DoubleStream.generate(() -> draw.mean[k] + draw.sd[k] * normal.sample())
                                                .limit(SEASONS_A_DRAW))
                                .toArray(),
                        fit.posterior.of(draw -> draw.mean[k]).median()))
                .toList();
        return new BetweenYears(
                catches.calendar,
                catches.seasons,
                ranges.get(0),
                ranges.get(1),
                model.right == 1 ? null : ranges.get(model.right),
                catches.indexed() ? logIndex(catches) : model.size < 0 ? null : ranges.get(model.size),
                catches.indexed(),
                IntStream.range(0, catches.gears.size())
                        .mapToObj(g -> new BetweenYears.Gear(catches.gears.get(g), ranges.get(model.firstGear + g)))
                        .toList(),
                model.priors.logit,
                rounded(fit.posterior.of(draw -> draw.dispersion).median()),
                rounded(fit.residuals().persistence()));
    }

    /** The t with the draws' central 95%, and as nearly as may be their central 50%. Few seasons give heavy tails. */
    private static Range matched(double[] values, double centre) {
        double inner = StatUtils.percentile(values, 75) - StatUtils.percentile(values, 25);
        double outer = StatUtils.percentile(values, 97.5) - StatUtils.percentile(values, 2.5);
        double degrees = Collections.min(
                DEGREES, Comparator.comparingDouble(each -> Math.abs(t(each, 0.975) / t(each, 0.75) - outer / inner)));
        return new Range(rounded(centre), rounded(outer / 2 / t(degrees, 0.975)), degrees);
    }

    /** The usual prediction of one more value from a normal sample. */
    private static Range logIndex(Catches catches) {
        int years = catches.years();
        double[] logs = IntStream.range(0, years)
                .mapToDouble(y -> Math.log(catches.index(y)))
                .toArray();
        double scale = Math.sqrt(StatUtils.variance(logs) * (1 + 1.0 / years));
        return new Range(rounded(StatUtils.mean(logs)), rounded(Math.max(LEAST_SCALE, scale)), years - 1);
    }

    private static double t(double degrees, double share) {
        return TDistribution.of(degrees).inverseCumulativeProbability(share);
    }

    private static double rounded(double value) {
        return Double.parseDouble(Priors.plain(value));
    }
}
