package riffle.files.download;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.files.table.Zones;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Detection;

/** Tables with an acoustic detection on each row: VUE's, GLATOS's, OTN's, actel's, and any with their columns. */
final class AcousticTable {
    /** A format's name, and the headings that give it away. */
    private static final List<List<String>> FORMATS = List.of(
            List.of("glatos", "detectiontimestamputc", "transmitterid", "receiversn"),
            List.of("otn-new", "datecollectedutc", "tagname|fieldnumber"),
            List.of("otn-old", "datecollected", "tagname|fieldnumber"),
            List.of("vue-detections", "date(and)?time.*", "receiver.*", "transmitter"),
            List.of("vue-1.0", "codespace", "id", "receiver(name|sn)"),
            List.of(
                    "detection-table",
                    "timestamp.*|(date(and)?)?time(utc|gmt)?",
                    "receiver.*",
                    "codespace",
                    "signal|tag|tagid|id"));

    private static final Pattern TAG = Pattern.compile("(?!A\\d+-\\d+$)[A-Za-z0-9]+(-[A-Za-z0-9]+){1,3}");

    private static final Pattern STATED_ZONE = Pattern.compile("(?i)(UTC|GMT)( ?[-+−] ?\\d[\\d:]*|(?![ _]*[-+−\\d]))");

    /** Thirty times the usual delay of two minutes between a tag's pings. */
    private static final double LONGEST_LAG_SECONDS = 3600;

    private final Rows table;
    private final Log log;
    private final Times times;
    private final @Nullable ZoneOffset headed;
    private final int time;
    private final int clock;
    private final int zone;
    private final int receiver;
    private final int codeSpace;
    private final int tag;
    private final int sensor;
    private final int unit;
    private final int place;
    private final int latitude;
    private final int longitude;
    private final int minLag;

    /** The codes that have ended a whole row. */
    private final Set<String> lastCells = new HashSet<>();

    private AcousticTable(Rows table, Log log) {
        this.table = table;
        this.log = log;
        Header header = table.header();
        int whole = header.column(
                "detectiontimestamputc",
                "datecollected(utc)?",
                "date(and)?time.*|timestamp.*",
                "date(utc)?",
                "time(utc|gmt)?");
        time = Math.max(0, whole);
        clock = header.keys().get(time).matches("date(utc)?") ? header.column("time(utc)?") : -1;
        zone = header.column("timezone");
        receiver = header.column("receiver", "receiversn|receiverserial.*", "receiver.*");
        tag = header.column("transmitter|tagname|fieldnumber", "transmitterid", "signal|tag|tagid|id");
        codeSpace = header.keys().get(tag).matches("transmitter|tagname|fieldnumber")
                ? -1
                : header.column("(transmitter)?codespace");
        sensor = header.column("sensorraw", "sensorvalue|sensor1");
        unit = header.has("sensorraw") ? -1 : header.column("sensorunit|units1");
        place = header.column("station(name)?");
        latitude = header.column("(station|decimal)?latitude|deploylat");
        longitude = header.column("(station|decimal)?longitude|deploylong");
        minLag = header.column("minlag");
        times = Times.in(table, Times.Habit.NONE, time);
        headed = statedZone(header.heading(time) + header.heading(clock));
    }

    static Optional<Download> under(Header header) {
        return FORMATS.stream()
                .filter(format -> header.has(format.subList(1, format.size()).toArray(String[]::new)))
                .findFirst()
                .map(format -> new Download(format.get(0), (pass, log) -> {
                    Rows table = new Rows(pass, header);
                    log.ofTags();
                    table.eachRow(new AcousticTable(table, log)::read);
                }));
    }

    /** The zone that a heading states, as in "Date and Time (UTC)". */
    static @Nullable ZoneOffset statedZone(String heading) {
        Matcher stated = STATED_ZONE.matcher(heading);
        return stated.find() ? Zones.offset(stated.group().strip()).orElse(null) : null;
    }

    /** The digits of "VR2W-109924"; null where there are none. */
    static @Nullable String serial(@Nullable String receiver) {
        if (receiver == null) {
            return null;
        }
        int end = receiver.endsWith(".0") ? receiver.length() - 2 : receiver.length();
        int start = end;
        while (start > 0 && Character.isDigit(receiver.charAt(start - 1))) {
            start--;
        }
        boolean alone = start == 0 || (end - start >= 3 && "-_ ".indexOf(receiver.charAt(start - 1)) >= 0);
        return start < end && alone ? receiver.substring(start, end) : null;
    }

