package riffle.estimates.passage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/** The tables and charts of a season's effort, catch and passage by day. Whatever was filled in is shown as that. */
final class EffortDisplay {
    /** As many as the charts have colours. */
    private static final int MOST_LINES = 4;

    private static final double ALL_DAY = 0.995;

    private final TrapYear year;
    private final DailyEffort effort;
    private final List<Integer> days;

    EffortDisplay(TrapYear year) {
        this.year = year;
        this.effort = year.effort();
        this.days = IntStream.range(0, effort.days).boxed().toList();
    }

    Chart caught() {
        return chart(
                "daily",
                "Daily catch, and what full effort would have added",
                "Fish",
                Format.COUNT,
                List.of(
                        series("Caught", Chart.Mark.BARS, day -> effort.caught.all[day]),
                        series(
                                "Filled in",
                                Chart.Mark.BARS,
                                day -> Math.max(0, effort.expanded.all[day] - effort.caught.all[day]))));
    }

    Chart hours() {
        return chart(
                "effort",
                "Daily effort",
                "Trap-hours",
                Format.COUNT,
                Stream.of(
                                series(
                                        "Full cone",
                                        Chart.Mark.BARS,
                                        day -> effort.hours[day] - effort.halfConeHours[day]),
                                series("Half cone", Chart.Mark.BARS, day -> effort.halfConeHours[day]),
                                series("Stalled", Chart.Mark.BARS, day -> effort.stalledHours[day]))
                        .filter(series -> series.points().stream().anyMatch(point -> point.y() > 0.02))
                        .toList());
    }

    Chart efficiency(List<DailyPassage> passages) {
        List<Chart.Series> series = new ArrayList<>();
        List<Chart.Point> trials = year.usableTrials().stream()
                .map(trial -> new Chart.Point(
                        (double) year.site.trapDay(trial.time()).toEpochDay(),
                        Math.min(1, trial.recaptured() / (trial.marks() * year.effortMet(trial.time())))))
                .toList();
        passages.stream()
                .limit(MOST_LINES - (trials.isEmpty() ? 0 : 1))
                .forEach(passage ->
                        series.add(series(passage.method().label, Chart.Mark.LINE, day -> passage.efficiency[day])));
        if (!trials.isEmpty()) {
            series.add(Chart.Series.points("Trials", trials));
        }
        return chart("efficiency", "Efficiency at full effort", "Share caught", Format.PERCENT, series);
    }

    Chart cumulative(List<DailyPassage> passages) {
        return chart(
                "passage",
                "Cumulative passage",
                "Fish",
                Format.COUNT,
                passages.stream()
                        .limit(MOST_LINES)
                        .map(passage -> {
                            double[] sums = passage.daily.all.clone();
                            Arrays.parallelPrefix(sums, Double::sum);
                            return series(passage.method().label, Chart.Mark.LINE, day -> sums[day]);
                        })
                        .toList());
    }

    Chart origins(Daily passage, double[] hatchery) {
        return chart(
                "origins",
                "Wild and hatchery passage, by pool share",
                "Fish",
                Format.COUNT,
                List.of(
                        series("Wild", Chart.Mark.BARS, day -> passage.all[day] - hatchery[day]),
                        series("Hatchery", Chart.Mark.BARS, day -> hatchery[day])));
    }

    Table table(List<DailyPassage> passages, Optional<double[]> hatchery) {
        Table.Builder<Integer> table = new Table.Builder<>(days)
                .date("date", "Day", effort::date)
                .decimal("hours", "Hours", day -> effort.hours[day])
                .optionalColumn("half_cone_hours", "At half cone", Format.DECIMAL, ifAny(effort.halfConeHours))
                .optionalColumn("stalled_hours", "Stalled", Format.DECIMAL, ifAny(effort.stalledHours))
                .count(
                        "catch",
                        "Catch",
                        day -> effort.fished[day] || effort.caught.all[day] > 0 ? effort.caught.all[day] : null)
                .decimal(
                        "catch_per_hour",
                        "Per hour",
                        day -> effort.fished[day] ? effort.expanded.all[day] / effort.length(day) : null)
                .count("expanded", "At full effort", day -> effort.expanded.all[day])
                .text(
                        "filled",
                        "Filled in",
                        day -> !effort.fished[day] ? "all" : effort.effort[day] < ALL_DAY ? "part" : "");
        passages.forEach(passage ->
                table.count(Text.code(passage.method()), passage.method().label, day -> passage.daily.all[day]));
        hatchery.ifPresent(fish -> table.count("hatchery", "Hatchery", day -> fish[day]));
        return table.build("daily", "Daily effort, catch and passage");
    }

    static Table periods(PeriodCatch caught) {
        ToDoubleFunction<DayPeriod> hours = caught::hoursFished;
        return new Table.Builder<>(List.of(DayPeriod.values()))
                .text("period", "Period", Text::code)
                .count("hours", "Hours of full effort", hours::applyAsDouble)
                .column(
                        "share_fished",
                        "Share of its hours",
                        Format.WHOLE_PERCENT,
                        period -> hours.applyAsDouble(period) / Math.max(1e-9, caught.hours(period)))
                .count("catch", "Catch", caught::caught)
                .decimal(
                        "catch_per_hour",
                        "Per hour",
                        period -> hours.applyAsDouble(period) > 0
                                ? caught.caught(period) / hours.applyAsDouble(period)
                                : null)
                .build(
                        "periods",
                        "Dawn, day, dusk and night"
                                + (caught.shareStraddling() > 0.25
                                        ? " (long sets are shared among them by their hours)"
                                        : ""));
    }

    private static Function<Integer, @Nullable Object> ifAny(double[] hours) {
        return Daily.sum(hours) > 0.02 * hours.length ? day -> hours[day] : day -> null;
    }

    private Chart.Series series(String name, Chart.Mark mark, IntToDoubleFunction value) {
        return new Chart.Series(
                name,
                mark,
                days.stream()
                        .map(day -> new Chart.Point((double) effort.date(day).toEpochDay(), value.applyAsDouble(day)))
                        .filter(point -> !Double.isNaN(point.y()))
                        .toList());
    }

    private Chart chart(String key, String title, String y, Format format, List<Chart.Series> series) {
        return new Chart(
                key,
                title,
                new Chart.Axis("Trap day", Format.DATE),
                new Chart.Axis(y, format),
                series,
                days.stream()
                        .filter(day -> !effort.fished[day])
                        .map(day -> (double) effort.date(day).toEpochDay())
                        .toList());
    }
}
