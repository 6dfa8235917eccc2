package riffle.protocol.journal;

import java.util.List;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;

/**
 * Notes when each visit, release and stall last changed, so that {@link Caches} and {@link SiteMemo} know what to read again. A visit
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

    /** The row with a blank id stands for every entry of any other kind but an alarm. */
    private static final String NOTE = """
            INSERT OR REPLACE INTO last_change
            SELECT CASE WHEN e.kind IN ('catch', 'visit_end') THEN e.parent
                        WHEN e.kind IN ('visit', 'release', 'stall') THEN e.id ELSE '' END, ?
            """;

    private static final String ITSELF = NOTE + "FROM entry e WHERE e.id = ? AND e.kind NOT IN ('clock_fix', 'alarm')";

    private static final String TIMED_BY_IT = NOTE + """
            FROM entry f CROSS JOIN entry e ON e.boot = f.boot AND e.kind NOT IN ('clock_fix', 'alarm', 'catch')
            WHERE f.id = ? AND +f.kind = 'clock_fix'
            """;

    private DerivedChanges() {}

    /** Figures that differ after any change but to an alarm, or to another site's visits and stalls. */
    static List<Long> atSite(Sql sql, RecordId site) {
        return sql.first("""
                        SELECT count(*), sum(position) FROM last_change WHERE id IN (
                            SELECT e.id FROM entry t CROSS JOIN entry e ON e.kind IN ('visit', 'stall') AND e.parent = t.id
                            WHERE t.kind = 'trap' AND t.parent = ?
                            UNION ALL SELECT id FROM entry WHERE kind = 'release' UNION ALL SELECT '')
                        """, row -> List.of(row.getLong(1), row.getLong(2)), site.toString())
                .orElseThrow();
    }

    static long of(Sql sql, RecordId entry) {
        return sql.number("SELECT position FROM last_change WHERE id = ?", entry.toString());
    }

    /** Call this before an entry's row changes and after, since a correction may move it to another parent. */
    static void note(Sql sql, String entry, long position) {
        if (sql.update(ITSELF, position, entry) == 0) {
            sql.update(TIMED_BY_IT, position, entry);
        }
    }
}
