package riffle.models.river;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** The records that a crew would keep of a simulated season. */
final class CrewLog {
    private static final List<String> MARKS = List.of("upper caudal", "lower caudal", "anal", "dye");
    private static final int MARKS_MEASURED = 30;

    private final Recorder pen;
    private final RecordId site;
    private final RecordId trap;
    private final Scenario.Crew crew;
    private final River river;
    private final Chance chance;
    private final List<Schedule.Spell> set = new ArrayList<>();
    private long unclipped;
    private long clipped;
    private long recaptured;
    private int trials;

    CrewLog(Recorder pen, RecordId site, RecordId trap, Scenario.Crew crew, River river, Chance chance) {
        this.pen = pen;
        this.site = site;
        this.trap = trap;
        this.crew = crew;
        this.river = river;
        this.chance = chance;
    }

    /** Adds a spell of fishing to the live box. */
    void fished(Schedule.Spell spell, long unclippedCaught, long clippedCaught) {
        if (spell.stalled()) {
            pen.add(new Stall(
                    trap, 0, Duration.between(spell.from(), spell.to()).toSeconds(), spell.from()));
        }
        set.add(spell);
        unclipped += unclippedCaught;
        clipped += clippedCaught;
    }

    /** Its marks pass at once, at the efficiency of that spell. */
    void trial(Schedule.Spell spell) {
        trials++;
        pen.add(new Release(
                site,
                null,
                spell.from(),
                marked(),
                crew.marks(),
                Release.Source.HATCHERY,
                0,
                0,
                false,
                null,
                river.conditions(spell.day()),
                crew.measured() == 0
                        ? null
                        : Stream.generate(() -> length(spell.day()))
                                .limit(Math.min(MARKS_MEASURED, crew.marks()))
                                .toList()));
        recaptured += chance.binomial(
                crew.marks(), (1 - crew.marksLost()) * spell.effort() * river.efficiency(spell.day(), spell.period()));
    }

    /** Empties the live box. */
    void visit(boolean leftFishing) {
        Schedule.Spell last = set.get(set.size() - 1);
        RecordId visit = pen.add(new Visit(
                trap,
                last.to(),
                set.get(0).from(),
                Visit.Status.WORKING,
                null,
                null,
                null,
                last.halfCone(),
                river.conditions(last.day()),
                null,
                null));
        int measured = 0;
        for (; measured < crew.measured() && unclipped + clipped > 0; measured++) {
            boolean clip = chance.random.nextLong(unclipped + clipped) < clipped;
            clipped -= clip ? 1 : 0;
            unclipped -= clip ? 0 : 1;
            pen.add(Catch.of(visit, unmarked(clip), 1)
                    .forkLengthMm(length(last.day()))
                    .build());
        }
        if (crew.clipsFromSample()) {
            count(visit, unmarked(null), unclipped + clipped, true);
        } else {
            count(visit, unmarked(false), unclipped, measured > 0);
            count(visit, unmarked(true), clipped, measured > 0);
        }
        for (int i = 0; i < crew.measured() && recaptured > 0; i++, recaptured--) {
            pen.add(Catch.of(visit, marked(), 1)
                    .forkLengthMm(length(last.day()))
                    .build());
        }
        count(visit, marked(), recaptured, false);
        pen.add(new VisitEnd(visit, last.to(), leftFishing, true, null, null));
        set.clear();
        unclipped = 0;
        clipped = 0;
        recaptured = 0;
    }

    private void count(RecordId visit, Fish fish, long count, boolean plus) {
        if (count > 0) {
            pen.add(Catch.of(visit, fish, (int) count).plusCount(plus).build());
        }
    }

    private double length(int day) {
        return (double) Math.round(70 + 0.1 * day + 9 * chance.normal());
    }

    private Fish marked() {
        return Fish.of(SimulatedSite.SPECIES, null, MARKS.get(trials % MARKS.size()));
    }

    private static Fish unmarked(@Nullable Boolean clip) {
        return new Fish(SimulatedSite.SPECIES, null, null, clip, null, null);
    }
}
