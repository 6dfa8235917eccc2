package riffle.estimates.result;

import riffle.protocol.record.Text;

/**
 * The options that a model may name in a warning or a refusal. A model knows nothing of commands or forms, so it puts one
 * of these in its sentence, and each front end words it. Plain text, such as JSON, shows the command's flag.
 */
public enum ModelOption {
    ARRIVAL,
    CLEAN_ONLY,
    CURVE,
    CUT,
    C_HAT,
    DRAWS,
    EFFICIENCY,
    FIX,
    GROUP,
    INTERVALS,
    KEEP_LONE,
    LAST_P,
    LONG_RUN_EFFICIENCY,
    METHOD,
    MIN_LAG,
    NO_RETURNS,
    OCCASIONS,
    PRIOR,
    RIVER_SPEEDS,
    ROUTE,
    SEASON_START,
    SEA_SPEEDS,
    SECCHI_CURVES,
    SET,
    SHARES,
    STOCKS;

    /** For a page that has no form for these options, and so no labels to give them. */
    public static String inWords(String sentence) {
        String worded = sentence;
        for (ModelOption option : values()) {
            if (worded.contains(option.toString())) {
                worded = worded.replaceAll(
                        "(?<![\\w-])" + option + "(?![\\w-])", "the option “" + Text.words(option) + "”");
            }
        }
        return worded;
    }

    /** The option, set to a value. */
    public String with(String value) {
        return this + " " + value;
    }

    @Override
    public String toString() {
        return Text.option(Text.code(this).replace('_', '-'));
    }
}
