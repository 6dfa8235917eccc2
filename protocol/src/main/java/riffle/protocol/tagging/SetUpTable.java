package riffle.protocol.tagging;

import static riffle.protocol.tagging.SetUpColumn.Type.CHOICE;
import static riffle.protocol.tagging.SetUpColumn.Type.LIMIT;
import static riffle.protocol.tagging.SetUpColumn.Type.NUMBER;
import static riffle.protocol.tagging.SetUpColumn.Type.STATION;
import static riffle.protocol.tagging.SetUpColumn.Type.TAG;
import static riffle.protocol.tagging.SetUpColumn.Type.TEXT;
import static riffle.protocol.tagging.SetUpColumn.Type.TIME;
import static riffle.protocol.tagging.SetUpColumn.needed;
import static riffle.protocol.tagging.SetUpColumn.optional;

import java.util.List;

/** The tables of a telemetry study's set-up, in the order in which they are best filled in. */
public enum SetUpTable {
    STATIONS("Stations and release sites", 1),
    TAGS("Tagged fish", 1),
    DEPLOYMENTS("Deployments", 2),
    OUTAGES("Outages", 2),
    CLOCKS("Clock checks", 2),
    DISTANCES("Distances by water", 2),
    IMPORTED_GAUGES("Imported gauges", 1),
    GAUGES("Gauge readings", 2),
    PASSES("Test-tag passes", 3),
    MOBILE("Mobile tracking", 2),
    PREDATORS("Predator counts", 3),
    SETTINGS("Limits of cleaning", 0),
    REVIEW("Reviewers' decisions", 6);

    public final String label;
    private final int identifyingColumns;

    SetUpTable(String label, int identifyingColumns) {
        this.label = label;
        this.identifyingColumns = identifyingColumns;
    }

    /** The leading columns that say which thing a row is of. */
    public int identifyingColumns() {
        return identifyingColumns;
    }

    public List<SetUpColumn> columns() {
        return switch (this) {
            case STATIONS ->
                List.of(
                        needed("name", "Name", TEXT),
                        needed("type", "It is a", CHOICE).of("receiver", "release"),
                        needed("order", "Place in downstream order", NUMBER)
                                .hinted("Give 2.5 to put it between 2 and 3."),
                        optional("km", "Kilometres downstream", NUMBER),
                        optional("habitat", "River or sea", TEXT),
                        optional("station", "Station", TEXT)
                                .hinted(
                                        "For a receiver, the line that it is pooled in. For a release site, the first station below it."),
                        optional("bypasses", "Fish heard here went round", STATION));
            case TAGS ->
                List.of(
                        needed("tag", "Tag", TEXT).hinted("Its whole code, such as A69-9001-30444."),
                        needed("group", "Release group", TEXT),
                        optional("rearing", "Rearing", CHOICE).of("wild", "hatchery"),
                        optional("release_site", "Release site", TEXT),
                        needed("release_time_utc", "Released", TIME),
                        optional("tag_delay_s", "Mean seconds between pings", NUMBER),
                        optional("tag_life_days", "Tag life in days", NUMBER));
            case DEPLOYMENTS ->
                List.of(
                        needed("receiver", "Receiver", TEXT).hinted("Its name or serial number."),
                        needed("start_utc", "From", TIME),
                        optional("stop_utc", "Until", TIME),
                        needed("station", "Station", STATION));
            case OUTAGES ->
                List.of(
                        needed("station", "Station", STATION),
                        needed("from_utc", "From", TIME),
                        needed("to_utc", "Until", TIME));
            case CLOCKS ->
                List.of(
                        needed("receiver", "Receiver", TEXT),
                        needed("true_time_utc", "True time", TIME),
                        needed("receiver_time_utc", "Its clock read", TIME),
                        needed("set", "Then set right", CHOICE).of("no", "yes"));
            case DISTANCES ->
                List.of(
                        needed("from", "From", TEXT),
                        needed("to", "To", TEXT),
                        needed("km", "Kilometres", LIMIT)
                                .hinted(
                                        "Only where the places' own kilometres mislead. Write inf if there is no way."));
            case IMPORTED_GAUGES ->
                List.of(
                        needed("habitat", "River", TEXT),
                        needed("gauge", "Gauge", TEXT).hinted("Its name in an imported file."));
            case GAUGES ->
                List.of(
                        needed("habitat", "River", TEXT),
                        needed("time_utc", "Time", TIME),
                        optional("level_m", "Level (m)", NUMBER),
                        optional("flow_cms", "Flow (m³/s)", NUMBER));
            case PASSES ->
                List.of(
                        needed("station", "Station", STATION),
                        needed("start_utc", "From", TIME),
                        needed("tags", "Test tags", TEXT).hinted("With spaces between them."),
                        needed("end_utc", "Until", TIME),
                        needed("ping_s", "Seconds between each tag's pings", NUMBER),
                        optional("detections", "The receiver's count of detections", NUMBER),
                        optional("syncs", "Of syncs", NUMBER),
                        optional("pulses", "Of pulses", NUMBER));
            case MOBILE ->
                List.of(
                        needed("tag", "Tag", TAG),
                        needed("time_utc", "Found", TIME),
                        needed("station", "The station it passed unheard", STATION));
            case PREDATORS ->
                List.of(
                        needed("from_km", "From km", NUMBER),
                        needed("to_km", "To km", NUMBER),
                        optional("survey", "Survey", TEXT),
                        needed("count", "Predators counted", NUMBER));
            case SETTINGS ->
                List.of(
                        optional("last_p", "Detection at the last station", NUMBER)
                                .hinted("From 0 to 1, if it is known."),
                        optional("min_lag_s", "Min-lag (s)", NUMBER).hinted("Usually 30 tag delays. 0 turns it off."),
                        optional("keep_lone", "Keep a lone detection that fits the track", CHOICE)
                                .of("false", "true"),
                        optional("least_detections", "Fewest detections of a tag", NUMBER),
                        optional("event_gap_min", "Minutes of silence that end a stay", LIMIT),
                        optional("speed_warn_m_s", "Speed to warn at (m/s)", LIMIT),
                        optional("speed_fail_m_s", "Speed to fail at (m/s)", LIMIT),
                        optional("skip_warn", "Stations skipped to warn at", LIMIT),
                        optional("skip_fail", "Stations skipped to fail at", LIMIT),
                        optional("skip_vouched", "Detections that excuse skipping", LIMIT),
                        optional("inactive_days", "Days in one place that make a tag inactive", LIMIT),
                        optional("inactive_within_m", "Metres that count as one place", LIMIT));
            case REVIEW ->
                List.of(
                        needed("tag", "Tag", TAG),
                        needed("decision", "Decision", CHOICE)
                                .of("keep", "reject", "stationary", "drop")
                                .hinted(
                                        "Keep or reject its detections, or only some; stationary if the tag lay still at its last station; drop to leave the fish out."),
                        optional("station", "Only at", STATION),
                        optional("from_utc", "Only from", TIME),
                        optional("to_utc", "Only until", TIME),
                        needed("reason", "Reason", TEXT),
                        optional("reviewer", "Reviewer", TEXT));
        };
    }
}
