package riffle.protocol.journal;

import riffle.protocol.imported.Block;
import riffle.protocol.imported.Logged;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;

/**
 * Keeps the query tables of what was loaded from files. They hold the rows of every block, repeats and withdrawn imports
 * included. Those are left out when reading, so landing or withdrawing millions of rows takes one record.
 */
final class DerivedBlocks {
    static final int DETECTIONS = 0;
    static final int READINGS = 1;
    static final int EVENTS = 2;

    static final String TABLES = """
            DROP TABLE IF EXISTS block;
            DROP TABLE IF EXISTS loaded;
            CREATE TABLE block (
                position INTEGER PRIMARY KEY,
                id       TEXT NOT NULL,
                batch    TEXT NOT NULL,
                writer   TEXT NOT NULL,
                kind     INTEGER NOT NULL,
                device   TEXT NOT NULL,
                likeness TEXT NOT NULL
            );
            CREATE INDEX block_by_batch ON block (batch);
            CREATE TABLE loaded (
                kind   INTEGER NOT NULL,
                device TEXT NOT NULL,
                time   INTEGER NOT NULL,
                name   TEXT NOT NULL,
                part   TEXT NOT NULL,
                repeat INTEGER NOT NULL,
                block  INTEGER NOT NULL,
                whole  INTEGER,
                number REAL,
                rare   TEXT,
                PRIMARY KEY (kind, device, time, name, part, repeat, block)
            ) WITHOUT ROWID;
            """;

    private DerivedBlocks() {}

    static int kind(Logged logged) {
        return logged.body() instanceof Detection ? DETECTIONS : logged.body() instanceof Reading ? READINGS : EVENTS;
    }

    static void apply(Sql sql, Stored record, Block block) {
        int kind = kind(block.like());
        String device = block.like().device();
        sql.update(
                "INSERT INTO block VALUES (?, ?, ?, ?, ?, ?, ?)",
                record.position(),
                record.id().toString(),
                block.batch(),
                record.writer(),
                kind,
                device,
                Json.write(block.like()));
        for (Block.Row row : block.rows()) {
            sql.update(
                    "INSERT OR IGNORE INTO loaded VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    kind,
                    device,
                    row.time(),
                    row.name(),
                    row.part(),
                    row.repeat(),
                    record.position(),
                    row.whole(),
                    row.number(),
                    row.rare() == null ? null : Json.write(row.rare()));
        }
    }

    /**
     * Whether two times from different sources can be one detection. An acoustic receiver's live line and its maker's
     * two programs give the same moment in seconds or in milliseconds.
     */
    static boolean sameMoment(long one, long other, boolean acoustic) {
        return one == other
                || (acoustic && second(one) == second(other) && (one == second(one) || other == second(other)));
    }

    static boolean acoustic(int kind, String antenna) {
        return kind == DETECTIONS && antenna.isEmpty();
    }

    static long second(long millis) {
        return millis - Math.floorMod(millis, 1000);
    }
}
