package riffle.instruments.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts bytes into lines at CR or LF, however they were split on arrival. Each byte becomes one character, so noise is kept as it came. */
public final class LineFramer {
    /** Far beyond any real line. A longer one is cut here, so that noise with no line end cannot fill memory. */
    static final int LONGEST = 512;

    private final StringBuilder line = new StringBuilder();

    /** The lines that these bytes complete, without empty ones. */
    public List<String> feed(byte[] bytes, int length) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            char next = (char) (bytes[i] & 0xFF);
            boolean end = next == '\r' || next == '\n';
            if (!end) {
                line.append(next);
            }
            if (end || line.length() == LONGEST) {
                flush().ifPresent(lines::add);
            }
        }
        return lines;
    }

    /** A line cut wherever a message starts, with any text before the first. A lost line end joins two messages. */
    static Stream<String> cutAt(Pattern start, String line) {
        List<Integer> cuts = new ArrayList<>(List.of(0));
        start.matcher(line).results().forEach(found -> cuts.add(found.start()));
        cuts.add(line.length());
        return IntStream.range(1, cuts.size()).mapToObj(i -> line.substring(cuts.get(i - 1), cuts.get(i)));
    }

    boolean midLine() {
        return !line.isEmpty();
    }

    /** Whatever has come since the last line end. */
    public Optional<String> flush() {
        String text = line.toString();
        line.setLength(0);
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }
}
