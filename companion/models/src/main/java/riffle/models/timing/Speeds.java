package riffle.models.timing;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import riffle.protocol.record.BadInputException;

/** A season's migration speed, in km a day, taken as log-normal with the mean and SD of these speeds' logs. One speed is taken as exact. */
public record Speeds(List<Double> observed) {
    /** The marine rows of Table 1 of Jenewein et al. (2024), for adult steelhead. */
    public static final Speeds SEA = new Speeds(List.of(8.0, 6.2, 33.0, 25.9, 17.2, 18.0));

    /** Its freshwater rows, each once, with a span of medians taken at its middle. */
    public static final Speeds RIVER = new Speeds(List.of(
            17.8, 4.3, 4.8, 3.8, 4.2, 16.7, 24.7, 14.5, 16.9, 7.6, 9.4, 15.2, 16.1, 15.3, 24.0, 36.6, 13.9, 15.0));

    public Speeds {
        observed = List.copyOf(observed);
        if (observed.isEmpty() || observed.stream().anyMatch(speed -> !(speed >= 0.1 && speed <= 500))) {
            throw new BadInputException("A migration speed must be from 0.1 to 500 km a day.");
        }
    }

    /** The speed at this many SDs from the mean log. */
    DoubleUnaryOperator byScore() {
        double[] logs = observed.stream().mapToDouble(Math::log).toArray();
        double mean = StatUtils.mean(logs);
        double sd = Math.sqrt(StatUtils.variance(logs));
        return score -> Math.exp(mean + sd * score);
    }

    /** Such as "15.2 km a day (95% from 4.2 to 55.0)". */
    String shown() {
        DoubleUnaryOperator speed = byScore();
        return String.format(Locale.ROOT, "%.1f km a day", speed.applyAsDouble(0))
                + (observed.size() == 1
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " (95%% from %.1f to %.1f)",
                                speed.applyAsDouble(-1.96),
                                speed.applyAsDouble(1.96)));
    }
}
