package riffle.estimates.telemetry;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/** Puts into a result what cleaning did, the histories and the travel times. */
public final class TrackDisplay {
    private TrackDisplay() {}

    /** Add these before any model's, since they bear on every figure. */
    public static List<String> warnings(Tracks tracks) {
        return TrackWarnings.of(tracks);
    }

    public static void addTo(Result.Builder result, Tracks tracks) {
        TelemetryStudy study = tracks.study();
        result.addUnlisted(Estimate.counted(
                "detections",
                "Detections read",
                Stream.of(Flag.values()).mapToLong(tracks::count).sum()));
        result.add(travelTimes(tracks));
        result.add(flags(tracks));
        result.add(new Table.Builder<>(List.copyOf(tracks.covered.keySet()))
                .text("tag", "Tag", Overruling::tag)
                .text("station", "Station", Overruling::station)
                .optionalColumn(
                        "from",
                        "From",
                        Format.TEXT,
                        ruling -> ruling.from() == null ? null : ruling.from().toString())
                .optionalColumn(
                        "to",
                        "To",
                        Format.TEXT,
                        ruling -> ruling.to() == null ? null : ruling.to().toString())
                .text("decision", "Decision", ruling -> Text.code(ruling.decision()))
                .count("detections", "Detections", tracks.covered::get)
                .text("reason", "Reason", Overruling::reason)
                .text("by", "By", Overruling::by)
                .build("overrulings", "The reviewer's decisions"));
        result.add(new Table.Builder<>(study.outages())
                .text("station", "Station", Outage::station)
                .text("from", "From", outage -> outage.from().toString())
                .text("to", "To", outage -> outage.to().toString())
                .build("station_outages", "Outages"));
        result.add(histories(tracks));
        travelCharts(tracks).forEach(result::add);
        result.explain(
                "Cleaning flags detections and deletes none. A fish counts at a station if one of its detections there"
                        + " counts. Travel times run from release to the first of them, for the fish that were detected."
                        + (study.clocks().isEmpty()
                                ? ""
                                : " Receivers' clocks are corrected in a straight line between their checks."));
        Filters filters = tracks.filters;
        result.setting("min_lag_s", filters.minLagSeconds() == null ? "30 tag delays" : plain(filters.minLagSeconds()));
        result.setting("keep_lone", String.valueOf(filters.keepLone()));
        Map.of(
                        "least_detections",
                        filters.leastDetections(),
                        "event_gap_min",
                        filters.eventGapMinutes(),
                        "speed_warn_m_s",
                        filters.speedWarn(),
                        "speed_fail_m_s",
                        filters.speedFail(),
                        "skip_warn",
                        filters.skipWarn(),
                        "skip_fail",
                        filters.skipFail(),
                        "skip_vouched",
                        filters.skipVouched(),
                        "inactive_days",
                        filters.inactiveDays(),
                        "inactive_within_m",
                        filters.inactiveWithinMetres())
                .forEach((name, limit) -> result.setting(name, plain(limit)));
        tracks.arrivals()
                .forEach(at -> result.input(at.group().name(), at.station(), String.valueOf(at.km()), at.days()));
    }

    private static String plain(double limit) {
        return Double.isInfinite(limit) ? "none" : Format.plain(limit);
    }

    private static Table travelTimes(Tracks tracks) {
        List<String> stations = tracks.study().course().stations();
        return new Table.Builder<>(
                        tracks.arrivals().stream().filter(Arrivals::listening).toList())
                .text("group", "Group", at -> at.group().name())
                .text("station", "To", at -> stations.get(at.station()))
                .optionalColumn("km", "km", Format.DECIMAL, Arrivals::km)
                .count("released", "Released", at -> at.group().fish().size())
                .count("detected", "Detected", at -> at.days().size())
                .decimal("mean_days", "Mean", Arrivals::meanDays)
                .decimal("median_days", "Median", Arrivals::medianDays)
                .decimal("sd_days", "SD", Arrivals::sdDays)
                .optionalColumn("km_a_day", "km a day", Format.DECIMAL, Arrivals::kmADay)
                .build("travel_times", "Days from release");
    }

    private static Table flags(Tracks tracks) {
        List<Track> all = tracks.all();
        Set<Flag> trackless = EnumSet.of(Flag.TEST_TAG, Flag.HANDLED, Flag.UNKNOWN_TAG);
        return new Table.Builder<>(Stream.of(Flag.values())
                        .filter(flag -> tracks.count(flag) > 0)
                        .toList())
                .text("flag", "Flag", Text::code)
                .text("meaning", "Meaning", Flag::meaning)
                .count("detections", "Detections", tracks::count)
                .count(
                        "fish",
                        "Fish",
                        flag -> trackless.contains(flag)
                                ? null
                                : all.stream()
                                        .filter(track -> track.stays().stream().anyMatch(stay -> stay.flag() == flag))
                                        .count())
                .count(
                        "passages_lost",
                        "Passages lost",
                        flag -> flag.counts() || trackless.contains(flag)
                                ? null
                                : all.stream()
                                        .mapToLong(track -> track.passagesLost(flag))
                                        .sum())
                .build("cleaning", "What the filters found");
    }

    /** It leads with a date, which puts it last in a report and keeps it out of a summary. */
    private static Table histories(Tracks tracks) {
        record Row(ReleaseGroup group, Track track) {}
        List<Integer> occasions = tracks.occasions();
        return new Table.Builder<>(tracks.groups().stream()
                        .flatMap(group -> group.fish().stream().map(fish -> new Row(group, tracks.of(fish))))
                        .toList())
                .date(
                        "released",
                        "Released",
                        row -> LocalDate.ofInstant(row.track.fish().released(), ZoneOffset.UTC))
                .text("tag", "Tag", row -> row.track.fish().tag())
                .text("group", "Group", row -> row.group.name())
                .text("ch", "History", row -> tracks.history(row.track, occasions))
                .text(
                        "flags",
                        "Flags",
                        row -> row.track.stays().stream()
                                .map(Stay::flag)
                                .filter(flag -> flag != Flag.NONE)
                                .distinct()
                                .map(Text::code)
                                .collect(Collectors.joining(" ")))
                .build(
                        "histories",
                        occasions.stream()
                                .map(tracks.study().course().stations()::get)
                                .collect(Collectors.joining(", ", "Capture histories: release, ", "")));
    }

    private static List<Chart> travelCharts(Tracks tracks) {
        Map<String, List<Chart.Point>> groups = new LinkedHashMap<>();
        for (Arrivals at : tracks.arrivals()) {
            Double km = at.km();
            Double days = at.meanDays();
            if (km != null && days != null) {
                groups.computeIfAbsent(at.group().name(), unused -> new ArrayList<>(List.of(new Chart.Point(0, 0))))
                        .add(new Chart.Point(km, days));
            }
        }
        return GroupCharts.of(
                "travel_times",
                "Mean travel time",
                new Chart.Axis("Distance from release (km)", Format.COUNT),
                new Chart.Axis("Days", Format.COUNT),
                groups.entrySet().stream()
                        .map(group -> Chart.Series.line(group.getKey(), group.getValue()))
                        .toList());
    }
}
