package riffle.models.timing;

import java.time.Month;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import riffle.estimates.forecast.DailyCount;
import riffle.protocol.trap.RunCalendar;

/** Finds where to cut a series of dates into seasons. */
public final class SeasonStart {
    private static final int YEAR = 366;
    private static final double EARLY_TAIL = 0.01;

    private SeasonStart() {}

    /** Seasons that begin in this month. Days count from the New Year before only if the run really begins in that year. */
    public static RunCalendar given(int month, List<DailyCount> counts) {
        long early = counts.stream()
                .filter(count -> count.date().getMonthValue() >= month)
                .mapToLong(DailyCount::fish)
                .sum();
        return new RunCalendar(
                month,
                month > 1
                        && early
                                > EARLY_TAIL
                                        * counts.stream()
                                                .mapToLong(DailyCount::fish)
                                                .sum());
    }

    /**
     * Cuts in the longest time of year that was never fished, and at New Year if that lies in it. Where every month
     * was fished, cuts where the catch is lowest.
     */
    public static RunCalendar found(List<DailyCount> counts) {
        int[] rows = new int[YEAR];
        double[] fish = new double[YEAR];
        for (DailyCount count : counts) {
            rows[count.date().getDayOfYear() - 1]++;
            fish[count.date().getDayOfYear() - 1] += count.fish() / count.effort();
        }
        Comparator<Month> best = Comparator.comparingInt((Month month) -> -gapAround(month, rows))
                .thenComparingDouble(month -> rateAround(month, rows, fish))
                .thenComparing(Comparator.naturalOrder());
        return given(Collections.min(List.of(Month.values()), best).getValue(), counts);
    }

    /** The days never fished that touch the month's start; 0 if they are too few to be a break between seasons. */
    private static int gapAround(Month month, int[] rows) {
        int days = 0;
        for (int back = 1; back < YEAR && rows[at(month, -back)] == 0; back++) {
            days++;
        }
        for (int on = 0; on < YEAR && rows[at(month, on)] == 0; on++) {
            days++;
        }
        return days < 21 ? 0 : days;
    }

    private static double rateAround(Month month, int[] rows, double[] fish) {
        if (gapAround(month, rows) > 0) {
            return 0;
        }
        return IntStream.range(-30, 30).mapToDouble(day -> fish[at(month, day)]).sum()
                / Math.max(
                        1,
                        IntStream.range(-30, 30)
                                .map(day -> rows[at(month, day)])
                                .sum());
    }

    private static int at(Month month, int offset) {
        return Math.floorMod(month.firstDayOfYear(false) - 1 + offset, YEAR);
    }
}
