package riffle.files.download;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.station.Reading;
import riffle.protocol.station.Reading.Quantity;

/** One row of a river gauge's record. */
final class Gauge {
    /**
     * A column of values.
     *
     * @param toMetric what a value is multiplied by
     * @param flag the column of the agency's qualifier; -1 for none
     * @param series tells it from another column of the same quantity; usually empty
     */
    record Column(int index, Quantity quantity, double toMetric, int flag, String series) {}

    private Gauge() {}

    /** A daily value keeps its date, in no zone: gauges differ on whether their day follows daylight time. */
    static void read(Rows table, Log log, Line row, String gauge, String written, Moment moment, List<Column> columns) {
        boolean daily = moment.time() == null;
        Instant time = daily
                ? moment.date().atStartOfDay().toInstant(ZoneOffset.UTC)
                : moment.local().atZone(log.zone(moment.offset())).toInstant();
        List<Logged> readings = new ArrayList<>();
        for (Column column : columns) {
            String cell = row.cell(column.index());
            if (cell.matches("[-+]?[.,]?\\d.*") && !cell.startsWith("-999999")) {
                double value = requireNonNull(
                                table.number(row, column.index(), column.quantity() == Quantity.FLOW_CMS ? 5e6 : 999))
                        * column.toMetric();
                readings.add(new Logged(
                        new Reading(log.instrumentOfRow(gauge + column.series(), gauge), column.quantity(), value),
                        time,
                        Detail.NONE.ofDay(daily).noted(Rows.text(row, column.flag()))));
            } else if (!Rows.missing(cell)) {
                table.findings().warn(row.number(), "the value is not a number (Ice, say), and is left out.");
            }
        }
        if (!readings.isEmpty()) {
            log.count(written);
            readings.forEach(reading -> log.add(row, reading));
        }
    }
}
