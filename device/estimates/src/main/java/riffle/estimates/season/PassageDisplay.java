package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.trap.Stratified;

/** A season's figure by day and by week, as tables and charts. Each adds up to the figure. */
final class PassageDisplay {
    /** The days from one up to, but not including, another. */
    private record Week(int from, int until, Estimate passage, Estimate soFar) {}

    private final SeasonFigure figure;
    private final Portion portion;
    private final List<Integer> days;
    private final List<Week> weeks = new ArrayList<>();
    private final double[] cumulative;

    /** The part of each day's passage that came while no trap fished. */
    private final double[] filled;

    private final Set<LocalDate> counted;

    PassageDisplay(SeasonFigure figure) {
        this.figure = figure;
        portion = figure.portion();
        days = IntStream.range(0, figure.days()).boxed().toList();
        cumulative = portion.fish.clone();
        Arrays.setAll(cumulative, day -> portion.fish[day] + (day == 0 ? 0 : cumulative[day - 1]));
        filled = new double[days.size()];
        figure.modelled().ifPresent(passage -> {
            double[] unfished = passage.unfished();
            Arrays.setAll(
                    filled,
                    day -> passage.fish()[day] > 0 ? portion.fish[day] * unfished[day] / passage.fish()[day] : 0);
        });
        counted = figure.run().days.stream()
                .filter(TrapDay::counted)
                .map(TrapDay::date)
                .collect(Collectors.toSet());
        int from = 0;
        for (int until = 1; until <= days.size(); until++) {
            if (until == days.size() || figure.date(until).getDayOfWeek() == DayOfWeek.MONDAY) {
                weeks.add(new Week(
                        from,
                        until,
                        portion.estimate("", "", Format.ROUNDED, from, until),
                        until == days.size() ? figure.total() : portion.estimate("", "", Format.ROUNDED, 0, until)));
                from = until;
            }
        }
    }

    void addCharts(Result.Builder result) {
        result.add(chart(
                "cumulative_passage",
                "Passage so far, with 95% limits",
                List.of(Chart.Series.line(
                        "Passage",
                        Stream.concat(
                                        Stream.of(new Chart.Point(x(0) - 1, 0)),
                                        weeks.stream()
                                                .map(week -> new Chart.Point(
                                                        x(week.until - 1),
                                                        week.soFar.value(),
                                                        limits(week.soFar).lower(),
                                                        limits(week.soFar).upper())))
                                .toList()))));
        result.add(chart(
                "daily_passage",
                "Daily passage",
                Stream.of(
                                bars(
                                        figure.modelled().isPresent() ? "While a trap fished" : "Passage",
                                        day -> portion.fish[day] - filled[day]),
                                bars("Filled in", day -> filled[day]))
                        .filter(series -> !series.name().equals("Filled in") || StatUtils.sum(filled) > 0)
                        .toList()));
    }

    void addTables(Result.Builder result) {
        // Only the season model gives a week limits of its own.
        boolean modelled = figure.modelled().isPresent();
        result.add(new Table.Builder<>(weeks)
                .date("week", "Week from", week -> figure.date(week.from))
                .count(
                        "catch",
                        "Unmarked catch",
                        week -> IntStream.range(week.from, week.until)
                                        .anyMatch(day -> counted.contains(figure.date(day)))
                                ? Arrays.stream(portion.caught, week.from, week.until)
                                        .sum()
                                : null)
                .column(
                        "passage",
                        "Passage",
                        Format.ROUNDED,
                        week -> known(week.from, week.until) ? week.passage.value() : null)
                .optionalColumn(
                        "lower",
                        "Lower 95%",
                        Format.ROUNDED,
                        week -> modelled ? limits(week.passage).lower() : null)
                .optionalColumn(
                        "upper",
                        "Upper 95%",
                        Format.ROUNDED,
                        week -> modelled ? limits(week.passage).upper() : null)
                .column(
                        "share_so_far",
                        "Share so far",
                        Format.WHOLE_PERCENT,
                        week -> portion.total() > 0 ? cumulative[week.until - 1] / portion.total() : null)
                .build("weekly_passage", "Weekly passage"));
        result.add(new Table.Builder<>(days)
                .date("date", "Day", figure::date)
                .count(
                        "catch",
                        "Unmarked catch",
                        day -> counted.contains(figure.date(day)) || portion.caught[day] > 0
                                ? portion.caught[day]
                                : null)
                .optionalColumn(
                        "efficiency",
                        "Efficiency",
                        Format.PERCENT,
                        day -> figure.modelled()
                                .map(passage -> passage.expanded.efficiency[day])
                                .orElse(null))
                .column("passage", "Passage", Format.ROUNDED, day -> known(day, day + 1) ? portion.fish[day] : null)
                .optionalColumn("filled", "Of which filled in", Format.ROUNDED, day -> modelled ? filled[day] : null)
                .column("cumulative", "So far", Format.ROUNDED, day -> cumulative[day])
                .build("daily_passage", "Daily passage"));
    }

    /** A method that fills no gaps gives a day that was not counted nothing, which is not a zero. */
    private boolean known(int from, int until) {
        return !figure.method().key().equals(Stratified.MODEL)
                || IntStream.range(from, until)
                        .anyMatch(day -> portion.fish[day] > 0 || counted.contains(figure.date(day)));
    }

    private Chart chart(String key, String title, List<Chart.Series> series) {
        return new Chart(
                key,
                title,
                new Chart.Axis("Trap day", Format.DATE),
                new Chart.Axis("Fish", Format.COUNT),
                series,
                days.stream().filter(day -> !known(day, day + 1)).map(this::x).toList());
    }

    private Chart.Series bars(String name, IntToDoubleFunction value) {
        return Chart.Series.bars(
                name,
                days.stream()
                        .filter(day -> value.applyAsDouble(day) > 0)
                        .map(day -> new Chart.Point(x(day), value.applyAsDouble(day)))
                        .toList());
    }

    private double x(int day) {
        return (double) figure.date(day).toEpochDay();
    }

    private static Estimate.Uncertainty limits(Estimate estimate) {
        return requireNonNull(estimate.uncertainty());
    }
}
