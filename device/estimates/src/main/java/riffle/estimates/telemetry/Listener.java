package riffle.estimates.telemetry;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One receiver, under one of the names that detections give it, with its clock and its deployments. */
final class Listener {
    /** The same for every name of one physical receiver. */
    final int device;

    final String name;
    final ReceiverClock clock;
    private final long[] starts;
    private final long[] stops;
    private final int[] moorings;
    private final int named;

    Listener(int device, String name, @Nullable String serial, @Nullable String place, TelemetryStudy study) {
        this.device = device;
        this.name = name;
        Predicate<String> mine =
                receiver -> Deployment.same(receiver, name) || (serial != null && Deployment.same(receiver, serial));
        clock = new ReceiverClock(study.clocks().stream()
                .filter(check -> mine.test(check.receiver()))
                .toList());
        List<Deployment> own = study.deployments().stream()
                .filter(each -> mine.test(each.receiver()))
                .toList();
        Course course = study.course();
        starts = own.stream().mapToLong(each -> Listening.millis(each.start())).toArray();
        stops = own.stream().mapToLong(each -> Listening.millis(each.stop())).toArray();
        moorings = own.stream().mapToInt(each -> course.mooring(each.mooring())).toArray();
        named = study.deployments().isEmpty()
                ? Stream.of(place, name)
                        .filter(Objects::nonNull)
                        .flatMapToInt(each -> course.findMooring(each).stream())
                        .findFirst()
                        .orElse(-1)
                : -1;
    }

    /** -1 where it was at none. */
    int mooringAt(long time) {
        for (int i = 0; i < starts.length; i++) {
            if (starts[i] <= time && time <= stops[i]) {
                return moorings[i];
            }
        }
        return named;
    }
}
