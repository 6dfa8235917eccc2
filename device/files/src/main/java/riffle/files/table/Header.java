package riffle.files.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line that may head a table, as one separator cuts it.
 *
 * @param separator 0 for a workbook's sheet
 * @param keys its headings as {@link #key} spells them
 */
public record Header(char separator, Line line, List<String> keys) {
    /** Titles and remarks above a table run to no more lines than this, not counting those that begin with #. */
    private static final int MOST_ABOVE = 100;

    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{Nd}]");

    /** Every line that could be one, topmost first. */
    public static List<Header> candidates(Sheet sheet) {
        return sheet.separators().stream()
                .flatMap(separator -> sheet.head(separator).stream()
                        .filter(line -> line.cells().size() > 1
                                && line.end() != Line.End.OPEN_QUOTE
                                && !line.cell(0).matches("#( |$).*[a-z] [a-z].* .*"))
                        .limit(MOST_ABOVE)
                        .map(line -> of(separator, line)))
                .sorted(Comparator.comparingLong(header -> header.line().number()))
                .toList();
    }

    public static Header of(char separator, Line line) {
        return new Header(
                separator, line, line.cells().stream().map(Header::key).toList());
    }

    /** The form in which headings are compared: "Fork Length (mm)" and "fork_length_mm" are one. */
    public static String key(String heading) {
        return NOT_LETTERS
                .matcher(Normalizer.normalize(heading, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Whether each of these patterns matches a key. */
    public boolean has(String... patterns) {
        return Arrays.stream(patterns).allMatch(pattern -> column(pattern) >= 0);
    }

    /** The first column whose key matches the first pattern that any does; -1 for none. */
    public int column(String... patterns) {
        for (String pattern : patterns) {
            Matcher matcher = Pattern.compile(pattern).matcher("");
            for (int i = 0; i < keys.size(); i++) {
                if (matcher.reset(keys.get(i)).matches()) {
                    return i;
                }
            }
        }
        return -1;
    }

    public String heading(int column) {
        return line.cell(column);
    }
}
