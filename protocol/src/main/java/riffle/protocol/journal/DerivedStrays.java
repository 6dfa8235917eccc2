package riffle.protocol.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;

/**
 * Keeps stray records out of the query tables. A stray is a station's record that corrects, belongs to or otherwise names a
 * record of another study. That study's stations never receive it, so counting it would make them disagree with the companion.
 *
 * <p>A record can arrive before the one that it names. It is therefore judged again whenever a record that it names arrives
 * or turns out to be a stray. Only a companion receives records from stations, so these tables stay empty at a station.
 */
final class DerivedStrays {
    static final String TABLES = """
            DROP TABLE IF EXISTS stray;
            DROP TABLE IF EXISTS mention;
            CREATE TABLE stray (
                position INTEGER PRIMARY KEY,
                id       TEXT NOT NULL UNIQUE,
                subject  TEXT NOT NULL,
                study    TEXT NOT NULL  -- the study of the entry that it would add or change
            );
            CREATE TABLE mention (
                named    TEXT NOT NULL,
                position INTEGER NOT NULL,  -- of a station's record that names it
                PRIMARY KEY (named, position)
            ) WITHOUT ROWID;
            """;

    private static final Pattern ID = Pattern.compile("[0-9a-f]{16}-[1-9][0-9]{0,17}");

    /** The station that a stream came from. One that was returned under seal came from its writer. */
    private static final String STATION = "coalesce(nullif(s.source, ''), s.writer)";

    private static final String FROM_A_STATION = "s.source <> 'companion' AND s.writer <> 'companion'";

    /** A station's stream, and the study under which it is filed. */
    private record Sender(long stream, String station, String study) {}

    /** A record that another names, with its study and where it came from. An accepted stray counts as the companion's. */
    private record Named(RecordId id, String study, String station) {}

    private final Sql sql;

    /** The position of the record that has just arrived. A rebuild holds later ones too, and must not see them yet. */
    private final long latest;

    private DerivedStrays(Sql sql, long latest) {
        this.sql = sql;
        this.latest = latest;
    }

    /** Applies a shared record unless it is a stray, and judges again any earlier records that name it. */
    static void admit(Sql sql, Stored record) {
        DerivedStrays strays = new DerivedStrays(sql, record.position());
        Optional<String> study = strays.judge(record);
        if (study.isPresent()) {
            strays.note(record, study.get());
        } else {
            Derived.apply(sql, record);
        }
        Deque<Stored> doubted = new ArrayDeque<>(strays.naming(record));
        if (record.writer().equals(OfficeStreams.WRITER) && record.depth() > 0) {
            // It may have moved an imported site to the study of the stations that have been using it.
            doubted.addAll(sql.list(
                    Stored.SELECT + " WHERE r.position IN (SELECT position FROM stray WHERE study = '')",
                    Stored::read));
        }
        while (!doubted.isEmpty()) {
            Stored earlier = doubted.pop();
            if (strays.judgeAgain(earlier)) {
                doubted.addAll(strays.naming(earlier));
            }
        }
    }

    /** The study whose stations hear of an entry. An accepted stray is not in the study of the stream that gave it its id. */
    static String studyOf(Sql sql, RecordId entry) {
        return sql.first(
                        "SELECT coalesce((SELECT study FROM stray WHERE id = ?), (SELECT audience FROM stream WHERE id = ?), '')",
                        row -> row.getString(1),
                        entry.toString(),
                        entry.stream())
                .orElseThrow();
    }

