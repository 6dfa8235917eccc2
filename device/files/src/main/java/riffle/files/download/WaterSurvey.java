package riffle.files.download;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import riffle.files.table.Header;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.station.Reading.Quantity;

/** The Water Survey of Canada's files: a parameter on each row, or the Datamart's level and discharge side by side. */
final class WaterSurvey {
    private static final String VALUE = "value.*|flow|level";

    private WaterSurvey() {}

    static Optional<Download> under(Header header) {
        boolean datamart = header.has("id", "date", "waterlevelniveau.*|dischargedebit.*");
        if (!datamart && !header.has("id", "date", "param.*", VALUE)) {
            return Optional.empty();
        }
        String format = datamart
                ? "wsc-datamart"
                : header.has("approval.*") ? "wsc-realtime" : header.has("param") ? "wsc-desktop" : "wsc-daily";
        int id = header.column("id");
        int date = header.column("date");
        int parameter = header.column("param.*");
        int value = header.column(VALUE);
        int symbol = header.column("sym.*");
        List<Gauge.Column> sideBySide = Stream.of(
                        column(header, "waterlevel.*", Quantity.LEVEL_METRES),
                        column(header, "discharge.*", Quantity.FLOW_CMS))
                .filter(column -> column.index() >= 0)
                .toList();
        return Optional.of(new Download(format, (pass, log) -> {
            Rows table = new Rows(pass, header);
            Times times = Times.in(table, Times.Habit.EVEN_STEPS, date);
            table.eachRow(row -> {
                Moment moment = times.read(row.cell(date));
                List<Gauge.Column> columns = datamart
                        ? sideBySide
                        : quantity(table.required(row, parameter))
                                .map(quantity -> new Gauge.Column(value, quantity, 1, symbol, ""))
                                .stream()
                                .toList();
                if (columns.isEmpty()) {
                    pass.findings().note(row.number(), "not discharge, level or water temperature, and so not stored.");
                }
                Gauge.read(table, log, row, "WSC " + table.required(row, id), row.cell(date), moment, columns);
            });
        }));
    }

    /** In the Datamart's files a value is followed by its grade, and then by its symbol. */
    private static Gauge.Column column(Header header, String pattern, Quantity quantity) {
        return new Gauge.Column(header.column(pattern), quantity, 1, header.column(pattern) + 2, "");
    }

    /** The desktop program numbers them 1 and 2; real-time files 47, 46 and 5; daily ones name them. */
    private static Optional<Quantity> quantity(String parameter) {
        String key = Header.key(parameter.replaceFirst("[.,]0+$", ""));
        if (key.matches("1|47|(discharge|flow).*")) {
            return Optional.of(Quantity.FLOW_CMS);
        }
        if (key.matches("2|46|(water)?level.*")) {
            return Optional.of(Quantity.LEVEL_METRES);
        }
        return key.matches("5|watertemp.*") ? Optional.of(Quantity.WATER_CELSIUS) : Optional.empty();
    }
}
