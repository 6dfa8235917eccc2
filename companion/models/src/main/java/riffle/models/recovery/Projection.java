package riffle.models.recovery;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An age-structured run of years. Spawners make smolts by the hockey stick; smolts leave and return at the usual ages; and a
 * share of each wild run comes back the next year. A year whose escapement is known takes that in place of the prediction.
 */
final class Projection {
    enum Case {
        NO_IMPACT,
        IMPACT,
        IMPACT_WITH_HATCHERY
    }

    final int first;
    final int last;

    private final RunSeries series;
    private final LifeHistory life;
    private final List<Impact> impacts;
    private final double[] hatchery;

    Projection(RunSeries series, LifeHistory life, List<Impact> impacts, HatcheryReturns returns, int last) {
        this.series = series;
        this.life = life;
        this.impacts = impacts;
        this.last = last;
        first = Math.min(series.years.firstKey(), impacts.get(0).brood());
        hatchery = IntStream.rangeClosed(first, last)
                .mapToDouble(returns::expected)
                .toArray();
    }

    /** The spawners from the first year to the last, for one draw of the known escapements. */
    double[] spawners(Case which, double productivity, int draw) {
        // The years before the first are taken to have filled the river.
        double full = life.capacity * life.marineSurvival / (1 - life.repeats);
        double[] spawners = new double[last - first + 1];
        double wild = full;
        for (int year = first; year <= last; year++) {
            double predicted = life.repeats * wild
                    + life.marineSurvival
                            * life.maturing(year, smoltYear -> smolts(which, productivity, smoltYear, spawners));
            boolean known =
                    year < life.firstHarmed || (which != Case.NO_IMPACT && !(which == Case.IMPACT && helped(year)));
            wild = known ? series.filled(year, run -> run.wild().draw(draw)).orElse(predicted) : predicted;
            spawners[year - first] =
                    wild + (which == Case.IMPACT_WITH_HATCHERY || year < life.firstHarmed ? reared(year, draw) : 0);
        }
        return spawners;
    }

    /** Whether hatchery spawners may be among the parents of a year's wild run, which then cannot stand for a river without them. */
    private boolean helped(int year) {
        int youngest = 1
                + IntStream.range(0, life.total.length)
                        .filter(age -> life.total[age] > 0)
                        .findFirst()
                        .orElse(0);
        return IntStream.rangeClosed(life.firstHarmed, year - youngest).anyMatch(parent -> reared(parent, 0) > 0);
    }

    private double reared(int year, int draw) {
        YearReturn run = series.years.get(year);
        return run == null
                ? hatchery[year - first]
                : run.hatchery() == null ? 0 : run.hatchery().draw(draw);
    }

    private double smolts(Case which, double productivity, int year, double[] spawners) {
        double sum = 0;
        for (int age = 1; age <= life.freshwater.length; age++) {
            int brood = year - age;
            double smolts = life.freshwater[age - 1]
                    * (brood < first ? life.capacity : life.smolts(spawners[brood - first], productivity));
            for (int i = 0; which != Case.NO_IMPACT && i < impacts.size(); i++) {
                smolts *= impacts.get(i).spared(brood, year);
            }
            sum += smolts;
        }
        return sum;
    }
}
