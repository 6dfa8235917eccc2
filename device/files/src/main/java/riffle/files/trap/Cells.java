package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.files.table.Line;
import riffle.files.table.Rows;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** One row of a trap table, by what its columns mean. An agency's layout may first put its own words into Riffle's. */
final class Cells {
    private final Rows rows;
    private final Map<Meaning, Integer> columns;
    private final List<Integer> counts;
    private final Line line;
    private final Map<Meaning, String> said = new EnumMap<>(Meaning.class);
    private final Map<Meaning, Double> worked = new EnumMap<>(Meaning.class);
    private final List<String> remarks = new ArrayList<>();

    /** Held back until the row proves to be one, and not a remark or a row of units. */
    private final List<Consumer<Findings>> findings = new ArrayList<>();

    private boolean passedOver;

    /** {@code counts} are all the columns that count fish. */
    Cells(Rows rows, Map<Meaning, Integer> columns, List<Integer> counts, Line line) {
        this.rows = rows;
        this.columns = columns;
        this.counts = counts;
        this.line = line;
    }

    Line line() {
        return line;
    }

    boolean has(Meaning meaning) {
        return column(meaning) >= 0;
    }

    /** Null where missing, or where it says only that it was not recorded. */
    @Nullable
    String text(Meaning meaning) {
        String text = said.containsKey(meaning) ? said.get(meaning) : Rows.text(line, column(meaning));
        return text == null
                        || text.isEmpty()
                        || (meaning.compareTo(Meaning.NOTE) < 0
                                && meaning != Meaning.STATUS
                                && Vocabulary.unrecorded(text))
                ? null
                : text;
    }

    /** Null where missing or, with a warning, unreadable. Only a fish's direction is worth its row. */
    @Nullable
    Boolean yesOrNo(Meaning meaning) {
        try {
            return said.containsKey(meaning) ? Boolean.valueOf(said.get(meaning)) : rows.yesOrNo(line, column(meaning));
        } catch (BadInputException e) {
            if (meaning == Meaning.UPSTREAM) {
                throw e;
            }
            unreadable(meaning, "yes or no");
            return null;
        }
    }

    /** Keeps a cell that is not what it should be in the note, and says so. */
    void unreadable(Meaning meaning, String expected) {
        String heading = rows.header().heading(column(meaning));
        warn(heading + " is not " + expected + ", and is kept only as a note.");
        remark(heading, text(meaning));
    }

    /** Lists a count that is left out of a row whose other counts are kept. */
    void leaveOutCell(BadInputException cause) {
        findings.add(to -> to.leaveOut(line, cause.getMessage() + " The row's other counts are kept."));
    }

    /** Marks it as a row that holds no record, and says why. */
    void passOver(String why) {
        passedOver = true;
        tell(why);
    }

    boolean passedOver() {
        return passedOver;
    }

    /** Passes on what there is to say of it. */
    void report() {
        findings.forEach(finding -> finding.accept(rows.findings()));
    }

    boolean yes(Meaning meaning) {
        return Boolean.TRUE.equals(yesOrNo(meaning));
    }

    @Nullable
    Integer count(Meaning meaning) {
        return worked.containsKey(meaning) ? Integer.valueOf(worked.get(meaning).intValue()) : count(column(meaning));
    }

    @Nullable
    Integer count(int column) {
        Long count = rows.count(line, column, rows.header().heading(column), counts);
        return count == null ? null : count.intValue();
    }

    /** Null where missing. One that is unreadable or out of range is null too, with a warning: it must not cost the row its fish. */
    @Nullable
    Double measure(Meaning meaning, double least, double most) {
        Double value = worked.containsKey(meaning) ? worked.get(meaning) : number(column(meaning), most);
        if (value != null && !(value >= least && value <= most)) {
            warn(Text.words(meaning) + " is not from "
                    + Format.plain(least) + " to " + Format.COUNT.show(most)
                    + ", and is left blank.");
            return null;
        }
        return value;
    }

    /** The text under a heading that has no meaning of its own; empty where missing. */
    String under(String key) {
        return requireNonNullElse(Rows.text(line, rows.header().keys().indexOf(key)), "");
    }

    @Nullable
    Double numberUnder(String key) {
        return number(rows.header().keys().indexOf(key), 1e6);
    }

    @Nullable
    Integer countUnder(String key) {
        return count(rows.header().keys().indexOf(key));
    }

    /** Empty text makes it missing. */
    void say(Meaning meaning, Object value) {
        said.put(meaning, value.toString());
    }

    void work(Meaning meaning, @Nullable Double value) {
        if (value != null) {
            worked.put(meaning, value);
        }
    }

    /** Keeps, in the record's note, something for which it has no field. */
    void remark(String label, @Nullable String value) {
        if (value != null && !value.isEmpty() && !Vocabulary.unrecorded(value)) {
            remarks.add((label + " " + value.replaceFirst("^(\\d+)[.,]0+$", "$1")).strip());
        }
    }

    @Nullable
    String note() {
        String note = Stream.concat(Stream.ofNullable(text(Meaning.NOTE)), remarks.stream())
                .collect(Collectors.joining("; "));
        return note.isEmpty() ? null : note.substring(0, Math.min(note.length(), 2000));
    }

    void warn(String text) {
        findings.add(to -> to.warn(line.number(), text));
    }

    void tell(String text) {
        findings.add(to -> to.note(line.number(), text));
    }

    private @Nullable Double number(int column, double most) {
        try {
            Double value = rows.number(line, column, most);
            return value == null ? null : rounded(value);
        } catch (BadInputException e) {
            warn(rows.header().heading(column) + " is not a number, and is left blank.");
            return null;
        }
    }

    /** A database's single precision writes 9.7 as 9.69999980926514. A long figure that was meant is kept. */
    private static double rounded(double value) {
        double brief = new BigDecimal(value).round(new MathContext(5)).doubleValue();
        return (float) brief == (float) value ? brief : value;
    }

    private int column(Meaning meaning) {
        return columns.getOrDefault(meaning, -1);
    }
}
