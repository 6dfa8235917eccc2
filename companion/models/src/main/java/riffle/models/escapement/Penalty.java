package riffle.models.escapement;

import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;

/** What is taken off the log-likelihood for a hatchery peak on day mu: most × mu^slope / (day^slope + mu^slope). */
record Penalty(double most, double day, double slope) {
    static Penalty of(AdultSettings settings) {
        return new Penalty(
                settings.number(AdultSetting.PENALTY_MAX),
                settings.number(AdultSetting.PENALTY_DAY),
                settings.number(AdultSetting.PENALTY_SLOPE));
    }

    double at(double peak) {
        return most * share(peak);
    }

    double perDay(double peak) {
        return most * share(peak) * (1 - share(peak)) * slope / peak;
    }

    private double share(double peak) {
        return 1 / (1 + Math.pow(day / peak, slope));
    }
}
