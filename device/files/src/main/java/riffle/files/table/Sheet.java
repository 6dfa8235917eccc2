package riffle.files.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/** A text file, or one sheet of a workbook. It is read afresh each time, so that its size does not matter. */
public abstract sealed class Sheet permits TextSheet, WorkbookSheet, Section {
    /** In place of a separator: each line is one cell. */
    static final char UNCUT = '\n';

    private static final int HEAD_LINES = 2000;
    private static final int HEAD_CHARS = 500_000;

    private final Map<Character, List<Line>> heads = new HashMap<>();

    /** How messages name it. */
    public abstract String name();

    /** The name on its tab or, for one of several tables, the line above its header. Empty where it has none. */
    public String title() {
        return "";
    }

    /** The sheet of which it is one table, or else itself. */
    public Sheet whole() {
        return this;
    }

    /** Its lines from one up to another. */
    Sheet between(long from, long to, char separator) {
        return new Section(this, from, to, separator);
    }

    /** Its first lines, uncut, by which its format is told. */
    public List<String> head() {
        return head(UNCUT).stream().map(Line::text).toList();
    }

    /** Those worth trying; for a workbook's sheet, only 0. */
    abstract List<Character> separators();

    /** Stops when the visitor returns false. */
    abstract void each(char separator, DoubleConsumer progress, Predicate<Line> visitor);

    List<Line> head(char separator) {
        return heads.computeIfAbsent(separator, unused -> {
            List<Line> lines = new ArrayList<>();
            int[] chars = {0};
            each(separator, share -> {}, line -> {
                lines.add(line);
                chars[0] += line.cells().stream()
                        .mapToInt(cell -> cell.length() + 20)
                        .sum();
                return lines.size() < HEAD_LINES && chars[0] < HEAD_CHARS;
            });
            return lines;
        });
    }
}
