package riffle.analyses.survival;

import static java.util.Objects.requireNonNullElse;
import static riffle.analyses.survival.SetUpTables.END;
import static riffle.analyses.survival.SetUpTables.START;
import static riffle.analyses.survival.SetUpTables.STATION;
import static riffle.analyses.survival.SetUpTables.TAG;

import java.time.Instant;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import riffle.analyses.input.StudyTable;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.Mooring;
import riffle.models.residual.MobileFind;
import riffle.models.residual.PublishedRate;
import riffle.models.residual.TestPass;
import riffle.models.survival.PredatorCount;
import riffle.models.survival.Surveys;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads a study's gauges, predator counts, test-tag passes, mobile tracking and other studies' rates. */
final class SurveyTables {
    private static final String TIME = "(date)?time(stamp)?(utc|gmt)?|date(utc|gmt)?";
    private static final String LEVEL = "(level|stage)m?";
    private static final String FLOW = "(flow|discharge)(cms|m3s|ms)?";
    private static final double USUAL_PING_SECONDS = 20;
    private static final int MOST_PUBLISHED = 1000;

    private final StudyFolder folder;
    private final Course course;
    private final SetUpTables setUp;

    SurveyTables(StudyFolder folder, Course course, SetUpTables setUp) {
        this.folder = folder;
        this.course = course;
        this.setUp = setUp;
    }

    Surveys surveys() {
        return new Surveys(
                folder.table("gauges?", "habitat, time, and level_m or flow_cms", TIME, LEVEL + "|" + FLOW)
                        .map(this::gauges)
                        .orElse(List.of()),
                folder.table("predators", "from_km, to_km and count", "fromkm", "tokm", "count")
                        .map(SurveyTables::predators)
                        .orElse(List.of()),
                folder.table("passes", "station, start, end and tags", STATION, START, END, "tags?")
                        .map(this::passes)
                        .orElse(List.of()),
                folder.table("mobile", "tag, time, and the station it passed unheard", TAG, TIME, STATION)
                        .map(this::finds)
                        .orElse(List.of()),
                folder.table("literature", "study, watershed, method and rate", "study", "watershed", "method", "rate")
                        .map(SurveyTables::literature)
                        .orElse(List.of()));
    }

    private List<Gauge> gauges(StudyTable table) {
        record Series(String habitat, Gauge.Measure measure) {}
        int habitat = table.column("habitat|section|river");
        int time = table.column(TIME);
        int level = table.column(LEVEL);
        int flow = table.column(FLOW);
        List<String> habitats =
                course.moorings().stream().map(Mooring::habitat).distinct().toList();
        Map<Series, NavigableMap<Instant, Double>> series = new LinkedHashMap<>();
        table.read(row -> {
            String named = habitats.stream()
                    .filter(each -> Text.key(each).equals(Text.key(table.optional(row, habitat)))
                            || (habitat < 0 && habitats.size() == 1))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "its habitat must be one of the stations': " + String.join(", ", habitats) + "."));
            Instant at = table.time(row, time, LocalTime.NOON);
            for (Gauge.Measure measure : Gauge.Measure.values()) {
                Double value = measure == Gauge.Measure.LEVEL
                        ? table.optionalNumber(row, level, 999)
                        : table.optionalNumber(row, flow, 5e5);
                Double earlier = value == null
                        ? null
                        : series.computeIfAbsent(new Series(named, measure), unused -> new TreeMap<>())
                                .put(at, value);
                if (earlier != null && !earlier.equals(value)) {
                    throw new BadInputException("an earlier row has another reading for that time.");
                }
            }
            return at;
        });
        return series.entrySet().stream()
                .map(each -> new Gauge(each.getKey().habitat, each.getKey().measure, each.getValue()))
                .toList();
    }

    private static List<PredatorCount> predators(StudyTable table) {
        int from = table.column("fromkm");
        int to = table.column("tokm");
        int count = table.column("count");
        return table.read(row -> new PredatorCount(
                table.number(row, from, 999), table.number(row, to, 999), table.number(row, count, 1e6)));
    }

    private List<TestPass> passes(StudyTable table) {
        int station = table.column(STATION);
        int start = table.column(START);
        int end = table.column(END);
        int tags = table.column("tags?");
        int ping = table.column("ping(s|seconds)?");
        int detections = table.column("(receiver)?detections");
        int syncs = table.column("syncs");
        int pulses = table.column("pulses");
        return table.read(row -> new TestPass(
                setUp.station(table.text(row, station)),
                table.start(row, start),
                table.start(row, end),
                List.of(table.id(row, tags).split("[\\s,;+]+")),
                requireNonNullElse(table.optionalNumber(row, ping, 999), USUAL_PING_SECONDS),
                table.optional(row, detections).isEmpty() || syncs < 0 || pulses < 0
                        ? null
                        : new TestPass.Counters(
                                (double) table.count(row, detections), (double) table.count(row, syncs), (double)
                                        table.count(row, pulses))));
    }

    private List<MobileFind> finds(StudyTable table) {
        int tag = table.column(TAG);
        int time = table.column(TIME);
        int station = table.column(STATION);
        return table.read(row -> new MobileFind(
                setUp.tag(table.id(row, tag)),
                table.time(row, time, LocalTime.NOON),
                setUp.station(table.text(row, station))));
    }

    private static List<PublishedRate> literature(StudyTable table) {
        int study = table.column("study");
        int watershed = table.column("watershed");
        int location = table.column("location");
        int method = table.column("method");
        int rate = table.column("rate");
        int broodstock = table.column("broodstock");
        int pair = table.column("pair");
        int share = table.column("(hatchery)?share");
        List<PublishedRate> rates = table.read(row -> new PublishedRate(
                table.text(row, study),
                table.text(row, watershed),
                table.text(row, table.optional(row, location).isEmpty() ? watershed : location),
                table.text(row, method),
                table.number(row, rate, 1),
                table.optional(row, pair),
                table.optional(row, share).isEmpty()
                        ? Map.of("hatchery", 1.0, "wild", 0.0).get(Text.key(table.optional(row, broodstock)))
                        : table.optionalNumber(row, share, 1)));
        if (rates.size() > MOST_PUBLISHED) {
            throw new BadInputException(table.name() + " has over 1,000 rates, too many for this table.");
        }
        return rates;
    }
}
