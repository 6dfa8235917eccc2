package riffle.models.survival;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.Mooring;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.models.likelihood.Logit;

/**
 * A made-up river with the stations of the Cheakamus study of 2008 (Melnychuk et al. 2009). The names, the release groups
 * and the slopes of detection on level are the paper's. The distances, levels and other values only resemble its own.
 */
final class SimulatedRiver {
    static final Instant OPENED = Instant.parse("2008-04-25T00:00:00Z");
    static final int DAYS = 130;
    static final double LAST_P = 0.904;
    static final String RELEASE_RIVER = "Chk";

    /**
     * @param survival the logit for a hatchery fish of 180 mm in the segment that ends here
     * @param detection the logit at the usual level
     */
    record Place(String name, String habitat, double km, double survival, double detection) {}

    static final List<Place> PLACES = List.of(
            new Place("Chk_1", "Chk", 0, 0, 0),
            new Place("Chk_2", "Chk", 3.5, 2.4, 1.0),
            new Place("Chk_3", "Chk", 6.5, 2.4, 0.3),
            new Place("Chk_4", "Chk", 9.5, 2.3, 1.4),
            new Place("Chk_5", "Chk", 12, 2.4, 1.2),
            new Place("Chk_6", "Chk", 14, 2.2, 1.0),
            new Place("Chk_7", "Chk", 16, 2.6, -1.2),
            new Place("Sqm_upper", "Sqm", 20, 2.0, 0.9),
            new Place("Sqm_lower", "Sqm", 24, 2.4, 1.0),
            new Place("Sqm_H", "Sqm", 28.5, 2.2, 1.1),
            new Place("HS_in", "sea", 42, 1.6, 1.9),
            new Place("HS_out", "sea", 68, 1.3, 1.6),
            new Place("NSOG", "sea", 180, 0.3, 1.7),
            new Place("outer", "sea", 400, -0.4, Logit.of(LAST_P)));

    static final List<ReleaseSite> SITES = List.of(
            new ReleaseSite("Upper", "Chk_2", 1.0),
            new ReleaseSite("Middle", "Chk_4", 8.5),
            new ReleaseSite("Lower", "Chk_5", 10.5));

    private final Gauge cheakamus;
    private final Gauge squamish;

    /** A freshet in late May, with weather on top. */
    SimulatedRiver(DoubleSupplier normal) {
        NavigableMap<Instant, Double> upper = new TreeMap<>();
        NavigableMap<Instant, Double> lower = new TreeMap<>();
        double weather = 0;
        for (int day = 0; day <= DAYS; day++) {
            weather = 0.8 * weather + 0.03 * normal.getAsDouble();
            double level = 1.05 + 0.65 * Math.exp(-Math.pow((day - 28) / (day < 28 ? 13.0 : 25.0), 2)) + weather;
            Instant noon = OPENED.plus(Duration.ofHours(24L * day + 12));
            upper.put(noon, Math.rint(100 * level) / 100);
            lower.put(noon, Math.rint(100 * (3 + 2 * (level - 1.3) + 0.05 * normal.getAsDouble())) / 100);
        }
        cheakamus = new Gauge(RELEASE_RIVER, Gauge.Measure.LEVEL, upper);
        squamish = new Gauge("Sqm", Gauge.Measure.LEVEL, lower);
    }

    List<Gauge> gauges() {
        return List.of(cheakamus, squamish);
    }

    /** The last station is two exits. Fish that leave by the southern one go round NSOG. */
    static List<Mooring> moorings() {
        return PLACES.stream()
                .flatMap(place -> place.name.equals("outer")
                        ? Stream.of(
                                new Mooring("QCS", place.name, place.km, place.habitat, null),
                                new Mooring("JDF", place.name, place.km, place.habitat, "NSOG"))
                        : Stream.of(new Mooring(place.name, place.name, place.km, place.habitat, null)))
                .toList();
    }

    double level(Instant time) {
        return cheakamus.at(time).orElseThrow();
    }

    double detectionLogit(int station, Instant time) {
        Place place = PLACES.get(station);
        return place.detection
                + switch (place.habitat) {
                    case RELEASE_RIVER -> -4.08 * (level(time) - 1.3);
                    case "Sqm" -> -0.62 * (squamish.at(time).orElseThrow() - 3);
                    default -> 0;
                };
    }

    /** With the paper's effects of rearing and of the first segment, and a small one of length. */
    static double survival(int station, boolean wild, boolean first, double lengthMm) {
        return Logit.inverse(PLACES.get(station).survival
                + (wild ? 0.74 : 0)
                + (first ? (wild ? -0.24 : -1.63) : 0)
                + 0.01 * (lengthMm - 180));
    }
}
