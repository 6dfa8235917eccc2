package riffle.companion.runs;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.companion.runs.ModelRun.Cause;
import riffle.companion.runs.ModelRun.State;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Json;

/** The queue and the history of runs. */
record RunStore(RunDatabase database) {
    /** Of each topic's automatic runs, this many of the newest are kept, beside the last of each day. */
    static final int RECENT = 10;

    private static final int MOST_ATTEMPTS = 3;
    private static final String RUNS =
            "SELECT id, ordered, cause, who, repeats, state, queued, started, ended, message, findings FROM run ";
    private static final String UNDER_WAY = "state IN ('QUEUED', 'RUNNING')";

    /** Someone who is waiting goes before a refresh. */
    private static final String IN_TURN = " ORDER BY state <> 'RUNNING', cause = 'AUTOMATIC', id";

    /** An order that is already waiting is not queued twice, and nor is a form that was sent twice. */
    long add(Order order, Cause cause, String by, @Nullable Long repeats, Extent extent, Instant now) {
        String ordered = Json.write(order.saved());
        return database.write(sql -> {
            long same = sql.number(
                    "SELECT id FROM run WHERE (state = 'QUEUED' OR (state = 'RUNNING' AND extent = ?)) AND ordered = ? AND repeats IS ? AND cause = ?",
                    Json.write(extent),
                    ordered,
                    repeats,
                    cause.name());
            if (same > 0) {
                return same;
            }
            sql.update("INSERT OR IGNORE INTO topic VALUES (?, ?)", order.topic(), cause == Cause.AUTOMATIC);
            sql.update("UPDATE run SET kept = 1 WHERE id = ?", repeats);
            if (repeats == null) {
                // This one stands for a refresh that is waiting, which would otherwise run after it with older
                // settings.
                sql.update(
                        "DELETE FROM run WHERE topic = ? AND state = 'QUEUED' AND cause = 'AUTOMATIC'", order.topic());
            }
            sql.update(
                    "INSERT INTO run (topic, cause, who, repeats, state, queued, ordered, extent) VALUES (?, ?, ?, ?, 'QUEUED', ?, ?, ?)",
                    order.topic(),
                    cause.name(),
                    by,
                    repeats,
                    now.toEpochMilli(),
                    ordered,
                    Json.write(extent));
            long id = sql.number("SELECT last_insert_rowid()");
            order.files()
                    .forEach(file -> sql.update("INSERT INTO file VALUES (?, ?, ?)", id, file.path(), file.sha256()));
            return id;
        });
    }

    Optional<ModelRun> find(long id) {
        return runs("WHERE id = ?", id).stream().findFirst();
    }

    /** Newest first. */
    List<ModelRun> before(long id, int most) {
        return runs("WHERE id < ? ORDER BY id DESC LIMIT ?", id, most);
    }

    /** In the order in which they will end. */
    List<ModelRun> queue() {
        return runs("WHERE " + UNDER_WAY + IN_TURN);
    }

    /** A topic's finished runs before this one, newest first. One that repeated another tells nothing new, and is left out. */
    List<ModelRun> results(String topic, long before, int most) {
        return runs(
                "WHERE topic = ? AND id < ? AND state = 'DONE' AND repeats IS NULL ORDER BY id DESC LIMIT ?",
                topic,
                before,
                most);
    }

    Optional<ModelRun> result(String topic) {
        return results(topic, Long.MAX_VALUE, 1).stream().findFirst();
    }

    /** However it ended, or will. */
    Optional<ModelRun> last(String topic) {
        return runs("WHERE topic = ? AND repeats IS NULL ORDER BY " + UNDER_WAY + " DESC, id DESC LIMIT 1", topic)
                .stream()
                .findFirst();
    }

    /** Whether each is followed, the most lately run first. */
    Map<String, Boolean> topics() {
        Map<String, Boolean> topics = new LinkedHashMap<>();
        database.list(
                        "SELECT name, followed FROM topic ORDER BY (SELECT max(id) FROM run WHERE topic = name) DESC",
                        row -> Map.entry(row.getString(1), row.getBoolean(2)))
                .forEach(topic -> topics.put(topic.getKey(), topic.getValue()));
        return topics;
    }

