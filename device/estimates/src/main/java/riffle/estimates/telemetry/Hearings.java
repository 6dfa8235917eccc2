package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.station.TagCode;

/**
 * Gathers a study's detections as they stream by, in any order, at 8 bytes each. Of tags that are not the study's it keeps
 * only the count.
 */
public final class Hearings {
    /** A detection is packed as its raw time, then its listener, then a bit for doubt. */
    private static final int LISTENER_BITS = 14;

    private static final int MOST_CODES_REMEMBERED = 200_000;
    private static final int UNKNOWN = -1;

    private record Name(
            String receiver,
            @Nullable String serial,
            @Nullable String place) {}

    /**
     * What a code was found to be.
     *
     * @param unconfirmed the frequency at which it was heard, if the study's tag gives none
     */
    private record Match(int tag, @Nullable Integer unconfirmed) {}

    private record Code(String text, @Nullable Integer kilohertz) {}

    private final TelemetryStudy study;
    private final List<String> tags;
    private final Map<String, Integer> tagIndex = new HashMap<>();
    private final Map<Code, Match> codes = new HashMap<>();
    private final Frequencies frequencies;
    private final Map<Integer, String> codeOfBareId = new HashMap<>();
    private final Map<String, Integer> fishById = new HashMap<>();

    /** By fish, a code that was heard with its id and another code space. */
    private final Map<Integer, String> lookalikes = new TreeMap<>();

    private final Map<Name, Integer> names = new HashMap<>();
    private final Map<String, Integer> devices = new HashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final long[][] packed;
    private final int[] sizes;
    private final Map<Flag, Long> others = new EnumMap<>(Flag.class);
    private @Nullable String trouble;

    public Hearings(TelemetryStudy study) {
        this.study = study;
        tags = Stream.concat(study.fish().stream().map(TaggedFish::tag), study.testTags().stream())
                .toList();
        for (int i = 0; i < tags.size(); i++) {
            if (tagIndex.put(Text.key(tags.get(i)), i) != null) {
                throw new BadInputException(
                        "The tag " + tags.get(i) + " is listed twice among the fish and test tags.");
            }
        }
        IntStream.range(0, study.fish().size()).forEach(i -> fishById.put(id(tags.get(i)), i));
        frequencies = new Frequencies(tags);
        packed = new long[tags.size()][0];
        sizes = new int[tags.size()];
    }

    public void add(Detection detection, Detail detail) {
        Match match = match(new Code(detection.tag(), detection.kilohertz()));
        int tag = match.tag();
        boolean ofFish = tag != UNKNOWN && tag < study.fish().size();
        if (detail.event() != null) {
            others.merge(Flag.HANDLED, 1L, Long::sum);
            return;
        }
        if (!ofFish || detection.test()) {
            others.merge(tag != UNKNOWN || detection.test() ? Flag.TEST_TAG : Flag.UNKNOWN_TAG, 1L, Long::sum);
            if (ofFish || tag == UNKNOWN) {
                return;
            }
        }
        long time = detection.instant().toEpochMilli();
        int listener = listener(new Name(
                detection.receiver(), detection.serial(), study.deployments().isEmpty() ? detail.place() : null));
        long whole = (((time << LISTENER_BITS) | listener) << 1) | (detection.doubt() == null ? 0 : 1);
        if (match.unconfirmed() == null) {
            keep(tag, whole);
        } else {
            frequencies.holdBack(tag, match.unconfirmed(), whole);
        }
    }

    /** Flags what was gathered. It may be called again with other filters. */
    public Tracks cleaned(Filters filters) {
        return cleaned(filters, study.overrulings());
    }

