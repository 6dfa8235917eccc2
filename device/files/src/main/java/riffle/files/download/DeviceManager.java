package riffle.files.download;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.instruments.receiver.PitCode;
import riffle.protocol.imported.Detail;
import riffle.protocol.station.Detection;

/** Biomark Device Manager's export: fixed columns as wide as a row of dashes, or the same as CSV or Excel. */
final class DeviceManager {
    private static final String FORMAT = "biomark-device-manager";
    private static final String[] HEADINGS = {"scandate", "scantime", "(hex|dec)tagid"};
    private static final Pattern DASHES = Pattern.compile("-+");

    private final Log log;
    private final Times times;
    private final Header header;
    private final int date;
    private final int time;
    private final int tag;
    private final int reader;
    private final int antenna;

    private DeviceManager(Header header, Times times, Log log) {
        this.header = header;
        this.times = times;
        this.log = log;
        date = header.column("scandate");
        time = header.column("scantime");
        // A spreadsheet takes a decimal code for a number, and drops its last zeros.
        tag = header.column("hextagid", "dectagid");
        reader = header.column("readerid");
        antenna = header.column("antennaid");
        log.ofTags();
    }

    static Optional<Download> in(List<Header> headers, List<String> lines) {
        for (int i = 1; i < Math.min(lines.size(), 20); i++) {
            String dashes = lines.get(i);
            if (dashes.matches(" *-{3,}( +-+)+\\s*")) {
                Header header = Header.of(' ', cut(new Line(0, List.of(lines.get(i - 1)), Line.End.WHOLE), dashes));
                if (header.has(HEADINGS)) {
                    return Optional.of(new Download(FORMAT, (pass, log) -> fixed(pass, log, header, dashes)));
                }
            }
        }
        return headers.stream()
                .filter(header -> header.has(HEADINGS))
                .findFirst()
                .map(header -> new Download(FORMAT, (pass, log) -> {
                    Rows table = new Rows(pass, header);
                    table.eachRow(new DeviceManager(
                            header, Times.in(table, Times.Habit.MONTH_FIRST, header.column("scandate")), log)::read);
                }));
    }

    private static void fixed(Pass pass, Log log, Header header, String dashes) {
        DeviceManager reader = new DeviceManager(header, Times.monthFirst(pass), log);
        AtomicBoolean below = new AtomicBoolean();
        pass.eachLine(line -> {
            if (line.text().equals(dashes)) {
                below.set(true);
            } else if (below.get() && !line.text().matches("(Biomark|Export|Scan Date).*")) {
                reader.read(cut(line, dashes));
            }
        });
    }

    private static Line cut(Line line, String dashes) {
        String text = line.text();
        return new Line(
                line.number(),
                DASHES.matcher(dashes)
                        .results()
                        .map(span -> text.substring(
                                        Math.min(span.start(), text.length()), Math.min(span.end() + 1, text.length()))
                                .strip())
                        .toList(),
                line.end());
    }

    private void read(Line row) {
        Moment moment = times.read(row.cell(date), row.cell(time));
        String code = Ptagis.pitCode(row.cell(tag).isEmpty() ? row.cell(header.column("dectagid")) : row.cell(tag));
        // As a live line has it: the reader's number, then a multiplexer's antenna.
        String aerial = Stream.of(row.cell(reader), row.cell(antenna))
                .filter(part -> !Rows.missing(part))
                .map(part -> part.length() == 1 ? "0" + part : part)
                .collect(Collectors.joining("-"));
        log.heard(
                row,
                row.cell(date) + " " + row.cell(time),
                moment,
                new Detection(
                        log.instrument(null, "biomark"),
                        null,
                        aerial.isEmpty() ? null : aerial,
                        code,
                        moment.local(),
                        log.zone(null),
                        PitCode.virtual(code),
                        null,
                        null,
                        null),
                Detail.NONE);
    }
}
