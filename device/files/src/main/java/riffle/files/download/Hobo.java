package riffle.files.download;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Reading;
import riffle.protocol.station.Reading.Quantity;

/** An Onset HOBO logger's export, from HOBOware, HOBOmobile or HOBOconnect. Only temperature is read. */
final class Hobo {
    private static final Pattern UNIT = Pattern.compile("(?:[°º*˚\uFFFD?¡∞]|[Dd]eg\\.? ?|[(,] ?)([CF])\\b");
    private static final Pattern SENSOR_SERIAL = Pattern.compile("SEN S/N: ?(\\d+)");
    private static final Pattern SERIAL = Pattern.compile("(?:S/N|Serial Number): ?(\\d+)");
    private static final String TEMPERATURE = "(?!.*(max|min|avg|std|dew)).*temp.*";

    /** Beyond what the loggers can measure. Their software writes -888.88 for a sensor that has failed. */
    private static final double LEAST_CELSIUS = -50;

    private static final double MOST_CELSIUS = 80;

    /** No river jumps this far between two readings. */
    private static final double JUMP_CELSIUS = 3;

    private final class Channel {
        final int column;
        final String sensor;
        final Quantity quantity;
        final boolean fahrenheit;
        double last = Double.NaN;
        int fewestDecimals = Integer.MAX_VALUE;
        long readings;
        long hot;

        Channel(int column, String sensor, Quantity quantity) {
            this.column = column;
            this.sensor = sensor;
            this.quantity = quantity;
            Matcher unit = UNIT.matcher(table.header().heading(column));
            Optional<String> letter = table.given()
                    .word(Given.Key.TEMPERATURE_UNIT)
                    .or(() -> unit.find() ? Optional.of(Text.key(unit.group(1))) : Optional.empty());
            if (letter.isEmpty()) {
                table.findings()
                        .ask(
                                Given.Key.TEMPERATURE_UNIT,
                                "\"" + table.header().heading(column)
                                        + "\" names no unit. Give --temperature-unit C or F.");
            }
            fahrenheit = letter.filter("f"::equals).isPresent();
        }

        @Nullable
        Double celsius(Line row) {
            Double value = table.number(row, column, 200);
            if (value == null) {
                return null;
            }
            int decimals = row.cell(column).replaceFirst("^[^.,]*[.,]?", "").length();
            if (row.end() == Line.End.UNENDED
                    && column == row.cells().size() - 1
                    && readings > 0
                    && decimals < fewestDecimals) {
                throw new BadInputException(Rows.CUT_SHORT);
            }
            double celsius = fahrenheit ? Math.round((value - 32) / 1.8 * 1e4) / 1e4 : value;
            if (celsius < LEAST_CELSIUS || celsius > MOST_CELSIUS) {
                throw new BadInputException(row.cell(column)
                        + " is not a temperature that the logger can measure. Its sensor may have been unplugged.");
            }
            if (value == 0 && Math.abs(celsius - last) > JUMP_CELSIUS && quantity == Quantity.WATER_CELSIUS) {
                table.findings()
                        .warn(
                                row.number(),
                                "the temperature jumps to exactly 0, as an unplugged probe's can. Check it.");
            } else {
                last = celsius;
            }
            fewestDecimals = Math.min(fewestDecimals, decimals);
            readings++;
            hot += celsius > 32 ? 1 : 0;
            return celsius;
        }
    }

    private final Rows table;
    private final Log log;
    private final int date;
    private final int clock;
    private final Times times;
    private final List<Channel> channels = new ArrayList<>();
    private @Nullable ZoneOffset offset;

