package riffle.estimates.passage;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import riffle.estimates.forecast.DailyCount;
import riffle.protocol.trap.Site;

/** A site's catch as whole counts with their effort, for the models of run timing. */
public final class TimedCatch {
    /** A site's traps count as one gear, so that replacing a trap does not break its history. */
    private static final String GEAR = "traps";

    private TimedCatch() {}

    /**
     * One count for each day with a set whose hours are known. A set goes whole to the day of its middle, since
     * sharing it would smooth the counts. An effort of 1 is all the season's traps at full cone for 24 hours.
     */
    public static List<DailyCount> of(Site site, List<FishingSet> sets) {
        List<FishingSet> timed = sets.stream()
                .filter(set -> set.hours() != null && set.hours() > 0)
                .toList();
        if (timed.isEmpty()) {
            return List.of();
        }
        double[] power = new DailyEffort(site, timed).power;
        SortedMap<LocalDate, DailyCount> days = new TreeMap<>();
        for (FishingSet set : timed) {
            LocalDate day = site.trapDay(
                    set.from().plus(Duration.between(set.from(), set.to()).dividedBy(2)));
            double effort = requireNonNull(set.hours()) / 24 * set.cone() * power[set.trap()];
            if (effort > 0 && site.season(day) == site.season(site.trapDay(set.to()))) {
                days.merge(
                        day,
                        new DailyCount(day, GEAR, set.caught(), effort),
                        (one, other) ->
                                new DailyCount(day, GEAR, one.fish() + other.fish(), one.effort() + other.effort()));
            }
        }
        return List.copyOf(days.values());
    }
}
