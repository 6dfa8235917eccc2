package riffle.files.trap;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Imports;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;

/** Writes an import's entries, and keeps count of what was new and what was held already. */
final class Ledger {
    final Pen pen;
    final Imports imports;
    final Map<String, Long> added = new LinkedHashMap<>();
    final Set<RecordId> repeats = new HashSet<>();
    long held;

    Ledger(Pen pen) {
        this.pen = pen;
        this.imports = pen.records().imports();
    }

    /** {@code sort} is how the user is told of it; null for one not worth telling. */
    RecordId add(@Nullable String sort, Body body) {
        if (sort != null) {
            added.merge(sort, 1L, Long::sum);
        }
        return pen.add(body);
    }

    /** Only what no person has touched is filled in. */
    <T extends Body> void fillIn(Imports.Held<T> entry, T body) {
        if (entry.untouched() && !body.equals(entry.entry().body())) {
            pen.correct(entry.entry().id(), body, "Filled in by an import");
            added.merge("entries filled in", 1L, Long::sum);
        }
    }

    /** Takes away a site that an import set up, once nothing is left at it. */
    void withdrawIfEmpty(RecordId site) {
        boolean imported = pen.records().find(site, Site.class).stream()
                .flatMap(entry -> imports.under(entry.body().study(), Site.class).stream())
                .anyMatch(each -> each.entry().id().equals(site) && each.untouched());
        if (imported && !pen.records().hasChildren(site)) {
            withdraw(site, "An import moved its releases to the site that they test");
        }
    }

    void withdraw(RecordId entry, String why) {
        pen.withdraw(entry, why);
        added.merge("entries taken out", 1L, Long::sum);
    }

    void repeat(Imports.Held<?> entry) {
        held++;
        if (entry.imported()) {
            repeats.add(entry.entry().id());
        }
    }
}
