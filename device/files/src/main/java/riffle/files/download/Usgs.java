package riffle.files.download;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.files.table.Findings;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.files.table.Zones;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Reading.Quantity;

/** A USGS RDB file. Each gauge in it has a header of its own. Discharge, stage and water temperature are read. */
final class Usgs {
    private static final Pattern VALUE = Pattern.compile("(?:(\\w+)_)?(00060|00065|00010)(_00003)?");
    private static final double METRES_PER_FOOT = 0.3048;

    private final Rows table;
    private final Times times;
    private final int site;
    private final int date;
    private final int zone;
    private final List<Gauge.Column> columns = new ArrayList<>();

    private Usgs(Rows table) {
        this.table = table;
        Header header = table.header();
        site = header.column("siteno");
        date = header.column("datetime", "date");
        zone = header.column("tzcd");
        times = Times.in(table, Times.Habit.EVEN_STEPS, date);
        for (int i = 0; i < header.keys().size(); i++) {
            Matcher value = VALUE.matcher(header.heading(i));
            if (value.matches()) {
                boolean flow = value.group(2).equals("00060");
                boolean stage = value.group(2).equals("00065");
                Quantity quantity = flow ? Quantity.FLOW_CMS : stage ? Quantity.LEVEL_METRES : Quantity.WATER_CELSIUS;
                columns.add(new Gauge.Column(
                        i,
                        quantity,
                        Math.pow(METRES_PER_FOOT, flow ? 3 : stage ? 1 : 0),
                        header.keys().indexOf(header.keys().get(i) + "cd"),
                        columns.stream().anyMatch(column -> column.quantity() == quantity)
                                ? " series " + value.group(1)
                                : ""));
            } else if (header.heading(i).matches(".*_\\d{5}")) {
                table.findings()
                        .note(
                                "Only discharge, gauge height and water temperature are stored, and of daily values only the mean.");
            }
        }
    }

    static Optional<Download> under(Header header) {
        if (!header.has("agencycd", "siteno", "date(time)?")) {
            return Optional.empty();
        }
        return Optional.of(new Download("usgs-rdb", (pass, log) -> {
            AtomicReference<Usgs> reader = new AtomicReference<>(new Usgs(new Rows(pass, header)));
            pass.eachLine(header.separator(), line -> {
                if (Header.key(line.cell(0)).equals("agencycd")) {
                    reader.set(new Usgs(new Rows(pass, Header.of(header.separator(), line))));
                } else if (line.number() > header.line().number()
                        && !line.cell(0).matches("\"?#.*|\\d+[sdn]")) {
                    requireNonNull(reader.get()).read(line, log);
                }
            });
        }));
    }

    private void read(Line row, Log log) {
        table.checkWhole(row);
        Moment moment = times.read(row.cell(date));
        String stated = Rows.text(row, zone);
        if (stated != null) {
            ZoneOffset offset = Zones.offset(stated)
                    .orElseThrow(() -> new BadInputException("\"" + Findings.quote(stated) + "\" is not a time zone."));
            moment = new Moment(moment.date(), requireNonNullElse(moment.time(), LocalTime.MIDNIGHT), true, offset);
        }
        // A spreadsheet drops the number's leading zero.
        String number = table.required(row, site);
        Gauge.read(
                table,
                log,
                row,
                "USGS " + "0".repeat(Math.max(0, 8 - number.length())) + number,
                (row.cell(date) + " " + row.cell(zone)).strip(),
                moment,
                columns);
    }
}
