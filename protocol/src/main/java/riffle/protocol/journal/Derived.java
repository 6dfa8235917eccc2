package riffle.protocol.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.trap.Catch;

/**
 * Keeps the query tables in step with the records. The tables depend on which records are held and never on the order
 * in which they came, so two journals with the same records give the same answers.
 */
final class Derived {
    static final int VERSION = 12;

    private static final String TABLES = """
            DROP TABLE IF EXISTS revision;
            DROP TABLE IF EXISTS entry;
            DROP TABLE IF EXISTS catch_total;
            CREATE TABLE revision (
                position INTEGER PRIMARY KEY,
                id       TEXT NOT NULL,
                subject  TEXT NOT NULL,
                key      TEXT
            );
            CREATE INDEX revision_by_subject ON revision (subject);
            CREATE INDEX revision_correcting ON revision (position) WHERE id <> subject;
            CREATE INDEX revision_by_key ON revision (key) WHERE key IS NOT NULL;
            CREATE TABLE entry (
                id        TEXT PRIMARY KEY,
                kind      TEXT,              -- null when the standing revision cannot be read
                parent    TEXT,
                entered   INTEGER NOT NULL,  -- with the next three, the original's stamp before any clock fix
                uptime    INTEGER NOT NULL,
                clock     TEXT NOT NULL,
                boot      TEXT NOT NULL,
                arrival   INTEGER NOT NULL,  -- position of the original
                standing  INTEGER NOT NULL,  -- position of the revision that stands
                withdrawn INTEGER NOT NULL,
                contested INTEGER NOT NULL
            ) WITHOUT ROWID;
            CREATE INDEX entry_by_parent ON entry (kind, parent, arrival);
            CREATE INDEX entry_by_arrival ON entry (kind, arrival);
            CREATE INDEX entry_by_boot ON entry (boot, kind);
            CREATE INDEX entry_contested ON entry (contested) WHERE contested;
            CREATE TABLE catch_total (
                visit    TEXT NOT NULL,
                fish     TEXT NOT NULL,
                upstream INTEGER NOT NULL,
                entries  INTEGER NOT NULL,
                count    INTEGER NOT NULL,
                dead     INTEGER NOT NULL,
                plus     INTEGER NOT NULL,  -- those of the count that were plus counts
                measured INTEGER NOT NULL,  -- those that have a fork length
                PRIMARY KEY (visit, fish, upstream)
            ) WITHOUT ROWID;
            """;

    private Derived() {}

    static boolean current(Sql sql) {
        return sql.number("SELECT version FROM derived") == VERSION;
    }

    static void rebuild(Sql sql) {
        sql.script(TABLES
                + DerivedChanges.TABLES
                + DerivedObservations.TABLES
                + DerivedBlocks.TABLES
                + DerivedStrays.TABLES);
        sql.update("UPDATE derived SET version = ?, position = 0", VERSION);
        catchUp(sql);
    }

    /** Applies the records added since the last call, in the transaction that added them. */
    static void catchUp(Sql sql) {
        sql.each(
                Stored.SELECT + " WHERE r.position > (SELECT position FROM derived) ORDER BY r.position",
                Stored::read,
                record -> {
                    if (record.shared()) {
                        DerivedStrays.admit(sql, record);
                    } else {
                        DerivedObservations.apply(sql, record);
                    }
                });
        sql.update("UPDATE derived SET position = (SELECT coalesce(max(position), 0) FROM record)");
    }

    static void apply(Sql sql, Stored record) {
        String subject = record.subject().toString();
        Envelope envelope = record.envelope();
        List<Stored> revisions = new ArrayList<>(Lineage.revisions(sql, record.subject()));
        if (!revisions.isEmpty()) {
            addToTotals(sql, new Lineage(revisions).standing(), -1);
            DerivedChanges.note(sql, subject);
        }
        revisions.add(record);
        sql.update(
                "INSERT INTO revision VALUES (?, ?, ?, ?)",
                record.position(),
                record.id().toString(),
                subject,
                envelope == null ? null : envelope.key());

        Lineage lineage = new Lineage(revisions);
        Stored standing = lineage.standing();
        Optional<Body> body = standing.body();
        sql.update(
                "INSERT OR REPLACE INTO entry VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                subject,
                body.map(read -> Kind.of(read.getClass()).code()).orElse(null),
                body.map(Body::parent).map(RecordId::toString).orElse(null),
                lineage.first().time().toEpochMilli(),
                lineage.first().stamp().uptimeMs(),
                lineage.first().stamp().clock(),
                lineage.first().boot(),
                lineage.first().position(),
                standing.position(),
                standing.withdrawn(),
                lineage.contested());
        addToTotals(sql, standing, 1);
        DerivedChanges.note(sql, subject);
    }

    static void addToTotals(Sql sql, Stored record, int sign) {
        if (!record.withdrawn() && record.body().orElse(null) instanceof Catch caught) {
            sql.update(
                    """
                    INSERT INTO catch_total VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
                    SET entries = entries + excluded.entries, count = count + excluded.count, dead = dead + excluded.dead,
                        plus = plus + excluded.plus, measured = measured + excluded.measured
                    """,
                    caught.visit().toString(),
                    Json.write(caught.fish()),
                    caught.upstream(),
                    sign,
                    sign * caught.count(),
                    sign * caught.dead(),
                    caught.plusCount() ? sign * caught.count() : 0,
                    caught.forkLengthMm() != null ? sign * caught.count() : 0);
        }
    }
}
