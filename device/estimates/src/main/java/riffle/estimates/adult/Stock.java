package riffle.estimates.adult;

import riffle.protocol.tagging.AdultRow;
import java.util.Locale;

/** Where an adult was reared. */
public enum Stock {
    WILD,
    HATCHERY;

    static Stock of(AdultRow row) {
        return valueOf(row.text("origin").toUpperCase(Locale.ROOT));
    }
}
