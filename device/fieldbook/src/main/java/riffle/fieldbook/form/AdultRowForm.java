package riffle.fieldbook.form;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultSetting;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpColumn;

/** One row of an adult study, asked for by its table's columns. */
public final class AdultRowForm implements Form {
    /** Seldom asked at the river. */
    private static final Set<String> FOLDED =
            Set.of("end", "entered", "departed", "visible", "tags_present", "use", "gain", "station");

    private static final double CLEAREST_M = 30;
    private static final int MOST_BUTTONS = 4;

    private final Entry<AdultStudy> study;
    private final AdultTable table;
    private final Map<String, String> cells;
    private final List<AdultRow> held;
    private final List<AdultRow> others;

    /** For a new row among those held, begun with these cells. */
    public AdultRowForm(Entry<AdultStudy> study, List<AdultRow> held, AdultTable table, Map<String, String> cells) {
        this.study = study;
        this.table = table;
        this.cells = cells;
        this.held = held;
        others = new ArrayList<>(held);
    }

    static AdultRowForm correcting(Records records, AdultRow row) {
        AdultRowForm form = new AdultRowForm(
                RowFields.study(records, row.study(), AdultStudy.class),
                records.adultRows(row.study()),
                row.table(),
                row.cells());
        form.others.remove(row);
        return form;
    }

    @Override
    public List<Field> fields() {
        return table.columns().stream()
                .map(column -> FOLDED.contains(column.key()) ? field(column).underMore() : field(column))
                // Counts come first, where the button that saves cannot hide them.
                .sorted(Comparator.comparing(field -> field.input() != Field.Input.TALLY))
                .toList();
    }

    /** Refuses a row that would leave the study with a problem that it does not have now. */
    @Override
    public AdultRow read(Answers answers, Pen pen) {
        Map<String, String> read = new HashMap<>(cells);
        table.columns().forEach(column -> read.put(column.key(), cell(column, answers)));
        AdultRow row = new AdultRow(study.id(), table, read);

        List<AdultRecords.Problem> known = new AdultRecords(study.body(), held).problems();
        new AdultRecords(
                        study.body(),
                        Stream.concat(others.stream(), Stream.of(row)).toList())
                .problems().stream()
                        .filter(problem -> problem.row().equals(row) || !known.contains(problem))
                        .findFirst()
                        .ifPresent(problem -> {
                            throw new BadInputException(problem.toString());
                        });
        query(row, answers, LocalDate.ofInstant(pen.now(), study.body().zone()));
        return row;
    }

    private void query(AdultRow row, Answers answers, LocalDate today) {
        for (SetUpColumn column : table.columns()) {
            String key = column.key();
            if (column.type() == SetUpColumn.Type.DATE && row.has(key) && table != AdultTable.IMPACTS) {
                answers.query(
                        row.date(key).isAfter(today.plusDays(1)),
                        column.label() + ": " + row.text(key) + " is in the future. Is it right?");
            }
        }
        answers.query(
                row.has("visibility_m") && row.number("visibility_m") > CLEAREST_M,
                "A visibility of " + row.text("visibility_m") + " m is very clear. Is it in metres?");
    }

    private Field field(SetUpColumn column) {
        String key = column.key();
        String cell = cells.get(key);
        Field field = switch (column.type()) {
            case DATE -> Field.date(key, column.label(), null);
            case COUNT ->
                table == AdultTable.COUNTS || table == AdultTable.ANGLING
                        ? Field.tally(key, column.label())
                        : Field.wholeNumber(key, column.label(), null);
            case NUMBER ->
                key.equals("gain")
                        ? Field.decimal(key, column.label(), null).signed()
                        : Field.decimal(key, column.label(), null);
            case CHOICE -> {
                Field choice = RowFields.choice(column, null);
                yield choice.choices().size() <= MOST_BUTTONS ? choice.asButtons() : choice;
            }
            case TEXT, TAG, STATION, LIMIT, TIME -> Field.suggested(key, column.label(), null, suggestions(column));
        };
        return (cell == null ? field : field.answered(cell)).hinted(column.hint());
    }

    private Stream<String> suggestions(SetUpColumn column) {
        if (table == AdultTable.SETTINGS) {
            return column.key().equals("name")
                    ? Stream.of(AdultSetting.values())
                            .filter(setting -> setting != AdultSetting.SPECIES)
                            .map(Text::code)
                    : Stream.empty();
        }
        AdultTable from = column.type() == SetUpColumn.Type.TAG ? AdultTable.TAGS : table;
        boolean fresh = List.of("fish", "note", "reason").contains(column.key()) || table == AdultTable.TAGS;
        return others.stream()
                .filter(row -> !fresh && row.table() == from && row.has(column.key()))
                .map(row -> row.text(column.key()));
    }

    private static String cell(SetUpColumn column, Answers answers) {
        String key = column.key();
        if (answers.text(key).isEmpty()) {
            return "";
        }
        return switch (column.type()) {
            case DATE -> answers.date(key).toString();
            case COUNT -> Integer.toString(answers.wholeNumber(key));
            case NUMBER -> RowFields.plain(answers, key);
            case TEXT, TAG, STATION, LIMIT, TIME, CHOICE -> answers.text(key);
        };
    }
}
