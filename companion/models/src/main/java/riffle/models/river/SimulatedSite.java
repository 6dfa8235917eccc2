package riffle.models.river;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import riffle.estimates.passage.DayPeriod;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;

/** Plays out a site's seasons, and writes the records that its crew would have kept. */
public final class SimulatedSite {
    public static final String SPECIES = "chinook";
    public static final int LAST_YEAR = 2025;

    /** Its clocks keep summer time from before each season until after it. */
    private static final ZoneId ZONE = ZoneId.of("America/Los_Angeles");

    private static final double LATITUDE = 48.8;
    private static final double LONGITUDE = -122.6;
    private static final int FIRST_TRIAL_DAY = 10;
    private static final double SPELL_SCATTER = 0.2;

    private final Scenario scenario;
    private final Chance chance;
    private final Recorder pen;
    private final RecordId site;
    private final RecordId trap;

    private SimulatedSite(Scenario scenario, long seed, Recorder pen) {
        this.scenario = scenario;
        this.chance = new Chance(seed);
        this.pen = pen;
        RecordId study =
                pen.add(new Study("Simulated river", "These records are simulated. No real fish were counted."));
        site = pen.add(new Site(
                study,
                "Simulated trap",
                ZONE,
                0,
                1,
                LATITUDE,
                LONGITUDE,
                false,
                null,
                List.of(SPECIES),
                null,
                15,
                false,
                null));
        trap = pen.add(new Trap(site, "Cone", Trap.Gear.SCREW_TRAP));
    }

    /** Returns each season's truth, earliest first. */
    public static List<Truth> play(Scenario scenario, long seed, Recorder pen) {
        SimulatedSite simulated = new SimulatedSite(scenario, seed, pen);
        List<Truth> truths = new ArrayList<>();
        for (int year = LAST_YEAR - scenario.seasons() + 1; year <= LAST_YEAR; year++) {
            truths.add(simulated.season(LocalDate.of(year, Month.APRIL, 1)));
        }
        return truths;
    }

    private Truth season(LocalDate first) {
        River river = new River(scenario.gear(), chance);
        Migrants migrants = new Migrants(scenario.migration(), river, chance);
        Instant start = first.atStartOfDay(ZONE).toInstant();
        List<Schedule.Spell> spells = new Schedule(
                        scenario,
                        river,
                        start,
                        DayPeriod.between(start, start.plus(Duration.ofDays(River.DAYS)), LATITUDE, LONGITUDE),
                        chance)
                .spells;
        for (Scenario.Group group : scenario.migration().hatchery()) {
            pen.add(new HatcheryRelease(
                    site,
                    "Simulated hatchery",
                    first.plusDays(group.firstDay()),
                    first.plusDays(group.lastDay()),
                    SPECIES,
                    group.released(),
                    group.clipped(),
                    0,
                    50.0,
                    null));
        }
        fish(spells, river, migrants);
        return new Truth(
                first.getYear(),
                IntStream.range(0, River.DAYS)
                        .mapToObj(day -> new Truth.Day(
                                first.plusDays(day),
                                migrants.wild[day],
                                migrants.unclipped[day] + migrants.clipped[day],
                                river.efficiency(day, DayPeriod.NIGHT)))
                        .toList(),
                migrants.fates);
    }

    private void fish(List<Schedule.Spell> spells, River river, Migrants migrants) {
        double[] weights = spells.stream().mapToDouble(this::weight).toArray();
        double[] weightLeft = new double[River.DAYS];
        IntStream.range(0, weights.length).forEach(i -> weightLeft[spells.get(i).day()] += weights[i]);
        long[] unclippedLeft = IntStream.range(0, River.DAYS)
                .mapToLong(day -> migrants.wild[day] + migrants.unclipped[day])
                .toArray();
        long[] clippedLeft = migrants.clipped.clone();
        CrewLog log = new CrewLog(pen, site, trap, scenario.crew(), river, chance);
        int nextTrial = FIRST_TRIAL_DAY;
        for (int i = 0; i < spells.size(); i++) {
            Schedule.Spell spell = spells.get(i);
            int day = spell.day();
            long unclipped = chance.binomial(unclippedLeft[day], weights[i] / weightLeft[day]);
            long clipped = chance.binomial(clippedLeft[day], weights[i] / weightLeft[day]);
            unclippedLeft[day] -= unclipped;
            clippedLeft[day] -= clipped;
            weightLeft[day] -= weights[i];
            if (spell.set() == Schedule.IDLE) {
                continue;
            }
            if (scenario.crew().marks() > 0 && day >= nextTrial && suitsTrial(spell)) {
                log.trial(spell);
                nextTrial = day + scenario.crew().daysBetweenTrials();
            }
            double caught = spell.effort() * river.efficiency(day, spell.period());
            log.fished(spell, chance.binomial(unclipped, caught), chance.binomial(clipped, caught));
            long nextSet = i + 1 < spells.size() ? spells.get(i + 1).set() : Schedule.IDLE;
            if (nextSet != spell.set()) {
                log.visit(nextSet != Schedule.IDLE);
            }
        }
    }

    /** A crew on shifts lets marks go at any hour. One that visits each morning lets them go at ten at night. */
    private boolean suitsTrial(Schedule.Spell spell) {
        return !spell.stalled()
                && (scenario.crew().shifts()
                        ? spell.hours() >= 1.5
                        : spell.to().atZone(ZONE).toLocalTime().equals(LocalTime.MIDNIGHT));
    }

    /** A spell's share of its day's fish, before scaling. */
    private double weight(Schedule.Spell spell) {
        double light = !scenario.migration().nocturnal()
                ? 1
                : switch (spell.period()) {
                    case DAY -> 1;
                    case DAWN, DUSK -> 2.5;
                    case NIGHT -> 4;
                };
        return spell.hours() * light * Math.exp(SPELL_SCATTER * chance.normal());
    }
}
