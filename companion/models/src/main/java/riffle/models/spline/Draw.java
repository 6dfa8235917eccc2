package riffle.models.spline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One draw from the posterior. */
final class Draw {
    final double[] efficiency;
    final double[] hatchery;
    final double hatcheryTotal;
    final double[] travelMeans;
    final @Nullable FitCheck check;

    /** Unmarked fish that passed before each stratum, and then in all. */
    private final double[] before;

    private final double[] coefficients;
    private final double efficiencyPrecision;
    private final double smoothness;
    private final double runPrecision;
    private final double[] travelPrecisions;

    Draw(Passages passages, Abundance abundance, Efficiency trap, Travel travel, @Nullable FitCheck check) {
        int strata = passages.current.length;
        efficiency = new double[strata];
        hatchery = new double[strata];
        before = new double[strata + 1];
        double ofHatchery = 0;
        for (int j = 0; j < strata; j++) {
            efficiency[j] = passages.current[j].p;
            hatchery[j] = abundance.fish(Passage.HATCHERY, j);
            before[j + 1] = before[j] + hatchery[j] + abundance.fish(Passage.WILD, j);
            ofHatchery += hatchery[j];
        }
        hatcheryTotal = ofHatchery;
        coefficients = trap.coefficients.clone();
        efficiencyPrecision = trap.precision;
        smoothness = abundance.smoothness;
        runPrecision = abundance.precision;
        travelMeans = travel.means.clone();
        travelPrecisions = travel.precisions.clone();
        this.check = check;
    }

    /** The quantities that must converge. */
    static Map<String, ToDoubleFunction<Draw>> globals(SplineSeason season) {
        Map<String, ToDoubleFunction<Draw>> globals = new LinkedHashMap<>();
        globals.put("Unmarked fish", Draw::total);
        if (season.twoStocks()) {
            globals.put("Wild fish", Draw::wildTotal);
            globals.put("Hatchery fish", draw -> draw.hatcheryTotal);
        }
        globals.put("SD of the curve's bends", draw -> sd(draw.smoothness));
        globals.put("SD of log run about the curve", draw -> sd(draw.runPrecision));
        globals.put("SD of logit efficiency", draw -> sd(draw.efficiencyPrecision));
        globals.put("Intercept of logit efficiency", draw -> draw.coefficients[0]);
        List<String> covariates = season.settings.covariates;
        covariates.forEach(name ->
                globals.put("Slope on " + name, element(covariates.indexOf(name) + 1, draw -> draw.coefficients)));
        TravelShape shape = TravelShape.of(season);
        List<String> names = shape.names();
        names.forEach(name -> globals.put(name, element(names.indexOf(name), draw -> draw.travelMeans)));
        for (TravelShape.Spread spread : shape.spreads()) {
            int s = shape.spreads().indexOf(spread);
            globals.put(spread.name(), draw -> sd(draw.travelPrecisions[s]));
        }
        return globals;
    }

    double total() {
        return before[efficiency.length];
    }

    double wildTotal() {
        return total() - hatcheryTotal;
    }

    double run(int j) {
        return before[j + 1] - before[j];
    }

    double shareThrough(int j) {
        return before[j + 1] / total();
    }

    /** When a share of the run had passed, in strata from the season's start, with each stratum's fish spread evenly. */
    double timeOf(double share) {
        double fish = share * total();
        int j = 0;
        while (before[j + 1] < fish) {
            j++;
        }
        return j + (fish - before[j]) / run(j);
    }

    private static ToDoubleFunction<Draw> element(int k, Function<Draw, double[]> array) {
        return draw -> array.apply(draw)[k];
    }

    private static double sd(double precision) {
        return 1 / Math.sqrt(precision);
    }
}
