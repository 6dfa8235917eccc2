package riffle.protocol.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.RawRows;

/** Copies every record that can still be read from a journal's file, damaged or not, into another journal, under the same ids. */
final class Salvage implements AutoCloseable {
    /** Few enough that a count never waits long behind them. */
    private static final int MOST_RECORDS = 256;

    private static final int MOST_CHARS = 500_000;

    /** More than a page can hold, which bounds a sequence number that nothing else vouches for. */
    private static final int RECORDS_A_PAGE = 200;

    private record Found(long stream, long sequence, String json, String seal) {}

    /** Consecutive records of one stream on one page. Only these are kept in memory, since a station has little. */
    private record Span(long first, long last, long page) {}

    private final RawRows file;
    private final long mostSequence;
    private final Map<Long, StreamRow> streams = new TreeMap<>();
    private final Map<Long, List<Span>> spans = new HashMap<>();

    Salvage(Path folder) throws IOException {
        file = new RawRows(folder.resolve(Journal.FILE));
        long pages = file.pages();
        mostSequence = pages * RECORDS_A_PAGE;
        for (long page = 1; page <= pages; page++) {
            for (RawRows.Row row : file.on(page)) {
                StreamRow.of(row)
                        .filter(stream -> stream.held() <= mostSequence)
                        .ifPresent(this::note);
                note(record(row), page);
            }
        }
        for (StreamRow copy : StreamRow.readCopy(folder)) {
            // The copy may be of a journal that has since been replaced by a backup.
            if (streams.values().stream()
                    .noneMatch(
                            stream -> stream.header().id().equals(copy.header().id()))) {
                streams.putIfAbsent(copy.number(), copy);
            }
        }
    }

    /** Records that can be read, and cannot be taken because nothing says which stream they are of. */
    long nameless() {
        return spans.entrySet().stream()
                .filter(stream -> !streams.containsKey(stream.getKey()))
                .flatMap(stream -> stream.getValue().stream())
                .mapToLong(span -> span.last() - span.first() + 1)
                .sum();
    }

    /** Whether any stream can be read, and so whether there is anything to copy. */
    boolean anyStream() {
        return !streams.isEmpty();
    }

    boolean anyRecord() {
        return spans.keySet().stream().anyMatch(streams::containsKey);
    }

    /** After copying, the records that the file once held past the end of what a journal now holds. No place is kept for these. */
    long missingFromEnds(Database into) {
        return into.read(sql -> streams.values().stream()
                .mapToLong(stream -> Math.max(
                        0, stream.held() - Streams.held(sql, stream.header().id())))
                .sum());
    }

    /** Copies the shared streams or the others, and returns how many records were new. */
    long copy(Database into, boolean shared) {
        return streams.values().stream()
                .filter(stream -> stream.header().shared() == shared)
                .mapToLong(stream -> new Copier(into, stream).copy())
                .sum();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** A freed page can hold an earlier state of the same row. */
    private void note(StreamRow stream) {
        streams.merge(stream.number(), stream, (one, other) -> one.held() > other.held() ? one : other);
    }

    private void note(@Nullable Found found, long page) {
        if (found == null) {
            return;
        }
        List<Span> held = spans.computeIfAbsent(found.stream(), unused -> new ArrayList<>());
        Span last = held.isEmpty() ? null : held.get(held.size() - 1);
        if (last != null && last.page() == page && last.last() + 1 == found.sequence()) {
            held.set(held.size() - 1, new Span(last.first(), found.sequence(), page));
        } else {
            held.add(new Span(found.sequence(), found.sequence(), page));
        }
    }

    /** A record of format 1 has no checksum, and is believed if it still parses. */
    private @Nullable Found record(RawRows.Row row) {
        List<@Nullable Object> values = row.values();
        if ((values.size() == 4 || values.size() == 6)
                && values.get(0) == null
                && values.get(1) instanceof Long stream
                && values.get(2) instanceof Long sequence
                && values.get(3) instanceof String json
                && !json.equals(Streams.LOST)
                && ((values.size() == 6 && values.get(4) instanceof Long checksum)
                        ? checksum == Streams.checksum(sequence, json)
                        : sequence > 0
                                && sequence <= mostSequence
                                && Envelope.parse(json).isPresent())) {
            return new Found(
                    stream, sequence, json, (values.size() == 6 && values.get(5) instanceof String seal) ? seal : "");
        }
        return null;
    }

    /** Writes one stream out in order, keeping the place of each record that is missing. */
    private final class Copier {
        private final Database into;
        private final StreamRow stream;
        private final List<String> records = new ArrayList<>();
        private final List<String> seals = new ArrayList<>();
        private long next = 1;
        private long chars;
        private long added;

        Copier(Database into, StreamRow stream) {
            this.into = into;
            this.stream = stream;
        }

        long copy() {
            List<Span> inOrder = new ArrayList<>(spans.getOrDefault(stream.number(), List.of()));
            inOrder.sort(Comparator.comparingLong(Span::first));
            for (Span span : inOrder) {
                for (RawRows.Row row : file.on(span.page())) {
                    Found found = record(row);
                    if (found != null
                            && found.stream() == stream.number()
                            && found.sequence() >= Math.max(next, span.first())
                            && found.sequence() <= span.last()) {
                        keepPlaces(found.sequence() - 1);
                        add(found.json(), found.seal());
                    }
                }
            }
            // A season must say that counts are missing, even its last ones.
            keepPlaces(stream.header().shared() ? stream.held() : 0);
            flush();
            return added;
        }

        private void keepPlaces(long through) {
            while (next <= through) {
                add(Streams.LOST, "");
            }
        }

        private void add(String json, String seal) {
            records.add(json);
            seals.add(seal);
            next++;
            chars += json.length();
            if (records.size() >= MOST_RECORDS || chars >= MOST_CHARS) {
                flush();
            }
        }

        private void flush() {
            if (!records.isEmpty()) {
                added += into.write(sql -> {
                    Streams.open(sql, stream.header(), stream.audience(), stream.source());
                    return Streams.extend(
                            sql, new Replica.Stretch(stream.header(), next - records.size(), records, seals), false);
                });
            }
            records.clear();
            seals.clear();
            chars = 0;
        }
    }
}
