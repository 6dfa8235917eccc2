package riffle.deploy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** A simulated study of three sites. Each Pi is switched on for each visit with a wrong clock, and learns the time from the companion. */
final class SimulatedYears {
    static final String STUDY = "Simulated";
    static final String FIRST_STATION = "trap0";

    private static final int SITES = 3;
    private static final int DAYS = 200;
    private static final int MEASURED = 36;
    private static final Fish COHO = Fish.of("coho", LifeStage.SMOLT, null);

    private final Path folder;
    private final Instant now = Instant.now();
    private final Random random = new Random(1);

    private SimulatedYears(Path folder) {
        this.folder = folder;
    }

    /** The last season ends with a visit that is going on now. */
    static void write(Path folder, int years) {
        new SimulatedYears(folder).write(years);
    }

    private void write(int years) {
        // It stays open, so that the log is not checkpointed after every boot.
        try (Journal office = Journal.open(folder, "companion", InstantSource.system())) {
            RecordId study = office.write(null, null, pen -> pen.addFor(STUDY, new Study(STUDY, null)));
            for (int number = 0; number < SITES; number++) {
                Site place = site(study, "Site " + number);
                RecordId site = office.write(null, null, pen -> pen.add(place));
                RecordId trap = office.write(null, null, pen -> pen.add(new Trap(site, "Cone", Trap.Gear.SCREW_TRAP)));
                for (int year = years - 1; year >= 0; year--) {
                    for (int day = 0; day < DAYS; day++) {
                        boot(number, site, trap, year, day);
                    }
                }
            }
        }
    }

    private Site site(RecordId study, String name) {
        int month = time(0, 0).atZone(ZoneOffset.UTC).getMonthValue();
        return new Site(
                study,
                name,
                ZoneOffset.UTC,
                0,
                month,
                null,
                null,
                false,
                null,
                List.of("coho"),
                LifeStage.SMOLT,
                25,
                false);
    }

    private Instant time(int yearsAgo, int day) {
        return now.atZone(ZoneOffset.UTC)
                .minusYears(yearsAgo)
                .minusDays(DAYS - 1L - day)
                .toInstant();
    }

    private void boot(int number, RecordId site, RecordId trap, int yearsAgo, int day) {
        Instant time = time(yearsAgo, day);
        MachineClock wrong = MachineClock.following(InstantSource.fixed(time.minus(Duration.ofHours(23))));
        Fish marked = Fish.of("coho", LifeStage.SMOLT, "mark " + number + " " + day / 7);
        try (Journal pi = Journal.atStation(folder, "trap" + number, wrong)) {
            pi.write("AB", null, pen -> {
                if (day % 7 == 0) {
                    pen.add(new Release(site, null, null, marked, 500, Release.Source.TRAP, 0, 0, false, null));
                }
                RecordId visit = visit(pen, trap, marked, day);
                return (yearsAgo == 0 && day == DAYS - 1)
                        ? visit
                        : pen.add(new VisitEnd(visit, null, true, true, null, null));
            });
            pi.log("simulated", List.of(new Reading("probe", Reading.Quantity.WATER_CELSIUS, 9)));
            pi.learnTime(ClockFix.Source.COMPANION, time);
        }
    }

    /** It has 40 catch rows. */
    private RecordId visit(Pen pen, RecordId trap, Fish marked, int day) {
        Conditions river = new Conditions(8 + day / 40.0, 20.0 + random.nextInt(20), null, null, null);
        RecordId visit =
                pen.add(new Visit(trap, null, null, Visit.Status.WORKING, null, 3.0, null, false, river, "AB", null));
        for (int fish = 0; fish < MEASURED; fish++) {
            pen.add(Catch.of(visit, COHO, 1)
                    .forkLengthMm(70.0 + random.nextInt(60))
                    .build());
        }
        int run = (int) (400 * Math.exp(-Math.pow((day - DAYS / 2.0) / 40, 2)));
        pen.add(Catch.of(visit, COHO, run + random.nextInt(20)).plusCount(true).build());
        pen.add(counted(visit, marked, 3 + random.nextInt(8)));
        pen.add(counted(visit, Fish.of("steelhead", LifeStage.SMOLT, null), random.nextInt(10)));
        pen.add(counted(visit, Fish.of("sculpin", null, null), random.nextInt(10)));
        return visit;
    }

    private static Catch counted(RecordId visit, Fish fish, int count) {
        return Catch.of(visit, fish, count).build();
    }
}