    /** The same with other decisions, which need no detection to be gathered again. */
    public Tracks cleaned(Filters filters, List<Overruling> overrulings) {
        if (trouble != null) {
            throw new BadInputException(trouble);
        }
        for (Frequencies.Choice choice : frequencies.choose()) {
            choice.detections().forEach(detection -> keep(choice.tag(), detection));
            // A test tag's detections have been counted already.
            if (choice.tag() < study.fish().size()) {
                others.merge(Flag.UNKNOWN_TAG, choice.others(), Long::sum);
            }
        }
        TelemetryStudy reviewed = new TelemetryStudy(
                study.course(),
                study.fish(),
                study.deployments(),
                study.outages(),
                study.clocks(),
                overrulings,
                study.testTags());
        Cleaner cleaner = new Cleaner(reviewed, filters);
        List<Track> tracks = new ArrayList<>();
        Map<String, Long> undeployed = new TreeMap<>();
        for (int i = 0; i < study.fish().size(); i++) {
            Pings pings = pings(i);
            tracks.add(cleaner.clean(study.fish().get(i), pings));
            for (int at = 0; at < pings.size; at++) {
                if (pings.flag[at] == Flag.NOT_DEPLOYED) {
                    undeployed.merge(pings.listener[at].name, 1L, Long::sum);
                }
            }
        }
        Map<String, Pings> tests = new HashMap<>();
        for (int i = study.fish().size(); i < tags.size(); i++) {
            tests.put(Text.key(tags.get(i)), pings(i));
        }
        return new Tracks(
                reviewed,
                filters,
                tracks,
                tests,
                new EnumMap<>(others),
                undeployed,
                cleaner.covered(),
                lookalikes.entrySet().stream()
                        .filter(each -> sizes[each.getKey()] == 0)
                        .map(each -> tags.get(each.getKey()) + " (as " + each.getValue() + ")")
                        .toList(),
                frequencies.guesses());
    }

    private void keep(int tag, long detection) {
        if (sizes[tag] == packed[tag].length) {
            packed[tag] = Arrays.copyOf(packed[tag], 8 + sizes[tag] + sizes[tag] / 2);
        }
        packed[tag][sizes[tag]++] = detection;
    }

    private Pings pings(int tag) {
        long[] own = packed[tag];
        Arrays.sort(own, 0, sizes[tag]);
        long[] corrected = new long[sizes[tag]];
        Arrays.setAll(corrected, i -> listener(own[i]).clock.corrected(raw(own[i])));
        // Nearly in order already, which this sort is quick at.
        Integer[] order = IntStream.range(0, sizes[tag]).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingLong(i -> corrected[i]));
        Pings pings = new Pings(order.length, study.course());
        for (int i : order) {
            pings.add(listener(own[i]), raw(own[i]), corrected[i], (own[i] & 1) == 1);
        }
        return pings;
    }

    private static long raw(long detection) {
        return detection >> (LISTENER_BITS + 1);
    }

    private Listener listener(long detection) {
        return listeners.get((int) (detection >> 1) & ((1 << LISTENER_BITS) - 1));
    }

    private int listener(Name name) {
        Integer known = names.get(name);
        if (known != null) {
            return known;
        }
        if (listeners.size() == 1 << LISTENER_BITS) {
            trouble =
                    "The study's tags were heard by over 16,000 receivers. Check the detections' column of receivers.";
            return 0;
        }
        int device = devices.computeIfAbsent(
                requireNonNullElse(name.serial, Text.key(name.receiver)), unused -> devices.size());
        listeners.add(new Listener(device, name.receiver, name.serial, name.place, study));
        names.put(name, listeners.size() - 1);
        return listeners.size() - 1;
    }

    /** A code without its code space. */
    private static String id(String code) {
        return Text.key(code.substring(code.lastIndexOf('-') + 1));
    }

    private Match match(Code code) {
        Match match = codes.get(code);
        if (match == null) {
            String plain = TagCode.withoutFrequency(code.text());
            Integer kilohertz = TagCode.kilohertz(code.text()).orElse(code.kilohertz());
            Integer listed = (kilohertz == null && tagIndex.containsKey(Text.key(plain)))
                    ? null
                    : frequencies.listed(plain, kilohertz);
            match = listed != null ? new Match(listed, null) : new Match(tag(plain), kilohertz);
            if (match.tag() != UNKNOWN || codes.size() < MOST_CODES_REMEMBERED) {
                codes.put(code, match);
            }
        }
        return match;
    }

    private int tag(String code) {
        Integer index = tagIndex.get(Text.key(code));
        if (index == null) {
            index = tagIndex.getOrDefault(id(code), UNKNOWN);
            Integer alike = fishById.get(id(code));
            if (index == UNKNOWN && alike != null) {
                lookalikes.putIfAbsent(alike, code);
            }
            String earlier = index == UNKNOWN ? null : codeOfBareId.putIfAbsent(index, code);
            if (earlier != null && !earlier.equalsIgnoreCase(code)) {
                // Thrown later, since a file's reader would take it for a fault of one row and go on.
                trouble = "The tag " + tags.get(index) + " could be " + earlier + " or " + code
                        + ", and both were heard. Give each tag's whole code, or a code_space column.";
            }
        }
        return index;
    }
}
