package riffle.models.escapement;

import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;

/** A prior, as a normal density of a parameter's log. */
record LogNormal(double mean, double sd) {
    static LogNormal of(AdultSettings settings, AdultSetting median, AdultSetting sd) {
        return new LogNormal(Math.log(settings.number(median)), settings.number(sd));
    }

    /** Adds its derivative to the gradient. */
    double at(double[] x, int index, double[] gradient) {
        gradient[index] += slope(x[index]);
        return log(x[index]);
    }

    double log(double value) {
        return (value - mean) * slope(value) / 2;
    }

    double slope(double value) {
        return (mean - value) / (sd * sd);
    }
}
