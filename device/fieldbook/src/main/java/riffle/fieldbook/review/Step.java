package riffle.fieldbook.review;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.form.Field;
import riffle.fieldbook.form.Form;
import riffle.fieldbook.web.Entries;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.trap.Verdict;

/**
 * One revision of an entry, in words: what it did, and which answers differ from the revision that its author saw.
 *
 * @param overruled whether it lost to a change that was made elsewhere, without sight of it
 */
record Step(String action, Revision revision, List<String> changes, boolean overruled) {
    static final String OVERRULED = "Overruled by a change made elsewhere at the same time.";

    /** An entry's history, earliest first. */
    static List<Step> of(Records records, RecordId entry) {
        List<Revision> history = records.history(entry);
        Map<RecordId, List<RecordId>> replaced = records.replaced(entry);
        Map<RecordId, Revision> bases = new HashMap<>();
        for (int i = 0; i < history.size(); i++) {
            RecordId id = history.get(i).id();
            // Of several that a correction settles, its writer was shown the last in this order.
            history.subList(0, i).stream()
                    .filter(earlier -> replaced.getOrDefault(id, List.of()).contains(earlier.id()))
                    .forEach(earlier -> bases.put(id, earlier));
        }
        Set<RecordId> overruled = overruled(history, bases);
        List<Step> steps = new ArrayList<>();
        for (Revision revision : history) {
            Revision base = bases.get(revision.id());
            steps.add(new Step(
                    action(revision, base, steps.isEmpty()),
                    revision,
                    changes(records, revision, base),
                    overruled.contains(revision.id())));
        }
        return steps;
    }

    /** The corrections that branch off the line from the standing revision back towards the original. */
    private static Set<RecordId> overruled(List<Revision> history, Map<RecordId, Revision> bases) {
        Set<RecordId> overruled = new HashSet<>();
        Revision inLine = history.isEmpty() ? null : history.get(history.size() - 1);
        // The line ends early if a revision has yet to arrive, and nothing can be said of those before the gap.
        for (int i = history.size() - 1; i >= 0 && inLine != null; i--) {
            Revision revision = history.get(i);
            if (revision.id().equals(inLine.id())) {
                inLine = bases.get(revision.id());
            } else {
                overruled.add(revision.id());
            }
        }
        return overruled;
    }

    /** The base is null for an original, and where the revision that was replaced does not count here. */
    private static List<String> changes(Records records, Revision revision, @Nullable Revision base) {
        Map<String, Field> before = new HashMap<>();
        if (base != null) {
            fields(records, base).forEach(field -> before.put(field.name(), field));
        }
        return fields(records, revision).stream()
                .flatMap(field -> change(before.get(field.name()), field).stream())
                .toList();
    }

    /** A correction is first in its history where its original does not count here, as when an admin accepted a held entry. */
    private static String action(Revision revision, @Nullable Revision base, boolean first) {
        if (revision.why() == null) {
            return revision.body() instanceof Verdict ? "Found right" : "Entered";
        }
        if (revision.withdrawn()) {
            return "Undone";
        }
        if (base == null) {
            return first ? "Added" : "Corrected";
        }
        if (base.withdrawn()) {
            return "Restored";
        }
        boolean same = revision.body() != null && revision.body().equals(base.body());
        return same ? "Kept" : "Corrected";
    }

    /** When, where, by whom and why. */
    String circumstances(ZoneId zone) {
        return (revision.time() == null ? "" : Entries.time(revision.time(), zone) + " ") + "at " + revision.writer()
                + (revision.by() == null ? "" : " by " + revision.by())
                + (revision.why() == null ? "" : ": " + revision.why());
    }

    private static List<Field> fields(Records records, Revision revision) {
        try {
            return revision.body() == null
                    ? List.of()
                    : Form.correcting(revision.body(), records).fields();
        } catch (BadInputException hasNoForm) {
            return List.of();
        }
    }

    private static Optional<String> change(@Nullable Field before, Field field) {
        String was = before != null ? before.value() : field.input() == Field.Input.YES_NO ? "no" : "";
        if (field.value().equals(was)) {
            return Optional.empty();
        }
        return Optional.of(field.label() + ": " + (field.shown().isEmpty() ? "cleared" : field.shown())
                + (before == null || before.shown().isEmpty() ? "" : " (was " + before.shown() + ")"));
    }
}
