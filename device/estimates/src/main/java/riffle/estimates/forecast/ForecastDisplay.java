package riffle.estimates.forecast;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.trap.RunCalendar;

/** A forecast's estimates, charts, warnings and method. */
final class ForecastDisplay {
    /** With no count for longer than this, a forecast is said to be stale. */
    private static final int STALE_DAYS = 7;

    /** A run is overdue once a usual season has passed this share, and it seems to have passed under half as much. */
    private static final double OVERDUE = 0.5;

    private static final int FEW_SEASONS = 5;
    private static final int POINTS = 60;

    /** A band is drawn from one draw in this many. */
    private static final int THINNING = 8;

    private record Milestone(String name, Estimate day) {}

    private final Forecast forecast;
    private final Result.Builder result;
    private final RunCalendar calendar;
    private final Estimate share;

    ForecastDisplay(Forecast forecast, Result.Builder result) {
        this.forecast = forecast;
        this.result = result;
        calendar = forecast.years.calendar();
        share = forecast.sharePassed();
    }

    void add(@Nullable Expansion expansion) {
        result.input(forecast.years, forecast.asOf);
        forecast.counts.forEach(result::input);
        result.setting("as_of", forecast.asOf.toString());
        result.add(share);
        addTotals(expansion);
        addDates();
        addCharts();
        warn();
        explain();
    }

    private void addTotals(@Nullable Expansion expansion) {
        long caught = forecast.caught();
        double[] fullCatch =
                Arrays.stream(forecast.uncaught()).map(fish -> fish + caught).toArray();
        Optional<Estimate> total = forecast.index();
        if (total.isEmpty() && expansion != null) {
            UniformRandomProvider random = Forecast.random(3);
            total = Optional.of(Forecast.summary(
                    "total",
                    "Projected run",
                    Format.COUNT,
                    Arrays.stream(fullCatch)
                            .map(fish -> expansion.run(fish, random))
                            .toArray()));
            result.explain(expansion.method);
        }
        total.ifPresent(result::add);
        result.add(Forecast.summary("full_catch", "Projected catch at full effort", Format.COUNT, fullCatch));
        result.add(Estimate.counted("catch", "Caught so far", caught));
    }

    private void addDates() {
        Estimate peak = forecast.peak();
        Estimate end = forecast.end();
        result.addUnlisted(peak);
        result.addUnlisted(end);
        result.lead("Peak: " + dates(peak) + ". Likely end: " + dates(end) + ".");
        result.add(new Table.Builder<>(List.of(new Milestone("Peak", peak), new Milestone("End", end)))
                .text("event", "Event", Milestone::name)
                .date("date", "Likely", each -> date(each.day.value()))
                .date("earliest", "Earliest", each -> date(limits(each.day).lower()))
                .date("latest", "Latest", each -> date(limits(each.day).upper()))
                .build("dates", "The peak, and the end (95% passed)"));
    }

