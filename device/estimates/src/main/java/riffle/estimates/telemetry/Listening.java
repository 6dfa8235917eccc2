package riffle.estimates.telemetry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** When each station had a receiver in place and no outage. */
final class Listening {
    private record Spell(long from, long to) {}

    private final List<List<Spell>> spells = new ArrayList<>();

    Listening(TelemetryStudy study) {
        Course course = study.course();
        for (int station = 0; station < course.stations().size(); station++) {
            spells.add(new ArrayList<>(
                    study.deployments().isEmpty() ? List.of(new Spell(Long.MIN_VALUE, Long.MAX_VALUE)) : List.of()));
        }
        for (Deployment each : study.deployments()) {
            spells.get(course.stationOf(course.mooring(each.mooring())))
                    .add(new Spell(millis(each.start()), millis(each.stop())));
        }
        for (Outage outage : study.outages()) {
            int station = course.station(outage.station());
            spells.set(
                    station,
                    spells.get(station).stream()
                            .flatMap(spell -> Stream.of(
                                    new Spell(spell.from, Math.min(spell.to, millis(outage.from()))),
                                    new Spell(Math.max(spell.from, millis(outage.to())), spell.to)))
                            .filter(spell -> spell.from < spell.to)
                            .toList());
        }
    }

    /** At any time between these, in milliseconds. */
    boolean ever(int station, long from, long to) {
        for (Spell spell : spells.get(station)) {
            if (spell.from <= to && from < spell.to) {
                return true;
            }
        }
        return false;
    }

    boolean throughout(int station, long from, long to) {
        return spells.get(station).stream().anyMatch(spell -> spell.from <= from && to <= spell.to);
    }

    static long millis(Instant time) {
        return time.equals(Instant.MAX) ? Long.MAX_VALUE : time.toEpochMilli();
    }
}
