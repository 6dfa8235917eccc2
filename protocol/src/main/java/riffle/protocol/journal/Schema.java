package riffle.protocol.journal;

import java.util.List;
import java.util.Set;

/** The journal's lasting tables. A released migration is never edited: add another. */
final class Schema {
    static final List<String> MIGRATIONS = List.of("""
            CREATE TABLE stream (
                number   INTEGER PRIMARY KEY,
                id       TEXT NOT NULL UNIQUE,
                boot     TEXT NOT NULL,
                writer   TEXT NOT NULL,
                lane     TEXT NOT NULL,
                audience TEXT NOT NULL,  -- at a companion, the study whose stations may read it
                source   TEXT,           -- the peer that first delivered it; null when written here
                held     INTEGER NOT NULL
            );
            CREATE TABLE record (
                position INTEGER PRIMARY KEY,
                stream   INTEGER NOT NULL REFERENCES stream,
                sequence INTEGER NOT NULL,
                json     TEXT NOT NULL,
                UNIQUE (stream, sequence)
            );
            CREATE TRIGGER record_is_never_updated BEFORE UPDATE ON record
                BEGIN SELECT RAISE(ABORT, 'records are never updated'); END;
            CREATE TRIGGER record_is_never_deleted BEFORE DELETE ON record
                BEGIN SELECT RAISE(ABORT, 'records are never deleted'); END;
            CREATE TABLE receipt (
                peer   TEXT NOT NULL,
                stream TEXT NOT NULL,
                held   INTEGER NOT NULL,
                PRIMARY KEY (peer, stream)
            ) WITHOUT ROWID;
            CREATE TABLE derived (version INTEGER NOT NULL, position INTEGER NOT NULL);
            INSERT INTO derived VALUES (0, 0);
            """, """
            ALTER TABLE record ADD COLUMN checksum INTEGER;  -- null for a record stored in format 1
            ALTER TABLE record ADD COLUMN seal TEXT;         -- at a station, the companion's proof that it gave this out
            CREATE TABLE lost (
                stream   INTEGER NOT NULL REFERENCES stream,
                sequence INTEGER NOT NULL,
                wanted   INTEGER NOT NULL,  -- whether a peer has yet to be asked for it
                PRIMARY KEY (stream, sequence)
            ) WITHOUT ROWID;
            DROP TRIGGER record_is_never_deleted;
            CREATE TRIGGER record_is_never_deleted BEFORE DELETE ON record WHEN OLD.json <> '{"kind":"lost"}'
                BEGIN SELECT RAISE(ABORT, 'records are never deleted'); END;
            """);

    /** Every other table is derived. */
    static final Set<String> LASTING = Set.of("stream", "record", "receipt", "lost", "derived");

    private Schema() {}
}