    private Hobo(Pass pass, Header header, Log log) {
        this.table = new Rows(pass, header);
        this.log = log;
        date = header.column("date.*");
        clock = header.keys().get(date).equals("date") ? header.column("time.*") : -1;
        times = Times.in(table, Times.Habit.EVEN_STEPS, date);
        List<Integer> all = IntStream.range(0, header.keys().size())
                .filter(i -> header.keys().get(i).matches(TEMPERATURE))
                .boxed()
                .toList();
        List<Integer> notAir = all.stream()
                .filter(i -> !header.keys().get(i).matches("air.*|.*airtemp.*"))
                .toList();
        boolean humidity = header.has("(ch\\d+)?rh.*") && !header.has(".*(water|h2o).*");
        if (humidity) {
            pass.findings().note("The logger measures humidity too, so its temperature is stored as the air's.");
        }
        String above = pass.sheet().head().stream().limit(3).collect(Collectors.joining(" "));
        for (int column : notAir.isEmpty() ? all : notAir) {
            String serial = Stream.of(
                            SENSOR_SERIAL.matcher(header.heading(column)),
                            SERIAL.matcher(header.heading(column)),
                            SERIAL.matcher(above))
                    .filter(Matcher::find)
                    .map(found -> "HOBO " + found.group(1))
                    .findFirst()
                    .orElse(null);
            String name = log.instrument(serial, standIn(pass.sheet().name()));
            channels.add(new Channel(
                    column,
                    channels.stream().anyMatch(channel -> channel.sensor.equals(name))
                            ? name + " channel " + (channels.size() + 1)
                            : name,
                    notAir.isEmpty() || humidity ? Quantity.AIR_CELSIUS : Quantity.WATER_CELSIUS));
        }
    }

    static Optional<Download> under(Header header) {
        int date = header.column("date.*");
        String headings = String.join(" ", header.line().cells());
        if (date < 0
                || date > 1
                || !header.has(TEMPERATURE)
                || !headings.matches("(?i).*(Date.?Time ?\\(|Time.{0,3}(GMT|UTC) ?[-+]|LGR S/N|Ch: ?\\d).*")) {
            return Optional.empty();
        }
        String format = headings.matches("(?i).*Time ?- ?GMT.*")
                ? "hobomobile"
                : headings.matches("(?i).*(Time, ?GMT|LGR S/N).*") ? "hoboware" : "hoboconnect";
        return Optional.of(new Download(format, (pass, log) -> new Hobo(pass, header, log).read()));
    }

    /** HOBOconnect begins a file's name with the logger's serial number. */
    private static String standIn(String file) {
        String stem = file.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.\\w{3,4}(, (sheet|from line) .*)?$", "");
        return stem.matches("\\d{7,9}\\D.*") ? "HOBO " + stem.replaceFirst("\\D.*", "") : stem;
    }

    private void read() {
        table.eachRow(this::take);
        if (table.given().text(Given.Key.TEMPERATURE_UNIT).isEmpty()
                && channels.stream()
                        .anyMatch(channel -> !channel.fahrenheit
                                && channel.quantity == Quantity.WATER_CELSIUS
                                && channel.hot > 0.9 * channel.readings)) {
            table.findings()
                    .ask(
                            Given.Key.TEMPERATURE_UNIT,
                            "Its temperatures are headed °C and nearly all are over 32, which a salmon river is not. Give --temperature-unit F, or C if they are right.");
        }
    }

    private void take(Line row) {
        String written = clock < 0 ? row.cell(date) : row.cell(date) + " " + row.cell(clock);
        Moment moment = times.read(written);
        // A spreadsheet leaves the time off midnight.
        LocalDateTime local = moment.time() == null && offset != null && row.end() == Line.End.WHOLE
                ? moment.date().atStartOfDay()
                : moment.local();
        Instant time = local.toInstant(moment.offset() != null ? moment.offset() : offset(local));
        boolean counted = false;
        for (Channel channel : channels) {
            Double celsius = channel.celsius(row);
            if (celsius != null) {
                if (!counted) {
                    log.count(written);
                    counted = true;
                }
                log.add(row, new Logged(new Reading(channel.sensor, channel.quantity, celsius), time, Detail.NONE));
            }
        }
    }

    /** A logger keeps the offset it was started with, straight through a change to daylight time. */
    private ZoneOffset offset(LocalDateTime first) {
        if (offset == null) {
            String heading = table.header().heading(clock < 0 ? date : clock);
            ZoneId zone = log.zone(
                    AcousticTable.statedZone(heading),
                    "\"" + heading
                            + "\" gives no offset from UTC, and the zone that HOBOconnect names can be an hour out.");
            offset = zone.getRules().getOffset(first);
            if (!(zone instanceof ZoneOffset)) {
                table.findings()
                        .note("All its times are taken at " + offset + ", which " + zone
                                + " kept at the first of them.");
            }
        }
        return offset;
    }
}
