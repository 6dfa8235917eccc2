package riffle.estimates.passage;

import static java.util.Objects.requireNonNullElse;

import riffle.protocol.trap.Conditions;

/** What a trap's efficiency may follow. */
public enum Covariate {
    FLOW("Flow (m³/s)"),
    TURBIDITY("Turbidity (NTU)"),
    SECCHI("Secchi depth (m)"),
    TEMPERATURE("Water temperature (°C)");

    final String label;

    Covariate(String label) {
        this.label = label;
    }

    /** NaN where it was not measured. */
    public double of(Conditions conditions) {
        Double reading = switch (this) {
            case FLOW -> conditions.flowCms();
            case TURBIDITY -> conditions.turbidityNtu();
            case SECCHI -> conditions.secchiMetres();
            case TEMPERATURE -> conditions.waterCelsius();
        };
        return requireNonNullElse(reading, Double.NaN);
    }

    /** Flow and turbidity span orders of magnitude, so efficiency is fitted to their logs. */
    public double scaled(double value) {
        return logged() ? Math.log(Math.max(value, 0.01)) : value;
    }

    double unscaled(double x) {
        return logged() ? Math.exp(x) : x;
    }

    private boolean logged() {
        return this == FLOW || this == TURBIDITY;
    }
}
