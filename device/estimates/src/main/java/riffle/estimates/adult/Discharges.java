package riffle.estimates.adult;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.station.Reading;
import riffle.protocol.tagging.AdultTable;

/** Mean daily discharge from imported gauges. */
final class Discharges {
    /** A gauge's own daily mean is preferred to the mean of its readings. */
    private record Day(LocalDate date, boolean published) {}

    private final Map<String, Map<Day, DoubleSummaryStatistics>> gauges = new TreeMap<>();
    private final Set<LocalDate> wanted;
    private final String named;
    private final ZoneId zone;

    Discharges(AdultRecords records, ZoneId zone) {
        this.zone = zone;
        named = Text.key(records.settings().text(AdultSetting.GAUGE));
        wanted = Stream.of(AdultTable.SURVEYS, AdultTable.COUNTS)
                .flatMap(table -> records.rows(table).stream())
                .map(row -> row.date("date"))
                .collect(Collectors.toSet());
    }

    void add(Reading reading, Instant time, boolean daily) {
        LocalDate date = LocalDate.ofInstant(time, daily ? ZoneOffset.UTC : zone);
        if (reading.quantity() == Reading.Quantity.FLOW_CMS && reading.value() > 0 && wanted.contains(date)) {
            gauges.computeIfAbsent(Text.key(reading.sensor()), unused -> new HashMap<>())
                    .computeIfAbsent(new Day(date, daily), unused -> new DoubleSummaryStatistics())
                    .accept(reading.value());
        }
    }

    /** The gauge that is used: the one named, or the only one with a flow on any survey's day. */
    Optional<String> gauge() {
        return gauges.keySet().stream()
                .filter(name -> named.isEmpty() ? gauges.size() == 1 : name.equals(named))
                .findFirst();
    }

    @Nullable
    Double on(LocalDate date) {
        Map<Day, DoubleSummaryStatistics> days = gauge().map(gauges::get).orElse(Map.of());
        DoubleSummaryStatistics flows = days.getOrDefault(new Day(date, true), days.get(new Day(date, false)));
        return flows == null ? null : flows.getAverage();
    }

    /** What to do about a survey with none. */
    String remedy() {
        return gauge().isEmpty() && !gauges.isEmpty()
                ? "Set gauge to one of " + String.join(", ", gauges.keySet()) + ", or type the discharge."
                : "Import the gauge's file, or type the discharge.";
    }
}
