package riffle.companion.runs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.Sql;

/** The file of runs. It is made by the first run, so that a backup's can be restored into a companion that has run nothing. */
final class RunDatabase implements AutoCloseable {
    private static final List<String> MIGRATIONS = List.of("""
            CREATE TABLE topic (
              name     TEXT PRIMARY KEY,  -- a model and what it is run on
              followed INTEGER NOT NULL
            );
            CREATE TABLE run (
              id       INTEGER PRIMARY KEY AUTOINCREMENT,
              topic    TEXT NOT NULL REFERENCES topic,
              cause    TEXT NOT NULL,
              who      TEXT NOT NULL,
              repeats  INTEGER REFERENCES run,
              state    TEXT NOT NULL,
              queued   INTEGER NOT NULL,
              started  INTEGER,
              ended    INTEGER,
              attempts INTEGER NOT NULL DEFAULT 0,
              kept     INTEGER NOT NULL DEFAULT 0,  -- whether someone has taken its report, or repeated it
              message  TEXT NOT NULL DEFAULT '',
              ordered  TEXT NOT NULL,
              findings TEXT,
              extent   TEXT NOT NULL                -- the records that it read; until then, those held when it was queued
            );
            CREATE INDEX run_by_topic ON run (topic, id);
            CREATE INDEX run_by_state ON run (state);
            CREATE TABLE file (
              run    INTEGER NOT NULL REFERENCES run ON DELETE CASCADE,
              path   TEXT NOT NULL,
              sha256 TEXT NOT NULL,
              PRIMARY KEY (run, path)
            ) WITHOUT ROWID;
            CREATE INDEX file_by_content ON file (sha256);
            CREATE TABLE content (
              sha256  TEXT NOT NULL,
              part    INTEGER NOT NULL,
              gzipped BLOB NOT NULL,
              PRIMARY KEY (sha256, part)
            );
            """);

    private final Path file;
    private @Nullable Database database;

    RunDatabase(Path folder) {
        file = folder.resolve("runs.db");
    }

    <T> List<T> list(String query, Sql.Row<T> reader, @Nullable Object... values) {
        return Files.exists(file) ? open().read(sql -> sql.list(query, reader, values)) : List.of();
    }

    <T> T write(Function<Sql, T> work) {
        return open().write(work);
    }

    /** Returns whether any row changed. */
    boolean update(String statement, @Nullable Object... values) {
        return Files.exists(file) && write(sql -> sql.update(statement, values)) > 0;
    }

    @Override
    public synchronized void close() {
        if (database != null) {
            database.close();
        }
    }

    private synchronized Database open() {
        if (database == null) {
            database = Database.open(file, MIGRATIONS);
        }
        return database;
    }
}