    private void addCharts() {
        List<double[]> some = IntStream.range(0, forecast.draws.size() / THINNING)
                .mapToObj(i -> forecast.draws.get(i * THINNING))
                .toList();
        SeasonModel model = forecast.model;
        double first = StatUtils.percentile(
                some.stream()
                        .mapToDouble(state -> model.curve(state).dayOf(0.005))
                        .toArray(),
                25);
        double last = StatUtils.percentile(
                some.stream()
                        .mapToDouble(state -> model.curve(state).dayOf(0.995))
                        .toArray(),
                75);
        double[] days = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> first + (last - first) * i / POINTS)
                .toArray();
        Chart.Axis dates = new Chart.Axis("Day", Format.DATE);
        for (int g = 0; g < model.gears.size(); g++) {
            int gear = g;
            String name = model.gears.get(g);
            List<Chart.Point> caught = forecast.counts.stream()
                    .filter(count -> count.gear().equals(name))
                    .map(count -> new Chart.Point((double) count.date().toEpochDay(), count.fish() / count.effort()))
                    .toList();
            result.add(new Chart(
                    "daily_" + (g + 1),
                    "Catch a day at full effort" + (model.gears.size() > 1 ? ": " + name : ""),
                    dates,
                    new Chart.Axis("Fish", Format.COUNT),
                    List.of(
                            band(
                                    "Expected",
                                    days,
                                    some,
                                    day -> state -> Math.exp(model.logCatch(state, gear))
                                            * model.curve(state).density(day)),
                            new Chart.Series("Days fished", Chart.Mark.DOTS, caught))));
        }
        result.add(new Chart(
                "passed",
                "Share of the run passed",
                dates,
                new Chart.Axis("Share passed", Format.WHOLE_PERCENT),
                List.of(band(
                        "Expected",
                        days,
                        some,
                        day -> state -> model.curve(state).passedBy(day + 0.5)))));
    }

    private Chart.Series band(
            String name, double[] days, List<double[]> draws, DoubleFunction<ToDoubleFunction<double[]>> onDay) {
        long dayZero = date(0).toEpochDay();
        return Chart.Series.line(
                name,
                Arrays.stream(days)
                        .mapToObj(day -> Chart.Point.ofDraws(
                                dayZero + day,
                                draws.stream().mapToDouble(onDay.apply(day)).toArray()))
                        .toList());
    }

    private void warn() {
        List<DailyCount> counts = forecast.counts;
        if (counts.isEmpty()) {
            result.warn("Nothing has been counted this season, so these figures come from past seasons alone.");
        } else {
            LocalDate last = counts.get(counts.size() - 1).date();
            warnIfOverdue(last);
            if (last.plusDays(STALE_DAYS).isBefore(forecast.asOf) && share.value() < Forecast.END) {
                result.warn("The last count is of " + Format.DATE.show(last)
                        + ". The run since then is foretold, not seen.");
            }
            if (calendar.day(last) < limits(forecast.peak()).upper()) {
                result.warn(
                        "The peak may be still to come. Until it has passed, a large run cannot be told from an early one, so go by the limits.");
            }
        }
        List<String> oddities = forecast.oddities();
        if (!oddities.isEmpty()) {
            result.warn("This season's " + String.join(" and ", oddities) + (oddities.size() == 1 ? " is" : " are")
                    + " unlike past seasons', so they are a poor guide to the rest of it. Check the counts too.");
        }
        if (!forecast.unknownGears.isEmpty()) {
            result.warn("The catch of " + String.join(" and ", forecast.unknownGears)
                    + " is left out, since no past season had that gear.");
        }
        List<Integer> seasons = forecast.years.seasons();
        if (seasons.contains(forecast.season)) {
            result.warn(
                    "This season is among those that the forecast learnt from, so it looks better than it would have at the time.");
        }
        if (seasons.size() < FEW_SEASONS) {
            result.warn("The forecast rests on only " + Format.counted(seasons.size(), "past season", "past seasons")
                    + ".");
        }
    }

    /** Where past seasons were alike in size, the model explains a failed run as a late one, and with narrow limits. */
    private void warnIfOverdue(LocalDate last) {
        double usual = forecast.model.usualCurve().passedBy(calendar.day(last) + 0.5);
        if (usual > OVERDUE && share.value() < usual / 2) {
            result.warn(
                    "In a usual season " + Format.WHOLE_PERCENT.show(usual) + " of the run has passed by "
                            + Format.DATE.show(last)
                            + ". These figures take the run to be late. It may be weak instead, with few fish to come, and the limits allow for that only as far as past seasons were weak.");
        }
    }

    private void explain() {
        List<Integer> seasons = forecast.years.seasons();
        result.explain(
                "The run is taken to rise to one peak and fall away. Its peak, spread and size start from how they varied over "
                        + Format.counted(seasons.size(), "season", "seasons") + " from "
                        + calendar.label(Collections.min(seasons)) + " to "
                        + calendar.label(Collections.max(seasons))
                        + ", and are updated from this season's catch and effort. A day not fished is not a zero, and the catch at full effort is what fishing every day in full would give. All limits are 95%."
                        + " The shares and dates are those of the smooth curve, and assume that the gear catches the same share of the fish all season.");
        if (forecast.model.weight < 0.9) {
            result.explain("In past seasons high and low days came in spells, so each day's count is given "
                    + Format.WHOLE_PERCENT.show(forecast.model.weight) + " of the weight of an independent one.");
        }
    }

    private String dates(Estimate day) {
        return Format.DATE.show(date(day.value())) + " ("
                + Format.DATE.show(date(limits(day).lower())) + " to "
                + Format.DATE.show(date(limits(day).upper())) + ")";
    }

    private LocalDate date(double day) {
        return calendar.date(forecast.season, day);
    }

    private static Estimate.Uncertainty limits(Estimate estimate) {
        return requireNonNull(estimate.uncertainty());
    }
}
