package riffle.protocol.journal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.imported.Import;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** Takes back an import's entries, except those that another import or a later entry still needs. */
final class Withdrawal {
    /** What depends on an entry goes before it. */
    private static final List<Class<? extends Body>> ORDER = List.of(
            Catch.class,
            Release.class,
            HatcheryRelease.class,
            Stall.class,
            Visit.class,
            VisitEnd.class,
            Trap.class,
            Site.class,
            Study.class);

    private Withdrawal() {}

    static void of(Sql sql, Pen pen, RecordId id, String why) {
        Records records = pen.records();
        Entry<Import> withdrawn = records.find(id, Import.class)
                .orElseThrow(() -> new BadInputException("There is no import " + id + " here."));
        if (withdrawn.withdrawn()) {
            throw new BadInputException("Import " + id + " has already been withdrawn.");
        }
        pen.withdraw(id, why);
        Imports imports = records.imports();
        Set<RecordId> needed = imports.standing().stream()
                .flatMap(other -> entries(imports, other.body()))
                .collect(Collectors.toSet());
        List<Entry<Body>> entries = entries(imports, withdrawn.body())
                // A site that an earlier withdrawal had to leave goes with the last import that uses it.
                .flatMap(each -> Stream.iterate(
                                each,
                                Objects::nonNull,
                                child -> records.find(child)
                                        .map(entry -> entry.body().parent())
                                        .orElse(null))
                        .limit(ORDER.size()))
                .distinct()
                .filter(each -> Lineage.revisions(sql, each).stream()
                        .anyMatch(record -> record.depth() == 0 && Imports.byImport(record)))
                .flatMap(each -> records.find(each).stream())
                .filter(entry -> ORDER.contains(entry.body().getClass()) && !entry.withdrawn())
                .sorted(Comparator.comparingInt(
                        entry -> ORDER.indexOf(entry.body().getClass())))
                .toList();
        for (Entry<Body> entry : entries) {
            List<Stored> revisions = new Lineage(Lineage.revisions(sql, entry.id())).revisions();
            int last = revisions.size() - 1;
            boolean describesKeptVisit = entry.body() instanceof VisitEnd end
                    && records.find(end.visit())
                            .filter(visit -> !visit.withdrawn())
                            .isPresent()
                    && records.children(end.visit(), VisitEnd.class).size() == 1
                    && Imports.keyOf(revisions.get(0))
                            .equals(Imports.keyOf(new Lineage(Lineage.revisions(sql, end.visit())).first()));
            if (!needed.contains(entry.id()) && !records.hasChildren(entry.id()) && !describesKeptVisit) {
                pen.withdraw(entry.id(), why);
            } else if (last > 0
                    && Imports.keyOf(revisions.get(last))
                            .equals(Imports.key(withdrawn.body().batch()))) {
                // It only filled this entry in.
                revisions.get(last - 1).body().ifPresent(before -> pen.correct(entry.id(), before, why));
            }
        }
    }

    private static Stream<RecordId> entries(Imports imports, Import loaded) {
        return Stream.concat(
                imports.writtenBy(loaded.batch()).stream(),
                loaded.repeats().stream().flatMap(Import.Span::ids));
    }
}
