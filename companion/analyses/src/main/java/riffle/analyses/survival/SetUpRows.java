package riffle.analyses.survival;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.Mooring;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.estimates.telemetry.StoredStudy;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.models.residual.TestPass;
import riffle.models.survival.Surveys;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;

/** A study read from its folder, as the rows that store it. */
final class SetUpRows {
    private final RecordId id;
    private final List<SetUpRow> rows = new ArrayList<>();

    private SetUpRows(RecordId id) {
        this.id = id;
    }

    static List<SetUpRow> of(RecordId id, TelemetryStudy study, Surveys surveys) {
        SetUpRows made = new SetUpRows(id);
        made.course(study.course());
        made.setUp(study);
        made.surveys(surveys);
        return made.rows;
    }

    private void course(Course course) {
        List<Mooring> moorings = course.moorings();
        for (int i = 0; i < moorings.size(); i++) {
            Mooring at = moorings.get(i);
            add(
                    SetUpTable.STATIONS,
                    at.name(),
                    "receiver",
                    i + 1,
                    at.km(),
                    at.habitat(),
                    at.station().equals(at.name()) ? null : at.station(),
                    at.bypasses());
        }
        for (ReleaseSite site : course.releaseSites()) {
            if (!site.name().equals(StoredStudy.ONLY_SITE)) {
                add(
                        SetUpTable.STATIONS,
                        site.name(),
                        "release",
                        course.mooring(site.firstStation()) + 0.5,
                        site.km(),
                        null,
                        site.firstStation(),
                        null);
            }
        }
        course.distances().forEach((ends, km) -> add(SetUpTable.DISTANCES, ends.get(0), ends.get(1), km));
    }

    private void setUp(TelemetryStudy study) {
        for (TaggedFish fish : study.fish()) {
            Map<String, String> cells = cells(
                    SetUpTable.TAGS,
                    fish.tag(),
                    fish.group(),
                    fish.rearing(),
                    fish.releaseSite().equals(StoredStudy.ONLY_SITE) ? null : fish.releaseSite(),
                    fish.released(),
                    fish.delaySeconds(),
                    fish.tagLifeDays());
            fish.traits().forEach(cells::putIfAbsent);
            rows.add(new SetUpRow(id, SetUpTable.TAGS, cells));
        }
        study.deployments()
                .forEach(each -> add(
                        SetUpTable.DEPLOYMENTS,
                        each.receiver(),
                        each.start(),
                        each.stop().equals(Instant.MAX) ? null : each.stop(),
                        each.mooring()));
        study.outages().forEach(each -> add(SetUpTable.OUTAGES, each.station(), each.from(), each.to()));
        study.clocks()
                .forEach(each -> add(
                        SetUpTable.CLOCKS,
                        each.receiver(),
                        each.trueTime(),
                        each.reading(),
                        each.set() ? "yes" : "no"));
        study.overrulings()
                .forEach(each -> add(
                        SetUpTable.REVIEW,
                        each.tag(),
                        each.decision(),
                        each.station(),
                        each.from(),
                        each.to(),
                        each.reason(),
                        each.by()));
    }

    private void surveys(Surveys surveys) {
        Map<List<Object>, Map<Gauge.Measure, Double>> readings = new LinkedHashMap<>();
        surveys.gauges()
                .forEach(gauge -> gauge.readings()
                        .forEach((time, value) -> readings.computeIfAbsent(
                                        List.of(gauge.habitat(), time), unused -> new HashMap<>())
                                .put(gauge.measure(), value)));
        readings.forEach((at, values) -> add(
                SetUpTable.GAUGES,
                at.get(0),
                at.get(1),
                values.get(Gauge.Measure.LEVEL),
                values.get(Gauge.Measure.FLOW)));
        for (TestPass pass : surveys.passes()) {
            Optional<TestPass.Counters> counters = Optional.ofNullable(pass.counters());
            add(
                    SetUpTable.PASSES,
                    pass.station(),
                    pass.start(),
                    String.join(" ", pass.tags()),
                    pass.end(),
                    pass.pingSeconds(),
                    counters.map(TestPass.Counters::detections).orElse(null),
                    counters.map(TestPass.Counters::syncs).orElse(null),
                    counters.map(TestPass.Counters::pulses).orElse(null));
        }
        surveys.finds().forEach(find -> add(SetUpTable.MOBILE, find.tag(), find.time(), find.station()));
        Map<List<Double>, Integer> surveyed = new HashMap<>();
        surveys.predators()
                .forEach(count -> add(
                        SetUpTable.PREDATORS,
                        count.fromKm(),
                        count.toKm(),
                        surveyed.merge(List.of(count.fromKm(), count.toKm()), 1, Integer::sum),
                        count.count()));
    }

    private void add(SetUpTable table, @Nullable Object... values) {
        rows.add(new SetUpRow(id, table, cells(table, values)));
    }

    /** The values are in the order of the table's columns. */
    private static Map<String, String> cells(SetUpTable table, @Nullable Object... values) {
        Map<String, String> cells = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value != null) {
                cells.put(
                        table.columns().get(i).key(),
                        value instanceof Double number
                                ? StudyFiles.plain(number)
                                : value instanceof Enum<?> word ? Text.code(word) : value.toString());
            }
        }
        return cells;
    }
}
