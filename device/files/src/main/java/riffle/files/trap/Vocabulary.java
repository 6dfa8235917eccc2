package riffle.files.trap;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/** The words that trap tables use, in Riffle's terms. */
final class Vocabulary {
    private static final Pattern UNRECORDED =
            Pattern.compile("(?i)not[ _](recorded|provided|applicable|yet assigned).*");

    private static final Pattern NAMELESS = Pattern.compile(
            "(?i)|none|unk|unknown|un(specified|assigned|determined|named|recorded)|not[ _](specified|assigned|determined|known)|see comments?");
    private static final Pattern NO_RUN = Pattern.compile("(?i)other|mixed|no run");

    private Vocabulary() {}

    static boolean unrecorded(String text) {
        return UNRECORDED.matcher(text).matches();
    }

    /** Whether it is what a database writes where it has no name to give. */
    static boolean nameless(String text) {
        return unrecorded(text) || NAMELESS.matcher(text).matches();
    }

    /** Null for words that name no run. */
    static @Nullable String run(@Nullable String text) {
        return text == null || nameless(text) || NO_RUN.matcher(text).matches() ? null : text;
    }

    /** What people write under "mark" or "clip" for a fish that has none. UC is not among them, being also the upper caudal fin. */
    static boolean unmarked(String text) {
        return words(text)
                .matches(
                        "[nuf]|[un][/ .]?m\\.?|nc|no|nil|none|false|0([.,]0+)?|absent|intact|wild|(un|no|not|non) ?(mark|clip|tag)(s|ed|ped|ged)?|unmk?d?");
    }

    static boolean adiposeClip(String text) {
        return words(text).matches("(ad|adipose)( ?fin)?( ?clip(ped)?)?|adc|ac|clip(ped)?");
    }

    /** Empty for words that say nothing Riffle knows. */
    static Optional<Visit.Status> status(String text) {
        String words = words(text);
        if (words.matches(".*not (recorded|provided).*")) {
            return Optional.of(Visit.Status.NOT_RECORDED);
        }
        if (words.matches(".*(not (in service|fish|set|operat)|raised|pulled|lifted|out of).*|no?|off|out")) {
            return Optional.of(Visit.Status.NOT_FISHING);
        }
        if (words.matches(".*(not normal|abnormal|partial|impair|slow).*")) {
            return Optional.of(Visit.Status.IMPAIRED);
        }
        if (words.matches(".*(stop|jam|total block|not (function|rotat|work|spin|turn|run)).*|down")) {
            return Optional.of(Visit.Status.STOPPED);
        }
        return words.matches("(?!.*\\bnot\\b).*(normal|working|fishing|running|operating|good).*|ok|y(es)?")
                ? Optional.of(Visit.Status.WORKING)
                : Optional.empty();
    }

    static Optional<LifeStage> lifeStage(String text) {
        String words = words(text).replaceFirst("s$", "");
        if (words.matches(".*(yolk|alevin).*")) {
            return Optional.of(LifeStage.YOLK_SAC_FRY);
        }
        return words.endsWith(" fry")
                ? Optional.of(LifeStage.FRY)
                : Arrays.stream(LifeStage.values())
                        .filter(stage -> Text.words(stage).equals(words))
                        .findFirst();
    }

    static Optional<Fish.Origin> origin(String text) {
        String words = words(text);
        if (words.matches("w|n|wild.*|natural.*")) {
            return Optional.of(Fish.Origin.WILD);
        }
        return words.matches("h|hatchery.*") ? Optional.of(Fish.Origin.HATCHERY) : Optional.empty();
    }

    static Optional<Trap.Gear> gear(String text) {
        String words = words(text);
        return Stream.of(
                        Map.entry(".*(screw|rotary|\\brst\\b).*", Trap.Gear.SCREW_TRAP),
                        Map.entry(".*(fence|weir).*", Trap.Gear.FENCE),
                        Map.entry(".*incline.*", Trap.Gear.INCLINED_PLANE),
                        Map.entry(".*fyke.*", Trap.Gear.FYKE_NET),
                        Map.entry("other", Trap.Gear.OTHER))
                .filter(gear -> words.matches(gear.getKey()))
                .findFirst()
                .map(Map.Entry::getValue);
    }

    private static String words(String text) {
        return Text.key(text.replace('_', ' ').replace('-', ' '));
    }
}
