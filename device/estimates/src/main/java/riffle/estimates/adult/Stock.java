package riffle.estimates.adult;

import java.util.Locale;
import riffle.protocol.tagging.AdultRow;

/** Where an adult was reared. */
public enum Stock {
    WILD,
    HATCHERY;

    static Stock of(AdultRow row) {
        return valueOf(row.text("origin").toUpperCase(Locale.ROOT));
    }
}
