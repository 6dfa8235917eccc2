package riffle.protocol.journal;

import static java.util.Objects.requireNonNull;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;

/**
 * The records that stations made in other studies, and an admin's decisions on them. Valid only inside the call that supplied it.
 *
 * <p>A stray itself never counts. A decision is an ordinary correction by the companion that replaces it, written to the study
 * of its entry. So that study's stations hear of it whatever their release, and a card that goes back to that study agrees too.
 */
public final class Strays {
    /**
     * A stray on which nobody has decided.
     *
     * @param position its place in the order of arrival
     * @param study the study of the entry that it would add or change
     * @param from the study that its station was enrolled in
     */
    public record Stray(long position, Revision record, String study, String from) {}

    /** A stray is settled once a record that counts names it, as one that replaces it does. */
    private static final String WAITING = """
            NOT EXISTS (SELECT 1 FROM revision v CROSS JOIN record d ON d.position = v.position
                        WHERE v.subject = t.subject AND instr(d.json, '"' || t.id || '"'))
            """;

    /** More corrections than anyone makes. A stray that claims a greater depth must not use up those of another's entry. */
    private static final int MOST_DEPTH = 1_000_000;

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final Sql sql;
    private final Timeline timeline;

    Strays(Sql sql, Timeline timeline) {
        this.sql = sql;
        this.timeline = timeline;
    }

    public long count() {
        return sql.number("SELECT count(*) FROM stray t WHERE " + WAITING);
    }

    /** In the order of arrival. */
    public List<Stray> waiting() {
        return stored().stream()
                .map(record -> sql.first(
                                "SELECT t.study, s.audience FROM stray t, stream s WHERE t.position = ? AND s.id = ?",
                                row -> new Stray(
                                        record.position(),
                                        record.revision(timeline),
                                        row.getString(1),
                                        row.getString(2)),
                                record.position(),
                                record.id().stream())
                        .orElseThrow())
                .toList();
    }

    /** Writes one correction for each entry that these strays concern, and returns the last of those entries. */
    RecordId decide(Pen pen, Collection<RecordId> ids, boolean accept, String why) {
        Set<RecordId> chosen = Set.copyOf(ids);
        Map<RecordId, List<Stored>> entries = stored().stream()
                .filter(record -> chosen.contains(record.id()))
                .collect(Collectors.groupingBy(Stored::subject, LinkedHashMap::new, Collectors.toList()));
        if (entries.isEmpty()) {
            throw new BadInputException("That has been decided since the page was opened. Look again.");
        }
        String reason = Text.note("The reason", why);
        entries.forEach((entry, strays) -> decide(pen, entry, new Lineage(strays), accept, reason));
        return new ArrayList<>(entries.keySet()).get(entries.size() - 1);
    }

    private void decide(Pen pen, RecordId entry, Lineage strays, boolean accept, @Nullable String reason) {
        List<Stored> counted = Lineage.revisions(sql, entry);
        Stored standing = counted.isEmpty() ? null : new Lineage(counted).standing();
        Stored last = strays.standing();
        boolean isNew = standing == null && strays.first().id().equals(entry);
        if (!accept && standing == null && !isNew) {
            throw new BadInputException(
                    "The entry that " + last.writer() + " changed, " + entry
                            + ", has not arrived here. The change does not count, and can be rejected once that entry's station has synced.");
        }
        Envelope model = requireNonNull((accept || standing == null ? last : standing).envelope());
        Envelope.Correction correction = new Envelope.Correction(
                entry,
                Stream.concat(Stream.ofNullable(standing), strays.revisions().stream())
                        .map(Stored::id)
                        .toList(),
                1 + Math.max(standing == null ? 0 : standing.depth(), Math.min(MOST_DEPTH, last.depth())),
                // The record of a new entry bears the time of that entry, so the time of the decision is put in words.
                explain(last, accept, reason) + (isNew ? " (Decided " + DAY.format(pen.now()) + ".)" : ""),
                model.withdrawn() || (isNew && !accept));
        // A body with no time of its own happened when the first record of its entry was made, and this is that record.
        Stamp made =
                isNew ? timeline.corrected(strays.first().boot(), strays.first().stamp()) : null;
        String study = sql.first("SELECT study FROM stray WHERE position = ?", row -> row.getString(1), last.position())
                .orElseThrow();
        pen.restate(model, study, made, correction);
    }

    private String explain(Stored stray, boolean accept, @Nullable String reason) {
        Revision record = stray.revision(timeline);
        return (accept ? "Accepted " : "Rejected ")
                + (record.why() == null ? "an entry" : record.withdrawn() ? "an undo" : "a correction")
                + " made at " + record.writer()
                + (record.by() == null ? "" : " by " + record.by())
                + (record.why() == null ? "" : " (" + record.why() + ")")
                + (reason == null ? "." : ". " + reason);
    }

    private List<Stored> stored() {
        return sql.list(
                Stored.SELECT + " WHERE r.position IN (SELECT t.position FROM stray t WHERE " + WAITING
                        + ") ORDER BY r.position",
                Stored::read);
    }
}
