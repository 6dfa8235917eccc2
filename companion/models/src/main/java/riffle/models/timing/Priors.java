package riffle.models.timing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.estimates.result.Result;
import riffle.protocol.record.Text;

/** The priors of a fit: those given, and otherwise the paper's, moved and scaled to the run in hand. */
final class Priors {
    /** Above this, a logit would press against catchability's ceiling of 1, as at a weir. */
    private static final double MOST_FOR_LOGIT = 0.3;

    /** So many days with so many fish settle r by themselves, and it may then be far above 10. */
    private static final int MANY = 50;

    final boolean logit;

    private final Map<Prior, Double> values = new EnumMap<>(Prior.paper());
    private final Map<String, Double> catchability = new TreeMap<>();

    Priors(Catches catches, Map<Prior, Double> given) {
        Moments run = Moments.of(catches);
        Map<String, Double> logs = new TreeMap<>();
        for (int gear = 0; gear < catches.gears.size(); gear++) {
            int g = gear;
            logs.put(
                    catches.gears.get(g),
                    IntStream.range(0, catches.years())
                            .mapToObj(y -> run.catchability(catches, y, g))
                            .flatMapToDouble(OptionalDouble::stream)
                            .map(Math::log)
                            .average()
                            .orElse(Double.NaN));
        }
        // A gear that only fished outside the run is first taken to be like the others.
        double usual = logs.values().stream()
                .filter(Double::isFinite)
                .mapToDouble(x -> x)
                .average()
                .orElse(0);
        logs.replaceAll((gear, log) -> Double.isFinite(log) ? log : usual);
        logit = catches.indexed() && Collections.max(logs.values()) < Math.log(MOST_FOR_LOGIT);
        logs.forEach((gear, log) -> catchability.put(
                gear,
                given.getOrDefault(
                        Prior.CATCHABILITY, Math.rint(10 * (logit ? log - Math.log1p(-Math.exp(log)) : log)) / 10)));
        // Albion's run has an SD of about 20 days.
        double length = Math.rint(run.spread()) / 20;
        for (Prior prior : List.of(Prior.PEAK_VARIATION, Prior.SPREAD, Prior.SPREAD_VARIATION)) {
            values.put(prior, get(prior) * length);
        }
        values.put(Prior.PEAK, Math.rint(run.day()));
        values.put(Prior.PEAK_SD, get(Prior.PEAK_SD) * Math.max(1, length));
        if (!logit) {
            values.put(Prior.CATCHABILITY_SD, 2.0);
        }
        if (Arrays.stream(catches.fish).filter(fish -> fish >= MANY).count() >= MANY) {
            values.put(Prior.MAX_DISPERSION, 1000.0);
        }
        values.putAll(given);
    }

    double get(Prior prior) {
        return requireNonNull(values.get(prior));
    }

    double catchability(String gear) {
        return requireNonNull(catchability.get(gear));
    }

    void addTo(Result.Builder result, List<String> gears) {
        values.forEach((prior, value) -> result.setting(
                "prior_" + Text.code(prior),
                prior == Prior.CATCHABILITY
                        ? gears.stream()
                                .map(gear -> gear + " " + plain(catchability(gear)))
                                .collect(Collectors.joining(", "))
                        : plain(value)));
        result.setting("catchability_link", logit ? "logit" : "log");
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }
}
