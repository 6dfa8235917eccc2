package riffle.protocol.tagging;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * A study of tagged fish. Its set-up goes to the stations enrolled under its name.
 *
 * @param zone that of the times on its pages
 * @param note shown on its reports, such as a credit for its data
 */
public record TagStudy(String name, ZoneId zone, @Nullable String note) implements Body {
    public TagStudy {
        name = Text.name("The study's name", name);
        requireNonNull(zone);
        note = Text.note("The note", note);
    }

    @Override
    public @Nullable RecordId parent() {
        return null;
    }
}
