package riffle.protocol.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Replica.Stretch;
import riffle.protocol.journal.StreamHeader;

/**
 * Messages as bytes: gzipped lines of JSON. The first line is the header. In a batch, each record follows on a line of
 * its own exactly as stored, so one that cannot be parsed does not hold up the others.
 */
final class Wire {
    private static final int VERSION = 1;
    private static final int MOST_RECORDS = 50_000;
    private static final int MOST_UNPACKED_BYTES = 4 << 20;

    private record Header(
            int version,
            String type,
            String run,
            long number,
            @Nullable List<String> streams,
            @Nullable List<Part> parts,
            @Nullable Map<String, Long> held,
            @Nullable Instant time,
            @Nullable Set<String> refused,
            @Nullable Map<String, Long> wanted) {
        Header {
            requireNonNull(type);
            requireNonNull(run);
            streams = streams == null ? null : List.copyOf(streams);
            parts = parts == null ? null : List.copyOf(parts);
            held = held == null ? null : Map.copyOf(held);
            refused = (refused == null || refused.isEmpty()) ? null : Set.copyOf(refused);
            wanted = (wanted == null || wanted.isEmpty()) ? null : Map.copyOf(wanted);
        }
    }

    private record Part(
            StreamHeader stream,
            long first,
            int count,
            @Nullable List<String> seals) {
        Part {
            seals = (seals == null || seals.isEmpty()) ? null : List.copyOf(seals);
            requireNonNull(stream);
            if (first < 1 || first > Long.MAX_VALUE / 16 || count < 1) {
                throw new IllegalArgumentException("Not a stretch of records");
            }
        }
    }

    private Wire() {}

    static byte[] encode(Message message) {
        List<String> lines = new ArrayList<>();
        if (message instanceof Message.Offer offer) {
            lines.add(Json.write(new Header(
                    VERSION, "offer", offer.run(), offer.number(), offer.streams(), null, null, null, null, null)));
        } else if (message instanceof Message.Receipt receipt) {
            lines.add(Json.write(new Header(
                    VERSION,
                    "receipt",
                    receipt.run(),
                    receipt.number(),
                    null,
                    null,
                    receipt.held(),
                    receipt.time(),
                    receipt.refused(),
                    receipt.wanted())));
        } else if (message instanceof Message.Batch batch) {
            List<Part> parts = batch.stretches().stream()
                    .map(stretch -> new Part(
                            stretch.stream(), stretch.first(), stretch.records().size(), stretch.seals()))
                    .toList();
            lines.add(Json.write(
                    new Header(VERSION, "batch", batch.run(), batch.number(), null, parts, null, null, null, null)));
            batch.stretches().forEach(stretch -> lines.addAll(stretch.records()));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(String.join("\n", lines).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Message decode(byte[] payload) throws IOException {

        List<String> lines = List.of(unpack(payload).split("\n", 1 + MOST_RECORDS + 1));
        if (lines.size() > 1 + MOST_RECORDS) {
            throw new IOException("it holds more than " + MOST_RECORDS + " records");
        }
        Header header =
                Json.read(lines.get(0), Header.class).orElseThrow(() -> new IOException("its header is not valid"));
        if (header.version() != VERSION) {
            throw new IOException("it is in sync format " + header.version() + ", and this Riffle speaks " + VERSION);
        }
        return switch (header.type()) {
            case "offer" ->
                new Message.Offer(header.run(), header.number(), requireNonNullElse(header.streams(), List.of()));
            case "receipt" ->
                new Message.Receipt(
                        header.run(),
                        header.number(),
                        requireNonNullElse(header.held(), Map.of()),
                        header.time(),
                        requireNonNullElse(header.refused(), Set.of()),
                        requireNonNullElse(header.wanted(), Map.of()));
            case "batch" ->
                new Message.Batch(
                        header.run(),
                        header.number(),
                        stretches(requireNonNullElse(header.parts(), List.of()), lines.subList(1, lines.size())));
            default -> throw new IOException("its type is unknown");
        };
    }

    private static String unpack(byte[] payload) throws IOException {
        try (InputStream gzip = new GZIPInputStream(new ByteArrayInputStream(payload))) {
            byte[] text = gzip.readNBytes(MOST_UNPACKED_BYTES + 1);
            if (text.length > MOST_UNPACKED_BYTES) {
                throw new IOException("it unpacks to more than " + MOST_UNPACKED_BYTES + " bytes");
            }
            return new String(text, UTF_8);
        } catch (EOFException e) {
            throw new IOException("it is cut short", e);
        }
    }

    private static List<Stretch> stretches(List<Part> parts, List<String> records) throws IOException {
        if (parts.stream().mapToLong(Part::count).sum() != records.size()) {
            throw new IOException("it does not hold the records its header lists");
        }
        List<Stretch> stretches = new ArrayList<>();
        int next = 0;
        for (Part part : parts) {
            stretches.add(new Stretch(
                    part.stream(),
                    part.first(),
                    records.subList(next, next + part.count()),
                    requireNonNullElse(part.seals(), List.of())));
            next += part.count();
        }
        return stretches;
    }
}