    /** For a stray, the study of the entry that it would add or change. It is empty for any other record. */
    private Optional<String> judge(Stored record) {
        Sender sender = sql.first(
                        "SELECT s.number, " + STATION + ", s.audience FROM stream s WHERE s.id = ? AND "
                                + FROM_A_STATION,
                        row -> new Sender(row.getLong(1), row.getString(2), row.getString(3)),
                        record.id().stream())
                .orElse(null);
        if (sender == null) {
            return Optional.empty();
        }
        boolean stray = false;
        for (String id : names(record)) {
            sql.update("INSERT OR IGNORE INTO mention VALUES (?, ?)", id, record.position());
            stray |= find(RecordId.parse(id))
                    .filter(named -> !mayName(sender, named))
                    .isPresent();
        }
        if (!stray) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.of(record.subject()).filter(subject -> !subject.equals(record.id())),
                        record.body().map(Body::parent).stream())
                .flatMap(id -> find(id).stream())
                .map(Named::study)
                .findFirst()
                .or(() -> Optional.of(sender.study()));
    }

    /** Returns whether the judgement has changed. */
    private boolean judgeAgain(Stored record) {
        Optional<String> before =
                sql.first("SELECT study FROM stray WHERE position = ?", row -> row.getString(1), record.position());
        Optional<String> now = judge(record);
        if (now.equals(before)) {
            return false;
        }
        if (now.isEmpty()) {
            sql.update("DELETE FROM stray WHERE position = ?", record.position());
            Derived.apply(sql, record);
        } else {
            note(record, now.get());
            if (before.isEmpty()) {
                retract(record);
            }
        }
        return true;
    }

    /**
     * A station may use its own study's records, and the sites imported for that study. One that has been enrolled in another
     * study goes on using its earlier records if it was their study's only station. If it had no study, it goes on using those
     * that it made itself.
     */
    private boolean mayName(Sender sender, Named named) {
        return named.study().equals(sender.study())
                || (named.study().isEmpty() && named.station().equalsIgnoreCase(sender.station()))
                || (named.study().isEmpty()
                        && named.station().equals(OfficeStreams.WRITER)
                        && OfficeStreams.sharedWith(sql, named.id()).equals(sender.study()))
                || sql.number(
                                "SELECT min(" + STATION + " = ? COLLATE NOCASE) FROM stream s"
                                        + " WHERE s.audience = ? AND s.number < ? AND " + FROM_A_STATION,
                                sender.station(),
                                named.study(),
                                sender.stream())
                        > 0;
    }

    private Optional<Named> find(RecordId id) {
        return sql.first(
                "SELECT coalesce(t.study, s.audience), iif(t.study IS NULL AND s.writer <> 'companion', " + STATION
                        + ", 'companion')"
                        + " FROM stream s CROSS JOIN record r ON r.stream = s.number"
                        + " LEFT JOIN stray t ON t.position = r.position"
                        + " WHERE s.id = ? AND r.sequence = ? AND r.position <= ?",
                row -> new Named(id, row.getString(1), row.getString(2)),
                id.stream(),
                id.sequence(),
                latest);
    }

    private List<Stored> naming(Stored record) {
        return sql.list(
                Stored.SELECT + " WHERE r.position IN (SELECT position FROM mention WHERE named = ?)",
                Stored::read,
                record.id().toString());
    }

    private void note(Stored record, String study) {
        sql.update(
                "INSERT OR REPLACE INTO stray VALUES (?, ?, ?, ?)",
                record.position(),
                record.id().toString(),
                record.subject().toString(),
                study);
    }

    /** Derives a record's entry again without it. */
    private void retract(Stored record) {
        List<Stored> revisions = new ArrayList<>(Lineage.revisions(sql, record.subject()));
        Derived.addToTotals(sql, new Lineage(revisions).standing(), -1);
        DerivedChanges.note(sql, record.subject().toString());
        sql.update("DELETE FROM revision WHERE subject = ?", record.subject().toString());
        sql.update("DELETE FROM entry WHERE id = ?", record.subject().toString());
        revisions.removeIf(revision -> revision.id().equals(record.id()));
        revisions.forEach(revision -> Derived.apply(sql, revision));
    }

    /** The ids are found by their form, so that every kind of record is covered, including those from a newer Riffle. */
    private static Set<String> names(Stored record) {
        Set<String> ids = new TreeSet<>(Set.of(record.subject().toString()));
        if (record.envelope() != null) {
            collect(record.envelope().body(), ids);
        }
        ids.remove(record.id().toString());
        return ids;
    }

    private static void collect(JsonNode value, Set<String> ids) {
        if (value.isTextual() && ID.matcher(value.textValue()).matches()) {
            ids.add(value.textValue());
        }
        value.forEach(part -> collect(part, ids));
    }
}
