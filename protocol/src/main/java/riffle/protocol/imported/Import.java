package riffle.protocol.imported;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;

/**
 * One loading of files. It is written last, so nothing of an import counts until all of it is held, and withdrawing this
 * record takes all of it back.
 *
 * @param batch names the blocks and entries that it brought
 * @param options what the user said about the files, by option name
 * @param blocks how many {@link Block}s it has
 * @param sites those whose trap records it holds
 * @param repeats entries of earlier imports that its files hold too, and that stay for as long as it does
 */
public record Import(
        String batch,
        List<Source> files,
        Map<String, String> options,
        long added,
        List<String> warnings,
        int blocks,
        List<RecordId> sites,
        List<Span> repeats)
        implements Body {

    /**
     * A file, or one sheet of a workbook.
     *
     * @param leftOut rows that could not be read
     * @param columns what each heading was confirmed to mean; empty for a format that Riffle knows
     */
    public record Source(
            String name, String sha256, String format, long records, long leftOut, Map<String, String> columns) {
        public Source {
            requireNonNull(name);
            requireNonNull(sha256);
            requireNonNull(format);
            columns = Collections.unmodifiableMap(new TreeMap<>(columns));
        }
    }

    /** Consecutive records of one stream. */
    public record Span(RecordId first, int count) {
        public Span {
            requireNonNull(first);
        }

        public static List<Span> covering(Collection<RecordId> ids) {
            List<Span> spans = new ArrayList<>();
            ids.stream()
                    .distinct()
                    .sorted(Comparator.comparing(RecordId::stream).thenComparingLong(RecordId::sequence))
                    .forEach(id -> {
                        Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
                        if (last != null && last.at(last.count).equals(id)) {
                            spans.set(spans.size() - 1, new Span(last.first, last.count + 1));
                        } else {
                            spans.add(new Span(id, 1));
                        }
                    });
            return spans;
        }

        public Stream<RecordId> ids() {
            return IntStream.range(0, count).mapToObj(this::at);
        }

        private RecordId at(int offset) {
            return new RecordId(first.stream(), first.sequence() + offset);
        }
    }

    public Import {
        requireNonNull(batch);
        files = List.copyOf(files);
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        warnings = List.copyOf(warnings);
        sites = List.copyOf(sites);
        repeats = List.copyOf(repeats);
    }

    public String fileNames() {
        return files.stream().map(Source::name).collect(Collectors.joining(", "));
    }

    public long leftOut() {
        return files.stream().mapToLong(Source::leftOut).sum();
    }

    @Override
    public @Nullable RecordId parent() {
        return null;
    }
}
