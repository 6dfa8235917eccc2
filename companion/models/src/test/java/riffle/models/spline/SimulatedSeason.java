package riffle.models.spline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import riffle.models.Coverage;
import riffle.models.likelihood.Logit;

/**
 * A simulated season, to be changed before its fish are caught. The run is a bell, not a spline, with an SD of 0.25 in
 * each stratum's log. Logit efficiency has an SD of 0.4 about 8%. Strata are labelled from 0.
 */
final class SimulatedSeason {
    final double[] wild;
    final double[] hatchery;
    final double[] logit;
    final double[] flow;
    final double[] sampled;
    final long[] released;
    final SplineSettings.Builder settings = SplineSettings.builder();
    final UniformRandomProvider random;

    /** By release, the share of marks that pass at each delay. */
    final double[][] passing;

    double clipFraction;
    private final ContinuousSampler normal;

    SimulatedSeason(int strata, double fish, long marks, UniformRandomProvider random) {
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        double peak = strata * random.nextDouble(0.4, 0.6);
        double sd = strata / 6.0;
        wild = IntStream.range(0, strata)
                .mapToDouble(j -> Math.rint(0.4
                        * fish
                        / sd
                        * Math.exp(-Math.pow((j + 0.5 - peak) / sd, 2) / 2 + 0.25 * normal())))
                .toArray();
        hatchery = new double[strata];
        logit = IntStream.range(0, strata)
                .mapToDouble(j -> Logit.of(0.08) + 0.4 * normal())
                .toArray();
        flow = IntStream.range(0, strata)
                .mapToDouble(j -> Math.sin(6.0 * j / strata) + 0.5 * normal())
                .toArray();
        sampled = IntStream.range(0, strata).mapToDouble(j -> 1).toArray();
        released = LongStream.generate(() -> marks).limit(strata).toArray();
        passing = IntStream.range(0, strata).mapToObj(j -> new double[] {1}).toArray(double[][]::new);
        settings.seed(random.nextLong());
    }

    double normal() {
        return normal.sample();
    }

    /** Hatchery fish arrive all at once, and a stratum has about 55% as many as the one before. */
    void releaseHatchery(int from, double fish) {
        for (int j = from; j < hatchery.length; j++) {
            hatchery[j] = Math.rint(0.45 * fish * Math.exp(-0.6 * (j - from) + 0.25 * normal()));
        }
    }

    /** Log-normal travel, with a median near 1.3 strata that differs between releases. The last 4 strata have no release. */
    void delayMarks() {
        for (int i = 0; i < passing.length; i++) {
            LogNormalDistribution time = LogNormalDistribution.of(0.25 + 0.2 * normal(), 0.5);
            passing[i] = IntStream.range(0, passing.length - i)
                    .mapToDouble(d -> time.probability(d, d + 1))
                    .toArray();
        }
        Arrays.fill(released, released.length - 4, released.length, 0);
    }

    double truth() {
        return Arrays.stream(wild).sum() + Arrays.stream(hatchery).sum();
    }

    List<SplineStratum> strata() {
        return IntStream.range(0, wild.length).mapToObj(this::stratum).toList();
    }

    private SplineStratum stratum(int j) {
        boolean delayed = passing[j].length > 1;
        double[] chances = IntStream.range(0, passing[j].length)
                .mapToDouble(d -> passing[j][d] * p(j + d) * (delayed ? sampled[j + d] : Math.ceil(sampled[j])))
                .toArray();
        long ofHatchery = Coverage.binomial((long) hatchery[j], sampled[j] * p(j), random);
        long unmarked = ofHatchery + Coverage.binomial((long) wild[j], sampled[j] * p(j), random);
        return new SplineStratum(
                Integer.toString(j),
                released[j],
                LongStream.of(Coverage.multinomial(released[j], chances, random))
                        .boxed()
                        .toList(),
                sampled[j] == 0 ? null : unmarked,
                Coverage.binomial(ofHatchery, clipFraction, random),
                sampled[j],
                Map.of("flow", flow[j]));
    }

    private double p(int j) {
        return 1 / (1 + Math.exp(-logit[j]));
    }
}
