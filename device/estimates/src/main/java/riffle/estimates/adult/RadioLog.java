package riffle.estimates.adult;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import riffle.estimates.result.Format;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.tagging.AdultTable;

/**
 * Gathers the detections of a study's fish, and cuts them into encounters. A fish is on the side of a station whose
 * antenna hears it more strongly.
 */
final class RadioLog {
    /** Fewer are as likely to be noise. */
    static final int FEWEST_DETECTIONS = 3;

    private static final long SILENCE_SECONDS = 3600;
    /** An encounter's side is judged over this long at each end, or over a third of it if that is less. */
    private static final long END_SECONDS = 300;
    /** In the receiver's units. Nearer than this, the two antennas do not tell the side. */
    private static final double MARGIN = 3;

    // A fish that holds by a station is heard a million times, so each is packed: second, side, signal.
    private static final int SIGNAL_BITS = 14;
    private static final long UPSTREAM = 1L << SIGNAL_BITS;
    private static final int STEPS_A_UNIT = 4;

    private record Place(String station, Antenna.At at) {}

    private final AdultRecords records;
    private final ZoneId zone;
    private final List<Antenna> antennas;
    private final Set<String> tags;
    private final Map<List<Object>, Optional<TaggedAdult>> carriers = new HashMap<>();
    private final Map<TaggedAdult, Map<Place, LongStream.Builder>> heard = new HashMap<>();
    private final Map<TaggedAdult, Set<String>> codes = new HashMap<>();
    private final Map<String, Long> unlisted = new TreeMap<>();
    private final Set<LocalDate> trackedDays = new HashSet<>();

    RadioLog(AdultRecords records, ZoneId zone) {
        this.records = records;
        this.zone = zone;
        // One that is named comes before a row for all of its receiver's.
        antennas = records.rows(AdultTable.ANTENNAS).stream()
                .map(Antenna::of)
                .sorted(Comparator.comparing(antenna -> antenna.name().isEmpty()))
                .toList();
        tags = records.fish().stream().map(fish -> Text.key(fish.tag())).collect(Collectors.toSet());
    }

    void add(Detection detection) {
        String code = detection.tag().toLowerCase(Locale.ROOT);
        String tag = tags.contains(code) ? code : code.substring(code.lastIndexOf('-') + 1);
        if (!tags.contains(tag) || detection.test() || detection.doubt() != null) {
            return;
        }
        LocalDate date = LocalDate.ofInstant(detection.instant(), zone);
        TaggedAdult fish = carriers.computeIfAbsent(List.of(tag, date), unused -> records.carrying(tag, date))
                .orElse(null);
        if (fish == null || date.isBefore(fish.tagged())) {
            return;
        }
        Antenna antenna = antennas.stream()
                .filter(each -> each.made(detection))
                .findFirst()
                .orElse(null);
        if (antenna == null) {
            unlisted.merge(
                    detection.receiver() + (detection.antenna() == null ? "" : " antenna " + detection.antenna()),
                    1L,
                    Long::sum);
            return;
        }
        if (antenna.at() == Antenna.At.MOBILE) {
            trackedDays.add(date);
        }
        codes.computeIfAbsent(fish, unused -> new TreeSet<>()).add(code);
        long signal = Math.round((requireNonNullElse(detection.signalDb(), 0.0) + antenna.gain()) * STEPS_A_UNIT)
                + UPSTREAM / 2;
        heard.computeIfAbsent(fish, unused -> new HashMap<>())
                .computeIfAbsent(new Place(antenna.station(), antenna.at()), unused -> LongStream.builder())
                .add((detection.instant().getEpochSecond() << (SIGNAL_BITS + 1))
                        | (antenna.upstream() ? UPSTREAM : 0)
                        | Math.max(0, Math.min(UPSTREAM - 1, signal)));
    }

    /** The days on which a mobile receiver heard any of the fish. */
    Set<LocalDate> trackedDays() {
        return trackedDays;
    }

    /** In order of time. Ask once for each fish. */
    List<Encounter> encounters(TaggedAdult fish) {
        List<Encounter> encounters = new ArrayList<>();
        heard.getOrDefault(fish, Map.of()).forEach((place, packed) -> {
            long[] pings = packed.build().sorted().toArray();
            int start = 0;
            for (int i = 1; i <= pings.length; i++) {
                if (i == pings.length || second(pings[i]) - second(pings[i - 1]) > SILENCE_SECONDS) {
                    encounters.add(encounter(place, Arrays.copyOfRange(pings, start, i)));
                    start = i;
                }
            }
        });
        encounters.sort(Comparator.comparing(Encounter::strongest).thenComparing(Encounter::station));
        return encounters;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!unlisted.isEmpty()) {
            warnings.add(
                    "Detections of tagged adults are left out because their antenna is not among the radio antennas: "
                            + unlisted.entrySet().stream()
                                    .limit(8)
                                    .map(each -> each.getKey() + " (" + Format.COUNT.show(each.getValue()) + ")")
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        records.fish().stream()
                .filter(fish -> codes.getOrDefault(fish, Set.of()).size() > 1)
                .forEach(fish -> warnings.add("Tag " + fish.tag() + " of " + fish.season() + " could be any of "
                        + codes.get(fish) + ", and all are taken as that fish. Give its whole code."));
        antennas.stream()
                .filter(Antenna::atAnEnd)
                .collect(Collectors.groupingBy(
                        Antenna::station, TreeMap::new, Collectors.mapping(Antenna::upstream, Collectors.toSet())))
                .forEach((station, sides) -> {
                    if (sides.size() < 2) {
                        warnings.add(
                                "The antennas of " + station
                                        + " all face one way, so every fish seems to leave it on that side. It needs one upstream and one downstream.");
                    }
                });
        return warnings;
    }

    private static Encounter encounter(Place place, long[] pings) {
        long first = second(pings[0]);
        long last = second(pings[pings.length - 1]);
        long end = Math.min(END_SECONDS, (last - first) / 3);
        long strongest = Arrays.stream(pings)
                .reduce((best, ping) -> signal(ping) > signal(best) ? ping : best)
                .orElseThrow();
        return new Encounter(
                place.station,
                place.at,
                Instant.ofEpochSecond(first),
                Instant.ofEpochSecond(second(strongest)),
                Instant.ofEpochSecond(last),
                pings.length,
                side(Arrays.stream(pings)
                        .filter(ping -> second(ping) <= first + end)
                        .toArray()),
                side(Arrays.stream(pings)
                        .filter(ping -> second(ping) >= last - end)
                        .toArray()));
    }

    private static Encounter.Side side(long[] pings) {
        double lead = strength(pings, UPSTREAM) - strength(pings, 0);
        return Math.abs(lead) < MARGIN
                ? Encounter.Side.UNCLEAR
                : lead > 0 ? Encounter.Side.UPSTREAM : Encounter.Side.DOWNSTREAM;
    }

    private static double strength(long[] pings, long side) {
        return Arrays.stream(pings)
                .filter(ping -> (ping & UPSTREAM) == side)
                .mapToDouble(RadioLog::signal)
                .average()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private static long second(long ping) {
        return ping >> (SIGNAL_BITS + 1);
    }

    private static double signal(long ping) {
        return (double) (ping & (UPSTREAM - 1)) / STEPS_A_UNIT;
    }
}
