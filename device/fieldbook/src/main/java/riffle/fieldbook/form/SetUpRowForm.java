package riffle.fieldbook.form;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Mooring;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.estimates.telemetry.StoredStudy;
import riffle.estimates.telemetry.TaggedFish;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpColumn;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;

/** One row of a telemetry study's set-up, asked for by its table's columns. */
public final class SetUpRowForm implements Form {
    private static final DateTimeFormatter TO_THE_SECOND =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final List<String> USUAL_TRAITS = List.of("fork_length_mm", "weight_g");

    private final Entry<TagStudy> study;
    private final SetUpTable table;
    private final Map<String, String> cells;
    private final List<SetUpRow> others;
    private final StoredStudy held;

    /** For a new row, begun with these cells. */
    public SetUpRowForm(Records records, Entry<TagStudy> study, SetUpTable table, Map<String, String> cells) {
        this.study = study;
        this.table = table;
        this.cells = cells;
        others = new ArrayList<>(records.setUp(study.id()));
        held = new StoredStudy(others);
    }

    static SetUpRowForm correcting(Records records, SetUpRow row) {
        SetUpRowForm form = new SetUpRowForm(
                records, RowFields.study(records, row.study(), TagStudy.class), row.table(), row.cells());
        form.others.remove(row);
        return form;
    }

    @Override
    public List<Field> fields() {
        return Stream.concat(
                        table.columns().stream()
                                .map(column -> field(column)
                                        .hinted(column.hint()
                                                + (column.type() == SetUpColumn.Type.TIME
                                                        ? " In " + study.body().zone() + " time."
                                                        : ""))),
                        traits().stream()
                                .map(name -> Field.text(
                                        "trait_" + name, Text.capitalised(name.replace('_', ' ')), cells.get(name))))
                .toList();
    }

    /** Refuses a row that would leave the set-up with a problem that it does not have now. */
    @Override
    public SetUpRow read(Answers answers, Pen pen) {
        Map<String, String> read = new HashMap<>(cells);
        table.columns().forEach(column -> read.put(column.key(), cell(column, answers)));
        traits().forEach(name -> read.put(name, answers.text("trait_" + name)));
        SetUpRow row = new SetUpRow(study.id(), table, read);
        new StoredStudy(Stream.concat(others.stream(), Stream.of(row)).toList())
                .problems().stream()
                        .filter(problem -> !held.problems().contains(problem))
                        .findFirst()
                        .ifPresent(problem -> {
                            throw new BadInputException(problem);
                        });
        return row;
    }

    private Collection<String> traits() {
        return table != SetUpTable.TAGS ? List.of() : held.traitNames().isEmpty() ? USUAL_TRAITS : held.traitNames();
    }

    private Field field(SetUpColumn column) {
        String key = column.key();
        String cell = cells.get(key);
        Course course = held.study().course();
        return switch (column.type()) {
            case TEXT ->
                Field.suggested(
                        key,
                        column.label(),
                        cell,
                        switch (key) {
                            case "release_site" ->
                                course.releaseSites().stream().map(ReleaseSite::name);
                            case "habitat" -> course.moorings().stream().map(Mooring::habitat);
                            case "group" -> held.study().fish().stream().map(TaggedFish::group);
                            default -> Stream.empty();
                        });
            case STATION ->
                Field.suggested(
                        key,
                        column.label(),
                        cell,
                        Stream.concat(
                                course.stations().stream(),
                                course.moorings().stream().map(Mooring::name)));
            case TAG, LIMIT, COUNT, DATE -> Field.text(key, column.label(), cell);
            case NUMBER -> Field.decimal(key, column.label(), null).signed().answered(requireNonNullElse(cell, ""));
            case CHOICE ->
                RowFields.choice(
                        column,
                        cell == null && column.required() ? column.choices().get(0) : cell);
            case TIME -> time(column, cell == null ? null : Instant.parse(cell));
        };
    }

    /** A browser's picker has no seconds, which a clock check or a pass needs. */
    private Field time(SetUpColumn column, @Nullable Instant time) {
        ZoneId zone = study.body().zone();
        return table == SetUpTable.CLOCKS
                        || table == SetUpTable.PASSES
                        || (time != null && time.getEpochSecond() % 60 != 0)
                ? Field.text(
                        column.key(),
                        column.label() + " (as 2026-05-11 08:30:15)",
                        time == null ? null : TO_THE_SECOND.format(time.atZone(zone)))
                : Field.time(column.key(), column.label(), time, zone);
    }

    private String cell(SetUpColumn column, Answers answers) {
        String key = column.key();
        // What was not touched is kept as it is: a time in the hour that autumn repeats could otherwise move.
        if (answers.text(key).isEmpty()
                || (cells.containsKey(key)
                        && answers.text(key).equals(field(column).value()))) {
            return answers.text(key).isEmpty() ? "" : requireNonNull(cells.get(key));
        }
        return switch (column.type()) {
            case NUMBER -> RowFields.plain(answers, key);
            case TIME -> requireNonNull(answers.time(key, study.body().zone())).toString();
            case TEXT, LIMIT, CHOICE, STATION, TAG, COUNT, DATE -> answers.text(key);
        };
    }
}