    static String tag(String code) {
        if (!TAG.matcher(code).matches()) {
            throw new BadInputException(
                    "\"" + Findings.quote(code) + "\" is not a whole tag code, such as A69-9001-30444.");
        }
        return code;
    }

    /** An acoustic receiver keeps UTC, so a time exported in another zone goes back to it. The same ping then matches in any export. */
    static Detection detection(
            Log log,
            @Nullable String receiver,
            String tag,
            LocalDateTime time,
            @Nullable ZoneId stated,
            @Nullable Long sensor,
            @Nullable Double signalDb) {
        ZoneId zone = log.zone(stated);
        boolean asWritten = log.zoneOverruled() || zone.equals(ZoneOffset.UTC);
        String serial = serial(receiver);
        return new Detection(
                log.instrumentOfRow(
                        serial == null && receiver != null && receiver.endsWith("-") ? null : receiver,
                        "unnamed receiver"),
                serial,
                null,
                tag,
                asWritten ? time : LocalDateTime.ofInstant(time.atZone(zone).toInstant(), ZoneOffset.UTC),
                asWritten ? zone : ZoneOffset.UTC,
                false,
                sensor,
                signalDb,
                null);
    }

    /** Null where it is missing or unreadable, which must not cost the detection. */
    static @Nullable Double optional(Rows table, Line row, int column, double most) {
        try {
            Double number = table.number(row, column, most);
            return number == null || Math.abs(number) > most ? null : number;
        } catch (BadInputException e) {
            table.findings()
                    .warn(row.number(), table.header().heading(column) + " is not a number, and is left blank.");
            return null;
        }
    }

    /** A position of 0, 0 is how these files leave it blank. */
    static Detail place(Rows table, Line row, int name, int latitude, int longitude) {
        Double north = optional(table, row, latitude, 90);
        Double east = optional(table, row, longitude, 360);
        boolean known = north != null && east != null && (north != 0 || east != 0);
        return Detail.at(Rows.text(row, name), known ? north : null, known ? east : null);
    }

    /** A code cut in its digits is still a code. Only the file's other rows can tell. */
    private void checkEnd(Line row, String id) {
        if (row.end() != Line.End.UNENDED) {
            lastCells.add(id);
            return;
        }
        boolean beginsAnother =
                lastCells.stream().anyMatch(other -> other.length() > id.length() && other.startsWith(id));
        if (beginsAnother && !lastCells.contains(id)) {
            throw new BadInputException(Rows.CUT_SHORT);
        }
        if (beginsAnother || !lastCells.contains(id)) {
            table.findings()
                    .warn(
                            row.number(),
                            "the file ends in this tag's code, with no line end, so the code may be cut short. Check it.");
        }
    }

    private void read(Line row) {
        String written = clock < 0 ? row.cell(time) : row.cell(time) + " " + row.cell(clock);
        Moment moment = times.read(written);
        String id = table.required(row, tag);
        String code = codeSpace < 0 || id.indexOf('-') > 0
                ? id
                : table.required(row, codeSpace) + "-" + id.replaceFirst("[.,]0+$", "");
        if (tag == row.cells().size() - 1) {
            checkEnd(row, id);
        }
        String zoneName = Rows.text(row, zone);
        ZoneId stated = moment.offset() != null
                ? moment.offset()
                : zoneName == null ? headed : Zones.named(zoneName).orElse(null);
        String value = Rows.text(row, sensor);
        String units = requireNonNullElse(Rows.text(row, unit), "ADC");
        Double number = optional(table, row, sensor, 1e12);
        Long raw = number != null && units.equalsIgnoreCase("ADC") && number % 1 == 0 ? Math.round(number) : null;
        String named = Rows.text(row, receiver);
        Detection detection = detection(log, named, tag(code), moment.local(), stated, raw, null);
        Detail detail = place(table, row, place, latitude, longitude);
        if (value != null && raw == null) {
            detail = detail.noted("sensor " + value + " " + units);
        }
        if ("release".equalsIgnoreCase(named)) {
            detail = detail.ofEvent("release");
        }
        Double lag = optional(table, row, minLag, Double.MAX_VALUE);
        log.heard(
                row,
                written,
                moment,
                lag != null && lag > LONGEST_LAG_SECONDS
                        ? detection.doubted("no other detection of the tag within an hour")
                        : detection,
                detail);
    }
}
