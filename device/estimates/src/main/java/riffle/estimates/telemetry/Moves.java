package riffle.estimates.telemetry;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Judges a fish's move from one place to the next by its speed and order. */
final class Moves {
    /** Where a fish was last known: {@code station} is half-way between two for a release. */
    record Position(double station, IntToDoubleFunction kmTo, long time) {}

    private final Course course;
    private final Filters filters;
    private final Listening listening;
    private final double[][] between;
    private final int[] bypassed;
    private final Map<String, double[]> fromSites = new HashMap<>();

    Moves(TelemetryStudy study, Filters filters) {
        this.course = study.course();
        this.filters = filters;
        this.listening = new Listening(study);
        between = course.moorings().stream()
                .map(from -> course.distancesFrom(from.name(), from.km()))
                .toArray(double[][]::new);
        bypassed = course.moorings().stream()
                .map(Mooring::bypasses)
                .mapToInt(station -> station == null ? -1 : course.station(station))
                .toArray();
    }

    Position release(TaggedFish fish) {
        ReleaseSite site = course.releaseSite(fish.releaseSite());
        double[] km = fromSites.computeIfAbsent(site.name(), name -> course.distancesFrom(name, site.km()));
        return new Position(
                course.station(site.firstStation()) - 0.5,
                to -> km[to],
                fish.released().toEpochMilli());
    }

    Position at(Pings pings, int index) {
        return new Position(pings.station[index], to -> between[pings.mooring[index]][to], pings.time[index]);
    }

    Flag judge(Position from, Pings pings, int index) {
        int to = pings.station[index];
        double km = from.kmTo.applyAsDouble(pings.mooring[index]);
        if (to == from.station) {
            return Flag.NONE;
        }
        if (Double.isInfinite(km)) {
            return Flag.UNCONNECTED;
        }
        // Receivers whose ranges overlap hear one ping at the same moment, so no move takes under a second.
        double speed = 1e6 * km / (double) Math.max(1000, pings.time[index] - from.time);
        int skipped = 0;
        for (int station = (int) Math.floor(Math.min(from.station, to)) + 1;
                station < Math.max(from.station, to);
                station++) {
            skipped +=
                    station != bypassed[pings.mooring[index]] && listening.ever(station, from.time, pings.time[index])
                            ? 1
                            : 0;
        }
        if (speed > filters.speedFail()) {
            return Flag.TOO_FAST;
        }
        if (skipped >= filters.skipFail()) {
            return Flag.TOO_MANY_SKIPPED;
        }
        if (to < from.station) {
            return Flag.UPSTREAM;
        }
        return speed > filters.speedWarn() ? Flag.FAST : skipped >= filters.skipWarn() ? Flag.SKIPS : Flag.NONE;
    }

    boolean onePlace(Pings pings, int one, int other) {
        return pings.station[one] == pings.station[other]
                || 1000 * between[pings.mooring[one]][pings.mooring[other]] <= filters.inactiveWithinMetres();
    }
}
