package riffle.models.river;

import riffle.estimates.passage.DayPeriod;
import riffle.protocol.trap.Conditions;

/** One season's water, and the trap's efficiency in it. */
final class River {
    static final int DAYS = 137;
    private static final double USUAL_FLOW = 60;
    private static final double USUAL_SECCHI = 0.6;

    /** The log of each day's flow over the usual. */
    final double[] spate = new double[DAYS];

    private final double[] secchi = new double[DAYS];
    private final double[] logit = new double[DAYS];
    private final Scenario.Gear gear;

    River(Scenario.Gear gear, Chance chance) {
        this.gear = gear;
        double level = Math.log(gear.efficiency() / (1 - gear.efficiency())) + gear.seasonScatter() * chance.normal();
        double high = 0.4 * chance.normal();
        for (int day = 0; day < DAYS; day++) {
            high = 0.85 * high + 0.21 * chance.normal();
            spate[day] = high;
            secchi[day] = Math.round(100 * USUAL_SECCHI * Math.exp(-0.8 * high + 0.1 * chance.normal())) / 100.0;
            logit[day] = level + gear.dayScatter() * chance.normal();
        }
    }

    double efficiency(int day, DayPeriod period) {
        double clearer = secchi[day] - USUAL_SECCHI;
        double change = switch (gear.follows()) {
            case NOTHING -> 0;
            case FLOW -> -0.9 * spate[day];
            case CLARITY -> period == DayPeriod.DAY ? -0.5 - 2 * clearer : -0.7 * clearer;
            case DATE -> -Math.log(2) * (day - 55) / 35;
        };
        return 1 / (1 + Math.exp(-logit[day] - change));
    }

    Conditions conditions(int day) {
        return new Conditions(null, Math.round(10 * USUAL_FLOW * Math.exp(spate[day])) / 10.0, secchi[day], null, null);
    }
}
