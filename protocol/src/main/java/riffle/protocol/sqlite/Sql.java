package riffle.protocol.sqlite;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Statements on one connection, inside a transaction. Values are always bound, never spliced into the text. */
public final class Sql {
    /** Reads the current row. */
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Use {
        int run(PreparedStatement statement) throws SQLException;
    }

    /** Fair, so that a count waits for one batch of detections and not for a whole backlog. */
    final ReentrantLock lock = new ReentrantLock(true);

    private final Map<String, PreparedStatement> prepared = new HashMap<>();
    private final Path file;
    private Connection connection;

    /** Whether SQLite has found the file spoilt. */
    volatile boolean damaged;

    Sql(Path file, Connection connection) {
        this.file = file;
        this.connection = connection;
    }

    /** Returns the number of rows changed. */
    public int update(String sql, @Nullable Object... values) {
        return execute(sql, values, PreparedStatement::executeUpdate);
    }

    public <T> List<T> list(String sql, Row<T> reader, @Nullable Object... values) {
        List<T> rows = new ArrayList<>();
        each(sql, reader, rows::add, values);
        return rows;
    }

    /** Hands over the rows one at a time, for results too large to hold. */
    public <T> void each(String sql, Row<T> reader, Consumer<T> consumer, @Nullable Object... values) {
        execute(sql, values, statement -> {
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    consumer.accept(reader.read(row));
                }
            }
            return 0;
        });
    }

    public <T> Optional<T> first(String sql, Row<T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    /** The first column of the first row; 0 where that is null or there is no row. */
    public long number(String sql, @Nullable Object... values) {
        return first(sql, row -> row.getLong(1), values).orElse(0L);
    }

    /** Runs several statements that take no values. */
    public void script(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Commits the work, or keeps none of it if it throws. */
    <T> T transaction(String begin, Function<Sql, T> work) {
        lock.lock();
        try {
            script(begin);
            try {
                T result = work.apply(this);
                script("COMMIT");
                return result;
            } catch (RuntimeException | Error e) {
                try {
                    script("ROLLBACK");
                } catch (StorageException alreadyRolledBack) {
                    // SQLite rolls back by itself when the disk is full.
                    e.addSuppressed(alreadyRolledBack);
                }
                throw e;
            }
        } finally {
            lock.unlock();
        }
    }

    /** Takes over another's connection, after this one's has been closed. */
    void continueWith(Sql other) {
        prepared.clear();
        connection = other.connection;
        damaged = false;
    }

    void close() {
        lock.lock();
        try {
            connection.close();
        } catch (SQLException e) {
            throw new StorageException(file, e);
        } finally {
            lock.unlock();
        }
    }

    /** A statement leaves the cache while in use, so that nested use gets its own, and goes back only if it worked. */
    private int execute(String sql, @Nullable Object[] values, Use use) {
        try {
            PreparedStatement statement =
                    prepared.containsKey(sql) ? prepared.remove(sql) : connection.prepareStatement(sql);
            PreparedStatement spare = statement;
            try {
                for (int i = 0; i < values.length; i++) {
                    statement.setObject(i + 1, values[i]);
                }
                int changed = use.run(statement);
                spare = prepared.put(sql, statement);
                return changed;
            } finally {
                if (spare != null) {
                    spare.close();
                }
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private StorageException failure(SQLException cause) {
        StorageException failure = new StorageException(file, cause);
        if (failure.damaged()) {
            damaged = true;
        }
        return failure;
    }
}
