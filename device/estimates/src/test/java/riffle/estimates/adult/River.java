package riffle.estimates.adult;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.protocol.imported.Detail;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

/** An adult study of 2026, built up in a test. Its lower station is "bridge", whose antenna 1 faces upstream. */
final class River {
    private static final ZoneId ZONE = ZoneId.of("America/Vancouver");

    private final List<AdultRow> rows = new ArrayList<>();
    private final List<Consumer<AdultRun.Builder>> logged = new ArrayList<>();

    River() {
        row(AdultTable.ANTENNAS, "bridge,1,lower,upstream");
        row(AdultTable.ANTENNAS, "bridge,2,lower,downstream");
    }

    /** The cells are in the order of the table's columns. */
    River row(AdultTable table, String... lines) {
        for (String line : lines) {
            String[] cells = line.split(",", -1);
            rows.add(new AdultRow(
                    AdultRow.NO_STUDY,
                    table,
                    IntStream.range(0, cells.length)
                            .boxed()
                            .collect(
                                    Collectors.toMap(i -> table.columns().get(i).key(), i -> cells[i]))));
        }
        return this;
    }

    /** A pair of detections a minute. Each lead is how much more strongly antenna 1 hears it than antenna 2. */
    River heard(String receiver, String tag, String start, int... leads) {
        for (int i = 0; i < leads.length; i++) {
            LocalDateTime time = LocalDateTime.parse("2026-" + start).plusMinutes(i);
            for (Detection each : List.of(
                    new Detection(receiver, null, "1", tag, time, ZONE, false, null, -80.0 + leads[i], null),
                    new Detection(receiver, null, "2", tag, time.plusSeconds(5), ZONE, false, null, -80.0, null))) {
                logged.add(run -> run.add(each, each.instant(), Detail.NONE));
            }
        }
        return this;
    }

    River up(String tag, String start) {
        return heard("bridge", "149.320-" + tag, start, -12, -10, -8, 0, 8, 10, 12);
    }

    River down(String tag, String start) {
        return heard("bridge", "149.320-" + tag, start, 12, 10, 8, 0, -8, -10, -12);
    }

    River flow(String gauge, String utc, double flow, boolean daily) {
        logged.add(run -> run.add(
                new Reading(gauge, Reading.Quantity.FLOW_CMS, flow),
                Instant.parse("2026-" + utc + ":00Z"),
                Detail.NONE.ofDay(daily)));
        return this;
    }

    AdultRun run() {
        AdultRun.Builder run = new AdultRun.Builder(new AdultRecords(rows, "steelhead", AdultSettings.USUAL), ZONE);
        logged.forEach(each -> each.accept(run));
        return run.build();
    }

    RadioTrack track() {
        return run().tracks.get(0);
    }

    List<Swim> swims() {
        return run().surveyed(null).orElseThrow().swims();
    }

    static LocalDate on(String monthDay) {
        return LocalDate.parse("2026-" + monthDay);
    }
}
