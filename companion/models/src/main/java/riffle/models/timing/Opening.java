package riffle.models.timing;

import java.time.LocalDateTime;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * A time and place at which a fishery is open.
 *
 * @param end the moment it closes
 * @param route which way to the river it lies on; null if every fish passes it
 * @param seaKm from its nearer edge to the river's mouth
 * @param riverKm of river between it and the counting site, for a fishery below the site
 * @param upstreamKm from the counting site to its nearer edge, for a fishery above the site
 * @param lengthKm the distance that a fish swims through it
 */
public record Opening(
        String fishery,
        LocalDateTime start,
        LocalDateTime end,
        @Nullable String route,
        double seaKm,
        double riverKm,
        double upstreamKm,
        double lengthKm) {
    public Opening {
        if (!end.isAfter(start)) {
            throw new BadInputException("it ends before it starts.");
        }
        if (end.isAfter(start.plusYears(1))) {
            throw new BadInputException("it lasts over a year. Check the dates.");
        }
        if (DoubleStream.of(seaKm, riverKm, upstreamKm, lengthKm).anyMatch(km -> !(km >= 0 && km <= 10_000))) {
            throw new BadInputException(
                    "a distance must be from 0 to 10,000 km. For a fishery above the counting site, use upstream_km.");
        }
        if (upstreamKm > 0 && seaKm + riverKm > 0) {
            throw new BadInputException(
                    "it is both above the counting site (upstream_km) and below it (sea_km or river_km). Clear one.");
        }
    }
}
