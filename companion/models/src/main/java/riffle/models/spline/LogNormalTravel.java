package riffle.models.spline;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Travel time in strata is log-normal, with parameters μ and ln σ. A time from d to d + 1 is a delay of d. */
final class LogNormalTravel implements TravelShape {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The last 1 in 100,000 marks are taken never to pass, which spares a long season most of its work. */
    private static final double NEGLIGIBLE = 1e-5;

    private static final int TABLED = 8;
    private static final int PER_UNIT = 64;
    private static final double[] TAIL = IntStream.rangeClosed(-TABLED * PER_UNIT, TABLED * PER_UNIT + 1)
            .mapToDouble(i -> NORMAL.survivalProbability((double) i / PER_UNIT))
            .toArray();
    private static final double[] SLOPE = IntStream.rangeClosed(-TABLED * PER_UNIT, TABLED * PER_UNIT + 1)
            .mapToDouble(i -> -NORMAL.density((double) i / PER_UNIT) / PER_UNIT)
            .toArray();

    private final double[] logEnd;

    LogNormalTravel(int strata) {
        logEnd = IntStream.rangeClosed(1, strata).mapToDouble(Math::log).toArray();
    }

    @Override
    public List<String> names() {
        return List.of("Mean of log travel time", "Log SD of log travel time");
    }

    @Override
    public List<Spread> spreads() {
        return List.of(
                new Spread("SD of that mean between releases", 0, 1, 1, 0.01),
                new Spread("SD of that log SD between releases", 1, 2, 1, 0.1));
    }

    @Override
    public double meanPrecision() {
        return 1 / 16.0;
    }

    @Override
    public double[] start(double[] recaptured) {
        double marks = 0;
        double sum = 0;
        for (int d = 0; d < recaptured.length; d++) {
            marks += recaptured[d];
            sum += recaptured[d] * Math.log(d + 0.5);
        }
        return new double[] {sum / marks, 0.5};
    }

    @Override
    public int spread(double[] parameters, int least, double[] passing) {
        double perSd = Math.exp(-parameters[1]);
        double upstream = 1;
        int d = 0;
        while (d < passing.length && (d < least || upstream > NEGLIGIBLE)) {
            double later = tail((logEnd[d] - parameters[0]) * perSd);
            passing[d++] = Math.max(0, upstream - later);
            upstream = later;
        }
        return d;
    }

    /** 1 - Φ(z), to 1 part in a million. Most of the fit's time is spent here, so it interpolates a table (Hermite). */
    static double tail(double z) {
        if (!(Math.abs(z) < TABLED)) {
            return NORMAL.survivalProbability(z);
        }
        double at = (z + TABLED) * PER_UNIT;
        int i = (int) at;
        double t = at - i;
        double rise = TAIL[i + 1] - TAIL[i];
        return TAIL[i] + t * (rise + (1 - t) * ((1 - t) * (SLOPE[i] - rise) - t * (SLOPE[i + 1] - rise)));
    }
}
