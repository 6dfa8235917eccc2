package riffle.files.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/** The rows below a header. */
public final class Rows {
    public static final String CUT_SHORT = "the file is cut short in this row.";
    private static final Pattern TOTALS =
            Pattern.compile("(?i).*\\b((sub)?totals?|sum|all strata|overall|mean|average)\\b.*");

    private static final Pattern WORDS = Pattern.compile("[^\\p{L}]*\\p{L}{1,30}([ -~\\p{L}°–—’²³]*)");
    private static final Set<String> MISSING =
            Set.of("na", "n/a", "#n/a", "nan", "null", "<na>", "-", "--", "–", "—", ".", "?");
    private static final Pattern DEFUSED = Pattern.compile("'+[-=+@].*");

    private final Pass pass;
    private final Header header;
    private final Numbers numbers;

    public Rows(Pass pass, Header header) {
        this.pass = pass;
        this.header = header;
        this.numbers = new Numbers(this);
    }

    public Header header() {
        return header;
    }

    public Given given() {
        return pass.given();
    }

    public Findings findings() {
        return pass.findings();
    }

    /** Whether a cell is empty, or says in one of the usual ways that its value is not known. */
    public static boolean missing(String cell) {
        return cell.isEmpty() || (cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether a label marks a row of totals. */
    public static boolean totals(String label) {
        return TOTALS.matcher(label).matches();
    }

    /** Null where missing. The apostrophe that an export puts before a would-be formula is taken off. */
    public static @Nullable String text(Line row, int column) {
        String cell = row.cell(column);
        if (missing(cell)) {
            return null;
        }
        return cell.charAt(0) == '\'' && DEFUSED.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    public String required(Line row, int column) {
        String text = text(row, column);
        if (text == null) {
            throw new BadInputException(header.heading(column) + " is missing.");
        }
        return text;
    }

    /** Null where missing. {@code most} is the greatest size that makes sense, which settles whether 16,463 is sixteen. */
    public @Nullable Double number(Line row, int column, double most) {
        return missing(row.cell(column)) ? null : numbers.measure(header.heading(column), row.cell(column), most);
    }

    /** A whole number of fish; null where missing. The counts in {@code alike} settle whether 1.000 is one or a thousand. */
    public @Nullable Long count(Line row, int column, String name, Collection<Integer> alike) {
        return missing(row.cell(column)) ? null : numbers.count(name, row.cell(column), alike);
    }

    /** Null where missing. */
    public @Nullable Boolean yesOrNo(Line row, int column) {
        String cell = row.cell(column);
        if (missing(cell) || cell.matches("(?i)unknown|not (recorded|provided).*")) {
            return null;
        }
        if (!cell.matches("(?i)y|yes|t|true|x|vrai|wahr|oui|-?1([.,]0+)?|n|no|f|false|faux|falsch|non|0([.,]0+)?")) {
            throw new BadInputException(
                    header.heading(column) + " is \"" + Findings.quote(cell) + "\", and must be yes or no.");
        }
        return !cell.matches("(?i)[nf0].*");
    }

    /** Every line below the header as it stands, until the visitor returns false. */
    public void eachLine(Predicate<Line> visitor) {
        below(share -> {}, line -> repeatsHeader(line) || visitor.test(line));
    }

    /**
     * Hands over each row. One for which the handler throws {@link BadInputException} is left out, or passed over if it is
     * only totals, units or a remark. Any later header is noted in {@link Findings#breaks}.
     */
    public void eachRow(Consumer<Line> handler) {
        int[] fewestCells = {0};
        Breaks breaks = findings().breaks();
        breaks.begin(pass.sheet(), header);
        below(pass.progress(), line -> {
            if (repeatsHeader(line)) {
                breaks.unread(line, header);
                return true;
            }
            try {
                checkShape(line);
                if (line.end() == Line.End.UNENDED && line.cells().size() < fewestCells[0]) {
                    throw new BadInputException(CUT_SHORT);
                }
                handler.accept(line);
                breaks.read(line);
                fewestCells[0] = fewestCells[0] == 0
                        ? line.cells().size()
                        : Math.min(fewestCells[0], line.cells().size());
            } catch (BadInputException e) {
                breaks.unread(line, header);
                passOverOrLeaveOut(line, String.valueOf(e.getMessage()));
            }
            return true;
        });
    }

    /** For a format whose rows are all as wide as their header. */
    public void checkWhole(Line line) {
        checkShape(line);
        if (line.end() == Line.End.UNENDED
                && line.cells().size() < header.keys().size()) {
            throw new BadInputException(CUT_SHORT);
        }
    }

    public void checkShape(Line line) {
        if (line.end() == Line.End.OPEN_QUOTE) {
            throw new BadInputException("it has a double quote that is not closed. Remove it, or close it.");
        }
        for (int i = header.keys().size(); i < line.cells().size(); i++) {
            if (!line.cell(i).isEmpty()) {
                throw new BadInputException(
                        "it has more cells than the header. If a number holds a comma, take the comma out or put the number in quotes.");
            }
        }
    }

    private boolean repeatsHeader(Line line) {
        return line.cells().equals(header.line().cells());
    }

    private void below(DoubleConsumer progress, Predicate<Line> visitor) {
        pass.sheet()
                .each(
                        header.separator(),
                        progress,
                        line -> line.number() <= header.line().number() || visitor.test(line));
    }

    private void passOverOrLeaveOut(Line line, String cause) {
        List<String> filled = line.filled();
        if (filled.isEmpty()) {
            return;
        }
        boolean oneWordCutShort =
                line.end() == Line.End.UNENDED && !filled.get(0).contains(" ");
        if (totals(filled.get(0))) {
            findings().note(line.number(), "passed over as a row of totals.");
        } else if (filled.get(0).matches("#( .*)?|[-=_`*~]{3,}")
                || (line.number() == header.line().number() + 1
                        && !oneWordCutShort
                        && !line.text().matches(".*\\d\\d.*"))
                || (!oneWordCutShort
                        && !line.hasNumber()
                        && WORDS.matcher(filled.get(0)).matches())) {
            findings().note(line.number(), "passed over as a remark or a row of units.");
        } else {
            findings().leaveOut(line, cause);
        }
    }
}
