package riffle.estimates.result;

import org.jspecify.annotations.Nullable;

/**
 * A named figure. Only one that was counted outright has no uncertainty.
 *
 * @param sampled present where it summarises a posterior, whose median is then the value and whose SD is the SE
 */
public record Estimate(
        String key,
        String label,
        Format format,
        double value,
        @Nullable Uncertainty uncertainty,
        @Nullable Sampled sampled) {
    /** 95% of a normal distribution lies within this many SDs of its mean. */
    public static final double Z = 1.959963984540054;

    /** A standard error and 95% limits. */
    public record Uncertainty(double se, double lower, double upper) {}

    /** A posterior's mean, with the bulk effective sample size and R-hat of its draws. */
    public record Sampled(double mean, double ess, double rhat) {}

    public Estimate {
        if (!Double.isFinite(value) || (uncertainty != null && !Double.isFinite(uncertainty.se()))) {
            throw new IllegalArgumentException(key + " is not a number");
        }
    }

    public Estimate(String key, String label, Format format, double value, @Nullable Uncertainty uncertainty) {
        this(key, label, format, value, uncertainty, null);
    }

    public static Estimate counted(String key, String label, long count) {
        return new Estimate(key, label, Format.COUNT, (double) count, null);
    }

    public Estimate named(String otherKey, String otherLabel) {
        return new Estimate(otherKey, otherLabel, format, value, uncertainty, sampled);
    }

    public String shownValue() {
        return shown(value);
    }

    /** For example "33,684 to 50,383"; empty for a figure that was counted. */
    public String shownLimits() {
        return uncertainty == null ? "" : shown(uncertainty.lower()) + " to " + shown(uncertainty.upper());
    }

    private String shown(double number) {
        return uncertainty == null
                ? format.show(number)
                : format.show(number, uncertainty.lower(), uncertainty.upper());
    }

    /** For example "SE 4,260; 95% limits 33,684 to 50,383". */
    public String shownUncertainty() {
        if (uncertainty == null) {
            return "counted";
        }
        // Limits that are rounded are often lopsided too, and a standard error would then mislead.
        return (format == Format.ROUNDED
                        ? ""
                        : (sampled == null ? "SE " : "SD ") + format.showSpread(uncertainty.se()) + "; ")
                + "95% limits " + shownLimits();
    }
}
