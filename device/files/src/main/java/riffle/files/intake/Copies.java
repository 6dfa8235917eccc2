package riffle.files.intake;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import riffle.estimates.result.Format;
import riffle.protocol.imported.Logged;
import riffle.protocol.journal.Overlap;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;

/** Tells, from a sample of a download, whether it is a copy of something held under another time or another name. */
final class Copies {
    private static final int MOST_HOURS = 14;
    private static final int LEADING = 24;

    private Copies() {}

    /** The instrument under whose name this download's observations are held, if that is not its own. */
    static Optional<String> heldUnder(Overlap overlap, List<Logged> sample) {
        if (sample.isEmpty() || (sample.get(0).body() instanceof Detection heard && heard.serial() != null)) {
            return Optional.empty();
        }
        // Two readers never read one tag in the same millisecond. Two loggers can agree on some readings.
        List<Logged> exact = sample.stream()
                .filter(logged -> logged.body() instanceof Detection heard
                        && !heard.time().equals(heard.time().withNano(0)))
                .toList();
        List<Logged> leading = sample.subList(0, Math.min(LEADING, sample.size()));
        Set<String> own = sample.stream().map(Logged::device).collect(Collectors.toSet());
        return overlap.devices(sample.get(0)).stream()
                .filter(device -> !own.contains(device))
                .filter(device -> exact.stream().anyMatch(logged -> overlap.holds(logged, device, Duration.ZERO))
                        || (leading.size() >= LEADING / 2
                                && leading.stream().allMatch(logged -> overlap.holds(logged, device, Duration.ZERO))))
                .findFirst();
    }

    /** A tag that pings at a fixed rate, or a river that holds its temperature, matches at many shifts. A copy matches at one. */
    static Optional<String> shifted(Overlap overlap, List<Logged> sample) {
        Map<Integer, Long> twins = new HashMap<>();
        for (int hours = 1; hours <= MOST_HOURS; hours++) {
            Duration shift = Duration.ofHours(hours);
            twins.put(
                    hours,
                    sample.stream()
                            .filter(logged -> overlap.holds(logged, logged.device(), shift)
                                    || overlap.holds(logged, logged.device(), shift.negated()))
                            .count());
        }
        List<Map.Entry<Integer, Long>> ranked = twins.entrySet().stream()
                .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                .toList();
        long best = ranked.get(0).getValue();
        boolean readings = !sample.isEmpty() && sample.get(0).body() instanceof Reading;
        boolean copy = best >= Math.max(Math.min(3, sample.size()), sample.size() * (readings ? 0.9 : 0.1))
                && best > 0
                && best >= (readings ? 1.3 : 3) * ranked.get(1).getValue();
        return copy
                ? Optional.of(
                        "It looks like a shifted copy: " + best + " of " + sample.size()
                                + " rows sampled have a twin exactly "
                                + Format.counted(ranked.get(0).getKey(), "hour", "hours")
                                + " away. One memory may have been downloaded under two time zone settings, and then counts twice. Withdraw whichever import has the wrong times.")
                : Optional.empty();
    }
}
