package riffle.companion.backups;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * When and where a companion backs itself up.
 *
 * @param folder one that exists; null for {@code backups} in the data folder
 * @param kept how many of the latest backups to keep
 */
public record BackupSchedule(@Nullable Path folder, Duration period, int kept) {
    public BackupSchedule {
        if (period.isNegative() || period.isZero() || kept < 1) {
            throw new BadInputException("The time between backups must be positive, and at least one must be kept.");
        }
    }

    /** The whole path of the folder that a companion's backups go to. */
    public Path folderFor(Path data) {
        return (folder == null ? data.resolve("backups") : folder).toAbsolutePath();
    }
}
