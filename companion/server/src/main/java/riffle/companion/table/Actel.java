package riffle.companion.table;

import java.io.Writer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.files.table.CsvRows;
import riffle.protocol.imported.Detail;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Observations.Made;
import riffle.protocol.station.Detection;

/** The four tables that the R package actel reads. What Riffle does not hold, such as release dates, is left to fill in. */
public final class Actel {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Receivers with no serial number of digits are numbered from here, since actel needs one. */
    private static final long FIRST_STAND_IN = 900_000_001;

    private record Tag(String codeSpace, long signal) {}

    private record Deployment(long receiver, String station, Instant start, Instant stop) {}

    private final Map<String, Long> standIns = new HashMap<>();
    private final Set<Tag> tags =
            new TreeSet<>(Comparator.comparing(Tag::codeSpace).thenComparingLong(Tag::signal));
    private final Map<String, Detail> stations = new TreeMap<>();
    private final List<Deployment> deployments = new ArrayList<>();
    private long leftOut;

    /** Writes detections.csv, in UTC, and gathers the other tables as it goes. */
    public Actel(Observations observations, Writer detections) {
        CsvRows csv = new CsvRows(detections);
        csv.row(List.of("Timestamp", "Receiver", "CodeSpace", "Signal", "Sensor.Value", "Sensor.Unit"));
        observations.eachDetection(made -> {
            Detection heard = made.body();
            Optional<Tag> tag =
                    heard.test() || heard.doubt() != null || made.detail().event() != null
                            ? Optional.empty()
                            : tag(heard.tag());
            if (tag.isEmpty()) {
                leftOut++;
                return;
            }
            tags.add(tag.get());
            csv.row(Arrays.asList(
                    TIME.format(heard.instant()),
                    deploy(made),
                    tag.get().codeSpace(),
                    tag.get().signal(),
                    heard.sensor(),
                    heard.sensor() == null ? null : "ADC"));
        });
    }

    /** Test tags, detections in doubt, handlings, and codes that are not numbers. */
    public long leftOut() {
        return leftOut;
    }

    /** The three tables beside the detections, by file name. */
    public Map<String, Consumer<Writer>> tablesToComplete() {
        return new TreeMap<>(Map.of(
                "biometrics.csv",
                this::biometrics,
                "spatial.csv",
                this::spatial,
                "deployments.csv",
                this::deployments));
    }

    private void biometrics(Writer out) {
        CsvRows csv = new CsvRows(out);
        csv.row(List.of("Release.date", "Code.space", "Signal", "Group", "Release.site"));
        tags.forEach(tag -> csv.row(List.of("", tag.codeSpace(), tag.signal(), "", "")));
    }

    private void spatial(Writer out) {
        CsvRows csv = new CsvRows(out);
        csv.row(List.of("Station.name", "Latitude", "Longitude", "Array", "Section", "Type"));
        List<String> names = List.copyOf(stations.keySet());
        stations.forEach((name, place) -> csv.row(Arrays.asList(
                name, place.latitude(), place.longitude(), "A" + (names.indexOf(name) + 1), "River", "Hydrophone")));
    }

    /** Each from just before its first detection to just after its last. */
    private void deployments(Writer out) {
        CsvRows csv = new CsvRows(out);
        csv.row(List.of("Receiver", "Station.name", "Start", "Stop"));
        deployments.forEach(each -> csv.row(List.of(
                each.receiver(),
                each.station(),
                TIME.format(each.start().minusSeconds(1)),
                TIME.format(each.stop().plusSeconds(1)))));
    }

    /** Detections come by receiver and time, so a deployment lasts until either the receiver or its station changes. */
    private long deploy(Made<Detection> made) {
        Detection heard = made.body();
        long receiver = heard.serial() != null && heard.serial().matches("\\d{1,9}")
                ? Long.parseLong(heard.serial())
                : standIns.computeIfAbsent(heard.receiver(), unused -> FIRST_STAND_IN + standIns.size());
        String station = MarkInput.station(made);
        stations.putIfAbsent(station, made.detail());
        Deployment last = deployments.isEmpty() ? null : deployments.get(deployments.size() - 1);
        if (last != null && last.receiver() == receiver && last.station().equals(station)) {
            deployments.set(deployments.size() - 1, new Deployment(receiver, station, last.start(), heard.instant()));
        } else {
            deployments.add(new Deployment(receiver, station, heard.instant(), heard.instant()));
        }
        return receiver;
    }

    /** A PIT code's signal is its number in decimal. */
    private static Optional<Tag> tag(String code) {
        if (code.matches("[0-9A-F]{3}\\.[0-9A-F]{10}")) {
            return Optional.of(new Tag("PIT-" + code.substring(0, 3), Long.parseLong(code.substring(4), 16)));
        }
        Matcher parts = Pattern.compile("(.+)[-_](\\d{1,18})").matcher(code);
        return parts.matches()
                ? Optional.of(new Tag(parts.group(1), Long.parseLong(parts.group(2))))
                : Optional.empty();
    }
}
