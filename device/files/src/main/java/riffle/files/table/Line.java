package riffle.files.table;

import java.util.List;
import java.util.regex.Pattern;
import riffle.protocol.record.Text;

/** A row that is not empty, numbered as an editor or spreadsheet shows it. */
public record Line(long number, List<String> cells, End end) {
    private static final Pattern NUMERIC = Pattern.compile("[-+(]?\\d.*");

    public enum End {
        WHOLE,
        /** The last of its file, with no line end. The file may have been cut short in it. */
        UNENDED,
        OPEN_QUOTE
    }

    /** Empty beyond the end of a short row. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    public String text() {
        return cells.size() == 1 ? cells.get(0) : String.join(",", cells);
    }

    List<String> filled() {
        return cells.stream().filter(cell -> !Rows.missing(cell)).toList();
    }

    /** Whether any cell begins as a number or a date does. */
    boolean hasNumber() {
        return cells.stream().anyMatch(cell -> NUMERIC.matcher(cell).matches());
    }

    static boolean blank(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isBlank()) {
                return false;
            }
        }
        return true;
    }

    /** Without padding or invisible characters. Nearly every cell is plain, and is spared the slow way. */
    static String tidy(String cell) {
        char before = ' ';
        for (int i = 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next < ' ' || next > '~' || (next == ' ' && (before == ' ' || i == cell.length() - 1))) {
                return Text.tidy(cell.replace("\u200B", "").replace("\uFEFF", ""));
            }
            before = next;
        }
        return cell;
    }
}
