package riffle.analyses.survival;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.Mooring;
import riffle.estimates.telemetry.StoredStudy;
import riffle.models.residual.MobileFind;
import riffle.models.residual.TestPass;
import riffle.models.survival.PredatorCount;
import riffle.models.survival.Surveys;
import riffle.protocol.journal.Observations;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Reading;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;

/** What a stored study holds of its river, as the models take it. */
final class StoredSurveys {
    private StoredSurveys() {}

    /** A reading entered for the study overrules an imported gauge's at the same time. */
    static Surveys of(StoredStudy held, Observations observations) {
        Course course = held.study().course();
        Function<SetUpRow, String> station = row -> course.stations().get(course.station(row.text("station")));
        return new Surveys(
                gauges(held, observations),
                held.rows(SetUpTable.PREDATORS).stream()
                        .map(row ->
                                new PredatorCount(number(row, "from_km"), number(row, "to_km"), number(row, "count")))
                        .toList(),
                held.rows(SetUpTable.PASSES).stream()
                        .map(row -> new TestPass(
                                station.apply(row),
                                time(row, "start_utc"),
                                time(row, "end_utc"),
                                List.of(row.text("tags").split("[\\s,;+]+")),
                                number(row, "ping_s"),
                                Stream.of("detections", "syncs", "pulses").allMatch(row.cells()::containsKey)
                                        ? new TestPass.Counters(
                                                number(row, "detections"), number(row, "syncs"), number(row, "pulses"))
                                        : null))
                        .toList(),
                held.rows(SetUpTable.MOBILE).stream()
                        .map(row -> new MobileFind(row.text("tag"), time(row, "time_utc"), station.apply(row)))
                        .toList(),
                List.of());
    }

    private static List<Gauge> gauges(StoredStudy held, Observations observations) {
        record Series(String habitat, Gauge.Measure measure) {}
        Map<Series, NavigableMap<Instant, Double>> series = new LinkedHashMap<>();
        BiFunction<SetUpRow, Gauge.Measure, NavigableMap<Instant, Double>> readings = (row, measure) ->
                series.computeIfAbsent(new Series(habitat(held, row), measure), unused -> new TreeMap<>());
        for (SetUpRow row : held.rows(SetUpTable.IMPORTED_GAUGES)) {
            int before = series.size();
            observations.eachReading(made -> {
                Reading reading = made.body();
                boolean level = reading.quantity() == Reading.Quantity.LEVEL_METRES;
                if ((level || reading.quantity() == Reading.Quantity.FLOW_CMS)
                        && Text.key(reading.sensor()).equals(Text.key(row.text("gauge")))) {
                    readings.apply(row, level ? Gauge.Measure.LEVEL : Gauge.Measure.FLOW)
                            .put(made.time(), reading.value());
                }
            });
            if (series.size() == before) {
                throw new BadInputException(StoredStudy.named(row) + ": no level or flow is held from "
                        + row.text("gauge") + ". Import its file, or correct its name.");
            }
        }
        for (SetUpRow row : held.rows(SetUpTable.GAUGES)) {
            Optional.ofNullable(row.number("level_m"))
                    .ifPresent(level -> readings.apply(row, Gauge.Measure.LEVEL).put(time(row, "time_utc"), level));
            Optional.ofNullable(row.number("flow_cms"))
                    .ifPresent(flow -> readings.apply(row, Gauge.Measure.FLOW).put(time(row, "time_utc"), flow));
        }
        return series.entrySet().stream()
                .map(each -> new Gauge(each.getKey().habitat(), each.getKey().measure(), each.getValue()))
                .toList();
    }

    private static String habitat(StoredStudy held, SetUpRow row) {
        return held.study().course().moorings().stream()
                .map(Mooring::habitat)
                .filter(habitat -> Text.key(habitat).equals(Text.key(row.text("habitat"))))
                .findFirst()
                .orElseThrow(() -> new BadInputException(StoredStudy.named(row) + ": no station is in that river."));
    }

    private static double number(SetUpRow row, String key) {
        return requireNonNull(row.number(key));
    }

    private static Instant time(SetUpRow row, String key) {
        return requireNonNull(row.time(key));
    }
}
