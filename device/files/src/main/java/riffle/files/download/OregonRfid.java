package riffle.files.download;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.files.table.Zones;
import riffle.instruments.receiver.PitCode;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Detection;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/** A terminal log of an Oregon RFID reader's upload: the older readers' fixed fields, or the columns that an ORSR or ORMR heads. */
final class OregonRfid {
    private static final String GAP = "[\\s,;]+";
    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d|\\d{1,2}/\\d{1,2}/\\d{2,4}";
    private static final String WHEN = "(" + DATE + ")" + GAP + "(\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d{1,3})?)?)";
    private static final String CODE = "\\d{3}[_.]\\d{12}|[0-9A-F]{3}\\.[0-9A-F]{10}|\\d{4}_(?:\\d{16}|\\d{12})";

    private static final Pattern LEGACY = Pattern.compile("D" + GAP + WHEN
            + GAP + "(\\d\\d:\\d\\d:\\d\\d\\.\\d\\d)" // how long it was read
            + GAP + "[HF]?[ARW]" // kind of tag
            + GAP + "(" + CODE + ")"
            + "(?:" + GAP + "(A\\d))?" // antenna, of several
            + GAP + "(\\d{1,9})" // reads
            + "(?:" + GAP + "(?:\\d{1,9}|\\.))?[\\s,;]*"); // empty scans before it
    private static final Pattern EVENT =
            Pattern.compile("E" + GAP + WHEN + GAP + "(?:[GNU]" + GAP + ")?\"?(.{1,500}?)\"?[\\s,;]*");
    private static final Pattern HEADINGS = Pattern.compile("DTY(" + GAP + "|[A-Z]{3})*+");
    private static final Pattern SITE = Pattern.compile("Reader:.*Site: *([^\\s,;]+)");
    private static final Pattern ZONE = Pattern.compile("\\((UT[-+][\\d:]+)\\)");
    private static final Pattern ARRIVAL = Pattern.compile(WHEN);
    private static final Pattern WAS_DATA = Pattern.compile("^[DS][\\s,;]+\\d|^[DS][\\s,;]*$|\\d{12}");

    private final Pass pass;
    private final Log log;
    private final Times times;
    private @Nullable ZoneOffset zone;
    private @Nullable String site;
    private List<String> columns = List.of();
    private boolean summaries;
    private boolean individuals;

    private OregonRfid(Pass pass, Log log, List<String> head) {
        this.pass = pass;
        this.log = log;
        this.times = Times.monthFirst(pass);
        head.forEach(this::noteZone);
    }

    static Optional<Download> in(List<String> head) {
        List<String> lines = head.stream()
                .filter(line -> line.length() < 1000)
                .map(OregonRfid::plain)
                .toList();
        boolean headed = lines.stream().anyMatch(line -> HEADINGS.matcher(line).matches() && line.contains("TAG"));
        boolean legacy = lines.stream()
                .anyMatch(line -> LEGACY.matcher(line).matches()
                        || line.startsWith("Oregon RFID Datalogger")
                        || line.matches("-+ upload \\d+ start -+"));
        return !headed && !legacy
                ? Optional.empty()
                : Optional.of(new Download(
                        headed ? "orfid-orsr" : "orfid-legacy",
                        (pass, log) -> new OregonRfid(pass, log, lines).read()));
    }

    private static String plain(String line) {
        return line.replace("\"", "").strip();
    }

    private void read() {
        log.ofTags();
        pass.eachLine(this::take);
        if (individuals && !summaries) {
            pass.findings()
                    .warn(
                            "It has single reads (I lines) and no summaries (S lines), and only summaries are stored. Upload again with them.");
        }
    }

    private void noteZone(String text) {
        Matcher stated = ZONE.matcher(text);
        if (stated.find()) {
            zone = Zones.offset(stated.group(1)).orElse(zone);
        }
    }

