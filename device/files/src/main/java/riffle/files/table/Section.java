package riffle.files.table;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/** The lines of a sheet that make one of its several tables, with any title above it. */
final class Section extends Sheet {
    private final Sheet whole;
    private final long first;
    private final long end;
    private final char cutBy;

    /** {@code end} is the first line beyond it. */
    Section(Sheet whole, long first, long end, char cutBy) {
        this.whole = whole;
        this.first = first;
        this.end = end;
        this.cutBy = cutBy;
    }

    @Override
    public String name() {
        return whole.name() + ", from line " + first;
    }

    @Override
    public String title() {
        return head(cutBy).stream()
                .map(Line::filled)
                .takeWhile(cells -> cells.size() == 1)
                .reduce((upper, lower) -> lower)
                .map(cells -> cells.get(0).replaceFirst("(?i)^(trap|site|station|species) ?[:=] ?", ""))
                .orElse("");
    }

    @Override
    public Sheet whole() {
        return whole;
    }

    @Override
    Sheet between(long from, long to, char separator) {
        return new Section(whole, Math.max(first, from), Math.min(end, to), separator);
    }

    @Override
    List<Character> separators() {
        return whole.separators();
    }

    @Override
    void each(char separator, DoubleConsumer progress, Predicate<Line> visitor) {
        whole.each(separator, progress, line -> line.number() < first || (line.number() < end && visitor.test(line)));
    }
}
