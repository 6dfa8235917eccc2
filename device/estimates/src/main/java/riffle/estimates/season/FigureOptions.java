package riffle.estimates.season;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.Method;
import riffle.estimates.trap.Stratified;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;

/**
 * What a user may ask of a season's figure. Null leaves each to the records.
 *
 * @param run only the fish of this run, such as fall
 * @param origin only wild fish, or only hatchery fish
 * @param method one of {@link #methods()}, in place of the method that the season would have
 * @param backtest whether to add the hidden-marks test on the site's own trials
 */
public record FigureOptions(
        @Nullable String run,
        Fish.@Nullable Origin origin,
        @Nullable String method,
        boolean backtest) {
    public static final FigureOptions DEFAULT = new FigureOptions(null, null, null, false);

    public FigureOptions {
        run = run == null ? null : Text.key(run);
        method = method == null ? null : Text.key(method).replace('-', '_');
        if (method != null && !methods().containsKey(method)) {
            throw new BadInputException(
                    "\"" + method + "\" is not a method that can give a season's figure. Choose from "
                            + String.join(", ", methods().keySet()) + ".");
        }
    }

    /** Whether it is of every run and origin. The cross-checks are of the whole catch, so they go only with such a figure. */
    public boolean wholeCatch() {
        return run == null && origin == null;
    }

    /** From what a user typed. */
    public static FigureOptions parse(
            @Nullable String run, @Nullable String origin, @Nullable String method, boolean backtest) {
        return new FigureOptions(run, origin == null ? null : originNamed(origin), method, backtest);
    }

    private static Fish.Origin originNamed(String word) {
        return Arrays.stream(Fish.Origin.values())
                .filter(origin -> Text.code(origin).equals(Text.key(word)))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("\"" + word + "\" is not an origin. Choose wild or hatchery."));
    }

    /** The methods that can give a season's figure, by key, with their names. A station can afford each of them. */
    public static Map<String, String> methods() {
        Map<String, String> methods = new LinkedHashMap<>();
        methods.put(SiteModel.KEY, SiteModel.LABEL);
        methods.put(Stratified.MODEL, CrossChecks.STRATIFIED);
        Arrays.stream(Method.values()).forEach(method -> methods.put(Text.code(method), method.label));
        return methods;
    }
}
