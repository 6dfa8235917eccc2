package riffle.estimates.adult;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpColumn;

/** An adult study's rows, checked against each other. One that does not fit is left out, and named among the problems. */
public final class AdultRecords {
    public record Problem(AdultRow row, String cause) {
        @Override
        public String toString() {
            return row.table().label + ", " + row.name() + ": " + cause;
        }
    }

    private final Map<AdultTable, List<AdultRow>> rows = new EnumMap<>(AdultTable.class);
    private final List<Problem> problems = new ArrayList<>();
    private final Map<List<Object>, TaggedAdult> fish = new LinkedHashMap<>();
    private final List<ScaleAge> scales = new ArrayList<>();
    private AdultSettings settings = AdultSettings.USUAL;

    /**
     * @param entered in the order of their entry
     * @param species blank where only the rows can say
     * @param overriding settings that take the place of the study's own
     */
    public AdultRecords(List<AdultRow> entered, String species, AdultSettings overriding) {

        Set<List<String>> seen = new HashSet<>();
        take(entered, seen, table -> table == AdultTable.SETTINGS);
        overriding.given().forEach((setting, value) -> settings = settings.with(setting, value));
        if (!species.isEmpty()) {
            // The tags and the totals are of the study's own species, whatever a setting says.
            settings = settings.with(AdultSetting.SPECIES, species);
        }
        take(entered, seen, table -> table == AdultTable.TAGS);
        take(entered, seen, table -> table != AdultTable.SETTINGS && table != AdultTable.TAGS);
    }

    public AdultRecords(AdultStudy study, List<AdultRow> entered) {
        this(entered, study.species(), AdultSettings.USUAL);
    }

    public List<AdultRow> rows(AdultTable table) {
        return Collections.unmodifiableList(rows.getOrDefault(table, List.of()));
    }

    <T> List<T> typed(AdultTable table, Function<AdultRow, T> reader) {
        return rows(table).stream().map(reader).toList();
    }

    public List<Problem> problems() {
        return List.copyOf(problems);
    }

    public AdultSettings settings() {
        return settings;
    }

    List<TaggedAdult> fish() {
        return List.copyOf(fish.values());
    }

    public Ages ages() {
        return new Ages(scales);
    }

    /** Each table that has rows, keyed by the name of its file. */
    public static List<Table> tables(List<AdultRow> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(AdultRow::table, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(each -> {
                    Table.Builder<AdultRow> table = new Table.Builder<>(each.getValue());
                    each.getKey()
                            .columns()
                            .forEach(column -> table.optionalColumn(
                                    column.key(),
                                    column.label(),
                                    Format.TEXT,
                                    row -> column.type() == SetUpColumn.Type.NUMBER && row.has(column.key())
                                            ? row.number(column.key())
                                            : row.cells().get(column.key())));
                    return table.build(Text.code(each.getKey()), each.getKey().label);
                })
                .toList();
    }

    /** The fish that carried a tag in the season of a date. */
    Optional<TaggedAdult> carrying(String tag, LocalDate date) {
        return Optional.ofNullable(fish.get(List.of(Text.key(tag), settings.season(date))));
    }

    /** The fish that a find or a decision is of. */
    TaggedAdult subject(AdultRow row) {
        return carrying(row.text("tag"), row.date("date"))
                .orElseThrow(() -> new BadInputException(
                        "no fish carried that tag in the season of " + settings.season(row.date("date")) + "."));
    }

    private void take(List<AdultRow> entered, Set<List<String>> seen, Predicate<AdultTable> wanted) {
        for (AdultRow row : entered) {
            if (wanted.test(row.table())) {
                try {
                    refuse(
                            !seen.add(row.identity()) && !row.table().repeats(),
                            "it is there twice. Correct the first, and not a second.");
                    check(row);
                    rows.computeIfAbsent(row.table(), table -> new ArrayList<>())
                            .add(row);
                } catch (BadInputException e) {
                    problems.add(new Problem(row, String.valueOf(e.getMessage())));
                }
            }
        }
    }

    private void check(AdultRow row) {
        for (SetUpColumn column : row.table().columns()) {
            String key = column.key();
            if (column.type() == SetUpColumn.Type.NUMBER && row.has(key) && !key.equals("gain")) {
                boolean divides = key.equals("visibility_m") || key.equals("discharge_m3s");
                refuse(
                        row.number(key) < 0 || (divides && row.number(key) == 0),
                        key + " must be "
                                + (divides ? "above zero. Leave it empty if it is not known." : "zero or more."));
            }
        }
        switch (row.table()) {
            case SETTINGS -> settings = settings.with(AdultSetting.named(row.text("name")), row.text("value"));
            case TAGS -> tag(row);
            case SURVEYS -> {
                refuse(
                        row.has("tags_present") && row.count("tagged_seen") > row.count("tags_present"),
                        "more tagged fish were seen than were present.");
                refuse(
                        row.has("tagged_seen") && !row.has("untagged_seen"),
                        "give the untagged fish as well as the tagged, or neither.");
                refuse(
                        row.has("untagged_seen") && row.count("tags_present") > 0 && !row.has("tagged_seen"),
                        "tags were present, so say how many were seen, even if none.");
            }
            case ANGLING ->
                refuse(row.has("end") && row.date("end").isBefore(row.date("start")), "it ends before it starts.");
            case AGES -> scales.add(ScaleAge.of(settings.season(row.date("date")), Stock.of(row), row.text("age")));
            case ANTENNAS ->
                refuse(
                        !row.has("faces") && List.of("lower", "upper").contains(row.text("at")),
                        "an antenna at an end of the survey area must face upstream or downstream.");
            case MOBILE, REVIEW -> {
                boolean early = row.date("date").isBefore(subject(row).tagged());
                refuse(early && !row.text("decision").endsWith("unknown"), "that is before the fish was tagged.");
            }
            case RETURNS, RELEASES ->
                refuse(row.count("year") < 1900 || row.count("year") > 2199, "write all four digits of the year.");
            case IMPACTS -> refuse(row.number("killed") > 1, "the share killed must be from 0 to 1.");
            case COUNTS -> {}
        }
    }

    private void tag(AdultRow row) {
        TaggedAdult read = new TaggedAdult(
                row.text("tag"),
                settings.season(row.date("tagged")),
                Stock.of(row),
                row.date("tagged"),
                row.has("tagged_at") ? row.text("tagged_at").equals("below") : null,
                !row.text("visible").equals("no"),
                row.has("entered") ? row.date("entered") : null,
                row.has("departed") ? row.date("departed") : null);
        refuse(
                fish.putIfAbsent(List.of(Text.key(read.tag()), read.season()), read) != null,
                "another fish carries that tag in the same season.");
    }

    private static void refuse(boolean wrong, String cause) {
        if (wrong) {
            throw new BadInputException(cause);
        }
    }
}
