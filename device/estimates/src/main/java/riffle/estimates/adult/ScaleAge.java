package riffle.estimates.adult;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * An adult's age, read from its scales.
 *
 * @param freshwater 0 where the scale had regrown and could not be read
 * @param ocean the years at sea before it first spawned
 */
public record ScaleAge(int season, Stock stock, int freshwater, int ocean, boolean repeat) {
    /** A spreadsheet may have made 2.3 into 2,3 or 2.30. */
    private static final Pattern WRITTEN = Pattern.compile("([1-6r])[.,]?([1-6])0*((?:s\\d?)*)");

    static ScaleAge of(int season, Stock stock, String written) {
        Matcher parts = WRITTEN.matcher(Text.key(written));
        if (!parts.matches()) {
            throw new BadInputException("the age \"" + written + "\" is not like 2.3, r.2 or 3.1s1.");
        }
        return new ScaleAge(
                season,
                stock,
                parts.group(1).equals("r") ? 0 : Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2)),
                !parts.group(3).isEmpty());
    }
}
