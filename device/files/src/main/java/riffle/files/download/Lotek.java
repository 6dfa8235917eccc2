package riffle.files.download;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Detection;

/** A Lotek SRX text export: blocks of settings, then tables of detections. A tag is a frequency and an id. */
final class Lotek {
    /** Id 999 is a signal whose code could not be read. */
    static final String NO_CODE = "no code could be read";

    private static final Pattern TITLE =
            Pattern.compile("(?i)SRX.{0,20}Information:|Code_log data:|Environment history:");
    private static final Pattern GAP = Pattern.compile("[\\s,;\"]+");
    private static final Pattern DAY = Pattern.compile("\\d{5}|\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{2,4}");
    private static final Pattern FREQUENCY = Pattern.compile("\\d{2,3}\\.\\d{1,4}");
    private static final List<String> USUAL_COLUMNS = List.of("ch|freq", "id|code", "ant", "pow|pwr");

    private final Pass pass;
    private final Log log;
    private final Times times;

    /** The frequency of each channel, from the time at which each scan table took effect. */
    private final NavigableMap<LocalDateTime, Map<Integer, String>> scanTables = new TreeMap<>();

    private LocalDateTime changed = LocalDateTime.MIN;
    private @Nullable String serial;
    private @Nullable String site;
    private boolean inData;
    private boolean coded = true;
    private boolean positioned;
    private boolean endExpected;

    /** Where the channel, id, antenna and power stand after the date and time; -1 for one left out. */
    private List<Integer> places = List.of(0, 1, 2, 3);

    private Lotek(Pass pass, Log log) {
        this.pass = pass;
        this.log = log;
        this.times = Times.monthFirst(pass);
    }

    static Optional<Download> in(List<String> lines) {
        return lines.stream()
                        .limit(200)
                        .anyMatch(line ->
                                TITLE.matcher(String.join(" ", words(line))).find())
                ? Optional.of(new Download("lotek-srx", (pass, log) -> new Lotek(pass, log).read()))
                : Optional.empty();
    }

    /** A spreadsheet turns the blanks into tabs or commas. */
    private static List<String> words(String line) {
        return GAP.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
    }

    private void read() {
        log.ofTags();
        pass.eachLine(this::take);
        if (endExpected) {
            pass.findings()
                    .warn(
                            "It has no \"End of Data\", so it was cut short. Export it again: the overlap will add nothing.");
        }
    }

    private void take(Line line) {
        List<String> words = words(line.text());
        String text = String.join(" ", words).toLowerCase(Locale.ROOT);
        if (words.isEmpty()) {
            return;
        }
        if (text.contains("data segment") || text.startsWith("code_log")) {
            inData = true;
            endExpected = text.contains("data segment");
        } else if (text.startsWith("end of data")) {
            inData = false;
            endExpected = false;
        } else if (text.startsWith("environment history") || text.startsWith("srx")) {
            inData = false;
        } else if (text.matches(".*\\b(date|day) time\\b.*")) {
            inData = true;
            headings(text);
        } else if (!inData) {
            setting(words, text);
        } else if (DAY.matcher(words.get(0)).matches() && !text.contains("battery")) {
            detection(line, words);
        } else if (Character.isDigit(text.charAt(0)) ? !text.contains("battery") : !text.matches("[ -~]*")) {
            throw new BadInputException("it is a damaged or unfinished detection.");
        }
    }

    private void setting(List<String> words, String text) {
        String last = words.get(words.size() - 1);
        if (text.startsWith("changed:") && words.size() >= 3) {
            changed = times.read(words.get(1), String.join(" ", words.subList(2, words.size())))
                    .local();
        } else if (text.matches("receiver s/n: \\w+")) {
            // A spreadsheet drops its leading zeros.
            serial = last.matches("\\d{1,5}") ? "0".repeat(6 - last.length()) + last : last;
        } else if (text.matches("site (code:|number) \\S+")) {
            site = last;
        } else if (words.size() >= 2) {
            int channel = FREQUENCY.matcher(words.get(0)).matches() ? 1 : 0;
            if (words.get(channel).matches("\\d{1,4}")
                    && words.get(1 - channel).matches("\\d{3}(\\.\\d{1,4})?|\\d\\d\\.\\d{1,4}")
                    && (text.contains(".") || text.contains("abled"))) {
                scanTables
                        .computeIfAbsent(changed, unused -> new HashMap<>())
                        .put(Integer.valueOf(words.get(channel)), megahertz(words.get(1 - channel)));
            }
        }
    }

