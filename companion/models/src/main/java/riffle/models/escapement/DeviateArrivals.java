package riffle.models.escapement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.result.Format;

/**
 * Arrivals at a steady rate from each survey to the next, and before the first and after the last. The parameters are the
 * logs of the fish that arrive in each of those spells. Beforehand, every division of the run among them is as likely.
 */
final class DeviateArrivals implements ArrivalCurve {
    private final int at;
    /** Spell k runs from the day after {@code ends[k]} to {@code ends[k + 1]}. */
    private final int[] ends;

    DeviateArrivals(int at, AdultSeason season) {
        this.at = at;
        ends = IntStream.concat(
                        IntStream.of(0, season.days()),
                        season.measured().stream().mapToInt(swim -> season.day(swim.date())))
                .sorted()
                .toArray();
    }

    @Override
    public int size() {
        return ends.length - 1;
    }

    @Override
    public double escapement(double[] x) {
        double sum = 0;
        for (int k = 0; k < size(); k++) {
            sum += Math.exp(x[at + k]);
        }
        return sum;
    }

    /** Steps have no mode, so this is the mean day. */
    @Override
    public double peak(double[] x) {
        double sum = 0;
        for (int k = 0; k < size(); k++) {
            sum += Math.exp(x[at + k]) * middle(k);
        }
        return sum / escapement(x);
    }

    @Override
    public void fill(double[] x, double[] arrivals) {
        for (int k = 0; k < size(); k++) {
            Arrays.fill(arrivals, ends[k] + 1, ends[k + 1] + 1, Math.exp(x[at + k]) / length(k));
        }
    }

    @Override
    public void back(double[] x, double[] arrivals, double[] byArrivals, double byPeak, double[] gradient) {
        double peak = peak(x);
        double perFish = byPeak / escapement(x);
        for (int k = 0; k < size(); k++) {
            for (int i = ends[k] + 1; i <= ends[k + 1]; i++) {
                gradient[at + k] += arrivals[i] * (byArrivals[i] + perFish * (i - peak));
            }
        }
    }

    /** On the log scale, a flat Dirichlet is the product of the shares. */
    @Override
    public double logPrior(double[] x, double[] gradient) {
        double log = Math.log(escapement(x));
        double density = 0;
        for (int k = 0; k < size(); k++) {
            density += x[at + k] - log;
            gradient[at + k] += 1 - size() * Math.exp(x[at + k] - log);
        }
        return density;
    }

    @Override
    public void start(double[] x, double escapement, double peak, double tau) {
        double sd = ends[size()] / Math.sqrt(8 * tau);
        for (int k = 0; k < size(); k++) {
            x[at + k] = Math.log(escapement * length(k) / (2.5 * sd))
                    - Math.min(3, Math.pow((middle(k) - peak) / sd, 2) / 2);
        }
    }

    @Override
    public List<Quantity> timing(String key, String label) {
        return List.of(Quantity.positive("mean_day" + key, "Mean day of arrival" + label, Format.DECIMAL, this::peak));
    }

    private int length(int spell) {
        return ends[spell + 1] - ends[spell];
    }

    private double middle(int spell) {
        return (ends[spell] + 1 + ends[spell + 1]) / 2.0;
    }
}
