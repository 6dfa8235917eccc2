package riffle.estimates.passage;

import java.util.Locale;

/** The ways of turning catch per hour into passage. Dolphin (2003) calls the first four ACRM, YCCE, ACCE and SCE. */
public enum Method {
    CLIP_RATIO("Clip ratio"),
    YEAR_EFFICIENCY("The year's efficiency"),
    LONG_RUN_EFFICIENCY("Long-run efficiency"),
    SECCHI_EFFICIENCY("Secchi efficiency"),
    COVARIATE_EFFICIENCY("Efficiency by river conditions");

    public final String label;

    Method(String label) {
        this.label = label;
    }

    String inSentence() {
        return this == SECCHI_EFFICIENCY ? label : label.toLowerCase(Locale.ROOT);
    }
}
