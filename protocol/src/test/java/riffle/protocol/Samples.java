package riffle.protocol;

import java.nio.file.Path;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Replica;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/** Records for tests. */
public final class Samples {
    public static final Fish COHO = Fish.of("coho", LifeStage.SMOLT, null);

    private Samples() {}

    public static Journal open(Path folder) {
        return Journal.open(folder, folder.getFileName().toString(), InstantSource.system());
    }

    /** Sets up a study, site and trap, and starts a visit. */
    public static RecordId visit(Journal journal) {
        return journal.write(null, null, pen -> {
            RecordId study = pen.add(new Study("Test River", null));
            RecordId site = pen.add(site(study, 0, 1));
            return pen.add(Visit.undescribed(pen.add(new Trap(site, "Trap", Trap.Gear.SCREW_TRAP))));
        });
    }

    public static Site site(RecordId study, int dayStartHour, int seasonStartMonth) {
        return new Site(
                study,
                "Mainstem",
                ZoneId.of("America/Vancouver"),
                dayStartHour,
                seasonStartMonth,
                null,
                null,
                false,
                null,
                List.of("coho"),
                LifeStage.SMOLT,
                25,
                false);
    }

    public static Catch coho(RecordId visit, int count) {
        return Catch.of(visit, COHO, count).build();
    }

    public static RecordId count(Journal journal, RecordId visit, int count) {
        return journal.write(null, null, pen -> pen.add(coho(visit, count)));
    }

    public static void correct(Journal journal, RecordId entry, Body body) {
        journal.write(null, null, pen -> {
            pen.correct(entry, body, "recount");
            return entry;
        });
    }

    public static long total(Journal journal, RecordId visit) {
        return journal.read(records -> records
                .log(records.find(visit, Visit.class).orElseThrow())
                .totals()
                .stream()
                .mapToLong(VisitLog.Total::count)
                .sum());
    }

    /** Every record as "id json", in order of id. */
    public static List<String> contents(Journal journal) {
        return journal.read(records -> {
            List<String> all = new ArrayList<>();
            records.eachRecord(record -> all.add(record.id() + " " + record.json()));
            return all;
        });
    }

    /** Copies records straight from one journal to another, with no link between. */
    public static void copy(Journal from, Journal to) {
        for (Replica.Holding holding : from.replica().holdings()) {
            to.replica().accept(List.of(from.replica().after(holding.stream(), 0, 10_000)), "peer", "");
        }
    }
}
