package riffle.estimates.telemetry;

import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * A receiver's time at a mooring.
 *
 * @param receiver its name or serial number
 * @param stop {@link Instant#MAX} while it is still there
 */
public record Deployment(String receiver, String mooring, Instant start, Instant stop) {
    private static final Pattern SERIAL = Pattern.compile("(?:.*[-_ ])?(\\d{3,})(?:\\.0)?");

    public Deployment {
        if (!start.isBefore(stop)) {
            throw new BadInputException("the deployment must stop after it starts.");
        }
    }

    /** Whether two deployments have one receiver in two places at once. */
    public boolean clashesWith(Deployment other) {
        return same(receiver, other.receiver)
                && !Text.key(mooring).equals(Text.key(other.mooring))
                && start.isBefore(other.stop)
                && other.start.isBefore(stop);
    }

    /** "VR2W-109924" and "109924" are one receiver, while "Upper 101" and "Lower 101" are two. */
    static boolean same(String one, String other) {
        return Text.key(one).equals(Text.key(other))
                || serial(one).equals(other)
                || serial(other).equals(one);
    }

    private static String serial(String receiver) {
        Matcher digits = SERIAL.matcher(receiver);
        return digits.matches() ? digits.group(1) : receiver;
    }
}
