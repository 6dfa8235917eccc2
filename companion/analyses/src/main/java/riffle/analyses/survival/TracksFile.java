package riffle.analyses.survival;

import java.io.Writer;
import java.time.temporal.ChronoUnit;
import java.util.List;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Flag;
import riffle.estimates.telemetry.Stay;
import riffle.estimates.telemetry.Track;
import riffle.estimates.telemetry.Tracks;
import riffle.files.table.CsvRows;

/** Writes every fish's track for a reviewer: a row for each stay, flagged or not. */
public final class TracksFile {
    private TracksFile() {}

    public static void write(Tracks tracks, Writer out) {
        Course course = tracks.study().course();
        CsvRows csv = new CsvRows(out);
        csv.row(List.of(
                "tag",
                "group",
                "station",
                "mooring",
                "first_utc",
                "last_utc",
                "detections",
                "counts",
                "flag",
                "clock_correction_s"));
        for (Track track : tracks.all()) {
            for (Stay stay : track.stays()) {
                csv.row(List.of(
                        track.fish().tag(),
                        track.fish().group(),
                        stay.station() < 0 ? "" : course.stations().get(stay.station()),
                        stay.mooring() < 0
                                ? ""
                                : course.moorings().get(stay.mooring()).name(),
                        stay.first().truncatedTo(ChronoUnit.SECONDS),
                        stay.last().truncatedTo(ChronoUnit.SECONDS),
                        stay.detections(),
                        stay.flag().counts() ? "yes" : "no",
                        stay.flag() == Flag.NONE ? "" : stay.flag(),
                        stay.correction()));
            }
        }
    }
}
