package riffle.companion.access;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.sqlite.StorageException;

/** The people and scripts that may use the pages. No password, token or session is kept in a form that could be used. */
public final class Logins implements AutoCloseable {
    /** A person, who has a password, or a script, which has a token. Records made by either bear its name. */
    public record Account(String name, Role role, boolean script) {}

    static final Duration SESSION = Duration.ofDays(30);

    private static final int SHORTEST_PASSWORD = 10;
    private static final List<String> MIGRATIONS = List.of("""
            CREATE TABLE account (
                key    TEXT PRIMARY KEY,  -- the name, with case and spacing made plain
                name   TEXT NOT NULL,
                role   TEXT NOT NULL,
                script INTEGER NOT NULL,
                secret TEXT NOT NULL      -- a password's hash or a token's digest
            );
            CREATE TABLE session (
                digest  TEXT PRIMARY KEY,
                account TEXT NOT NULL REFERENCES account ON DELETE CASCADE,
                ends    INTEGER NOT NULL
            );
            """);
    private static final String ACCOUNTS = "SELECT name, role, script FROM account a ";

    private final Database database;
    private final UnsavedSessions unsaved = new UnsavedSessions();

    public Logins(Path folder) {
        database = Database.openPrivate(folder.resolve("logins.db"), MIGRATIONS);
    }

    public List<Account> all() {
        return database.read(sql -> sql.list(ACCOUNTS + "ORDER BY key", Logins::account));
    }

    /** The pages ask for a login once any person has one. */
    public boolean inUse() {
        return database.read(sql -> sql.number("SELECT 1 FROM account WHERE NOT script LIMIT 1")) > 0;
    }

    public void addUser(String name, Role role, String password) {
        add(name, role, false, hash(password));
    }

    /** Returns the token, which cannot be seen again. */
    public String addToken(String name, Role role) {
        String token = "riffle_" + Secrets.fresh();
        add(name, role, true, Text.digest(token));
        return token;
    }

    /** Logs the user out everywhere. */
    public void setPassword(String name, String password) {
        String hash = hash(password);
        database.write(sql -> {
            found(sql.update("UPDATE account SET secret = ? WHERE key = ? AND NOT script", hash, Text.key(name)), name);
            return sql.update("DELETE FROM session WHERE account = ?", Text.key(name));
        });
    }

    public void setRole(String name, Role role) {
        database.write(sql ->
                found(sql.update("UPDATE account SET role = ? WHERE key = ?", role.name(), Text.key(name)), name));
    }

    /** Takes effect at the next request, in a running companion too. */
    public void remove(String name) {
        database.write(sql -> found(sql.update("DELETE FROM account WHERE key = ?", Text.key(name)), name));
    }

    /** The same, for a script's only. */
    public void removeToken(String name) {
        if (database.write(sql -> sql.update("DELETE FROM account WHERE key = ? AND script", Text.key(name))) == 0) {
            throw new BadInputException("There is no token called " + name + " here. See riffle user list.");
        }
    }

    /** Takes as long for a name that does not exist, so that the time does not tell which do. */
    boolean accepts(String name, String password) {
        Optional<String> hash = database.read(sql -> sql.first(
                "SELECT secret FROM account WHERE key = ? AND NOT script", row -> row.getString(1), Text.key(name)));
        if (hash.isEmpty()) {
            return Secrets.hash(password).isEmpty();
        }
        return Secrets.matches(password, hash.get());
    }

    /** A session that cannot be saved lasts until the companion stops. */
    String beginSession(String name, Instant now) {
        String session = Secrets.fresh();
        String digest = Text.digest(session);
        String key = Text.key(name);
        Instant ends = now.plus(SESSION);
        if (!saveSessions(sql -> {
            sql.update("DELETE FROM session WHERE ends < ?", now.toEpochMilli());
            sql.update("INSERT INTO session VALUES (?, ?, ?)", digest, key, ends.toEpochMilli());
        })) {
            database.read(sql -> sql.first("SELECT secret FROM account WHERE key = ?", row -> row.getString(1), key))
                    .ifPresent(secret -> unsaved.begin(digest, new UnsavedSessions.Session(key, secret, ends), now));
        }
        return session;
    }

    void endSession(String session) {
        unsaved.end(Text.digest(session));
        saveSessions(sql -> {});
    }

    Optional<Account> bySession(String session, Instant now) {
        String digest = Text.digest(session);
        if (unsaved.ended().contains(digest)) {
            return Optional.empty();
        }
        return database.read(sql -> unsaved.find(digest, now)
                .map(begun -> sql.first(
                        ACCOUNTS + "WHERE key = ? AND secret = ?", Logins::account, begun.account(), begun.secret()))
                .orElseGet(() -> sql.first(
                        ACCOUNTS + "JOIN session s ON s.account = a.key WHERE s.digest = ? AND s.ends > ?",
                        Logins::account,
                        digest,
                        now.toEpochMilli())));
    }

    Optional<Account> byToken(String token) {
        return database.read(
                sql -> sql.first(ACCOUNTS + "WHERE script AND secret = ?", Logins::account, Text.digest(token)));
    }

    @Override
    public void close() {
        if (!unsaved.ended().isEmpty()) {
            saveSessions(sql -> {});
        }
        database.close();
    }

    /** Makes a change, removes the sessions that have ended, and returns whether that could be saved. */
    private boolean saveSessions(Consumer<Sql> change) {
        Set<String> ended = Set.copyOf(unsaved.ended());
        try {
            database.write(sql -> {
                ended.forEach(digest -> sql.update("DELETE FROM session WHERE digest = ?", digest));
                change.accept(sql);
                return true;
            });
            unsaved.ended().removeAll(ended);
            return true;
        } catch (StorageException e) {
            LoggerFactory.getLogger(Logins.class).warn("Logins are being kept in memory. {}", e.getMessage());
            return false;
        }
    }

    private void add(String name, Role role, boolean script, String secret) {
        String tidy = Text.name("A name", name);
        if (database.write(sql -> sql.update(
                        "INSERT OR IGNORE INTO account VALUES (?, ?, ?, ?, ?)",
                        Text.key(tidy),
                        tidy,
                        role.name(),
                        script,
                        secret))
                == 0) {
            throw new BadInputException("There is already a user or token called " + tidy + ".");
        }
    }

    private static String hash(String password) {
        if (password.length() < SHORTEST_PASSWORD) {
            throw new BadInputException(
                    "A password needs at least " + SHORTEST_PASSWORD + " characters. A few words will do.");
        }
        return Secrets.hash(password);
    }

    private static int found(int rows, String name) {
        if (rows == 0) {
            throw new BadInputException("There is no login called " + name + " here.");
        }
        return rows;
    }

    private static Account account(ResultSet row) throws SQLException {
        return new Account(row.getString(1), Role.valueOf(row.getString(2)), row.getBoolean(3));
    }
}
