package riffle.files.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/** Where further tables begin in a sheet, as when exports have been joined end to end. They are noticed as its rows are read. */
public final class Breaks {
    /**
     * One table of a sheet.
     *
     * @param readable whether any of its rows could be read under the header by which the whole sheet was read
     */
    public record Table(Sheet sheet, boolean readable) {}

    /** {@code bare} is a header just like the first, with no title above it. */
    private record Break(long line, boolean repeat, boolean bare) {}

    private static final int MOST_TABLES = 100;
    private static final Pattern DATE_HEADING =
            Pattern.compile("(?i)([a-z]+[ _]){0,3}(date|datetime|timestamp)([ _,(/-].{0,30})?|day");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,9}[-/.]\\d{1,4}.*");

    private final List<Break> breaks = new ArrayList<>();
    private final BitSet readable = new BitSet();
    private @Nullable Break pending;
    private char separator;
    private long lastRow;
    private boolean titled;

    Breaks() {}

    /**
     * The sheet's tables; empty where it is one.
     *
     * @param atBareRepeats whether a header that only repeats the first begins a table too
     */
    public List<Table> tables(Pass pass, boolean atBareRepeats) {
        if (breaks.stream().allMatch(each -> each.bare() && !atBareRepeats)) {
            return List.of();
        }
        if (breaks.size() >= MOST_TABLES) {
            if (!breaks.stream().allMatch(Break::repeat)) {
                throw new BadInputException(pass.sheet().name() + " holds over " + MOST_TABLES
                        + " tables. Import them as files of their own.");
            }
            pass.findings()
                    .warn("Its header is repeated over " + MOST_TABLES
                            + " times, as on printed pages, so it is read as one table.");
            return List.of();
        }
        return IntStream.rangeClosed(0, breaks.size())
                .mapToObj(i -> new Table(
                        pass.sheet()
                                .between(
                                        i == 0 ? 1 : breaks.get(i - 1).line(),
                                        i == breaks.size()
                                                ? Long.MAX_VALUE
                                                : breaks.get(i).line(),
                                        separator),
                        readable.get(i)))
                .toList();
    }

    /** The header that was chosen may itself lie below another table. */
    void begin(Sheet sheet, Header header) {
        breaks.clear();
        readable.clear();
        pending = null;
        titled = false;
        separator = header.separator();
        lastRow = header.line().number();
        sheet.head(separator).stream()
                .takeWhile(line -> line.number() < header.line().number())
                .dropWhile(line -> !heads(line, header))
                .filter(line -> line.filled().size() > 1
                        && line.cells().stream()
                                .anyMatch(cell -> DATE.matcher(cell).matches()))
                .reduce((upper, lower) -> lower)
                .ifPresent(line -> breaks.add(new Break(line.number() + 1, false, false)));
    }

    void read(Line row) {
        row(row);
        readable.set(breaks.size());
    }

    void unread(Line line, Header header) {
        boolean repeat = line.cells().equals(header.line().cells());
        if (line.filled().size() > 1 && line.hasNumber() && !repeat) {
            row(line);
        } else if (pending == null
                && (lastRow > header.line().number()
                        ? repeat || heads(line, header)
                        : !repeat && surelyHeads(line, header))) {
            pending = new Break(lastRow + 1, repeat, repeat && !titled);
        } else {
            titled = true;
        }
    }

    /** A header counts only once a row follows it. */
    private void row(Line row) {
        if (pending != null) {
            breaks.add(pending);
            pending = null;
        }
        lastRow = row.number();
        titled = false;
    }

    /** Just below a header it may be a row of units, and not the header that follows an empty export. */
    private static boolean surelyHeads(Line line, Header known) {
        Set<String> keys = line.filled().stream().map(Header::key).collect(Collectors.toSet());
        return heads(line, known)
                && (keys.stream().filter(known.keys()::contains).count()
                                >= Math.min(3, known.keys().size())
                        || line.text().matches("(?i).*date.{1,6}time.{1,3}(UTC|GMT).*"));
    }

    private static boolean heads(Line line, Header known) {
        List<String> cells = line.filled();
        return cells.size() > 1
                && !line.hasNumber()
                && (cells.stream().anyMatch(cell -> DATE_HEADING.matcher(cell).matches())
                        || 2
                                        * cells.stream()
                                                .map(Header::key)
                                                .filter(key -> !key.isEmpty()
                                                        && known.keys().contains(key))
                                                .count()
                                >= cells.size());
    }
}
