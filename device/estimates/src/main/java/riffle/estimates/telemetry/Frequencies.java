package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.station.TagCode;

/**
 * Matches detections to a study's tags where either side gives a frequency. Tags are known by their place in the list.
 *
 * <p>A tag that is listed with no frequency is taken to be at 69 kHz if it was heard there, and otherwise at the
 * frequency at which it was heard most. So its detections are held back until all have been gathered.
 */
final class Frequencies {
    /** {@code others} counts the detections at other frequencies, which were of other tags. */
    record Choice(int tag, LongStream detections, long others) {}

    private final List<String> tags;

    /** The tags that are listed with a frequency, by the rest of their code and then by that frequency. */
    private final Map<String, Map<Integer, Integer>> listed = new HashMap<>();

    private final Map<Integer, Map<Integer, LongStream.Builder>> heldBack = new TreeMap<>();
    private final List<String> guesses = new ArrayList<>();

    Frequencies(List<String> tags) {
        this.tags = tags;
        for (int i = 0; i < tags.size(); i++) {
            int tag = i;
            TagCode.kilohertz(tags.get(i))
                    .ifPresent(kilohertz -> listed.computeIfAbsent(
                                    Text.key(TagCode.withoutFrequency(tags.get(tag))), unused -> new HashMap<>())
                            .put(kilohertz, tag));
        }
    }

    /**
     * The tag listed with this code and frequency, if any. A detection of no known frequency belongs to the only tag
     * with its code, or else to the one at 69 kHz.
     */
    @Nullable
    Integer listed(String code, @Nullable Integer kilohertz) {
        Map<Integer, Integer> byFrequency = listed.getOrDefault(Text.key(code), Map.of());
        if (kilohertz == null && byFrequency.size() == 1) {
            return byFrequency.values().iterator().next();
        }
        return byFrequency.get(kilohertz == null ? TagCode.USUAL_KILOHERTZ : kilohertz);
    }

    void holdBack(int tag, int kilohertz, long detection) {
        heldBack.computeIfAbsent(tag, unused -> new TreeMap<>())
                .computeIfAbsent(kilohertz, unused -> LongStream.builder())
                .add(detection);
    }

    /** Hands over what was held back, once. */
    List<Choice> choose() {
        List<Choice> choices = new ArrayList<>();
        heldBack.forEach((tag, builders) -> {
            Map<Integer, long[]> heard = new TreeMap<>();
            builders.forEach(
                    (kilohertz, builder) -> heard.put(kilohertz, builder.build().toArray()));
            int chosen = heard.containsKey(TagCode.USUAL_KILOHERTZ)
                    ? TagCode.USUAL_KILOHERTZ
                    : Collections.max(heard.entrySet(), Comparator.comparingInt(each -> each.getValue().length))
                            .getKey();
            if (!heard.keySet().equals(Set.of(TagCode.USUAL_KILOHERTZ))) {
                guesses.add(tags.get(tag) + " (heard at "
                        + heard.keySet().stream().map(String::valueOf).collect(Collectors.joining(" and "))
                        + " kHz, and taken at " + chosen + ")");
            }
            LongStream own = LongStream.of(requireNonNull(heard.remove(chosen)));
            choices.add(new Choice(
                    tag,
                    own,
                    heard.values().stream().mapToLong(other -> other.length).sum()));
        });
        heldBack.clear();
        return choices;
    }

    /** The tags listed with no frequency that were heard at one other than 69 kHz. */
    List<String> guesses() {
        return List.copyOf(guesses);
    }
}
