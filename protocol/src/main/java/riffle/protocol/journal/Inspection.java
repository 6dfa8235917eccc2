package riffle.protocol.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.sqlite.StorageException;

/**
 * What a reading of a whole journal found.
 *
 * @param lost records that an earlier damaged file lost, and that no peer has sent back
 * @param faults the first few signs that the file is damaged; empty for a sound one
 */
public record Inspection(long records, long streams, long lost, List<String> faults) {
    private static final int MOST_FAULTS = 10;

    /** Reads on a connection of its own, so that a program using the journal is not held up. */
    public static Inspection of(Path folder) {
        Journal.require(folder);
        if (Journal.emptied(folder)) {
            return new Inspection(0, 0, 0, List.of("The file is empty."));
        }
        try (Database database = Database.open(folder.resolve(Journal.FILE), Schema.MIGRATIONS)) {
            return database.read(Inspection::of);
        } catch (StorageException e) {
            if (!e.damaged()) {
                throw e;
            }
            return new Inspection(0, 0, 0, List.of("SQLite cannot read the file."));
        }
    }

    /** Derives the query tables again, and returns whether they came out as they were. Other writers wait meanwhile. */
    public static boolean rederive(Path folder) {
        try (Database database = Database.open(folder.resolve(Journal.FILE), Schema.MIGRATIONS)) {
            return database.write(sql -> {
                OptionalLong before = Derived.current(sql) ? OptionalLong.of(fingerprint(sql)) : OptionalLong.empty();
                Derived.rebuild(sql);
                return before.isEmpty() || before.getAsLong() == fingerprint(sql);
            });
        }
    }

    private static Inspection of(Sql sql) {
        List<String> faults = sql.list("PRAGMA integrity_check(" + MOST_FAULTS + ")", row -> row.getString(1));
        faults.remove("ok");
        faults.addAll(sql.list(
                """
                SELECT s.id, s.held, count(r.sequence) FROM stream s LEFT JOIN record r ON r.stream = s.number
                GROUP BY s.number HAVING count(r.sequence) <> s.held OR max(r.sequence) <> s.held
                """,
                row -> "Stream " + row.getString(1) + " should hold records 1 to " + row.getLong(2) + ", and holds "
                        + row.getLong(3) + "."));
        sql.each(
                "SELECT s.id, r.sequence, r.json, r.checksum FROM record r CROSS JOIN stream s ON s.number = r.stream WHERE r.checksum IS NOT NULL",
                row -> Streams.checksum(row.getLong(2), row.getString(3)) == row.getLong(4)
                        ? ""
                        : "Record " + row.getString(1) + "-" + row.getLong(2) + " has changed since it was written.",
                fault -> {
                    if (!fault.isEmpty() && faults.size() < MOST_FAULTS) {
                        faults.add(fault);
                    }
                });
        return new Inspection(
                sql.number("SELECT count(*) FROM record") - sql.number("SELECT count(*) FROM lost"),
                sql.number("SELECT count(*) FROM stream"),
                sql.number("SELECT count(*) FROM lost"),
                List.copyOf(faults));
    }

    /** Of every row of every derived table, each read in the order of its key. */
    private static long fingerprint(Sql sql) {
        CRC32 sum = new CRC32();
        for (String table : sql.list(
                "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name", row -> row.getString(1))) {
            if (!Schema.LASTING.contains(table) && !table.equals(DerivedChanges.TABLE) && table.matches("\\w+")) {
                sql.each(
                        "SELECT * FROM " + table + " NOT INDEXED",
                        row -> {
                            StringBuilder text = new StringBuilder();
                            for (int column = row.getMetaData().getColumnCount(); column > 0; column--) {
                                text.append(row.getString(column)).append('\t');
                            }
                            return text.toString().getBytes(UTF_8);
                        },
                        sum::update);
            }
        }
        return sum.getValue();
    }
}