    private void take(Line line) {
        String text = plain(line.text());
        if (text.length() > 1000) {
            throw new BadInputException("it is damaged.");
        }
        Matcher legacy = LEGACY.matcher(text);
        Matcher event = EVENT.matcher(text);
        Matcher banner = SITE.matcher(text);
        if (legacy.matches()) {
            heard(
                    line,
                    legacy.group(1),
                    legacy.group(2),
                    legacy.group(4),
                    legacy.group(5),
                    site,
                    legacy.group(6),
                    legacy.group(3),
                    false);
        } else if (event.matches()) {
            Instant time = times.read(event.group(1), event.group(2))
                    .local()
                    .atZone(log.zone(zone))
                    .toInstant();
            log.add(
                    line,
                    Logged.of(new ReceiverEvent(
                            log.instrument(site, "oregon-rfid"), EventType.MESSAGE, time, event.group(3), null, null)));
        } else if (HEADINGS.matcher(text).matches()) {
            // With spaces between the columns, two headings can touch.
            columns = Pattern.compile("[A-Z]{3}")
                    .matcher(text)
                    .results()
                    .map(heading -> heading.group())
                    .toList();
        } else if (!columns.isEmpty() && text.matches("S" + GAP + "[^\\s,;].*")) {
            summary(line, text);
        } else if (text.matches("I" + GAP + ".*")) {
            individuals = true;
        } else if (banner.find()) {
            site = banner.group(1);
        } else if (text.matches("B" + GAP + ".*")) {
            throw new BadInputException("the reader marks it as a bad record.");
        } else if (WAS_DATA.matcher(text).find()) {
            throw new BadInputException("it is a damaged or unfinished detection.");
        } else {
            noteZone(text);
        }
    }

    /** The tag and antenna are told by their form, since a blank cell shifts the columns when spaces part them. */
    private void summary(Line line, String text) {
        Matcher arrival = ARRIVAL.matcher(text);
        if (!arrival.find()) {
            throw new BadInputException("it has no whole time of arrival.");
        }
        String joined =
                (text.substring(0, arrival.start()) + "ARR" + text.substring(arrival.end())).replaceAll(" */ *", "/");
        List<String> cells = Arrays.stream(joined.split(joined.matches(".*[\t,;].*") ? "[\t,;]" : " +", -1))
                .map(String::strip)
                .toList();
        if (line.end() == Line.End.UNENDED && cells.size() < columns.size()) {
            throw new BadInputException(Rows.CUT_SHORT);
        }
        Function<String, Optional<String>> shaped =
                form -> cells.stream().filter(cell -> cell.matches(form)).findFirst();
        Function<String, Optional<String>> under = heading -> Optional.of(columns.indexOf(heading))
                .filter(i -> i >= 0
                        && i < cells.size()
                        && cells.size() >= columns.size() - (columns.contains("CLS") ? 1 : 0))
                .map(cells::get)
                .filter(cell -> !cell.isEmpty());
        summaries = true;
        heard(
                line,
                arrival.group(1),
                arrival.group(2),
                shaped.apply(CODE).orElseThrow(() -> new BadInputException("it has no whole tag code.")),
                columns.contains("ANT")
                        ? under.apply("ANT").or(() -> shaped.apply("A\\d")).orElse(null)
                        : null,
                under.apply("SCD").orElse(site),
                under.apply("NCD").orElse(null),
                under.apply("DUR").orElse(null),
                under.apply("TTY").filter("P"::equals).isPresent());
    }

    private void heard(
            Line line,
            String date,
            String time,
            String code,
            @Nullable String antenna,
            @Nullable String place,
            @Nullable String reads,
            @Nullable String duration,
            boolean phantom) {
        Moment moment = times.read(date, time);
        log.heard(
                line,
                date + " " + time,
                moment,
                new Detection(
                        log.instrument(place, "oregon-rfid"),
                        null,
                        antenna,
                        PitCode.hex(code).orElse(code),
                        moment.local(),
                        log.zone(zone),
                        false,
                        null,
                        null,
                        phantom ? "the reader calls it a phantom" : null),
                Detail.NONE.noted(
                        reads == null ? null : reads + " reads" + (duration == null ? "" : " in " + duration)));
    }
}
