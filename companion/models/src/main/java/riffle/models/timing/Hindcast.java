package riffle.models.timing;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.Forecast;
import riffle.estimates.forecast.RunCurve;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Progress;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.BetweenYears;

/** How the forecast would have done: each season is left out of the fit in turn, and forecast week by week. */
public final class Hindcast {
    /** A forecast beside what it is judged against. */
    record Trial(Estimate forecast, double truth) {
        boolean covered() {
            Estimate.Uncertainty limits = requireNonNull(forecast.uncertainty());
            // A share of 99.99% is not wrong for lying beyond limits that end at 99.98%.
            double slack = forecast.format() == Format.WHOLE_PERCENT ? 0.0005 : 0;
            return limits.lower() - slack <= truth && truth <= limits.upper() + slack;
        }
    }

    /** What is forecast. */
    enum Quantity {
        SHARE("Share", Format.PERCENT),
        PEAK("Peak", Format.DECIMAL),
        END("End", Format.DECIMAL),
        /** The index of return. */
        RETURN("Return", Format.WHOLE_PERCENT),
        /** The whole season's catch on the days that were fished. */
        CATCH("Catch", Format.WHOLE_PERCENT);

        private final String label;
        private final Format format;

        Quantity(String label, Format format) {
            this.label = label;
            this.format = format;
        }

        double error(Trial trial) {
            double error = Math.abs(trial.forecast.value() - trial.truth);
            return this == RETURN || this == CATCH ? error / Math.max(1, trial.truth) : error;
        }
    }

    private record Week(int day, Map<Quantity, List<Trial>> trials) {
        List<Trial> of(Quantity quantity) {
            return trials.computeIfAbsent(quantity, unused -> new ArrayList<>());
        }

        @Nullable
        Double error(Quantity quantity) {
            return of(quantity).isEmpty()
                    ? null
                    : StatUtils.percentile(
                            of(quantity).stream().mapToDouble(quantity::error).toArray(), 50);
        }

        @Nullable
        Double covered(Quantity quantity) {
            return of(quantity).isEmpty()
                    ? null
                    : (double) of(quantity).stream().filter(Trial::covered).count()
                            / of(quantity).size();
        }
    }

    private Hindcast() {}

    public static void addTo(Result.Builder result, TimingFit fit, Progress progress) {
        Catches catches = fit.catches;
        Window window = fit.window(0.95);
        List<Week> weeks = IntStream.iterate((int) window.first() - 7, day -> day < window.last() + 7, day -> day + 7)
                .mapToObj(day -> new Week(day, new EnumMap<>(Quantity.class)))
                .toList();
        for (int y = 0; y < catches.years(); y++) {
            try {
                BetweenYears others = TimingFit.of(
                                catches.without(catches.seasons.get(y)),
                                fit.settings,
                                TimingFit.part(progress, y, catches.years()))
                        .betweenYears();
                for (Week week : weeks) {
                    judge(week, fit, y, others);
                }
            } catch (BadInputException e) {
                result.warn("The hindcast leaves out " + catches.label(y) + ". " + e.getMessage());
            }
        }
        Table.Builder<Week> table = new Table.Builder<>(weeks.stream()
                        .filter(week -> !week.of(Quantity.SHARE).isEmpty())
                        .toList())
                .text("as_of", "As of", week -> catches.shown(week.day))
                .count("seasons", "Seasons", week -> week.of(Quantity.SHARE).size());
        for (Quantity quantity : Quantity.values()) {
            table.optionalColumn(
                    Text.code(quantity) + "_error", quantity.label, quantity.format, week -> week.error(quantity));
            table.optionalColumn(
                    Text.code(quantity) + "_covered", "Held", Format.WHOLE_PERCENT, week -> week.covered(quantity));
        }
        result.add(table.build("hindcast", "Hindcast: median error, and how often the 95% limits held the outcome"));
        result.explain(
                "In the hindcast each season is forecast from the others, with priors set from the others alone. The return and the season's catch on the days fished are judged against what was"
                        + " recorded, and their errors are shares of it. Nobody saw the true share passed, peak or end, so those are judged against the fit to all the data,"
                        + " which shares counts with the forecast and flatters it late in the season. Errors in dates are in days.");
    }

    private static void judge(Week week, TimingFit fit, int y, BetweenYears others) {
        Catches catches = fit.catches;
        int season = catches.seasons.get(y);
        LocalDate asOf = catches.calendar.date(season, week.day);
        if (catches.calendar.season(asOf) != season) {
            return;
        }
        List<DailyCount> counts =
                catches.rowsOf(y).mapToObj(catches.counts::get).toList();
        Forecast forecast = Forecast.of(others, counts, asOf);
        Function<ToDoubleFunction<RunCurve>, Double> fitted = quantity ->
                fit.posterior.of(draw -> quantity.applyAsDouble(draw.curves[y])).median();
        week.of(Quantity.SHARE)
                .add(new Trial(forecast.sharePassed(), fitted.apply(curve -> curve.passedBy(week.day + 0.5))));
        week.of(Quantity.PEAK).add(new Trial(forecast.peak(), fitted.apply(RunCurve::peak)));
        week.of(Quantity.END).add(new Trial(forecast.end(), fitted.apply(curve -> curve.dayOf(Forecast.END))));
        forecast.index().ifPresent(index -> week.of(Quantity.RETURN).add(new Trial(index, catches.index(y))));
        Map<Boolean, List<DailyCount>> later = counts.stream()
                .filter(count -> forecast.knows(count.gear()))
                .collect(Collectors.partitioningBy(count -> count.date().isAfter(asOf)));
        List<DailyCount> toCome = later.getOrDefault(true, List.of());
        if (!toCome.isEmpty()) {
            double soFar = fish(later.getOrDefault(false, List.of()));
            week.of(Quantity.CATCH).add(new Trial(plus(forecast.catchOn(toCome), soFar), soFar + fish(toCome)));
        }
    }

    private static double fish(List<DailyCount> counts) {
        return counts.stream().mapToDouble(DailyCount::fish).sum();
    }

    private static Estimate plus(Estimate estimate, double more) {
        Estimate.Uncertainty limits = requireNonNull(estimate.uncertainty());
        return new Estimate(
                estimate.key(),
                estimate.label(),
                estimate.format(),
                estimate.value() + more,
                new Estimate.Uncertainty(limits.se(), limits.lower() + more, limits.upper() + more));
    }
}
