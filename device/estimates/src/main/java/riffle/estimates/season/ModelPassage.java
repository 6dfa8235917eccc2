package riffle.estimates.season;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Fish;

/** One season's passage by the season model: each day's catch at full effort, over its efficiency. */
final class ModelPassage implements Passage {
    /** A fill with less of the run than this is one of many small errors, whose sum is taken as normal. */
    private static final double SMALL_FILL = 0.01;

    /** Marks the errors of the small fills among those of the others. */
    private static final long SMALL_FILLS = -1;

    final SiteModel model;
    final int year;
    final FullCatch full;
    final Weeks weeks;
    final List<EfficiencyDraws.Occasion> occasions;
    final Expanded expanded;

    private final double[] caught;
    private final Map<RecordId, Double> weightByVisit = new HashMap<>();

    /** Each large fill's true number over its estimate, in each draw. */
    private final IdentityHashMap<FullCatch.Fill, double[]> fillErrors = new IdentityHashMap<>();

    ModelPassage(SiteModel model, EfficiencyFit fit, int year, FullCatch full) {
        this.model = model;
        this.year = year;
        this.full = full;
        weeks = model.weeks(year);
        caught = full.daily();
        double[][] gear = full.gearByDay();
        occasions = IntStream.range(0, full.days)
                .mapToObj(day -> new EfficiencyDraws.Occasion(
                        full.first.toEpochDay() + day,
                        weeks.of(full.first.toEpochDay() + day),
                        model.terms(model.river.map(term -> term.at(noon(day))).orElse(0.0), gear[day])))
                .toList();
        expanded = new Expanded(
                new EfficiencyDraws(fit, year, occasions.stream().mapToLong(EfficiencyDraws.Occasion::week)),
                occasions,
                caught);
        double[] weights = full.weights(
                Arrays.stream(expanded.efficiency).map(each -> 1 / each).toArray());
        for (int set = 0; set < weights.length; set++) {
            weightByVisit.put(full.sets.get(set).visit(), weights[set]);
        }
        double small = SMALL_FILL * StatUtils.sum(fish());
        for (FullCatch.Fill fill : full.fills) {
            if (within(fill, fish()) > small) {
                double sd = Math.sqrt(fill.variance());
                fillErrors.put(
                        fill,
                        Arrays.stream(Normals.FILL.of(fillErrors.size()))
                                .map(normal -> Math.exp(sd * normal - sd * sd / 2))
                                .toArray());
            }
        }
    }

    @Override
    public LocalDate first() {
        return full.first;
    }

    @Override
    public double[] fish() {
        return expanded.passage;
    }

    @Override
    public double[] shares(Predicate<Fish> sort) {
        double[] part = full.daily(full.sets.stream()
                .mapToDouble(set ->
                        (double) SiteCatch.count(set.lots(), lot -> lot.fish().mark() == null && sort.test(lot.fish())))
                .toArray());
        Arrays.setAll(part, day -> caught[day] > 0 ? part[day] / caught[day] : 0);
        return part;
    }

    @Override
    public double standsFor(Lot lot) {
        return weightByVisit.getOrDefault(lot.visit(), 0.0);
    }

    @Override
    public double[] errors(double[] fish) {
        double total = StatUtils.sum(fish);
        double[] filling = new double[Normals.DRAWS];
        double smallVariance = 0;
        for (FullCatch.Fill fill : full.fills) {
            double share = total > 0 ? within(fill, fish) / total : 0;
            double[] errors = fillErrors.get(fill);
            if (errors == null) {
                smallVariance += share * share * Math.expm1(fill.variance());
            }
            for (int draw = 0; errors != null && share > 0 && draw < errors.length; draw++) {
                filling[draw] += share * (errors[draw] - 1);
            }
        }
        double smallSd = Math.sqrt(Math.log1p(smallVariance));
        double[] small = Normals.FILL.of(SMALL_FILLS);
        double[] errors = expanded.errors(fish);
        // Two fills can hold the same fish, so their errors together could otherwise take away more than all of them.
        Arrays.setAll(
                errors, draw -> errors[draw] * Math.max(0.05, 1 + filling[draw]) * Math.exp(smallSd * small[draw]));
        return errors;
    }

    /** The part of each day's passage that came while no trap fished. */
    double[] unfished() {
        return MathArrays.ebeDivide(full.unfished(), expanded.efficiency);
    }

    /** The middle of a trap day, in hours since 1970. */
    double noon(int day) {
        return CountedSet.hours(model.site.startOf(full.first.plusDays(day))) + 12;
    }

    /** How many of some fish are in a fill. */
    private double within(FullCatch.Fill fill, double[] fish) {
        double sum = 0;
        for (int i = 0; i < fill.fish().length; i++) {
            int day = fill.firstDay() + i;
            sum += fish[day] > 0 ? fish[day] * fill.fish()[i] / caught[day] : 0;
        }
        return sum;
    }
}
