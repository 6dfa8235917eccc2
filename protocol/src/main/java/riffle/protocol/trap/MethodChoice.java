package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * A programme's decision to report a site's seasons by a named method. A choice for one season overrules a choice for
 * every season, and a later choice overrules an earlier one.
 *
 * @param season the year in which the season ends; null for every season
 * @param method the method's key, such as {@code stratified}. It is text, so that a later release can add methods.
 */
public record MethodChoice(RecordId site, @Nullable Integer season, String method, String reason) implements Body {
    public MethodChoice {
        requireNonNull(site);
        Limits.between("The season", season, 1000, 9999, "");
        method = Text.name("The method", method);
        String given = Text.note("The reason", reason);
        if (given == null) {
            throw new BadInputException("Say why this method is chosen. The reason is shown beside the figure.");
        }
        reason = given;
    }

    @Override
    public RecordId parent() {
        return site;
    }
}
