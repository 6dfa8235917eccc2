package riffle.models.recovery;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.result.Result;

/** Adds to a result whatever a study's series, releases and impacts allow. */
public final class Population {
    private Population() {}

    public static void addTo(
            Result.Builder result, AdultRecords records, RunSeries series, UniformRandomProvider random) {
        if (series.years.isEmpty()) {
            return;
        }
        LifeHistory life = new LifeHistory(records, series);
        StockRecruit recruits = new StockRecruit(series, life);
        HatcheryReturns hatchery = new HatcheryReturns(records, life);
        List<Impact> impacts = Impact.of(records);
        if (!recruits.hasPairs() && !hatchery.any() && impacts.isEmpty()) {
            result.explain(
                    "Stock and recruits need a year and all of its parents' years: add any from elsewhere as returns.csv. A return rate needs releases.csv, and a projection of recovery impacts.csv.");
            return;
        }
        recruits.addTo(result);
        if (hatchery.any()) {
            hatchery.addTo(result, series, random);
        }
        life.addTo(result);
        if (!impacts.isEmpty()) {
            result.input(impacts);
            new Recovery(records, series, life, hatchery).addTo(result, series);
        }
    }
}
