package riffle.protocol.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import riffle.protocol.journal.Replica.Stretch;
import riffle.protocol.sqlite.WholeFile;

/**
 * The file behind a {@link Spool}: frames of a length, a CRC-32 and a stretch of records as JSON. Each frame starts a
 * block of its own, so a write that a power cut tears cannot spoil an earlier one. The file is written over from its
 * start and never shortened, which spares the file system's own journal.
 */
final class SpoolFile {
    static final String NAME = "journal.spool";
    static final int BLOCK = 4096;
    private static final int HEAD = 2 * Integer.BYTES;

    private final Path folder;
    private final Path file;
    private long end;

    SpoolFile(Path folder) {
        this.folder = folder;
        this.file = folder.resolve(NAME);
    }

    /** The records of the whole frames at its start. Frames beyond them are torn, or left from before it was cleared. */
    Optional<Stretch> read() throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        Stretch all = null;
        for (int at = 0; at + HEAD <= bytes.limit(); at += padded(HEAD + bytes.getInt(at))) {
            Stretch next = frame(bytes, at).orElse(null);
            if (next == null || (all != null && !continues(all, next))) {
                break;
            }
            all = all == null ? next : joined(all, next);
        }
        return Optional.ofNullable(all);
    }

    /** Returns only once the frame is on disk. */
    void append(Stretch stretch) throws IOException {
        String json = Json.write(stretch);
        byte[] text = json.getBytes(UTF_8);
        ByteBuffer frame = ByteBuffer.allocate(padded(HEAD + text.length))
                .putInt(text.length)
                .putInt(Streams.checksum(text.length, json))
                .put(text);
        write(end, frame.array());
        end += frame.capacity();
    }

    void clear() throws IOException {
        end = 0;
        if (Files.exists(file)) {
            write(0, new byte[BLOCK]);
        }
    }

    static Stretch joined(Stretch first, Stretch next) {
        List<String> records = new ArrayList<>(first.records());
        records.addAll(next.records());
        return new Stretch(first.stream(), first.first(), records);
    }

    /** Not a channel, which an interrupt would close in the middle of a write. */
    private void write(long at, byte[] bytes) throws IOException {
        boolean created = !Files.exists(file);
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rwd")) {
            open.seek(at);
            open.write(bytes);
        }
        if (created) {
            WholeFile.syncNames(folder);
        }
    }

    private static Optional<Stretch> frame(ByteBuffer bytes, int at) {
        int length = bytes.getInt(at);
        if (length <= 0 || length > bytes.limit() - at - HEAD) {
            return Optional.empty();
        }
        String json = new String(bytes.array(), at + HEAD, length, UTF_8);
        return Streams.checksum(length, json) == bytes.getInt(at + Integer.BYTES)
                ? Json.read(json, Stretch.class)
                : Optional.empty();
    }

    private static boolean continues(Stretch first, Stretch next) {
        return next.stream().equals(first.stream()) && next.first() == first.last() + 1;
    }

    private static int padded(int length) {
        return (length + BLOCK - 1) / BLOCK * BLOCK;
    }
}
