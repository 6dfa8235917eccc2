package riffle.estimates.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.estimates.season.TrapDay.Fishing;
import riffle.protocol.record.Text;

/** The table, chart and warnings of a site's catch by day. A day not fished is never shown as zero. */
final class DailyCatch {
    /** A catch of this share of the peak day's, on the first or last day, suggests that fish were missed. */
    private static final double STILL_HIGH = 0.1;

    private static final int MOST_DATES_LISTED = 6;

    private DailyCatch() {}

    static Table table(List<TrapDay> days) {
        boolean marked = days.stream().anyMatch(day -> day.marked() > 0);
        boolean upstream = days.stream().anyMatch(day -> day.upstream() > 0);
        return new Table.Builder<>(days)
                .date("date", "Day", TrapDay::date)
                .count("catch", "Catch", day -> day.ifCounted(day.caught()))
                .optionalColumn("marked", "Marked", Format.COUNT, day -> marked ? day.ifCounted(day.marked()) : null)
                .optionalColumn(
                        "upstream", "Upstream", Format.COUNT, day -> upstream ? day.ifCounted(day.upstream()) : null)
                .count("dead", "Dead", day -> day.ifCounted(day.dead()))
                .decimal("hours", "Hours", TrapDay::hours)
                .text("fishing", "Trap", day -> Text.words(day.fishing()))
                .build("daily", "Daily catch");
    }

    static Chart chart(List<TrapDay> days) {
        List<Chart.Series> series = new ArrayList<>(List.of(bars("Unmarked", days, TrapDay::unmarked)));
        if (days.stream().anyMatch(day -> day.marked() > 0)) {
            series.add(bars("Marked", days, TrapDay::marked));
        }
        if (days.stream().anyMatch(day -> day.upstream() > 0)) {
            series.add(bars("Upstream", days, TrapDay::upstream));
        }
        List<Double> gaps = days.stream()
                .filter(day -> !day.counted())
                .map(day -> (double) day.date().toEpochDay())
                .toList();
        return new Chart(
                "daily",
                "Daily catch",
                new Chart.Axis("Trap day", Format.DATE),
                new Chart.Axis("Fish", Format.COUNT),
                series,
                gaps);
    }

    static List<String> gapWarnings(List<TrapDay> days) {
        List<String> warnings = new ArrayList<>();
        dates(days, Fishing.NOT_FISHED)
                .ifPresent(dates -> warnings.add("No catch was counted on " + dates
                        + ". Fish that passed then are not filled in, so the figure is likely too low."));
        dates(days, Fishing.PARTLY_FISHED)
                .ifPresent(dates ->
                        warnings.add("A trap had stopped or was not set, or its catch was not counted in full, on "
                                + dates + ". The fish missed are not filled in."));
        dates(days, Fishing.NOT_CHECKED)
                .ifPresent(
                        dates -> warnings.add(
                                "No visit is recorded on " + dates
                                        + ". The trap was left fishing, so those fish are taken to be in the next catch. If a day's sheet is missing, enter it."));
        return warnings;
    }

    /** Whether the run was already under way when counting began, or still is. */
    static List<String> edgeWarnings(String site, List<TrapDay> days) {
        List<TrapDay> counted = days.stream().filter(TrapDay::counted).toList();
        long peak = counted.stream().mapToLong(TrapDay::caught).max().orElse(0);
        List<String> warnings = new ArrayList<>();
        if (counted.size() < 3) {
            return warnings;
        }
        TrapDay first = counted.get(0);
        TrapDay last = counted.get(counted.size() - 1);
        if (high(first.caught(), peak)) {
            warnings.add("At " + site + " the catch was already high on the first day fished " + against(first, peak)
                    + ". Fish that passed earlier are not counted. Start earlier next season.");
        }
        if (high(last.caught(), peak)) {
            warnings.add("At " + site + " the catch was still high on the last day fished " + against(last, peak)
                    + ". The run was not over, so keep fishing if you can.");
        }
        return warnings;
    }

    /** A peak of under 20 fish is too few to give the run a shape. */
    static boolean high(long caught, long peak) {
        return peak >= 20 && caught >= STILL_HIGH * peak;
    }

    private static String against(TrapDay day, long peak) {
        return "(" + Format.COUNT.show(day.caught()) + " on " + Format.DATE.show(day.date()) + ", against a peak of "
                + Format.COUNT.show(peak) + ")";
    }

    private static Optional<String> dates(List<TrapDay> days, Fishing state) {
        List<String> dates = days.stream()
                .filter(day -> day.fishing() == state)
                .map(day -> Format.DATE.show(day.date()))
                .toList();
        int more = dates.size() - MOST_DATES_LISTED;
        return dates.isEmpty()
                ? Optional.empty()
                : Optional.of(dates.stream().limit(MOST_DATES_LISTED).collect(Collectors.joining(", "))
                        + (more > 0 ? " and " + Format.counted(more, "other day", "other days") : ""));
    }

    private static Chart.Series bars(String name, List<TrapDay> days, ToLongFunction<TrapDay> count) {
        return Chart.Series.bars(
                name,
                days.stream()
                        .filter(TrapDay::counted)
                        .map(day -> new Chart.Point((double) day.date().toEpochDay(), (double) count.applyAsLong(day)))
                        .toList());
    }
}
