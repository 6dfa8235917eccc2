package riffle.protocol.journal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import riffle.protocol.imported.Import;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;

/** Questions about what was loaded from files. Valid only inside the call that supplied it. */
public final class Imports {
    /**
     * An entry that a row of a file may repeat.
     *
     * @param versions every body it has had, so that a row is still recognised after someone has corrected it
     * @param imported whether an import first brought it
     * @param untouched whether only imports have written it
     */
    public record Held<T extends Body>(Entry<T> entry, List<T> versions, boolean imported, boolean untouched) {}

    /** Every record that an import or its withdrawal writes has a key that begins with this. */
    static final String KEY = "import:";

    private final Sql sql;
    private final Records records;

    Imports(Sql sql, Records records) {
        this.sql = sql;
        this.records = records;
    }

    /** The key under which the entries of a batch are to be written. */
    public static String key(String batch) {
        return KEY + batch;
    }

    /** Earliest first, withdrawn ones included. */
    public List<Entry<Import>> all() {
        return records.ever(Import.class);
    }

    /** Those that count here: not withdrawn, and with all their blocks held. Earliest first. */
    public List<Entry<Import>> standing() {
        return all().stream()
                .filter(entry -> !entry.withdrawn() && whole(entry.body()))
                .toList();
    }

    /** False while its blocks are still on their way, and at a station that is never sent them. */
    public boolean whole(Import loaded) {
        return sql.number("SELECT count(*) FROM block WHERE batch = ?", loaded.batch()) >= loaded.blocks();
    }

    /** Compares with what was heard live, and with the blocks of these batches. */
    public Overlap overlap(Set<String> batches) {
        return new Overlap(sql, batches);
    }

    /** The entries under a parent, with those that a person has undone: importing a file again must not bring them back. */
    public <T extends Body> List<Held<T>> under(RecordId parent, Class<T> kind) {
        List<Held<T>> held = new ArrayList<>();
        for (Entry<T> entry : records.everUnder(parent, kind)) {
            List<Stored> revisions = new Lineage(Lineage.revisions(sql, entry.id())).revisions();
            if (!entry.withdrawn() || !byImport(revisions.get(revisions.size() - 1))) {
                held.add(new Held<>(
                        entry,
                        revisions.stream()
                                .flatMap(record -> record.body().stream())
                                .filter(kind::isInstance)
                                .map(kind::cast)
                                .toList(),
                        byImport(revisions.get(0)),
                        revisions.stream().allMatch(Imports::byImport)));
            }
        }
        return held;
    }

    /** The entries that a batch added or filled in. */
    List<RecordId> writtenBy(String batch) {
        return sql.list(
                "SELECT DISTINCT subject FROM revision WHERE key = ?",
                row -> RecordId.parse(row.getString(1)),
                key(batch));
    }

    static boolean byImport(Stored record) {
        return keyOf(record).startsWith(KEY);
    }

    static String keyOf(Stored record) {
        Envelope envelope = record.envelope();
        return envelope == null ? "" : requireNonNullElse(envelope.key(), "");
    }
}
