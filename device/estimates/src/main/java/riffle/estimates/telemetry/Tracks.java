package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.protocol.record.Text;

/** A study's detections after cleaning: each fish's track, and when each release group reached each station. */
public final class Tracks {
    private static final double DAY_MILLIS = 86_400_000;

    final Filters filters;

    /** By receiver, the detections of the study's fish that fell outside every deployment. */
    final Map<String, Long> undeployed;

    final Map<Overruling, Long> covered;

    /** The fish that were never heard, though their id was in another code space. */
    final List<String> misnamed;

    /** The tags listed with no frequency that were heard at an unusual one. */
    final List<String> guessedFrequencies;

    private final TelemetryStudy study;
    private final Map<String, Track> byTag = new LinkedHashMap<>();
    private final Map<String, Pings> tests;
    private final Map<Flag, Long> counts;
    private final List<ReleaseGroup> groups;
    private final Listening listening;
    private final List<Arrivals> arrivals;

    /** {@code counts} has, by flag, the detections that belong to no track. */
    Tracks(
            TelemetryStudy study,
            Filters filters,
            List<Track> tracks,
            Map<String, Pings> tests,
            Map<Flag, Long> counts,
            Map<String, Long> undeployed,
            Map<Overruling, Long> covered,
            List<String> misnamed,
            List<String> guessedFrequencies) {
        this.guessedFrequencies = guessedFrequencies;
        this.misnamed = misnamed;
        this.study = study;
        this.filters = filters;
        this.tests = tests;
        this.counts = counts;
        this.undeployed = undeployed;
        this.covered = covered;
        for (Track track : tracks) {
            byTag.put(track.fish().tag(), track);
            track.stays().forEach(stay -> counts.merge(stay.flag(), (long) stay.detections(), Long::sum));
        }
        groups = study.groups();
        listening = new Listening(study);
        arrivals = groups.stream().flatMap(this::arrivalsOf).toList();
    }

    public TelemetryStudy study() {
        return study;
    }

    public List<ReleaseGroup> groups() {
        return groups;
    }

    /** Those of dropped fish too. */
    public List<Track> all() {
        return List.copyOf(byTag.values());
    }

    public Track of(TaggedFish fish) {
        return requireNonNull(byTag.get(fish.tag()));
    }

    /** By group, and then downstream. */
    public List<Arrivals> arrivals() {
        return arrivals;
    }

    /** The stations that have a digit in the histories: those that listened for some group released above them. */
    public List<Integer> occasions() {
        return arrivals.stream()
                .filter(Arrivals::listening)
                .map(Arrivals::station)
                .distinct()
                .sorted()
                .toList();
    }

    /** A fish's capture history. Its release is the 1 in the place of the station just above its site. */
    public String history(Track track, List<Integer> occasions) {
        StringBuilder digits = new StringBuilder("0");
        occasions.forEach(station -> digits.append(track.arrival(station).isPresent() ? '1' : '0'));
        digits.setCharAt(
                (int) occasions.stream()
                        .filter(station -> station < track.firstStation())
                        .count(),
                '1');
        return digits.toString();
    }

    /** When a test tag was heard at a station between two times. A ping on two of its receivers counts once. */
    public List<Instant> testDetections(String tag, int station, Instant from, Instant to) {
        Pings pings = requireNonNull(tests.get(Text.key(tag)));
        List<Instant> heard = new ArrayList<>();
        for (int i = 0; i < pings.size; i++) {
            Instant time = Instant.ofEpochMilli(pings.time[i]);
            if (pings.station[i] == station
                    && !time.isBefore(from)
                    && !time.isAfter(to)
                    && (heard.isEmpty()
                            || time.isAfter(heard.get(heard.size() - 1).plusSeconds(2)))) {
                heard.add(time);
            }
        }
        return heard;
    }

    long count(Flag flag) {
        return counts.getOrDefault(flag, 0L);
    }

    /** Whether a station stopped listening, or had not begun, while a group was being heard elsewhere. */
    boolean interrupted(Arrivals at) {
        return at.listening()
                && !listening.throughout(
                        at.station(), at.group().firstRelease().toEpochMilli(), lastArrival(at.group()));
    }

    private Stream<Arrivals> arrivalsOf(ReleaseGroup group) {
        Course course = study.course();
        long end = lastArrival(group);
        return IntStream.range(
                        course.station(group.site().firstStation()),
                        course.stations().size())
                .mapToObj(station -> {
                    List<Double> days = new ArrayList<>();
                    for (TaggedFish fish : group.fish()) {
                        of(fish).arrival(station)
                                .ifPresent(time -> days.add((double) Duration.between(fish.released(), time)
                                                .toMillis()
                                        / DAY_MILLIS));
                    }
                    Collections.sort(days);
                    OptionalDouble km = course.kmFrom(group.site(), station);
                    return new Arrivals(
                            group,
                            station,
                            km.isPresent() ? km.getAsDouble() : null,
                            days,
                            !days.isEmpty()
                                    || listening.ever(
                                            station, group.firstRelease().toEpochMilli(), end));
                });
    }

    private long lastArrival(ReleaseGroup group) {
        long last = Long.MIN_VALUE;
        for (TaggedFish fish : group.fish()) {
            last = Math.max(last, fish.released().toEpochMilli());
            BitSet reached = new BitSet();
            for (Stay stay : of(fish).stays()) {
                if (stay.flag().counts() && !reached.get(stay.station())) {
                    reached.set(stay.station());
                    last = Math.max(last, stay.firstMillis());
                }
            }
        }
        return last;
    }
}
