package riffle.files.download;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import riffle.files.table.Findings;
import riffle.files.table.Header;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.instruments.receiver.PitCode;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;

/** A PTAGIS query, whose columns its user chose. */
final class Ptagis {
    /** PTAGIS keeps Pacific Standard Time all year and at every site. */
    private static final ZoneOffset ZONE = ZoneOffset.ofHours(-8);

    private static final String TIME = "eventdatetime(value)?|obs(date)?time(value)?";

    private Ptagis() {}

    static Optional<Download> under(Header header) {
        if (!header.has("tag(code)?", TIME)) {
            return Optional.empty();
        }
        int tag = header.column("tag(code)?");
        int time = header.column(TIME);
        int type = header.column("eventtype(name)?");
        int site = header.column("eventsitecode.*", "(obs)?sitecode.*", "(event|obs)?site(name)?");
        int antenna = header.column("antenna(id)?");
        int released = header.column("eventreleasedatetime(value)?");
        return Optional.of(new Download("ptagis-cth", (pass, log) -> {
            Rows table = new Rows(pass, header);
            Times times = Times.in(table, Times.Habit.MONTH_FIRST, time, released);
            log.ofTags();
            pass.findings().note("PTAGIS gives every time in Pacific Standard Time, all year.");
            table.eachRow(row -> {
                String code = pitCode(table.required(row, tag));
                Moment moment = times.read(row.cell(time));
                String place =
                        Rows.missing(row.cell(site)) ? null : row.cell(site).replaceFirst(" - .*", "");
                String event = Text.key(requireNonNullElse(Rows.text(row, type), "observation"));
                String release = Rows.text(row, released);
                // A spreadsheet turns antenna 04 into 4.
                String aerial = Rows.missing(row.cell(antenna))
                        ? null
                        : row.cell(antenna).replaceFirst("^\\d$", "0$0");
                Detail detail = Detail.at(place, null, null)
                        .ofEvent(event.equals("observation") ? null : event)
                        .noted(release == null ? null : "released " + written(times.read(release)));
                LocalDateTime local = moment.time() == null ? moment.date().atStartOfDay() : moment.local();
                if (!moment.seconds()) {
                    log.warnOfSeconds(row);
                }
                log.heardCoarsely(
                        row,
                        row.cell(time),
                        new Detection(
                                log.instrumentOfRow(place, "unnamed site"),
                                null,
                                aerial,
                                code,
                                local,
                                log.zone(ZONE),
                                PitCode.virtual(code),
                                null,
                                null,
                                null),
                        detail);
            });
        }));
    }

    static String pitCode(String text) {
        return PitCode.hex(text)
                .orElseThrow(() -> new BadInputException("\"" + Findings.quote(text) + "\" is not a whole PIT code."));
    }

    private static String written(Moment moment) {
        return moment.time() == null ? moment.date().toString() : moment.local().toString();
    }
}
