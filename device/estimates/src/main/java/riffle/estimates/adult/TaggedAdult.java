package riffle.estimates.adult;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * A fish with a radio tag. A tag may be used again in another season.
 *
 * @param below whether it was tagged below the survey area; null where that was not noted
 * @param visible whether a swimmer can tell that it is tagged
 * @param entered as typed, and likewise {@code departed}
 */
public record TaggedAdult(
        String tag,
        int season,
        Stock stock,
        LocalDate tagged,
        @Nullable Boolean below,
        boolean visible,
        @Nullable LocalDate entered,
        @Nullable LocalDate departed) {
    public TaggedAdult {
        if (entered != null && entered.isBefore(tagged)) {
            throw new BadInputException(
                    "it entered before it was tagged. Leave the entry empty for a fish tagged within the survey area.");
        }
        if (departed != null && departed.isBefore(requireNonNullElse(entered, tagged))) {
            throw new BadInputException("it left before it " + (entered == null ? "was tagged." : "entered."));
        }
    }
}
