package riffle.files.trap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.files.table.Given;

/** A table's water temperatures in °C. A unit that cannot be right for a river is put right, and the user told. */
final class Temperatures {
    /** Water is ice below 32 °F, and no salmon river reaches 32 °C. */
    private static final double DIVIDE = 32;

    private static final double LEAST_FAHRENHEIT = 27;
    private static final double MOST_CELSIUS = 35;

    /** Whether the user has not said which unit it is, and values of both seem to be there. */
    private boolean mixed;

    /** Whether the values under each label are in Fahrenheit. */
    private final Map<Meaning, Boolean> fahrenheit = new EnumMap<>(Meaning.class);

    /** {@code everyRow} hands over each row of the table. */
    Temperatures(Given given, Findings findings, Consumer<Consumer<Cells>> everyRow) {
        Map<Meaning, List<Double>> values = new EnumMap<>(Map.of(
                Meaning.WATER_CELSIUS, new ArrayList<Double>(), Meaning.WATER_FAHRENHEIT, new ArrayList<Double>()));
        everyRow.accept(row -> values.forEach(
                (label, list) -> Stream.ofNullable(row.measure(label, -10, 200)).forEach(list::add)));
        values.forEach((label, list) -> {
            boolean labelledF = label == Meaning.WATER_FAHRENHEIT;
            boolean wrong = !list.isEmpty()
                    && list.stream()
                                    .filter(value -> (value < DIVIDE) == labelledF)
                                    .count()
                            > list.size() / 2;
            Optional<String> stated = given.word(Given.Key.TEMPERATURE_UNIT);
            fahrenheit.put(label, stated.map("f"::equals).orElse(labelledF != wrong));
            mixed |= stated.isEmpty() && list.stream().anyMatch(value -> value > MOST_CELSIUS);
            if (wrong && stated.isEmpty()) {
                findings.warn(String.format(
                        Locale.ROOT,
                        "%s given as %s run from %.1f to %.1f, which river water cannot. The unit must be mislabelled, so they are read as %s."
                                + " To say which it is, give --temperature-unit C or F.",
                        Format.counted(list.size(), "water temperature", "water temperatures"),
                        labelledF ? "Fahrenheit" : "Celsius",
                        Collections.min(list),
                        Collections.max(list),
                        labelledF ? "Celsius" : "Fahrenheit"));
            }
        });
    }

    @Nullable
    Double celsius(Cells row) {
        for (Map.Entry<Meaning, Boolean> label : fahrenheit.entrySet()) {
            Double value = row.measure(label.getKey(), -10, 200);
            if (value == null) {
                continue;
            }
            // Among values in Fahrenheit, 31 is likelier to be one of them than a river at 31 °C.
            boolean likely = label.getValue()
                    ? value >= LEAST_FAHRENHEIT && value <= 95
                    : value >= -3 && (mixed ? value < LEAST_FAHRENHEIT : value <= MOST_CELSIUS);
            if (likely) {
                return label.getValue() ? Math.round((value - 32) / 1.8 * 100) / 100.0 : value;
            }
            row.warn("the water temperature is not a river's in " + (label.getValue() ? "°F" : "°C")
                    + ", and is left blank. If its column is in the other unit, give --temperature-unit "
                    + (label.getValue() ? "C." : "F."));
        }
        return null;
    }
}