    void follow(String topic, boolean followed) {
        database.update("UPDATE topic SET followed = ? WHERE name = ?", followed, topic);
    }

    Extent extent(long id) {
        return database
                .list(
                        "SELECT extent FROM run WHERE id = ?",
                        row -> Json.read(row.getString(1), Extent.class).orElseThrow(),
                        id)
                .stream()
                .findFirst()
                .orElse(Extent.NOTHING);
    }

    void keep(long id) {
        database.update("UPDATE run SET kept = 1 WHERE id = ? AND NOT kept", id);
    }

    /** False if it was cancelled meanwhile. */
    boolean start(long id, Instant now) {
        return database.update(
                "UPDATE run SET state = 'RUNNING', started = ?, attempts = attempts + 1 WHERE id = ? AND state = 'QUEUED'",
                now.toEpochMilli(),
                id);
    }

    /** {@code files} are the SHA-256 of each output, by its path. */
    void finish(long id, RunFolder.Finished finished, Map<String, String> files, String notes, Instant now) {
        database.write(sql -> {
            files.forEach((path, sha256) -> sql.update("INSERT INTO file VALUES (?, ?, ?)", id, path, sha256));
            return sql.update(
                    "UPDATE run SET state = 'DONE', ended = ?, message = ?, findings = ?, extent = ? WHERE id = ?",
                    now.toEpochMilli(),
                    notes,
                    Json.write(finished.findings()),
                    Json.write(finished.extent()),
                    id);
        });
    }

    /** Does nothing to a run that has ended. */
    void end(long id, State state, String message, Instant now) {
        database.update(
                "UPDATE run SET state = ?, message = ?, ended = ? WHERE id = ? AND " + UNDER_WAY,
                state.name(),
                message,
                now.toEpochMilli(),
                id);
    }

    /** Puts back what was running. A run that keeps being cut off may be the cause, and is given up. */
    void resume(boolean orderly, Instant now) {
        if (orderly) {
            database.update("UPDATE run SET attempts = attempts - 1 WHERE state = 'RUNNING'");
        }
        database.update(
                "UPDATE run SET state = 'FAILED', ended = ?, message = ? WHERE state = 'RUNNING' AND attempts >= ?",
                now.toEpochMilli(),
                "It was cut off " + MOST_ATTEMPTS + " times, so it was not started again.",
                MOST_ATTEMPTS);
        database.update("UPDATE run SET state = 'QUEUED', started = NULL WHERE state = 'RUNNING'");
    }

    /** Drops the automatic runs that nobody has used and that a later one of the same day, by UTC, stands for. */
    boolean prune(String topic) {
        return database.update("""
                DELETE FROM run WHERE topic = ?1 AND cause = 'AUTOMATIC' AND NOT kept AND ended IS NOT NULL
                AND id NOT IN (SELECT id FROM run WHERE topic = ?1 ORDER BY id DESC LIMIT ?2)
                AND id NOT IN (SELECT max(id) FROM run WHERE topic = ?1 AND state = 'DONE' AND repeats IS NULL GROUP BY ended / 86400000)
                """, topic, RECENT);
    }

    private List<ModelRun> runs(String clause, Object... values) {
        return database.list(RUNS + clause, RunStore::run, values);
    }

    private static ModelRun run(ResultSet row) throws SQLException {
        String findings = row.getString(11);
        return new ModelRun(
                row.getLong(1),
                Json.read(row.getString(2), Order.Saved.class).orElseThrow().order(),
                Cause.valueOf(row.getString(3)),
                row.getString(4),
                row.getLong(5) == 0 ? null : row.getLong(5),
                State.valueOf(row.getString(6)),
                Instant.ofEpochMilli(row.getLong(7)),
                time(row.getLong(8)),
                time(row.getLong(9)),
                row.getString(10),
                findings == null ? null : Json.read(findings, Findings.class).orElseThrow());
    }

    private static @Nullable Instant time(long millis) {
        return millis == 0 ? null : Instant.ofEpochMilli(millis);
    }
}
