package riffle.estimates.season;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The weeks of a season, as the season model cuts them: each trial begins one, as it begins a stratum. Days are counted
 * from 1970, and a week is known by its first day.
 */
final class Weeks {
    private static final int DAYS = 7;

    /** A trial fewer than this many days into a week belongs to it, and no week is shorter. */
    private static final int SHORTEST = 4;

    private final NavigableSet<Long> tested = new TreeSet<>();

    /** {@code trialDays} are in order. */
    Weeks(List<Long> trialDays) {
        for (long day : trialDays) {
            if (tested.isEmpty() || day - tested.last() >= SHORTEST) {
                tested.add(day);
            }
        }
    }

    long of(long day) {
        Long before = tested.floor(day);
        Long after = tested.higher(day);
        long origin = before != null ? before : after != null ? after : 0;
        long week = day - Math.floorMod(day - origin, DAYS);
        return before != null && after != null && after - week < SHORTEST ? week - DAYS : week;
    }

    boolean tested(long week) {
        return tested.contains(week);
    }
}
