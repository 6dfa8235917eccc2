package riffle.fieldbook.web;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.form.Field;
import riffle.fieldbook.form.Form;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.trap.Verdict;

/** A revision in words: what it did, and the answers that differ from the one before. */
record Step(String action, Revision revision, List<String> changes) {
    /** An entry's history, earliest first. */
    static List<Step> of(Records records, RecordId entry) {
        List<Step> steps = new ArrayList<>();
        Map<String, Field> before = new HashMap<>();
        boolean withdrawn = false;
        for (Revision revision : records.history(entry)) {
            List<Field> fields = fields(records, revision);
            List<String> changes = fields.stream()
                    .flatMap(field -> change(before.get(field.name()), field).stream())
                    .toList();
            String action = revision.why() == null
                    ? revision.body() instanceof Verdict ? "Found right" : "Entered"
                    : revision.withdrawn() ? "Undone" : withdrawn ? "Restored" : "Corrected";
            steps.add(new Step(action, revision, changes));
            fields.forEach(field -> before.put(field.name(), field));
            withdrawn = revision.withdrawn();
        }
        return steps;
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
