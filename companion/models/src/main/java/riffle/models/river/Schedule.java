package riffle.models.river;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import riffle.estimates.passage.DayPeriod;

/** A season cut into spells of at most two hours, each within one day and one part of it, and what the trap did in each. */
final class Schedule {
    /** {@code set} names the visit that counts its catch, and is {@link #IDLE} where the trap was not set. */
    record Spell(int day, DayPeriod period, Instant from, Instant to, long set, boolean halfCone, boolean stalled) {
        double hours() {
            return Duration.between(from, to).toSeconds() / 3600.0;
        }

        /** The share of a full cone's catch that it takes. */
        double effort() {
            return set == IDLE || stalled ? 0 : halfCone ? 0.5 : 1;
        }
    }

    static final long IDLE = -1;

    /** Time is counted in slots of two hours from the season's first midnight. */
    private static final int SLOTS = 12;

    private static final long SLOT_SECONDS = 7200;
    private static final int VISIT_SLOT = 4;
    private static final int SHIFT_SLOTS = 5;
    private static final double DAYS_WITH_SHIFTS = 0.75;

    final List<Spell> spells = new ArrayList<>();
    private final boolean[] set = new boolean[River.DAYS * SLOTS];
    private final boolean[] stalled = new boolean[set.length];

    Schedule(Scenario scenario, River river, Instant start, List<DayPeriod.Stretch> sun, Chance chance) {
        boolean shifts = scenario.crew().shifts();
        for (int day = 0; day < River.DAYS; day++) {
            if (!shifts) {
                mark(set, day * SLOTS + VISIT_SLOT, day < River.DAYS - 1 ? SLOTS : 0, true);
            } else if (chance.random.nextDouble() < DAYS_WITH_SHIFTS) {
                mark(set, day * SLOTS + chance.random.nextInt(SLOTS), SHIFT_SLOTS, true);
            }
        }
        for (int day : outageDays(scenario, river, chance)) {
            mark(set, (day - 1) * SLOTS + VISIT_SLOT, SLOTS * (1 + chance.random.nextInt(3)), false);
            mark(stalled, chance.random.nextInt(set.length), shifts ? 0 : 2, true);
        }
        int halfConeFrom = 50 + chance.random.nextInt(15);
        for (int i = 0; i < sun.size(); i++) {
            DayPeriod.Stretch stretch = sun.get(i);
            Instant from = stretch.from().truncatedTo(ChronoUnit.MINUTES);
            Instant end = stretch.to().truncatedTo(ChronoUnit.MINUTES);
            while (from.isBefore(end)) {
                int slot = (int) (Duration.between(start, from).toSeconds() / SLOT_SECONDS);
                Instant to = Collections.min(List.of(end, start.plusSeconds((slot + 1) * SLOT_SECONDS)));
                int visitDay = (slot + SLOTS - VISIT_SLOT) / SLOTS;
                int since = (shifts ? slot / SLOTS : visitDay) - halfConeFrom;
                boolean halfCone = since >= 0 && since < scenario.gear().halfConeDays();
                spells.add(new Spell(
                        slot / SLOTS,
                        stretch.period(),
                        from,
                        to,
                        !set[slot] ? IDLE : shifts ? 2L * i + (halfCone ? 1 : 0) : visitDay,
                        halfCone,
                        stalled[slot]));
                from = to;
            }
        }
    }

    /** At random in the main part of the run or, where storms move the fish, at the peaks of flow. */
    private static int[] outageDays(Scenario scenario, River river, Chance chance) {
        IntStream days = scenario.migration().stormDriven()
                ? IntStream.range(25, 95)
                        .filter(day -> river.spate[day] > Math.max(river.spate[day - 1], river.spate[day + 1]))
                        .boxed()
                        .sorted(Comparator.comparingDouble(day -> -river.spate[day]))
                        .mapToInt(day -> day)
                : IntStream.generate(() -> 25 + chance.random.nextInt(70));
        return days.limit(scenario.gear().outages()).toArray();
    }

    private static void mark(boolean[] slots, int from, int count, boolean value) {
        Arrays.fill(slots, from, Math.min(slots.length, from + count), value);
    }
}
