package riffle.protocol.journal;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How far each stream was held at one moment. Streams only grow and have no gaps, so this names a set of records exactly.
 *
 * @param lost how many of those places were only kept, for records that a damaged file lost
 */
public record Extent(Map<String, Long> held, long lost) {
    public static final Extent NOTHING = new Extent(Map.of(), 0);

    public Extent {
        held = Collections.unmodifiableMap(new TreeMap<>(held));
    }

    public long records() {
        return held.values().stream().mapToLong(Long::longValue).sum();
    }

    boolean includes(Extent other) {
        return other.held.entrySet().stream().allMatch(stream -> of(stream.getKey()) >= stream.getValue());
    }

    long of(String stream) {
        return held.getOrDefault(stream, 0L);
    }
}
