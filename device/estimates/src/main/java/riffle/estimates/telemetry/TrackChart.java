package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;

/** One fish's track, for a reviewer. */
public final class TrackChart {
    private static final double DAY_MILLIS = 86_400_000;

    private TrackChart() {}

    /** Each stay is a point at its beginning, with a bar to its end. Those before release or outside every deployment are not drawn. */
    public static Chart of(Track track, Course course) {
        long released = track.fish().released().toEpochMilli();
        Map<Boolean, List<Chart.Point>> byCounting = track.stays().stream()
                .filter(stay -> stay.station() >= 0 && stay.firstMillis() >= released)
                .collect(Collectors.partitioningBy(
                        stay -> stay.flag().counts(),
                        Collectors.mapping(
                                stay -> {
                                    double first = (double) (stay.firstMillis() - released) / DAY_MILLIS;
                                    return new Chart.Point(
                                            stay.station(),
                                            first,
                                            first,
                                            (double) (stay.lastMillis() - released) / DAY_MILLIS);
                                },
                                Collectors.toList())));
        return new Chart(
                "track",
                "Where it was heard, from first to last",
                new Chart.Axis("Station", Format.TEXT, course.stations()),
                new Chart.Axis("Days since release", Format.DECIMAL),
                List.of(
                        Chart.Series.points("Counted", requireNonNull(byCounting.get(true))),
                        Chart.Series.points("Set aside", requireNonNull(byCounting.get(false)))));
    }
}
