package riffle.analyses.escapement;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import riffle.analyses.input.StudyTable;
import riffle.analyses.survival.StudyFiles;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Rows;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpColumn;

/** Reads one of an adult study's tables, by that table's columns. */
final class AdultRows {
    record Located(AdultRow row, String where) {}

    /** Other headings for a column, as patterns. A heading that states another unit is never among them. */
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("date", "(survey|swim|sample|capture)date|datecaught"),
            Map.entry("visibility_m", "(horizontal)?visibility(m|metres|meters)?|hvm?"),
            Map.entry("discharge_m3s", "(discharge|flow|q)(m3s|m3sec|ms|cms)?"),
            Map.entry("untagged_seen", "(untagged|unmarked|notag)(seen)?"),
            Map.entry("tagged_seen", "(tagged|marked)(seen)?|tagsseen"),
            Map.entry("tags_present", "(tagged|marks)present"),
            Map.entry("section", "reach"),
            Map.entry("start", "date|from|startdate"),
            Map.entry("end", "to|until|enddate"),
            Map.entry("hours", "(angling)?hours(fished)?|effort"),
            Map.entry("wild", "wild(landed|catch|escapement)|escapement"),
            Map.entry("hatchery", "hatchery(landed|catch|escapement)"),
            Map.entry("wild_se", "se"),
            Map.entry("tag", "(radio)?tag(id|code)?"),
            Map.entry("tagged", "datetagged|tagging?date|tagdate|date"),
            Map.entry("tagged_at", "(loc|location)tagged"),
            Map.entry("origin", "stock|rearing"),
            Map.entry("fork_length_mm", "(fork)?length(mm)?|fl"),
            Map.entry("entered", "(dateof)?entry(date)?"),
            Map.entry("departed", "(dateof)?departure(date)?"),
            Map.entry("smolts", "(smolts)?released"),
            Map.entry("name", "setting"),
            Map.entry("note", "notes|comments?|remarks?"));

    /** As people abbreviate a choice. A word that begins only one choice means it too. */
    private static final Map<String, String> WORDS =
            Map.of("true", "yes", "1", "yes", "false", "no", "0", "no", "natural", "wild", "log book", "logbook");

    /** The greatest size that makes sense, which settles whether 1,250 is one and a quarter. */
    private static final Map<String, Double> LARGEST =
            Map.of("visibility_m", 100.0, "killed", 1.0, "gain", 200.0, "fork_length_mm", 2000.0);

    private final StudyTable file;
    private final AdultTable table;
    private final Map<SetUpColumn, Integer> places = new LinkedHashMap<>();

    private AdultRows(Path path, AdultTable table, Given given, Consumer<String> notes) {
        this.table = table;
        List<SetUpColumn> needed =
                table.columns().stream().filter(SetUpColumn::required).toList();
        file = StudyTable.open(
                path,
                given,
                notes,
                needed.stream().map(SetUpColumn::key).collect(Collectors.joining(", ")),
                needed.stream()
                        .map(column -> Header.key(column.key()) + "|" + spellings(column))
                        .toArray(String[]::new));
        table.columns().forEach(column -> places.put(column, file.column(Header.key(column.key()), spellings(column))));
        file.others()
                .keySet()
                .forEach(heading -> notes.accept(file.name() + ": the column \"" + heading
                        + "\" is passed over. The table may have "
                        + table.columns().stream().map(SetUpColumn::key).collect(Collectors.joining(", ")) + "."));
    }

    static List<Located> read(Path path, AdultTable table, RecordId study, Given given, Consumer<String> notes) {
        AdultRows rows = new AdultRows(path, table, given, notes);
        List<Located> read = new ArrayList<>();
        for (Located each : rows.file.read(line -> rows.row(line, study))) {
            if (Rows.totals(each.row.text("section"))
                    || Rows.totals(each.row.text("species"))
                    || Rows.totals(each.row.text("angler"))) {
                notes.accept(each.where + " is passed over as a row of totals.");
            } else {
                read.add(each);
            }
        }
        return read;
    }

    private static String spellings(SetUpColumn column) {
        return SPELLINGS.getOrDefault(column.key(), Header.key(column.key()));
    }

    private Located row(Line line, RecordId study) {
        Map<String, String> cells = new HashMap<>();
        places.forEach((column, place) -> {
            if (column.required() || !file.optional(line, place).isEmpty()) {
                cells.put(column.key(), cell(line, column, place));
            }
        });
        return new Located(new AdultRow(study, table, cells), file.where(line));
    }

    private String cell(Line line, SetUpColumn column, int place) {
        String text = file.text(line, place);
        return switch (column.type()) {
            case DATE -> file.moment(line, place).date().toString();
            case COUNT -> Long.toString(file.count(line, place));
            case NUMBER ->
                StudyFiles.plain(
                        column.key().equals("killed") && text.matches("\\d{1,3} ?%")
                                ? Double.parseDouble(text.replaceAll("\\D", "")) / 100
                                : file.number(line, place, LARGEST.getOrDefault(column.key(), 1e7)));
            case CHOICE -> choice(column, text);
            case TEXT, TAG, STATION, LIMIT, TIME -> file.id(line, place);
        };
    }

    private static String choice(SetUpColumn column, String text) {
        String word = WORDS.getOrDefault(Text.key(text), Text.key(text).replace('_', ' '));
        List<String> meant = column.choices().stream()
                .filter(choice -> choice.startsWith(word))
                .toList();
        if (column.key().equals("sex") && "unknown".startsWith(word)) {
            return "";
        }
        if (meant.size() != 1) {
            throw new BadInputException(column.key() + " is \"" + text + "\", and must be one of "
                    + String.join(", ", column.choices()) + ".");
        }
        return meant.get(0);
    }
}
