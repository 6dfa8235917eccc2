package riffle.companion.backups;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import riffle.protocol.sqlite.WholeFile;

/**
 * A file that holds a little room for a start on a full disk. SQLite cannot even open a database without some, and a
 * companion that cannot start lets nobody log in and raises no alarm.
 */
public final class DiskReserve {
    static final int BYTES = 4_000_000;

    private DiskReserve() {}

    /** Gives the room up if the disk is full, and takes it again once there is plenty. */
    public static void adjust(Path data, long freeBytes) {
        Path file = data.resolve("reserve");
        try {
            if (freeBytes < BYTES) {
                Files.deleteIfExists(file);
            } else if (freeBytes > 4L * BYTES && !Files.exists(file)) {
                WholeFile.write(file, out -> out.write(new byte[BYTES]));
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(DiskReserve.class)
                    .warn("No room is reserved for a start on a full disk: {}", e.getMessage());
        }
    }
}
