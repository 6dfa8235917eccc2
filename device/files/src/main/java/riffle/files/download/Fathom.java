package riffle.files.download;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.record.BadInputException;

/** Fathom's CSV: rows of many types, each type with its own line of headings. Only detections are read. */
final class Fathom {
    private final Rows table;
    private final Log log;
    private final Times times;
    private final int time;
    private final int model;
    private final int serial;
    private final int tag;
    private final int sensor;
    private final int signal;
    private final int place;
    private final int latitude;
    private final int longitude;

    private Fathom(Rows table, Log log) {
        this.table = table;
        this.log = log;
        Header header = table.header();
        // "Time" has the maker's drift correction in it, and so would not match the same ping from another source.
        time = header.column("devicetime.*");
        model = header.column("model");
        serial = header.column("serialnumber");
        tag = header.column("fullid");
        sensor = header.column("rawdata");
        signal = header.column("signalstrength.*");
        place = header.column("stationname");
        latitude = header.column("latitude");
        longitude = header.column("longitude");
        times = Times.in(table, Times.Habit.NONE, time);
    }

    static Optional<Download> under(Header header) {
        if (!header.keys().get(0).equals("detdesc") || !header.has("devicetime.*", "fullid")) {
            return Optional.empty();
        }
        return Optional.of(new Download("fathom", (pass, log) -> {
            log.ofTags();
            AtomicReference<Fathom> reader = new AtomicReference<>(new Fathom(new Rows(pass, header), log));
            pass.eachLine(header.separator(), line -> {
                String type = line.cell(0).toUpperCase(Locale.ROOT);
                if (type.equals("DET")) {
                    requireNonNull(reader.get()).read(line);
                } else if (type.equals("DET_DESC")) {
                    reader.set(new Fathom(new Rows(pass, Header.of(header.separator(), line)), log));
                } else if (line.number() > header.line().number()
                        && (line.end() != Line.End.WHOLE
                                ? line.cells().size() < 3
                                : !type.matches("[A-Z][A-Z0-9_ ]*"))) {
                    throw new BadInputException("it is not a row of any record type.");
                } else if (line.cell(1).matches("\\d.{9,}")) {
                    pass.findings().note(line.number(), "a record other than a detection, which is not stored.");
                }
            });
        }));
    }

    private void read(Line row) {
        table.checkWhole(row);
        Moment moment = times.read(row.cell(time));
        String number = Rows.text(row, serial);
        String receiver = number == null || Rows.missing(row.cell(model)) ? number : row.cell(model) + "-" + number;
        Double raw = AcousticTable.optional(table, row, sensor, 1e12);
        log.heard(
                row,
                row.cell(time),
                moment,
                AcousticTable.detection(
                        log,
                        receiver,
                        AcousticTable.tag(table.required(row, tag)),
                        moment.local(),
                        moment.offset() != null
                                ? moment.offset()
                                : AcousticTable.statedZone(table.header().heading(time)),
                        raw == null ? null : Math.round(raw),
                        AcousticTable.optional(table, row, signal, 500)),
                AcousticTable.place(table, row, place, latitude, longitude));
    }
}
