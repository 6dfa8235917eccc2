package riffle.files.download;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/** VUE's export of a receiver's events. Its "PC Time" rows set the receiver's clock against a computer's. */
final class VueEvents {
    /** A receiver drifts by a few minutes a year. */
    private static final Duration BEYOND_DRIFT = Duration.ofMinutes(30);

    private VueEvents() {}

    static Optional<Download> under(Header header) {
        if (!header.has("date(and)?time.*", "receiver", "description", "data")) {
            return Optional.empty();
        }
        int time = header.column("date(and)?time.*");
        int receiver = header.column("receiver");
        int description = header.column("description");
        int data = header.column("data");
        int units = header.column("units?");
        return Optional.of(new Download("vue-events", (pass, log) -> {
            Rows table = new Rows(pass, header);
            Times times = Times.in(table, Times.Habit.NONE, time);
            table.eachRow(row -> {
                Instant at = times.read(row.cell(time))
                        .local()
                        .atZone(log.zone(AcousticTable.statedZone(header.heading(time))))
                        .toInstant();
                String what = table.required(row, description);
                String name = log.instrumentOfRow(Rows.text(row, receiver), "unnamed receiver");
                String line = (what + (row.cell(data).isEmpty() ? "" : ": " + row.cell(data) + " " + row.cell(units)))
                        .strip();
                Moment computer = what.equalsIgnoreCase("PC Time") ? times.read(row.cell(data)) : null;
                Instant trueTime = computer == null || computer.offset() == null
                        ? null
                        : computer.local().toInstant(computer.offset());
                log.count(row.cell(time));
                log.add(
                        row,
                        new Logged(
                                new ReceiverEvent(
                                        name,
                                        trueTime == null ? EventType.STATUS : EventType.CLOCK,
                                        at,
                                        line,
                                        null,
                                        null),
                                trueTime,
                                Detail.NONE));
                if (trueTime != null) {
                    report(pass.findings(), row, Duration.between(trueTime, at));
                }
            });
        }));
    }

    private static void report(Findings findings, Line row, Duration ahead) {
        String way = ahead.isNegative() ? " behind" : " ahead of";
        if (ahead.abs().compareTo(BEYOND_DRIFT) > 0) {
            findings.warn(
                    row.number(),
                    "the receiver's clock was "
                            + Format.DECIMAL.show(ahead.abs().toSeconds() / 3600.0) + " hours" + way
                            + " the computer's. If it was set to local time, give --clock-zone when you import its detections.");
        } else if (!ahead.isZero()) {
            findings.note(
                    row.number(),
                    "the receiver's clock was " + ahead.abs().toSeconds() + " s" + way + " the computer's.");
        }
    }
}
