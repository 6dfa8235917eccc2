package riffle.protocol.station;

import static java.util.Objects.requireNonNull;

import java.util.Locale;

/** A sensor's value, at the time of its record. */
public record Reading(String sensor, Quantity quantity, double value) implements Observation {
    public enum Quantity {
        WATER_CELSIUS("%.1f °C"),
        AIR_CELSIUS("%.1f °C"),
        BATTERY_VOLTS("%.2f V"),
        BATTERY_AMPS("%.2f A"),
        /** Since the reading before. */
        CONE_TURNS("%.0f turns"),
        CONE_RPM("%.1f rpm"),
        FLOW_CMS("%.2f m³/s"),
        LEVEL_METRES("%.3f m");

        private final String format;

        Quantity(String format) {
            this.format = format;
        }
    }

    public Reading {
        requireNonNull(sensor);
        requireNonNull(quantity);
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("A reading must be a number");
        }
    }

    public String shown() {
        return String.format(Locale.ROOT, quantity.format, value);
    }
}
