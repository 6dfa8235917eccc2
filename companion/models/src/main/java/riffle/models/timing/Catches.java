package riffle.models.timing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.RunCalendar;

/** Seasons of daily counts, with any index of return. Rows run by season, gear and day; one season's gear is a cell. */
public final class Catches {
    private static final int MOST_GEARS = 20;
    private static final int LEAST_DAYS_WITH_FISH = 5;

    /** Neither it nor the year before is a leap year. */
    static final int COMMON_YEAR = 2003;

    /** More than this share of the fish, within so many days on each side of a season's start, is a run cut in two. */
    private static final double MOST_NEAR_CUT = 0.02;

    private static final int NEAR_CUT = 21;

    final RunCalendar calendar;
    final List<DailyCount> counts;
    final List<Integer> seasons;
    final List<String> gears;

    /** By season; empty where there is no index. */
    final Map<Integer, Double> returns;

    final int rows;
    final int[] year;
    final int[] gear;
    final int[] day;
    final double[] fish;
    final double[] effort;

    /** Each cell's first row, and then the number of rows. */
    private final int[] starts;

    /**
     * Checks and orders the counts.
     *
     * @param returns by the year in which each season ends; empty for no index
     */
    public Catches(List<DailyCount> given, RunCalendar calendar, Map<Integer, Double> returns) {
        this.calendar = calendar;
        this.returns = Map.copyOf(returns);
        counts = given.stream()
                .sorted(Comparator.comparingInt((DailyCount count) -> calendar.season(count.date()))
                        .thenComparing(DailyCount::gear)
                        .thenComparing(DailyCount::date))
                .toList();
        seasons = counts.stream()
                .map(count -> calendar.season(count.date()))
                .distinct()
                .toList();
        gears = counts.stream().map(DailyCount::gear).distinct().sorted().toList();
        rows = counts.size();
        year = counts.stream()
                .mapToInt(count -> Collections.binarySearch(seasons, calendar.season(count.date())))
                .toArray();
        gear = counts.stream()
                .mapToInt(count -> Collections.binarySearch(gears, count.gear()))
                .toArray();
        day = counts.stream().mapToInt(count -> calendar.day(count.date())).toArray();
        fish = counts.stream().mapToDouble(DailyCount::fish).toArray();
        effort = counts.stream().mapToDouble(DailyCount::effort).toArray();
        check();
        starts = new int[seasons.size() * gears.size() + 1];
        for (int row = 0; row < rows; row++) {
            starts[cell(year[row], gear[row]) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
    }

    /** What looks like a slip in the counts, each with what to do. */
    public List<String> doubts() {
        return CatchDoubts.of(this);
    }

    /** The same without one season. */
    Catches without(int season) {
        return where(count -> calendar.season(count.date()) != season);
    }

    Catches where(Predicate<DailyCount> kept) {
        return new Catches(counts.stream().filter(kept).toList(), calendar, returns);
    }

    int years() {
        return seasons.size();
    }

    boolean indexed() {
        return !returns.isEmpty();
    }

    /** A year's index of return, or 1. */
    double index(int y) {
        return returns.getOrDefault(seasons.get(y), 1.0);
    }

    String label(int y) {
        return calendar.label(seasons.get(y));
    }

    int cell(int y, int g) {
        return y * gears.size() + g;
    }

    int start(int cell) {
        return starts[cell];
    }

    IntStream rowsOf(int y) {
        return IntStream.range(starts[cell(y, 0)], starts[cell(y + 1, 0)]);
    }

    IntStream rowsOf(int y, int g) {
        return IntStream.range(starts[cell(y, g)], starts[cell(y, g) + 1]);
    }

    double caught(IntStream among) {
        return among.mapToDouble(row -> fish[row]).sum();
    }

    long daysWithFish(int y) {
        return rowsOf(y).filter(row -> fish[row] > 0).count();
    }

    /** What to say if the run is under way when one season gives way to the next. */
    Optional<String> cutThroughRun() {
        int opens = calendar.day(calendar.firstDate(COMMON_YEAR));
        double early = caught(IntStream.range(0, rows).filter(row -> day[row] < opens + NEAR_CUT));
        double late = caught(IntStream.range(0, rows).filter(row -> day[row] >= opens + 365 - NEAR_CUT));
        return Math.min(early, late) > MOST_NEAR_CUT * StatUtils.sum(fish)
                ? Optional.of("The run is under way on " + shown(opens)
                        + ", when one season gives way to the next, so each season holds parts of two runs."
                        + " Begin the seasons in a quiet month: with " + ModelOption.SEASON_START
                        + " for a table, or in the site's set-up for stored records.")
                : Optional.empty();
    }

    /** The date that a day has in a year with no 29 February. */
    LocalDate usualDate(double dayOfYear) {
        return calendar.date(COMMON_YEAR, dayOfYear);
    }

    /** Such as "8 Sep". A limit so wide that it leaves the season says so, or it would pass for a narrow one. */
    String shown(double dayOfYear) {
        LocalDate date = usualDate(dayOfYear);
        int away = calendar.season(date) - COMMON_YEAR;
        return Format.DATE.show(date) + (away == 0 ? "" : away > 0 ? " of a later season" : " of an earlier season");
    }

    private void check() {
        if (IntStream.range(0, rows)
                        .filter(row -> fish[row] > 0)
                        .map(row -> day[row])
                        .distinct()
                        .count()
                < LEAST_DAYS_WITH_FISH) {
            throw new BadInputException("Fish were caught on fewer than " + LEAST_DAYS_WITH_FISH
                    + " days of the year, too few to give a run its shape.");
        }
        if (gears.size() > MOST_GEARS) {
            throw new BadInputException("There are " + gears.size() + " gears, and the most is " + MOST_GEARS
                    + ". Check that the gear column names gear, and give like gears one name.");
        }
        for (int y = 0; y < years(); y++) {
            if (indexed() && !(returns.getOrDefault(seasons.get(y), 0.0) > 0)) {
                throw new BadInputException("Season " + label(y)
                        + " has catch records and no index of return above 0 for " + seasons.get(y)
                        + ". Add it, or give " + ModelOption.NO_RETURNS + ": timing hardly depends on the index.");
            }
        }
    }
}
