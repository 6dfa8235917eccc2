package riffle.protocol.journal;

import riffle.protocol.sqlite.Sql;

/**
 * Notes when each visit, release and stall last changed, so that {@link EntryCache} knows what to read again. A visit
 * also changes with its end and its catch.
 */
final class DerivedChanges {
    static final String TABLES = """
            DROP TABLE IF EXISTS last_change;
            CREATE TABLE last_change (
                id       TEXT PRIMARY KEY,
                position INTEGER NOT NULL  -- of the record that changed it
            ) WITHOUT ROWID;
            """;

    private static final String NOTE = """
            INSERT OR REPLACE INTO last_change
            SELECT iif(e.kind IN ('catch', 'visit_end'), e.parent, e.id), ?
            """;

    private static final String ITSELF =
            NOTE + "FROM entry e WHERE e.id = ? AND +e.kind IN ('visit', 'visit_end', 'catch', 'release', 'stall')";

    private static final String TIMED_BY_IT = NOTE + """
            FROM entry f CROSS JOIN entry e ON e.boot = f.boot AND e.kind IN ('visit', 'visit_end', 'release', 'stall')
            WHERE f.id = ? AND +f.kind = 'clock_fix'
            """;

    private DerivedChanges() {}

    /** Call this before an entry's row changes and after, since a correction may move it to another parent. */
    static void note(Sql sql, String entry, long position) {
        if (sql.update(ITSELF, position, entry) == 0) {
            sql.update(TIMED_BY_IT, position, entry);
        }
    }
}
