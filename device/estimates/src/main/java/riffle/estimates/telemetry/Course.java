package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** The stations that fish pass, numbered from 0 in downstream order, and the distances between places. */
public final class Course {
    private final List<Mooring> moorings;
    private final List<String> stations;
    private final int[] stationOf;
    private final Map<String, ReleaseSite> releaseSites = new LinkedHashMap<>();
    private final Map<List<String>, Double> distances;

    /**
     * @param moorings in downstream order
     * @param distances the shortest way by water, in km, for pairs of moorings and release sites; infinite where there is
     *     none. Other pairs are as far apart as their own km say.
     */
    public Course(List<Mooring> moorings, List<ReleaseSite> releaseSites, Map<List<String>, Double> distances) {
        this.moorings = List.copyOf(moorings);
        this.distances = Map.copyOf(distances);
        Map<String, String> names = new LinkedHashMap<>();
        moorings.forEach(mooring -> names.putIfAbsent(Text.key(mooring.station()), mooring.station()));
        stations = List.copyOf(names.values());
        stationOf = moorings.stream()
                .mapToInt(mooring -> station(mooring.station()))
                .toArray();
        releaseSites.forEach(site -> this.releaseSites.put(Text.key(site.name()), site));
        moorings.stream().map(Mooring::bypasses).filter(Objects::nonNull).forEach(this::station);
        releaseSites.forEach(this::checkOrder);
    }

    public List<Mooring> moorings() {
        return moorings;
    }

    public List<String> stations() {
        return stations;
    }

    /** Those that it was given, by their two ends. */
    public Map<List<String>, Double> distances() {
        return distances;
    }

    public List<ReleaseSite> releaseSites() {
        return List.copyOf(releaseSites.values());
    }

    /** By its own name, or that of one of its moorings. */
    public int station(String name) {
        return IntStream.range(0, stations.size())
                .filter(station -> Text.key(stations.get(station)).equals(Text.key(name)))
                .findFirst()
                .orElseGet(() -> moorings.stream()
                        .filter(mooring -> Text.key(mooring.name()).equals(Text.key(name)))
                        .map(mooring -> station(mooring.station()))
                        .findFirst()
                        .orElseThrow(() -> unknown("station", name, stations)));
    }

    /** By its own name, or else the first of a station with that name. */
    public int mooring(String name) {
        return findMooring(name)
                .orElseThrow(() -> unknown(
                        "station", name, moorings.stream().map(Mooring::name).toList()));
    }

    public ReleaseSite releaseSite(String name) {
        return Optional.ofNullable(releaseSites.get(Text.key(name)))
                .orElseThrow(() -> unknown(
                        "release site",
                        name,
                        releaseSites().stream().map(ReleaseSite::name).toList()));
    }

    public String habitat(int station) {
        return at(station).findFirst().orElseThrow().habitat();
    }

    /** The mean of its moorings'; empty unless all are known. */
    public OptionalDouble km(int station) {
        return at(station).anyMatch(mooring -> mooring.km() == null)
                ? OptionalDouble.empty()
                : at(station)
                        .mapToDouble(mooring -> requireNonNull(mooring.km()))
                        .average();
    }

    OptionalDouble kmFrom(ReleaseSite site, int station) {
        Double start = site.km();
        return start == null
                ? OptionalDouble.empty()
                : km(station).stream().map(km -> km - start).findFirst();
    }

    OptionalInt findMooring(String name) {
        return Stream.<Function<Mooring, String>>of(Mooring::name, Mooring::station)
                .flatMapToInt(named -> IntStream.range(0, moorings.size())
                        .filter(i -> Text.key(named.apply(moorings.get(i))).equals(Text.key(name))))
                .findFirst();
    }

    int stationOf(int mooring) {
        return stationOf[mooring];
    }

    /** In km to each mooring: NaN where not known, and infinite where there is no way. */
    double[] distancesFrom(String place, @Nullable Double km) {
        return moorings.stream()
                .mapToDouble(to -> {
                    Double given = distances.get(List.of(place, to.name()));
                    Double there = to.km();
                    return given != null ? given : km == null || there == null ? Double.NaN : Math.abs(there - km);
                })
                .toArray();
    }

    private Stream<Mooring> at(int station) {
        return IntStream.range(0, moorings.size())
                .filter(i -> stationOf[i] == station)
                .mapToObj(moorings::get);
    }

    private void checkOrder(ReleaseSite site) {
        double before = requireNonNullElse(site.km(), Double.NEGATIVE_INFINITY);
        String previous = site.name();
        for (int station = station(site.firstStation()); station < stations.size(); station++) {
            double km = km(station).orElse(before);
            if (km < before) {
                throw new BadInputException(
                        stations.get(station) + " comes after " + previous
                                + " but its distance is less. List the stations in downstream order, with distances that rise.");
            }
            before = km;
            previous = stations.get(station);
        }
    }

    private static BadInputException unknown(String kind, String name, List<String> known) {
        return new BadInputException(
                "there is no " + kind + " called \"" + name + "\". There are: " + String.join(", ", known) + ".");
    }
}
