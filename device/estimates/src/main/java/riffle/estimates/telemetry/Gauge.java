package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A river's level or discharge through time.
 *
 * @param habitat the stations it serves
 */
public record Gauge(String habitat, Measure measure, NavigableMap<Instant, Double> readings) {
    /** No value is made up further than this from a reading. */
    private static final Duration REACH = Duration.ofDays(3);

    public enum Measure {
        LEVEL,
        FLOW
    }

    public Gauge {
        readings = Collections.unmodifiableNavigableMap(new TreeMap<>(readings));
    }

    /** In a straight line between readings. */
    public OptionalDouble at(Instant time) {
        Map.Entry<Instant, Double> before = requireNonNullElse(readings.floorEntry(time), readings.firstEntry());
        Map.Entry<Instant, Double> after = requireNonNullElse(readings.ceilingEntry(time), readings.lastEntry());
        if (Stream.of(before, after)
                .allMatch(reading ->
                        Duration.between(reading.getKey(), time).abs().compareTo(REACH) > 0)) {
            return OptionalDouble.empty();
        }
        double span = (double) Duration.between(before.getKey(), after.getKey()).toMillis();
        double share =
                span == 0 ? 0 : (double) Duration.between(before.getKey(), time).toMillis() / span;
        return OptionalDouble.of(before.getValue() + share * (after.getValue() - before.getValue()));
    }

    /** The mean over a day in UTC. */
    public OptionalDouble on(LocalDate day) {
        Instant start = day.atStartOfDay().toInstant(ZoneOffset.UTC);
        return IntStream.range(0, 24)
                .mapToObj(hour -> at(start.plusSeconds(3600L * hour + 1800)))
                .flatMapToDouble(OptionalDouble::stream)
                .average();
    }
}
