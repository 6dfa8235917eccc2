package riffle.models.escapement;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.result.Format;

/**
 * Arrivals on day i of T in proportion to (i/T)^(tau-1) (1 - i/T)^(beta-1), where beta - 1 = (tau - 1)(T/mu - 1). The
 * parameters are the log of the fish that have arrived by the last survey, logit(mu/T) and log(tau - 1). The counts fix the
 * first whatever the timing, where log E would bend with it; the change from log E has a Jacobian of 1.
 */
final class BetaArrivals implements ArrivalCurve {

    private final int at;
    private final int days;

    private final LogNormal precision;
    private final double[] logGone;
    private final double[] logLeft;

    private final int lastSurvey;

    BetaArrivals(int at, AdultSeason season, AdultSettings settings) {
        this.at = at;
        days = season.days();
        lastSurvey = season.measured().stream()
                .mapToInt(swim -> season.day(swim.date()))
                .max()
                .orElseThrow();

        precision = LogNormal.of(settings, AdultSetting.PRIOR_TAU, AdultSetting.PRIOR_TAU_SD);
        logGone = IntStream.range(0, days)
                .mapToDouble(i -> Math.log((double) i / days))
                .toArray();
        logLeft = IntStream.range(0, days)
                .mapToDouble(i -> Math.log1p((double) -i / days))
                .toArray();
    }

    @Override
    public int size() {
        return 3;
    }

    @Override
    public double escapement(double[] x) {
        double[] arrivals = new double[days + 1];
        fill(x, arrivals);
        return StatUtils.sum(arrivals);
    }

    @Override
    public double peak(double[] x) {
        return day(x[at + 1]);
    }

    @Override
    public void fill(double[] x, double[] arrivals) {
        double rise = Math.exp(x[at + 2]);
        double fall = Math.exp(x[at + 2] - x[at + 1]);
        int top = (int) Math.max(1, Math.min(days - 1, Math.rint(peak(x))));
        double sum = 0;
        for (int i = 1; i < days; i++) {
            double log = rise * (logGone[i] - logGone[top]) + fall * (logLeft[i] - logLeft[top]);
            // Arithmetic on numbers near underflow is slow.
            arrivals[i] = log < -200 ? 0 : Math.exp(log);
            sum += i <= lastSurvey ? arrivals[i] : 0;
        }
        double scale = Math.exp(x[at]) / sum;
        for (int i = 1; i < days; i++) {
            arrivals[i] *= scale;
        }
    }

    @Override
    public void back(double[] x, double[] arrivals, double[] byArrivals, double byPeak, double[] gradient) {
        double bySize = 0;
        for (int i = 1; i < days; i++) {
            bySize += byArrivals[i] * arrivals[i];
        }
        double mean = bySize / Math.exp(x[at]);
        double byRise = 0;
        double byFall = 0;
        for (int i = 1; i < days; i++) {
            double byLog = (byArrivals[i] - (i <= lastSurvey ? mean : 0)) * arrivals[i];
            byRise += byLog * logGone[i];
            byFall += byLog * logLeft[i];
        }
        double fall = byFall * Math.exp(x[at + 2] - x[at + 1]);
        double peak = peak(x);
        gradient[at] += bySize;
        gradient[at + 1] += byPeak * peak * (1 - peak / days) - fall;
        gradient[at + 2] += byRise * Math.exp(x[at + 2]) + fall;
    }

    /** The peak is uniform over the season. */
    @Override
    public double logPrior(double[] x, double[] gradient) {
        double gone = peak(x) / days;
        gradient[at + 1] += 1 - 2 * gone;
        return Math.log(gone * (1 - gone)) + precision.at(x, at + 2, gradient);
    }

    @Override
    public void start(double[] x, double escapement, double peak, double tau) {
        x[at] = 0;
        x[at + 1] = Math.log(peak / (days - peak));
        x[at + 2] = Math.log(tau - 1);
        x[at] = Math.log(escapement / escapement(x));
    }

    @Override
    public List<Quantity> timing(String key, String label) {
        return List.of(
                new Quantity("mu" + key, "mu, day of peak arrival" + label, Format.DECIMAL, x -> x[at + 1], this::day),
                new Quantity(
                        "tau" + key,
                        "tau, precision of arrival" + label,
                        Format.DECIMAL,
                        x -> x[at + 2],
                        log -> 1 + Math.exp(log)));
    }

    private double day(double logit) {
        return days / (1 + Math.exp(-logit));
    }
}
