package riffle.estimates.forecast;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.BetweenYears.Range;

/** The prior and likelihood of one season. A state holds the peak, the spreads, any log size, and each gear's value. */
final class SeasonModel {
    /** Keeps the far tail of a prior finite. No run has e^25 fish. */
    private static final double MOST_LOG_FISH = 25;

    private static final double LEAST_SPREAD = 0.3;
    private static final double MOST_SPREAD = 365;

    /** Those that have fished this season or, before any has, all. */
    final List<String> gears;

    /** The prior of each coordinate, and its name. */
    final List<Range> ranges = new ArrayList<>();

    final List<String> names = new ArrayList<>();

    /** What a day is worth beside an independent one, (1 - ρ) / (1 + ρ), since a freshet's days all err together. */
    final double weight;

    private final BetweenYears years;
    private final int right;
    private final int firstGear;
    private final int[] gear;
    private final double[] day;
    private final double[] fish;
    private final double[] logEffort;

    SeasonModel(BetweenYears years, List<DailyCount> counts) {
        this.years = years;
        weight = (1 - years.persistence()) / (1 + years.persistence());
        add("peak", years.peak());
        add("spread before the peak", years.left());
        add("spread after the peak", years.right());
        right = ranges.size() - 1;
        add("size", years.logSize());
        firstGear = ranges.size();
        List<BetweenYears.Gear> fishing = years.gears().stream()
                .filter(each -> counts.isEmpty()
                        || counts.stream().anyMatch(count -> count.gear().equals(each.name())))
                .toList();
        fishing.forEach(each -> add("catch", each.catchability()));
        gears = fishing.stream().map(BetweenYears.Gear::name).toList();
        gear = counts.stream().map(DailyCount::gear).mapToInt(gears::indexOf).toArray();
        day = counts.stream()
                .mapToDouble(count -> years.calendar().day(count.date()))
                .toArray();
        fish = counts.stream().mapToDouble(DailyCount::fish).toArray();
        logEffort =
                counts.stream().mapToDouble(count -> Math.log(count.effort())).toArray();
    }

    RunCurve curve(double[] state) {
        return new RunCurve(state[0], state[1], state[right]);
    }

    /** At the centre of the prior. */
    RunCurve usualCurve() {
        return curve(ranges.stream().mapToDouble(Range::centre).toArray());
    }

    double size(double[] state) {
        return Math.exp(logSize(state));
    }

    /** What a gear would expect to catch in the season at full effort. */
    double logCatch(double[] state, int which) {
        double value = state[firstGear + which];
        return Math.min(MOST_LOG_FISH, logSize(state) + (years.logit() ? -Math.log1p(Math.exp(-value)) : value));
    }

    double logPrior(double[] state) {
        if (Math.min(state[1], state[right]) < LEAST_SPREAD || Math.max(state[1], state[right]) > MOST_SPREAD) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int i = 0; i < state.length; i++) {
            Range range = ranges.get(i);
            double t = (state[i] - range.centre()) / range.scale();
            sum -= (range.degrees() + 1) / 2 * Math.log(1 + t * t / range.degrees());
        }
        return sum;
    }

    /** With t = m/r, a count C adds C ln t - (r + C) ln(1 + t). */
    double logLikelihood(double[] state) {
        RunCurve curve = curve(state);
        double r = years.dispersion();
        double[] logTop = new double[gears.size()];
        for (int g = 0; g < logTop.length; g++) {
            logTop[g] = logCatch(state, g) + Math.log(curve.height() / r);
        }
        double sum = 0;
        for (int i = 0; i < day.length; i++) {
            double z = curve.z(day[i]);
            double logT = logTop[gear[i]] + logEffort[i] - z * z / 2;
            sum += fish[i] * logT - (r + fish[i]) * Math.log(1 + Math.exp(logT));
        }
        return weight * sum;
    }

    private double logSize(double[] state) {
        return years.logSize() == null ? 0 : Math.min(MOST_LOG_FISH, state[right + 1]);
    }

    private void add(String name, @Nullable Range range) {
        if (range != null) {
            names.add(name);
            ranges.add(range);
        }
    }
}
