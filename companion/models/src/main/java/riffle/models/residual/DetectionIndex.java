package riffle.models.residual;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** A measure, from 0 to 1, of how well a station heard test tags. */
public record DetectionIndex(Measure measure, Unit unit) {
    /** The one that Melnychuk et al. used for residuals. */
    public static final DetectionIndex USUAL = new DetectionIndex(Measure.SHARE_DETECTED, Unit.PASS);

    private static final int PULSES_IN_A_CODE = 8;

    /** Passes with no longer break than this are one day's, wherever midnight falls. */
    private static final Duration NIGHT = Duration.ofHours(8);

    public enum Measure {
        PRESENCE,
        SHARE_DETECTED,
        SHARE_TIME,
        DETECTIONS_PER_SYNC,
        DETECTIONS_PER_8_PULSES
    }

    public enum Unit {
        TAG,
        PASS,
        SET
    }

    /** A pass with the river's level at the time, and when each of its tags was heard. */
    record Heard(TestPass pass, int station, double level, List<List<Instant>> byTag) {}

    record Value(int station, double level, double index) {}

    static List<DetectionIndex> all() {
        return Stream.of(Measure.values())
                .flatMap(measure -> Stream.of(Unit.values()).map(unit -> new DetectionIndex(measure, unit)))
                .filter(index -> !index.ofCounters() || index.unit == Unit.SET)
                .toList();
    }

    /** As "share_detected per pass". */
    public static DetectionIndex parse(String text) {
        return all().stream()
                .filter(index -> index.toString().equals(Text.key(text)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no index \"" + text + "\". There are: "
                        + all().stream().map(DetectionIndex::toString).collect(Collectors.joining(", ")) + "."));
    }

    @Override
    public String toString() {
        return Text.code(measure) + " per " + Text.code(unit);
    }

    /** Leaves out those that are undefined. */
    List<Value> values(List<Heard> passes) {
        Stream<Value> values = switch (unit) {
            case TAG ->
                passes.stream()
                        .flatMap(each -> each.byTag.stream()
                                .map(times -> new Value(each.station, each.level, of(each.pass, List.of(times)))));
            case PASS -> passes.stream().map(each -> new Value(each.station, each.level, of(each.pass, each.byTag)));
            case SET ->
                sets(passes).stream()
                        .map(set -> new Value(
                                set.get(0).station,
                                set.stream().mapToDouble(Heard::level).average().orElseThrow(),
                                of(set)));
        };
        return values.filter(value -> Double.isFinite(value.index)).toList();
    }

    private boolean ofCounters() {
        return measure == Measure.DETECTIONS_PER_SYNC || measure == Measure.DETECTIONS_PER_8_PULSES;
    }

    private double of(TestPass pass, List<List<Instant>> byTag) {
        List<Instant> times = byTag.stream().flatMap(List::stream).sorted().toList();
        if (measure == Measure.PRESENCE) {
            return times.isEmpty() ? 0 : 1;
        }
        if (measure == Measure.SHARE_DETECTED) {
            return Math.min(1, times.size() * pass.pingSeconds() / (byTag.size() * pass.seconds()));
        }
        return times.isEmpty()
                ? Double.NaN
                : (double) Duration.between(times.get(0), times.get(times.size() - 1))
                                .toMillis()
                        / 1000
                        / pass.seconds();
    }

    private double of(List<Heard> set) {
        if (!ofCounters()) {
            return set.stream()
                    .mapToDouble(each -> of(each.pass, each.byTag))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
        }
        List<TestPass.Counters> counters = set.stream()
                .map(each -> each.pass.counters())
                .filter(Objects::nonNull)
                .toList();
        double codes = counters.stream()
                .mapToDouble(each ->
                        measure == Measure.DETECTIONS_PER_SYNC ? each.syncs() : each.pulses() / PULSES_IN_A_CODE)
                .sum();
        return codes > 0
                ? Math.min(
                        1,
                        counters.stream()
                                        .mapToDouble(TestPass.Counters::detections)
                                        .sum()
                                / codes)
                : Double.NaN;
    }

    private static List<List<Heard>> sets(List<Heard> passes) {
        List<List<Heard>> sets = new ArrayList<>();
        Heard before = null;
        for (Heard each : passes.stream()
                .sorted(Comparator.comparingInt(Heard::station).thenComparing(heard -> heard.pass.start()))
                .toList()) {
            if (before == null
                    || before.station != each.station
                    || each.pass.start().isAfter(before.pass.end().plus(NIGHT))) {
                sets.add(new ArrayList<>());
            }
            sets.get(sets.size() - 1).add(each);
            before = each;
        }
        return sets;
    }
}
