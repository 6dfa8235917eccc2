package riffle.models.survival;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * A survival or detection probability that is given, and taken as exact.
 *
 * @param place an occasion's name (for survival, the segment that ends there), its number as MARK has it, or "last"
 * @param group a group or a year; null for every fish
 */
public record FixedCell(
        Parameter parameter, String place, @Nullable String group, double value) {
    private static final Pattern WRITTEN =
            Pattern.compile("(?i)\\s*(phi|p)\\s*:([^:=]+)(?::([^=]+))?=\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*");

    public FixedCell {
        if (!(value >= 0 && value <= 1)) {
            throw new BadInputException("A fixed probability must be from 0 to 1, and " + value + " is not.");
        }
    }

    public static FixedCell parse(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    "\"" + text + "\" does not fix a cell. Write it as p:last=0.9, phi:3=1 or p:STATION:GROUP=0.");
        }
        return new FixedCell(
                parts.group(1).equalsIgnoreCase("p") ? Parameter.P : Parameter.PHI,
                parts.group(2).strip(),
                parts.group(3) == null ? null : parts.group(3).strip(),
                Double.parseDouble(parts.group(4)));
    }

    int step(Histories histories) {
        for (int step = 0; histories.named() && step < histories.steps(); step++) {
            if (histories.occasion(step + 1).equalsIgnoreCase(place)) {
                return step;
            }
        }
        int from = parameter == Parameter.P ? 2 : 1;
        int step = place.equalsIgnoreCase("last")
                ? histories.steps() - 1
                : place.matches("\\d{1,3}") ? Integer.parseInt(place) - from : -1;
        if (step < 0 || step >= histories.steps()) {
            throw new BadInputException(this + " names no " + (parameter == Parameter.P ? "occasion" : "segment")
                    + ". Give last, a number from " + from + " to " + (histories.steps() + from - 1)
                    + (histories.named()
                            ? IntStream.range(1, histories.occasions())
                                    .mapToObj(histories::occasion)
                                    .collect(Collectors.joining(", ", ", or one of ", "."))
                            : "."));
        }
        return step;
    }

    @Override
    public String toString() {
        return Text.code(parameter) + ":" + place + (group == null ? "" : ":" + group) + "=" + value;
    }
}
