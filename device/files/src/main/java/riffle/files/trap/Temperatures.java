package riffle.files.trap;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.files.table.Given;

/**
 * A table's water temperatures in °C. A unit that cannot be right for a river is put right, and the user told. A column may
 * change its unit from one year to the next.
 */
final class Temperatures {
    /** Water is ice below 32 °F, and no salmon river reaches 32 °C. */
    private static final double DIVIDE = 32;

    private static final double LEAST_FAHRENHEIT = 27;
    private static final double MOST_FAHRENHEIT = 95;
    private static final double LEAST_CELSIUS = -3;
    private static final double MOST_CELSIUS = 35;

    /** One value in the other unit is as likely to be a slip of the pen. */
    private static final int FEWEST_TO_SHOW_A_UNIT = 2;

    /**
     * How the values under one label are read.
     *
     * @param fahrenheit whether a column that has one unit is in Fahrenheit
     * @param anyTooWarm whether one is too warm for Celsius, and the user has not said which unit it is
     * @param units for a column in both units, whether the value on a line is in Fahrenheit, wherever its size shows that
     */
    private record Column(boolean fahrenheit, boolean anyTooWarm, NavigableMap<Long, Boolean> units) {
        /** A value that could be in either unit is in that of the nearest value that could not. */
        boolean fahrenheitOn(long line) {
            return Stream.of(units.floorEntry(line), units.ceilingEntry(line))
                    .filter(Objects::nonNull)
                    .min(Comparator.comparingLong(near -> Math.abs(near.getKey() - line)))
                    .map(Map.Entry::getValue)
                    .orElse(fahrenheit);
        }

        /** Among values in Fahrenheit, 31 is likelier to be one of them than a river at 31 °C. */
        boolean likelyInCelsius(double value) {
            return value >= LEAST_CELSIUS
                    && ((anyTooWarm && units.isEmpty()) ? value < LEAST_FAHRENHEIT : value <= MOST_CELSIUS);
        }
    }

    private final Map<Meaning, Column> columns = new EnumMap<>(Meaning.class);

    /** {@code everyRow} hands over each row of the table. */
    Temperatures(Given given, Findings findings, Consumer<Consumer<Cells>> everyRow) {
        Map<Meaning, Map<Long, Double>> values = new EnumMap<>(Meaning.class);
        List.of(Meaning.WATER_CELSIUS, Meaning.WATER_FAHRENHEIT).forEach(label -> values.put(label, new TreeMap<>()));
        everyRow.accept(row -> values.forEach((label, byLine) -> Stream.ofNullable(row.measure(label, -10, 200))
                .forEach(value -> byLine.put(row.line().number(), value))));
        Optional<String> stated = given.word(Given.Key.TEMPERATURE_UNIT);
        values.forEach((label, byLine) -> columns.put(
                label,
                stated.map(unit -> new Column(unit.equals("f"), false, new TreeMap<>()))
                        .orElseGet(() -> inferred(label == Meaning.WATER_FAHRENHEIT, byLine, findings))));
    }

    private static Column inferred(boolean labelledF, Map<Long, Double> byLine, Findings findings) {
        NavigableMap<Long, Boolean> units = new TreeMap<>();
        byLine.forEach((line, value) -> {
            // Databases write 0 for a temperature that was not taken, so it shows no unit.
            if (value > MOST_CELSIUS ? value <= MOST_FAHRENHEIT : value > 0 && value < LEAST_FAHRENHEIT) {
                units.put(line, value > MOST_CELSIUS);
            }
        });
        int inFahrenheit = Collections.frequency(units.values(), true);
        if (Math.min(inFahrenheit, units.size() - inFahrenheit) >= FEWEST_TO_SHOW_A_UNIT) {
            findings.warn("Its water temperatures are in both units. The " + Format.COUNT.show(inFahrenheit)
                    + " that are too warm for a river in Celsius are read as Fahrenheit, and the "
                    + Format.COUNT.show(units.size() - inFahrenheit)
                    + " that would be ice in Fahrenheit are read as Celsius."
                    + " To keep only those of one unit, give --temperature-unit C or F.");
            return new Column(labelledF, true, units);
        }
        boolean wrong = byLine.values().stream()
                        .filter(value -> (value < DIVIDE) == labelledF)
                        .count()
                > byLine.size() / 2;
        if (wrong) {
            findings.warn(String.format(
                    Locale.ROOT,
                    "%s given as %s run from %.1f to %.1f, which river water cannot. The unit must be mislabelled, so they are read as %s."
                            + " To say which it is, give --temperature-unit C or F.",
                    Format.counted(byLine.size(), "water temperature", "water temperatures"),
                    labelledF ? "Fahrenheit" : "Celsius",
                    Collections.min(byLine.values()),
                    Collections.max(byLine.values()),
                    labelledF ? "Celsius" : "Fahrenheit"));
        }
        return new Column(
                labelledF != wrong, byLine.values().stream().anyMatch(value -> value > MOST_CELSIUS), new TreeMap<>());
    }

    @Nullable
    Double celsius(Cells row) {
        for (Map.Entry<Meaning, Column> column : columns.entrySet()) {
            Double value = row.measure(column.getKey(), -10, 200);
            if (value == null) {
                continue;
            }
            boolean fahrenheit = column.getValue().fahrenheitOn(row.line().number());
            if (fahrenheit && value >= LEAST_FAHRENHEIT && value <= MOST_FAHRENHEIT) {
                return Math.round((value - 32) / 1.8 * 100) / 100.0;
            }
            if (!fahrenheit && column.getValue().likelyInCelsius(value)) {
                return value;
            }
            row.warn("the water temperature is not a river's in " + (fahrenheit ? "°F" : "°C")
                    + ", and is left blank. If its column is in the other unit, give --temperature-unit "
                    + (fahrenheit ? "C." : "F."));
        }
        return null;
    }
}
