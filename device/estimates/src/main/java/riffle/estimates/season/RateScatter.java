package riffle.estimates.season;

import java.util.List;

/**
 * How fast a season's catch per hour changes, which sets the error of filling a gap. Its log is taken to be a random
 * walk, with an independent error on each day.
 *
 * @param day the variance of that error
 * @param drift the variance that the walk gains in a day
 */
record RateScatter(double day, double drift) {
    /** What is assumed until a season's own catches say otherwise. It is given the weight of one pair of large catches. */
    private static final RateScatter ASSUMED = new RateScatter(0.15, 0.1);

    private static final int LONGEST_LAG_DAYS = 8;

    /** A pair of catches tells little once the variance of their counts is above this. */
    private static final double USUAL_SQUARE = 0.3;

    /** Regresses the squared change in log rate between two sets, less that of their counts, on the days between them. */
    static RateScatter of(List<CountedSet> sets) {
        Regression line = new Regression();
        for (int lag : new int[] {1, LONGEST_LAG_DAYS}) {
            line.add(lag, 2 * ASSUMED.day + lag * ASSUMED.drift, 1);
        }
        List<CountedSet> sound = sets.stream().filter(CountedSet::sound).toList();
        double[] logs = sound.stream()
                .mapToDouble(set -> Math.log((set.caught() + 0.5) / (set.span() * set.share() * set.cone())))
                .toArray();
        for (int i = 0; i < logs.length; i++) {
            CountedSet first = sound.get(i);
            for (int j = i + 1; j < logs.length && sound.get(j).trap() == first.trap(); j++) {
                CountedSet second = sound.get(j);
                double lag = (second.from() + second.to() - first.from() - first.to()) / 48;
                if (lag > LONGEST_LAG_DAYS) {
                    break;
                }
                // The weight rests on the mean of the two catches, so that it does not favour pairs that are alike.
                double weight = Math.pow(USUAL_SQUARE / (USUAL_SQUARE + 4 / (first.caught() + second.caught() + 1)), 2);
                double chance = 1 / (first.caught() + 1) + 1 / (second.caught() + 1);
                line.add(lag, Math.pow(logs[j] - logs[i], 2) - chance, weight);
            }
        }
        return line.scatter();
    }

    /** The variance of the log of the mean rate over a gap, about the straight line between its ends. */
    double overGap(double days) {
        return days < 1 ? 1.5 * day + drift / 12 : day * (1 / days + 0.5) + drift * days / 12;
    }

    /** The same for one day, given the days to the nearest known rate on each side. Either may be infinite. */
    double at(double daysAfter, double daysBefore) {
        return 1.5 * day + drift / (1 / daysAfter + 1 / daysBefore);
    }

    /** A weighted least-squares line, with neither its slope nor its intercept below zero. */
    private static final class Regression {
        private double weights;
        private double x;
        private double y;
        private double xx;
        private double xy;

        void add(double lag, double square, double weight) {
            weights += weight;
            x += weight * lag;
            y += weight * square;
            xx += weight * lag * lag;
            xy += weight * lag * square;
        }

        RateScatter scatter() {
            double slope = Math.max(0, Math.min(y / x, (xy - x * y / weights) / (xx - x * x / weights)));
            return new RateScatter(Math.max(0, (y - slope * x) / weights / 2), slope);
        }
    }
}
