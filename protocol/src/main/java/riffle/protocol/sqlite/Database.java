package riffle.protocol.sqlite;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;
import riffle.protocol.record.BadInputException;

/**
 * One SQLite file, with one connection for writing and one for each read, so that a long read delays nothing else.
 * Other processes may use the file at the same time.
 */
public final class Database implements AutoCloseable {
    /** Any write empties a reader's cache, and the system keeps the file's pages too, so a larger one gains little. */
    private static final int READER_CACHE_KB = 256;

    private final Path file;
    private final List<String> migrations;
    private final Sql writer;
    private final Readers readers;
    private volatile @Nullable String failure;
    private volatile boolean halfReplaced;

    private Database(Path file, List<String> migrations, Sql writer) {
        this.file = file;
        this.migrations = migrations;
        this.writer = writer;
        this.readers = new Readers(() -> connect(file, /* reader= */ true));
    }

    /**
     * Opens or creates a file and brings it up to date.
     *
     * @param migrations SQL scripts; the one at index i takes a file from version i to version i + 1
     */
    public static Database open(Path file, List<String> migrations) {
        Sql writer = connect(file, /* reader= */ false);
        try {
            migrate(file, writer, migrations);
            return new Database(file, migrations, writer);
        } catch (RuntimeException e) {
            writer.close();
            throw e;
        }
    }

    /** As {@link #open}, for a file that holds secrets. SQLite gives its log the same permissions. */
    public static Database openPrivate(Path file, List<String> migrations) {
        Database database = open(file, migrations);
        for (String suffix : List.of("", "-wal", "-shm")) {
            try {
                Files.setPosixFilePermissions(
                        file.resolveSibling(file.getFileName() + suffix), PosixFilePermissions.fromString("rw-------"));
            } catch (IOException | UnsupportedOperationException absentOrNoSuchThing) {
                // Windows and FAT have no such permissions.
            }
        }
        return database;
    }

    /** Writes a file as it stands at one moment to a new one, while others go on writing to it. */
    public static void snapshot(Path file, Path copy) {
        withoutUpgrading(file, sql -> sql.update("VACUUM INTO ?", copy.toUri().toString()));
    }

    /** Uses a file in whatever format it has. Each statement is a transaction of its own. */
    public static <T> T withoutUpgrading(Path file, Function<Sql, T> work) {
        Sql sql = connect(file, /* reader= */ false);
        try {
            return work.apply(sql);
        } finally {
            sql.close();
        }
    }

    /** Returns only once the work is on disk. If it throws, none of the work is kept. */
    public <T> T write(Function<Sql, T> work) {
        writer.lock.lock();
        try {
            // A write that changes nothing succeeds on a full disk too, and is no sign of recovery.
            long before = failure == null ? 0 : writer.number("SELECT total_changes()");
            T result = writer.transaction("BEGIN IMMEDIATE", work);
            if (failure != null && writer.number("SELECT total_changes()") > before) {
                failure = null;
            }
            return result;
        } catch (StorageException e) {
            failure = e.getMessage();
            throw e;
        } finally {
            writer.lock.unlock();
        }
    }

    /** Why the last write failed; empty once another has changed something. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Whether a read or a write has found the file spoilt. */
    public boolean damaged() {
        return writer.damaged || readers.damaged() || halfReplaced;
    }

    /** Closes the file for {@code remove} to take away, and opens a new one for {@code refill}. Everyone else waits meanwhile. */
    public void replace(Runnable remove, Runnable refill) {
        writer.lock.lock();
        // A reader may be waiting to write.
        while (!readers.pause()) {
            writer.lock.unlock();
            LockSupport.parkNanos(1_000_000);
            writer.lock.lock();
        }
        try {
            halfReplaced = true;
            close();
            remove.run();
            Database fresh = open(file, migrations);
            writer.continueWith(fresh.writer);
            fresh.readers.close();
            readers.reopen();
            refill.run();
            halfReplaced = false;
        } finally {
            readers.resume();
            writer.lock.unlock();
        }
    }

    /** Does the work of a write, and keeps none of it. */
    public <T> T rehearse(Function<Sql, T> work) {
        return write(sql -> {
            sql.script("SAVEPOINT rehearsal");
            T result = work.apply(sql);
            sql.script("ROLLBACK TO rehearsal");
            return result;
        });
    }

    /** The work sees the file as it stood at one moment. A read inside another sees the same moment. */
    public <T> T read(Function<Sql, T> work) {
        return readers.read(work);
    }

    @Override
    public void close() {
        readers.close();
        writer.close();
    }

    private static Sql connect(Path file, boolean reader) {
        SQLiteConfig config = new SQLiteConfig();
        if (reader) {
            config.setCacheSize(-READER_CACHE_KB);
            config.resetOpenMode(SQLiteOpenMode.CREATE);
        }
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setBusyTimeout(10_000);
        config.setGetGeneratedKeys(false);
        try {
            Path folder = requireNonNull(file.toAbsolutePath().getParent());
            if (Files.isRegularFile(folder)) {
                throw new BadInputException(folder + " is a file. Riffle keeps its data in a folder.");
            }
            if (!reader && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // As a URI, so that a question mark in a folder's name is not read as the start of options.
            return new Sql(file, config.createConnection("jdbc:sqlite:" + file.toUri()));
        } catch (SQLException | IOException e) {
            throw new StorageException(file, e);
        }
    }

    private static void migrate(Path file, Sql writer, List<String> migrations) {
        if (writer.number("PRAGMA user_version") == migrations.size()) {
            return;
        }
        writer.transaction("BEGIN IMMEDIATE", sql -> {
            int version = (int) sql.number("PRAGMA user_version");
            if (version > migrations.size()) {
                throw new BadInputException(file + " was written by a newer Riffle (format " + version
                        + "; this one reads up to " + migrations.size() + "). Upgrade Riffle. Nothing was changed.");
            }
            migrations.subList(version, migrations.size()).forEach(sql::script);
            sql.script("PRAGMA user_version = " + migrations.size());
            return version;
        });
    }
}
