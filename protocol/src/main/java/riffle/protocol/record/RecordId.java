package riffle.protocol.record;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A record's place in the stream that wrote it. Sequence numbers start at 1 and have no gaps. */
public record RecordId(String stream, long sequence) {
    private static final Pattern TEXT = Pattern.compile("([0-9a-f]{16})-([1-9][0-9]{0,17})");

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static RecordId parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("\"" + text + "\" is not a record id.");
        }
        // Thousands of ids held in memory name the same few streams.
        return new RecordId(parts.group(1).intern(), Long.parseLong(parts.group(2)));
    }

    @JsonValue
    @Override
    public String toString() {
        return stream + "-" + sequence;
    }
}
