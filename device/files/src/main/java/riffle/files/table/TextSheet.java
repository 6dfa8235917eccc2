package riffle.files.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/** A text file. Each line is cut by itself, so that a stray quote costs one row and not the rest of the file. */
final class TextSheet extends Sheet {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** A quoted note may run over this many lines. */
    private static final int MOST_JOINED = 30;

    private static final int LINES_BETWEEN_REPORTS = 4096;

    private final Path path;
    private final String name;
    private final long size;
    private final @Nullable Charset wide;
    private final Charset codePage;

    TextSheet(Path path, String name, long size, @Nullable Charset wide, Charset codePage) {
        this.path = path;
        this.name = name;
        this.size = size;
        this.wide = wide;
        this.codePage = codePage;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    List<Character> separators() {
        return SEPARATORS;
    }

    /** Refuses a line beyond the limit, and returns the first line that is not Unicode, or 0. */
    long check() throws IOException {
        try (TextLines lines = open()) {
            for (TextLines.Raw raw = lines.read(); raw != null; raw = lines.read()) {
                if (raw.text().length() > InputFile.LONGEST_LINE || (!raw.ended() && lines.bytesRead() < size - 1)) {
                    throw new BadInputException(
                            name + ", line " + raw.number()
                                    + " is over a million characters long, far beyond any table's. If the file is damaged there, remove that line from a copy.");
                }
            }
            return lines.firstInCodePage();
        }
    }

    @Override
    void each(char separator, DoubleConsumer progress, Predicate<Line> visitor) {
        try (TextLines lines = open()) {
            Deque<TextLines.Raw> ahead = new ArrayDeque<>();
            for (TextLines.Raw raw = lines.read(); raw != null; raw = ahead.isEmpty() ? lines.read() : ahead.remove()) {
                Line line = separator != UNCUT && raw.text().indexOf('"') >= 0
                        ? quoted(raw, separator, lines, ahead)
                        : new Line(
                                raw.number(),
                                separator == UNCUT ? List.of(raw.text()) : split(raw.text(), separator),
                                end(raw));
                if (!Line.blank(line.cells()) && !visitor.test(line)) {
                    return;
                }
                if (raw.number() % LINES_BETWEEN_REPORTS == 0) {
                    progress.accept((double) lines.bytesRead() / size);
                }
            }
        } catch (IOException e) {
            throw InputFile.unreadable(name, e);
        }
    }

    private TextLines open() throws IOException {
        return new TextLines(Files.newInputStream(path), wide, codePage);
    }

    private static Line.End end(TextLines.Raw raw) {
        return raw.ended() ? Line.End.WHOLE : Line.End.UNENDED;
    }

    private static List<String> split(String text, char separator) {
        List<String> cells = new ArrayList<>(16);
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
            cells.add(Line.tidy(text.substring(from, to)));
            from = to + 1;
        }
        cells.add(Line.tidy(text.substring(from)));
        return cells;
    }

    private static Line quoted(TextLines.Raw first, char separator, TextLines lines, Deque<TextLines.Raw> ahead)
            throws IOException {
        Optional<List<String>> cells = cells(first.text(), separator);
        if (cells.isPresent()) {
            return new Line(first.number(), cells.get(), end(first));
        }
        if (oddQuotes(first.text())) {
            while (ahead.size() < MOST_JOINED) {
                TextLines.Raw more = lines.read();
                if (more == null) {
                    break;
                }
                ahead.add(more);
            }
            StringBuilder joined = new StringBuilder(first.text());
            int taken = 0;
            for (TextLines.Raw more : List.copyOf(ahead)) {
                taken++;
                String text = joined.append(' ').append(more.text()).toString();
                if (!oddQuotes(text)) {
                    cells = cells(text, separator);
                    if (cells.isEmpty()) {
                        break;
                    }
                    for (int i = 0; i < taken; i++) {
                        ahead.remove();
                    }
                    return new Line(first.number(), cells.get(), end(more));
                }
            }
        }
        return new Line(first.number(), split(first.text(), separator), Line.End.OPEN_QUOTE);
    }

    private static boolean oddQuotes(String text) {
        return text.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private static Optional<List<String>> cells(String text, char separator) {
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowUnclosedQuote(false)
                    .trimWhitespacesAroundQuotes(true)
                    .skipEmptyLines(false)
                    .ofCsvRecord(text)
                    .stream()
                    .findFirst()
                    .map(row -> row.getFields().stream().map(Line::tidy).toList());
        } catch (CsvParseException e) {
            return Optional.empty();
        }
    }
}