    private static String megahertz(String text) {
        return String.format(Locale.ROOT, "%.3f", Double.parseDouble(text));
    }

    private void headings(String text) {
        List<String> after = words(text.replaceFirst("^.*?time", "").replace("tag id", "id"));
        places = USUAL_COLUMNS.stream()
                .map(name -> IntStream.range(0, after.size())
                        .filter(i -> after.get(i).matches("(" + name + ").*"))
                        .findFirst()
                        .orElse(-1))
                .toList();
        coded = places.get(0) >= 0 && places.get(1) >= 0;
        positioned = text.contains("latitude");
    }

    private void detection(Line line, List<String> words) {
        if (!coded) {
            pass.findings().note(line.number(), "in a table with no tag id, which is not stored.");
            return;
        }
        int start = words.size() > 2 && words.get(2).matches("[AP]M") ? 3 : 2;
        if ((line.end() == Line.End.UNENDED && endExpected) || words.size() <= start + Collections.max(places)) {
            throw new BadInputException(line.end() == Line.End.UNENDED ? Rows.CUT_SHORT : "it has too few columns.");
        }
        List<String> cells = places.stream()
                .map(place -> place < 0 ? "" : words.get(start + place))
                .toList();
        if (!cells.get(0).matches("\\d{1,4}(\\.\\d{1,4})?")
                || !cells.get(1).matches("\\d{1,6}")
                || !cells.get(3).matches("(-?\\d{1,4})?")) {
            throw new BadInputException("its channel, id or power is not a number.");
        }
        String clock = String.join(" ", words.subList(1, start));
        Moment moment = times.read(words.get(0), clock);
        int id = Integer.parseInt(cells.get(1));
        List<String> end = words.subList(words.size() - 2, words.size());
        boolean placed = positioned
                && end.stream().allMatch(word -> word.matches("[-+]?\\d{1,3}\\.\\d+"))
                && Double.parseDouble(end.get(0)) != 0;
        if (!moment.seconds()) {
            log.warnOfSeconds(line);
        }
        log.heardCoarsely(
                line,
                words.get(0) + " " + clock,
                new Detection(
                        log.instrument(serial != null ? "SRX-" + serial : site, "lotek"),
                        serial,
                        cells.get(2).isEmpty() ? null : cells.get(2),
                        frequency(line, cells.get(0), moment.local()) + "-" + id,
                        moment.local(),
                        log.zone(null),
                        false,
                        null,
                        cells.get(3).isEmpty() ? null : Double.valueOf(cells.get(3)),
                        id == 999 ? NO_CODE : null),
                Detail.at(
                        site, placed ? Double.valueOf(end.get(0)) : null, placed ? Double.valueOf(end.get(1)) : null));
    }

    /** From the scan table in force, or else the nearest that has the channel. */
    private String frequency(Line line, String channel, LocalDateTime time) {
        if (channel.contains(".")) {
            return megahertz(channel);
        }
        return Stream.concat(
                        scanTables.headMap(time, true).descendingMap().values().stream(),
                        scanTables.tailMap(time, false).values().stream())
                .flatMap(table -> Stream.ofNullable(table.get(Integer.valueOf(channel))))
                .findFirst()
                .orElseGet(() -> {
                    pass.findings()
                            .warn(
                                    line.number(),
                                    "no scan table gives its channel's frequency, so the tag is named by channel.");
                    return "ch" + Integer.parseInt(channel);
                });
    }
}
