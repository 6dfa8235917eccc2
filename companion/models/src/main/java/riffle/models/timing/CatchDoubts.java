package riffle.models.timing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.result.Format;

/** Slips in a table of catch that fit without complaint and move the dates. */
final class CatchDoubts {
    /** In a run's tails zeros outnumber ones, so this many ones with no zero are all but impossible. */
    private static final int ONES_OF_A_GEAR = 5;

    /** More, since each of many seasons is a chance of a false alarm. */
    private static final int ONES_OF_A_SEASON = 8;

    /** Longer than the gap of any regular sampling. */
    private static final int STRAY_DAYS = 45;

    private static final int MOST_NAMED = 5;

    private CatchDoubts() {}

    static List<String> of(Catches catches) {
        return Stream.of(missingZeros(catches), strayDates(catches))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> missingZeros(Catches catches) {
        List<String> where = new ArrayList<>();
        for (int g = 0; g < catches.gears.size(); g++) {
            int gear = g;
            String name = catches.gears.size() > 1 ? " of " + catches.gears.get(g) : "";
            if (lacksZeros(
                    catches,
                    IntStream.range(0, catches.rows).filter(row -> catches.gear[row] == gear),
                    ONES_OF_A_GEAR)) {
                where.add("any season" + name);
            } else {
                IntStream.range(0, catches.years())
                        .filter(y -> lacksZeros(catches, catches.rowsOf(y, gear), ONES_OF_A_SEASON))
                        .forEach(y -> where.add(catches.label(y) + name));
            }
        }
        return listed(where)
                .map(
                        list -> "There are many counts of 1 and none of 0 in " + list
                                + ". If days that caught nothing were left out, add them as zeros: without them the run comes out much too long, and its limits do not show it.");
    }

    /** Zeros can have been left out only where days are missing. */
    private static boolean lacksZeros(Catches catches, IntStream among, int ones) {
        int[] rows = among.toArray();
        return Arrays.stream(rows).noneMatch(row -> catches.fish[row] == 0)
                && Arrays.stream(rows).filter(row -> catches.fish[row] == 1).count() >= ones
                && IntStream.range(1, rows.length)
                        .anyMatch(i -> catches.year[rows[i]] == catches.year[rows[i - 1]]
                                && catches.day[rows[i]] > catches.day[rows[i - 1]] + 1);
    }

    private static Optional<String> strayDates(Catches catches) {
        NavigableSet<LocalDate> fished =
                catches.counts.stream().map(DailyCount::date).collect(Collectors.toCollection(TreeSet::new));
        List<String> alone = catches.counts.stream()
                .filter(count -> count.fish() > 0)
                .map(DailyCount::date)
                .distinct()
                .filter(date -> fished.subSet(date.minusDays(STRAY_DAYS), true, date.plusDays(STRAY_DAYS), true)
                                .size()
                        == 1)
                .map(LocalDate::toString)
                .toList();
        return listed(alone)
                .map(
                        list -> "Fish were caught on " + list + ", over " + STRAY_DAYS
                                + " days from any other day fished. Check for a slip, such as a day and month changed round: one stray count can stretch a whole season.");
    }

    private static Optional<String> listed(List<String> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(Format.firstFew(items, MOST_NAMED));
    }
}
