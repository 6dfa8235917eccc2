package riffle.deploy;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import riffle.estimates.forecast.NegativeBinomial;
import riffle.estimates.forecast.RunCurve;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.RunCalendar;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/** Simulated seasons of coho at a screw trap, written as a crew's records. Seasons begin in October, and the run peaks near 10 January. */
final class PastSeasons {
    static final int LAST = 2021;

    /** The last season's true curve, by days from 1 January of the year before. */
    static final RunCurve LAST_CURVE = new RunCurve(378, 8, 12);

    static final double LAST_FULL_CATCH = 5000;
    static final double EFFICIENCY = 0.1;
    static final ZoneId ZONE = ZoneId.of("America/Vancouver");
    static final RunCalendar CALENDAR = new RunCalendar(10, true);

    final RecordId site;
    final List<RunCurve> past = new ArrayList<>();

    private final RecordId trap;

    private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    private final boolean upstream;

    /** Sets up the site. With {@code upstream}, its fish are adults going up through a fence. */
    PastSeasons(Journal journal, boolean upstream) {
        this.upstream = upstream;
        site = journal.write(
                null,
                null,
                pen -> pen.add(new Site(
                        pen.add(new Study("Simulated River", "Simulated data.")),
                        "Mainstem",
                        ZONE,
                        0,
                        10,
                        null,
                        null,
                        false,
                        null,
                        List.of("coho"),
                        null,
                        25,
                        false)));
        trap = journal.write(
                null, null, pen -> pen.add(new Trap(site, "Trap", upstream ? Trap.Gear.FENCE : Trap.Gear.SCREW_TRAP)));
    }

    /** So many whole seasons before the last. */
    void addPast(Journal journal, int seasons, int firstDay, int lastDay) {
        for (int season = LAST - seasons; season < LAST; season++) {
            RunCurve curve =
                    new RunCurve(random.nextDouble(369, 381), random.nextDouble(7, 9), random.nextDouble(10, 14));
            past.add(curve);
            add(journal, season, curve, random.nextDouble(2000, 8000), firstDay, lastDay);
        }
    }

    /** The last season so far, with one trial of the trap's efficiency. */
    void addLast(Journal journal, int firstDay, int lastDay) {
        add(journal, LAST, LAST_CURVE, LAST_FULL_CATCH, firstDay, lastDay);
        if (!upstream) {
            addTrial(journal, "caudal", firstDay, lastDay);
        }
    }

    /** A trial on one day of the last season, which has been counted up to {@code lastDay}. */
    void addTrial(Journal journal, String mark, int day, int lastDay) {
        Fish marked = Fish.of("coho", null, mark);
        journal.write(null, null, pen -> {
            pen.add(new Release(
                    site,
                    null,
                    evening(LAST, day).minusSeconds(3600),
                    marked,
                    2000,
                    Release.Source.TRAP,
                    0,
                    0,
                    false,
                    null));
            List<VisitLog> visits = pen.records().visits(trap);
            return pen.add(Catch.of(
                            visits.get(visits.size() - (lastDay - day)).visit().id(), marked, (int) (2000 * EFFICIENCY))
                    .build());
        });
    }

    /** Each evening's visit counts the fish of that day. The cone is at half on the days of the peak. */
    private void add(Journal journal, int season, RunCurve curve, double fullCatch, int firstDay, int lastDay) {
        Fish fish = Fish.of("coho", upstream ? LifeStage.ADULT : null, null);
        journal.write(null, null, pen -> {
            for (int day = firstDay; day <= lastDay; day++) {
                boolean half = !upstream && day >= 372 && day <= 382;
                RecordId visit = pen.add(new Visit(
                        trap,
                        evening(season, day),
                        evening(season, day - 1),
                        Visit.Status.WORKING,
                        null,
                        null,
                        null,
                        half,
                        Conditions.NOT_MEASURED,
                        null,
                        null));
                long count = NegativeBinomial.draw(fullCatch * curve.density(day) * (half ? 0.5 : 1), 8, random);
                pen.add(Catch.of(visit, fish, (int) count).upstream(upstream).build());
            }
            return trap;
        });
    }

    private static Instant evening(int season, int day) {
        return CALENDAR.date(season, day).atTime(23, 0).atZone(ZONE).toInstant();
    }
}
