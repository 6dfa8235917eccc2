package riffle.estimates.telemetry;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that was heard of one fish, in order of time, with nothing left out.
 *
 * @param firstStation the first below its release
 */
public record Track(TaggedFish fish, int firstStation, List<Stay> stays) {
    public Track {
        stays = List.copyOf(stays);
    }

    public Stream<Stay> counted() {
        return stays.stream().filter(stay -> stay.flag().counts());
    }

    /** The first detection that counts, at a station below its release. */
    public Optional<Instant> arrival(int station) {
        for (Stay stay : station < firstStation ? List.<Stay>of() : stays) {
            if (stay.station() == station && stay.flag().counts()) {
                return Optional.of(stay.first());
            }
        }
        return Optional.empty();
    }

    /** The stations below its release at which it would count but for a flag. */
    long passagesLost(Flag flag) {
        return stays.stream()
                .filter(stay -> stay.flag() == flag && stay.station() >= firstStation)
                .mapToInt(Stay::station)
                .distinct()
                .filter(station -> arrival(station).isEmpty())
                .count();
    }
}
