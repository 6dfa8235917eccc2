package riffle.estimates.telemetry;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * A fish released with a tag.
 *
 * @param tag a whole code such as A69-9001-30444, or its id alone
 * @param delaySeconds the mean time between the tag's pings
 * @param tagLifeDays from release
 * @param traits its other columns, such as fork length, with numbers spelled plainly
 */
public record TaggedFish(
        String tag,
        String group,
        @Nullable Rearing rearing,
        String releaseSite,
        Instant released,
        @Nullable Double delaySeconds,
        @Nullable Double tagLifeDays,
        Map<String, String> traits) {
    public enum Rearing {
        WILD,
        HATCHERY
    }

    public TaggedFish {
        traits = Collections.unmodifiableMap(new LinkedHashMap<>(traits));
        if ((delaySeconds != null && delaySeconds <= 0) || (tagLifeDays != null && tagLifeDays <= 0)) {
            throw new BadInputException("a tag's delay and life must be above 0.");
        }
    }
}
