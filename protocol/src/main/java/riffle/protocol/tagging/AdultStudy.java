package riffle.protocol.tagging;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * A river's counts of returning adults, over any number of years. Its rows go to the stations enrolled under its name.
 *
 * @param species the one whose escapement is wanted; swimmers may count others beside it
 * @param zone that of its days
 * @param note shown on its reports, such as a credit for its data
 */
public record AdultStudy(
        String name, String species, ZoneId zone, @Nullable String note) implements Body {
    public AdultStudy {
        name = Text.name("The study's name", name);
        species = Text.name("The species", species);
        requireNonNull(zone);
        note = Text.note("The note", note);
    }

    @Override
    public @Nullable RecordId parent() {
        return null;
    }
}
