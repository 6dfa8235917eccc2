package riffle.protocol.sqlite;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The database could not be read or written. Whatever was being written is not saved. */
public final class StorageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StorageException(Path file, Exception cause) {
        super("Cannot use " + file + ": " + explain(cause), cause);
    }

    /** Whether the file itself is spoilt, so that trying again will not help. */
    public boolean damaged() {
        return damaged(getCause());
    }

    private static String explain(Exception cause) {
        if (damaged(cause)) {
            return "it is damaged. A station mends this by itself. Otherwise see riffle restore --help.";
        }
        return is(cause, SQLiteErrorCode.SQLITE_FULL) ? "the disk is full." : String.valueOf(cause.getMessage());
    }

    private static boolean damaged(@Nullable Throwable cause) {
        return is(cause, SQLiteErrorCode.SQLITE_CORRUPT) || is(cause, SQLiteErrorCode.SQLITE_NOTADB);
    }

    /** The low byte of an extended result code is its family. */
    private static boolean is(@Nullable Throwable cause, SQLiteErrorCode family) {
        return cause instanceof SQLiteException failure && (failure.getResultCode().code & 0xff) == family.code;
    }
}
