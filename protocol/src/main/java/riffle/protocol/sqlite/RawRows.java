package riffle.protocol.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows straight from the pages of a SQLite file, for one that SQLite itself gives up on. It follows no tree and needs no
 * schema, so a spoilt page costs only its own rows. The layout is that of https://www.sqlite.org/fileformat2.html. Nothing is written.
 */
public final class RawRows implements AutoCloseable {
    /** A row of some table. A value is a Long, a String or null, and null also stands for the column that is the row's id. */
    public record Row(long id, List<@Nullable Object> values) {}

    /** SQLite's default, which Riffle never changes. The file's own header may be the part that is lost. */
    private static final int PAGE = 4096;

    private static final int TABLE_LEAF = 0x0d;
    private static final int FILE_HEADER = 100;
    private static final int LOG_HEADER = 32;
    private static final int FRAME_HEADER = 24;
    private static final int LARGEST_ROW = 8 << 20;
    private static final int[] INTEGER_BYTES = {0, 1, 2, 3, 4, 6, 8};

    private final RandomAccessFile file;
    private final @Nullable RandomAccessFile log;

    /** Where the write-ahead log holds a later, committed copy of a page. */
    private final Map<Long, Long> logged = new HashMap<>();

    public RawRows(Path database) throws IOException {
        Path logFile = database.resolveSibling(database.getFileName() + "-wal");
        file = new RandomAccessFile(database.toFile(), "r");
        log = Files.exists(logFile) ? new RandomAccessFile(logFile.toFile(), "r") : null;
        if (log != null) {
            indexLog(log);
        }
    }

    /** Pages are numbered from 1. */
    public long pages() throws IOException {
        long inFile = (file.length() + PAGE - 1) / PAGE;
        return logged.keySet().stream()
                .filter(page -> page <= inFile + logged.size())
                .reduce(inFile, Math::max);
    }

    /** The rows that can be read on one page; none where it is not a table's leaf. */
    public List<Row> on(long number) {
        List<Row> rows = new ArrayList<>();
        ByteBuffer page = page(number);
        int header = number == 1 ? FILE_HEADER : 0;
        int cells = page.get(header) == TABLE_LEAF ? Short.toUnsignedInt(page.getShort(header + 3)) : 0;
        for (int cell = 0; cell < Math.min(cells, PAGE / 4); cell++) {
            try {
                rows.add(row(page.position(Short.toUnsignedInt(page.getShort(header + 8 + 2 * cell)))));
            } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException spoilt) {
                // The next cell may be whole.
            }
        }
        return rows;
    }

    @Override
    public void close() throws IOException {
        file.close();
        if (log != null) {
            log.close();
        }
    }

    /** A frame counts if it bears the first one's salt and a commit follows it. */
    private void indexLog(RandomAccessFile frames) throws IOException {
        Map<Long, Long> uncommitted = new HashMap<>();
        long salt = read(frames, LOG_HEADER, FRAME_HEADER).getLong(8);
        for (long at = LOG_HEADER; at + FRAME_HEADER + PAGE <= frames.length(); at += FRAME_HEADER + PAGE) {
            ByteBuffer header = read(frames, at, FRAME_HEADER);
            if (header.getLong(8) == salt) {
                uncommitted.put(Integer.toUnsignedLong(header.getInt(0)), at + FRAME_HEADER);
                if (header.getInt(4) != 0) {
                    logged.putAll(uncommitted);
                    uncommitted.clear();
                }
            }
        }
    }

    private ByteBuffer page(long number) {
        Long at = logged.get(number);
        return (log != null && at != null) ? read(log, at, PAGE) : read(file, (number - 1) * PAGE, PAGE);
    }

    /** What a failing card cannot read is given as zeros. */
    private static ByteBuffer read(RandomAccessFile from, long at, int length) {
        byte[] bytes = new byte[length];
        try {
            from.seek(at);
            from.readFully(bytes);
        } catch (IOException unreadable) {
            // Whatever was read stands.
        }
        return ByteBuffer.wrap(bytes);
    }

    private Row row(ByteBuffer cell) {
        int size = length(varint(cell));
        long id = varint(cell);
        int least = (PAGE - 12) * 32 / 255 - 23;
        int filling = least + (size - least) % (PAGE - 4);
        int local = size <= PAGE - 35 ? size : filling <= PAGE - 35 ? filling : least;
        byte[] payload = new byte[size];
        cell.get(payload, 0, local);
        long overflow = local < size ? Integer.toUnsignedLong(cell.getInt()) : 0;
        for (int at = local; at < size; at += PAGE - 4) {
            ByteBuffer more = page(overflow);
            overflow = Integer.toUnsignedLong(more.getInt());
            more.get(payload, at, Math.min(PAGE - 4, size - at));
        }
        return new Row(id, values(ByteBuffer.wrap(payload)));
    }

    private static List<@Nullable Object> values(ByteBuffer types) {
        int headerSize = length(varint(types));
        ByteBuffer body = types.duplicate().position(headerSize);
        List<@Nullable Object> values = new ArrayList<>();
        while (types.position() < headerSize) {
            int type = length(varint(types));
            if (type == 0) {
                values.add(null);
            } else if (type < INTEGER_BYTES.length) {
                long value = body.get();
                for (int i = 1; i < INTEGER_BYTES[type]; i++) {
                    value = (value << 8) | (body.get() & 0xff);
                }
                values.add(value);
            } else if (type == 8 || type == 9) {
                values.add(type - 8L);
            } else if (type >= 13 && type % 2 == 1) {
                byte[] text = new byte[(type - 13) / 2];
                body.get(text);
                values.add(new String(text, UTF_8));
            } else {
                throw new IllegalArgumentException("Neither a whole number nor text");
            }
        }
        return values;
    }

    private static int length(long value) {
        if (value < 0 || value > LARGEST_ROW) {
            throw new IllegalArgumentException("Not a length");
        }
        return (int) value;
    }

    /** Seven bits a byte, highest first, and all eight of a ninth. */
    private static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int i = 0; i < 8; i++) {
            byte next = bytes.get();
            value = (value << 7) | (next & 0x7f);
            if (next >= 0) {
                return value;
            }
        }
        return (value << 8) | (bytes.get() & 0xff);
    }
}
