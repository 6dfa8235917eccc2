package riffle.protocol.trap;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;

/**
 * A sort of fish, as far as the crew could tell. Null is "not recorded".
 *
 * @param species in lower case
 * @param run the seasonal run, such as spring or fall
 * @param mark the mark of an efficiency trial, in lower case; a caught fish that bears one is a recapture
 */
public record Fish(
        String species,
        @Nullable LifeStage lifeStage,
        @Nullable Origin origin,
        @Nullable Boolean adiposeClipped,
        @Nullable String run,
        @Nullable String mark) {

    public enum Origin {
        WILD,
        HATCHERY
    }

    private static final Pattern PACIFIC_SALMON = Pattern.compile("(chinook|coho|chum|pink|sockeye) salmon");

    private static final Pattern SALMONID = Pattern.compile(
            "\\b(chinook|coho|chum|pink|sockeye|kokanee|steelhead|cutthroat|salmon|salmonid|trout|charr?|dolly varden|mykiss|oncorhynchus|salmo)\\b");

    /** What people write under "mark" for a fish that has none. */
    private static final Set<String> NO_MARK = Set.of("none", "no", "no mark", "unmarked", "nm", "na", "n/a", "-", "0");

    public Fish {
        species = speciesKey(species);
        run = optionalKey("The run", run);
        mark = optionalKey("The mark", mark);
        if (mark != null && NO_MARK.contains(mark)) {
            mark = null;
        }
    }

    public static Fish of(String species, @Nullable LifeStage lifeStage, @Nullable String mark) {
        return new Fish(species, lifeStage, null, null, null, mark);
    }

    /** Whether a species is one that a trap is there to count, and not its bycatch. */
    public static boolean salmonid(String species) {
        return SALMONID.matcher(species).find();
    }

    /** "Coho", "coho" and "Coho salmon" are one species. */
    public static String speciesKey(String name) {
        String key = Text.key(Text.name("The species", name));
        Matcher salmon = PACIFIC_SALMON.matcher(key);
        return salmon.matches() ? salmon.group(1) : key;
    }

    public boolean fromHatchery() {
        return origin == Origin.HATCHERY || Boolean.TRUE.equals(adiposeClipped);
    }

    private static @Nullable String optionalKey(String what, @Nullable String text) {
        String name = Text.optionalName(what, text);
        return name == null ? null : Text.key(name);
    }
}
