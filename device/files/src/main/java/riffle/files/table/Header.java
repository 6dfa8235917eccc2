package riffle.files.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A line that may head a table, as one separator cuts it.
 *
 * @param separator 0 for a workbook's sheet
 * @param keys its headings as {@link #key} spells them
 */
public record Header(char separator, Line line, List<String> keys) {
    /** Titles and remarks above a table run to no more lines than this, not counting those that begin with #. */
    private static final int MOST_ABOVE = 100;

    private static final int ROWS_COMPARED = 20;
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{Nd}]");

    /** Every line that could be one, topmost first. Where several separators cut a line, only the one that best cuts the lines below. */
    public static List<Header> candidates(Sheet sheet) {
        return List.copyOf(sheet.separators().stream()
                .flatMap(separator -> sheet.head(separator).stream()
                        .filter(line -> line.cells().size() > 1
                                && line.end() != Line.End.OPEN_QUOTE
                                && !line.cell(0).matches("#( |$).*[a-z] [a-z].* .*"))
                        .limit(MOST_ABOVE)
                        .map(line -> of(separator, line)))
                .collect(Collectors.toMap(
                        header -> header.line().number(),
                        header -> header,
                        (first, later) -> later.fit(sheet) >= first.fit(sheet) ? later : first,
                        TreeMap::new))
                .values());
    }

    /** Rows as wide as the header count most, and narrower ones that are still cut count a little. */
    private long fit(Sheet sheet) {
        return sheet.head(separator).stream()
                .filter(row -> row.number() > line.number())
                .limit(ROWS_COMPARED)
                .mapToLong(row -> row.cells().size() == keys.size()
                        ? 2L * keys.size()
                        : row.cells().size() < keys.size() ? row.cells().size() - 1 : 0)
                .sum();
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
