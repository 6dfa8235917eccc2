package riffle.files.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;

/** What there is to tell the user about one file or sheet. */
public final class Findings {
    /** A row that is left out. */
    public record Problem(long line, String cause, String text) {}

    /** Something that must be settled before importing. {@code key} is null where it is the meaning of the columns. */
    public record Question(Given.@Nullable Key key, String text) {
        /** Without the options to type, for a page that has fields in their place. */
        public String cause() {
            return text.replaceFirst(" (Give --|Check what each).*", "");
        }
    }

    private record Rows(long first, long count) {}

    private static final int MOST_PROBLEMS_LISTED = 1000;
    private static final int MOST_REMARKS = 50;
    private static final int LONGEST_QUOTE = 160;

    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, Rows> warnings = new LinkedHashMap<>();
    private final Map<String, Rows> notes = new LinkedHashMap<>();
    private final Set<Question> questions = new LinkedHashSet<>();
    private final Breaks breaks = new Breaks();
    private long leftOut;

    public void leaveOut(Line line, String cause) {
        leaveOut(line.number(), cause, line.text());
    }

    public void leaveOut(long line, String cause, String text) {
        if (leftOut++ < MOST_PROBLEMS_LISTED) {
            problems.add(new Problem(line, cause, quote(text)));
        }
    }

    /** Something that may make a figure wrong. */
    public void warn(String text) {
        warn(0, text);
    }

    /** The same, of one row. Rows with the same warning are counted, and it is given once. */
    public void warn(long line, String text) {
        add(warnings, line, text);
    }

    /** How the file was understood. */
    public void note(String text) {
        note(0, text);
    }

    public void note(long line, String text) {
        add(notes, line, text);
    }

    /** The reading goes on with a stand-in, so that the rest can be shown, but nothing is stored. */
    public void ask(Given.@Nullable Key key, String text) {
        questions.add(new Question(key, text));
    }

    public Breaks breaks() {
        return breaks;
    }

    public List<Problem> problems() {
        return problems.stream().sorted(Comparator.comparingLong(Problem::line)).toList();
    }

    /** How many rows were left out, listed or not. */
    public long leftOut() {
        return leftOut;
    }

    public List<String> warnings() {
        return worded(warnings);
    }

    public List<String> notes() {
        return worded(notes);
    }

    public List<Question> questions() {
        return List.copyOf(questions);
    }

    /** Short, and with nothing that a terminal would act on. */
    public static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
        return start.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "·");
    }

    private static void add(Map<String, Rows> remarks, long line, String text) {
        if (line == 0 || remarks.size() < MOST_REMARKS || remarks.containsKey(text)) {
            remarks.merge(text, new Rows(line, 1), (held, one) -> new Rows(held.first(), held.count() + 1));
        }
    }

    private static List<String> worded(Map<String, Rows> remarks) {
        return remarks.entrySet().stream()
                .map(remark -> {
                    Rows rows = remark.getValue();
                    if (rows.first() == 0) {
                        return remark.getKey();
                    }
                    return (rows.count() == 1 ? "Line " : Format.COUNT.show(rows.count()) + " rows, the first on line ")
                            + rows.first() + ": " + remark.getKey();
                })
                .toList();
    }
}
