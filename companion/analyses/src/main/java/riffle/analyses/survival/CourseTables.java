package riffle.analyses.survival;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.analyses.input.StudyTable;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Mooring;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.estimates.telemetry.StoredStudy;
import riffle.files.table.Header;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads a study's stations and release sites, and the matrix of distances between them. */
final class CourseTables {

    private static final String NEEDS = "a name for each station, in downstream order";
    private static final String NAME = "name|stationname|mooring|site|station";
    private static final double FARTHEST_KM = 20_000;

    private record Place(
            String name,
            boolean release,
            String station,
            @Nullable Double km,
            String habitat,
            String bypasses) {}

    private CourseTables() {}

    static Course read(StudyFolder folder) {
        StudyTable table =
                folder.table("stations|spatial", NEEDS, NAME).orElseThrow(() -> folder.lacks("stations", NEEDS));
        List<Place> places = places(table);
        List<Mooring> moorings = places.stream()
                .filter(place -> !place.release)
                .map(place -> new Mooring(
                        place.name,
                        place.station.isEmpty() ? place.name : place.station,
                        place.km,
                        place.habitat,
                        place.bypasses.isEmpty() ? null : place.bypasses))
                .toList();
        if (moorings.isEmpty()) {
            throw new BadInputException(table.name() + " lists no stations.");
        }
        Map<List<String>, Double> distances = folder.table(
                        "distances(k?m)?",
                        "a column and a row for each place",
                        ".*",
                        Pattern.quote(Header.key(places.get(0).name)))
                .map(matrix -> distances(matrix, places))
                .orElse(Map.of());
        try {
            List<ReleaseSite> sites = places.stream()
                    .filter(Place::release)
                    .map(place -> site(place, moorings))
                    .toList();
            return new Course(
                    moorings,
                    sites.isEmpty()
                            ? List.of(new ReleaseSite(
                                    StoredStudy.ONLY_SITE, moorings.get(0).station(), 0.0))
                            : sites,
                    distances);
        } catch (BadInputException e) {
            throw new BadInputException(table.name() + ": " + e.getMessage());
        }
    }

    private static List<Place> places(StudyTable table) {
        int name = table.column("name|stationname|mooring|site", "station");
        int type = table.column("type|kind");
        int station = table.column("array|line", "station");
        int habitat = table.column("habitat|section|river");
        int bypasses = table.column("bypass(es)?");
        int km = table.column("km|distance.*km");
        int metres = km < 0 ? table.column("distance.*(m|metres|meters)") : -1;
        int other = km < 0 && metres < 0 ? table.column("distance.*|rkm|riverkm") : -1;
        Set<String> names = new HashSet<>();
        Map<String, String> habitats = new HashMap<>();
        return table.read(row -> {
            if (other >= 0) {
                throw new BadInputException(
                        "the distances need their unit, and must rise downstream. Head the column km or distance_m.");
            }
            String kind = Text.key(table.optional(row, type));
            if (!kind.matches("|release.*|hydrophone|receiver|station|antenna")) {
                throw new BadInputException("its type is \"" + kind + "\", and must be receiver or release.");
            }
            Double distance = km >= 0
                    ? table.optionalNumber(row, km, FARTHEST_KM)
                    : table.optionalNumber(row, metres, 1000 * FARTHEST_KM);
            if (distance == null && Math.max(km, metres) >= 0) {
                throw new BadInputException("its distance is missing. Give every place one, or none.");
            }
            if (!names.add(Text.key(table.text(row, name)))) {
                throw new BadInputException(table.text(row, name) + " is listed twice.");
            }
            return new Place(
                    table.text(row, name),
                    kind.startsWith("release"),
                    table.optional(row, station),
                    distance == null ? null : distance / (km >= 0 ? 1 : 1000),
                    habitats.computeIfAbsent(
                            Text.key(table.optional(row, habitat)), unused -> table.optional(row, habitat)),
                    table.optional(row, bypasses));
        });
    }

    /** The first station below it is the one named, or else the first that is further along. */
    private static ReleaseSite site(Place place, List<Mooring> moorings) {
        Double km = place.km;
        String below = !place.station.isEmpty() && !place.station.equals(place.name)
                ? place.station
                : moorings.stream()
                        .filter(mooring -> km != null && requireNonNull(mooring.km()) > km)
                        .map(Mooring::station)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "the release site " + place.name + " needs the first station below it."));
        return new ReleaseSite(place.name, below, km);
    }

    /** In metres, as actel has them, unless the file's name ends in km. An empty cell means that there is no way. */
    private static Map<List<String>, Double> distances(StudyTable matrix, List<Place> places) {
        double unit = matrix.name().matches("(?i).*km\\.\\w+") ? 1 : 1000;
        // By the headings as written, since "Station -1" and "Station 1" have one key.
        Map<String, Integer> columns = matrix.others();
        Map<String, String> names =
                places.stream().collect(Collectors.toMap(place -> Text.key(place.name), Place::name));
        Map<List<String>, Double> distances = new HashMap<>();
        matrix.read(row -> {
            String from = names.get(Text.key(row.cell(0)));
            if (from == null) {
                throw new BadInputException("\"" + row.cell(0) + "\" is not among the stations.");
            }
            columns.forEach((heading, column) -> {
                String to = names.get(Text.key(heading));
                if (to != null) {
                    distances.put(
                            List.of(from, to),
                            requireNonNullElse(
                                            matrix.optionalNumber(row, column, unit * FARTHEST_KM),
                                            Double.POSITIVE_INFINITY)
                                    / unit);
                }
            });
            return from;
        });
        return distances;
    }
}
