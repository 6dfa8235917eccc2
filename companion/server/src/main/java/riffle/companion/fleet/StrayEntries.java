package riffle.companion.fleet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import riffle.fieldbook.web.Entries;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.Strays.Stray;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Site;

/**
 * A group of stray records that an admin accepts or rejects together: those of one entry, and of every new entry that
 * belongs to it. So a visit is decided along with its counts.
 *
 * @param standing the entry as it counts now; empty for a new one
 */
record StrayEntries(RecordId entry, List<Stray> strays, Optional<Entry<Body>> standing, Optional<Entry<Site>> site) {
    /** The groups of the strays that had arrived by a position, in the order of arrival. */
    static List<StrayEntries> waiting(Records records, long through) {
        List<Stray> strays = records.strays().waiting().stream()
                .filter(stray -> stray.position() <= through)
                .toList();
        Map<RecordId, Revision> originals = strays.stream()
                .map(Stray::record)
                .filter(record -> record.id().equals(record.subject()))
                .collect(Collectors.toMap(Revision::id, record -> record));
        Map<RecordId, List<Stray>> groups = new LinkedHashMap<>();
        for (Stray stray : strays) {
            groups.computeIfAbsent(top(stray.record().subject(), originals), unused -> new ArrayList<>())
                    .add(stray);
        }
        return groups.entrySet().stream()
                .map(group -> new StrayEntries(
                        group.getKey(),
                        group.getValue(),
                        records.find(group.getKey()),
                        records.within(parent(group.getKey(), originals).orElse(group.getKey()), Site.class)))
                .toList();
    }

    /** What a record does: "Correct to 7 coho smolt". */
    static String inWords(Revision record) {
        Body body = record.body();
        String what = body == null ? "a record that this Riffle cannot read" : Entries.describe(body);
        return (record.why() == null ? "Enter " : record.withdrawn() ? "Undo " : "Correct to ") + what;
    }

    /** The journal files a study in lower case, so its name is taken from an enrolment where there is one. */
    static String studyInWords(String study, List<Enrolments.Enrolment> stations) {
        String name = stations.stream()
                .map(Enrolments.Enrolment::study)
                .filter(enrolled -> Text.key(enrolled).equals(study))
                .findFirst()
                .orElse(study);
        return study.isEmpty() ? "no study" : "study " + name;
    }

    Stray first() {
        return strays.get(0);
    }

    private static RecordId top(RecordId entry, Map<RecordId, Revision> originals) {
        RecordId top = entry;
        // Records from elsewhere could name each other as parents.
        Set<RecordId> seen = new HashSet<>();
        while (seen.add(top)) {
            top = parent(top, originals).filter(originals::containsKey).orElse(top);
        }
        return top;
    }

    private static Optional<RecordId> parent(RecordId entry, Map<RecordId, Revision> originals) {
        return Optional.ofNullable(originals.get(entry)).map(Revision::body).map(Body::parent);
    }
}
