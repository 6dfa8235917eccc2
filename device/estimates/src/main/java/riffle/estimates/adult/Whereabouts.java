package riffle.estimates.adult;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;

/** Works out from radio detections when one fish was in the survey area, before any reviewer's decision is applied. */
final class Whereabouts {
    enum Reach {
        BELOW,
        INSIDE,
        ABOVE
    }

    /** {@code passed} is whether it comes from the lower station, so that its time is that of an entry or departure. */
    private record Sign(Instant time, Reach reach, @Nullable Reach before, boolean passed) {}

    private final NavigableMap<Instant, Reach> reaches = new TreeMap<>();
    private final List<String> doubts = new ArrayList<>();
    private final ZoneId zone;
    private @Nullable Instant entered;
    private @Nullable Instant departed;

    /** {@code inside} holds times at which it is known to have been in the survey area. */
    Whereabouts(TaggedAdult fish, List<Encounter> encounters, List<Instant> inside, ZoneId zone) {
        this.zone = zone;
        List<Sign> signs = new ArrayList<>();
        inside.forEach(time -> signs.add(new Sign(time, Reach.INSIDE, null, false)));
        Encounter unclear = null;
        for (Encounter each : encounters) {
            boolean atAnEnd = each.at() == Antenna.At.LOWER || each.at() == Antenna.At.UPPER;
            Reach reach = atAnEnd ? reach(each.at(), each.to()) : Reach.INSIDE;
            unclear = reach == null ? each : null;
            if (reach != null) {
                signs.add(new Sign(
                        each.strongest(),
                        reach,
                        atAnEnd ? reach(each.at(), each.from()) : null,
                        each.at() == Antenna.At.LOWER));
            }
        }
        signs.sort(Comparator.comparing(Sign::time));
        boolean below = requireNonNullElse(
                fish.below(), fish.entered() != null || (!signs.isEmpty() && signs.get(0).before == Reach.BELOW));
        follow(below ? Reach.BELOW : Reach.INSIDE, signs, fish.entered() != null);
        if (unclear != null) {
            doubts.add("its direction at " + unclear.station() + " on " + day(unclear.strongest()) + " is unclear");
        }
    }

    /** For a fish tagged below the survey area, when it first came in, if a station heard that. */
    @Nullable
    Instant entered() {
        return entered;
    }

    /** When it went downstream for good, if a station heard that. */
    @Nullable
    Instant departed() {
        return departed;
    }

    Reach at(Instant time) {
        return requireNonNull(reaches.floorEntry(time)).getValue();
    }

    /** Where it was until a time. */
    Reach before(Instant time) {
        return requireNonNull(reaches.lowerEntry(time)).getValue();
    }

    boolean cameInBy(Instant time) {
        return reaches.headMap(time, true).values().stream().anyMatch(reach -> reach != Reach.BELOW);
    }

    boolean heardAfter(Instant time) {
        return reaches.lastKey().isAfter(time);
    }

    List<String> doubts() {
        return doubts;
    }

    private void follow(Reach start, List<Sign> signs, boolean entryTyped) {
        Reach now = start;
        boolean awaited = start == Reach.BELOW;
        reaches.put(Instant.MIN, start);
        for (Sign sign : signs) {
            boolean wasBelow = now == Reach.BELOW;
            // It was first heard on the side of the lower station where it was not thought to be.
            boolean slipped = sign.passed ? sign.before != null && wasBelow != (sign.before == Reach.BELOW) : wasBelow;
            if (slipped && !(awaited && entryTyped)) {
                doubts.add("it went " + (wasBelow ? "up" : "down") + " past the lower station unheard, before "
                        + day(sign.time));
            }
            if (awaited && (slipped || sign.reach != Reach.BELOW)) {
                entered = slipped ? null : sign.time;
                awaited = false;
            }
            if (sign.reach != Reach.BELOW) {
                departed = null;
            } else if (wasBelow == slipped) {
                departed = sign.time;
            }
            now = sign.reach;
            reaches.put(sign.time, now);
        }
    }

    private static @Nullable Reach reach(Antenna.At at, Encounter.Side side) {
        return switch (side) {
            case UPSTREAM -> at == Antenna.At.LOWER ? Reach.INSIDE : Reach.ABOVE;
            case DOWNSTREAM -> at == Antenna.At.LOWER ? Reach.BELOW : Reach.INSIDE;
            case UNCLEAR -> null;
        };
    }

    private String day(Instant time) {
        return Format.DATE.show(LocalDate.ofInstant(time, zone));
    }
}
