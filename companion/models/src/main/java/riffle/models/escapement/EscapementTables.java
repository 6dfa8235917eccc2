package riffle.models.escapement;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.Expansions;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** A year's parameters, the timing of its stocks, and its surveys. */
record EscapementTables(FittedYear shown) {
    private record Row(Quantity quantity, Optional<Estimate> estimate) {
        @Nullable
        Object of(Function<Estimate.Uncertainty, Object> part) {
            return estimate.map(Estimate::uncertainty).map(part).orElse(null);
        }

        @Nullable
        Object sampled(Function<Estimate.Sampled, Object> part) {
            return estimate.map(Estimate::sampled).map(part).orElse(null);
        }
    }

    void addTo(Result.Builder result) {
        RunFit fit = shown.fit();
        List<double[]> points = fit.points();
        if (points.size() > 1) {
            BiFunction<Quantity, Integer, Object> percentile = (quantity, percent) -> StatUtils.percentile(
                    points.stream().mapToDouble(quantity::at).toArray(), percent);
            result.add(new Table.Builder<>(shown.run().escapements())
                    .column("stock", "Stock", Format.TEXT, Quantity::key)
                    .column(
                            "mean",
                            "Mean",
                            Format.COUNT,
                            quantity -> points.stream()
                                    .mapToDouble(quantity::at)
                                    .average()
                                    .orElseThrow())
                    .column("q10", "10%", Format.COUNT, quantity -> percentile.apply(quantity, 10))
                    .column("median", "Median", Format.COUNT, quantity -> percentile.apply(quantity, 50))
                    .column("q90", "90%", Format.COUNT, quantity -> percentile.apply(quantity, 90))
                    .column(
                            "ml",
                            "Maximum likelihood",
                            Format.COUNT,
                            quantity -> fit.maximum()
                                    .estimate(quantity)
                                    .map(Estimate::value)
                                    .orElse(null))
                    .build("posterior", "Posterior of the escapement"));
        }
        result.add(parameters());
        result.add(timing());
        double[] present =
                new RunCurves(fit.model(), shown.run()).at(fit.centre()).present();
        result.add(new Expansions(shown.season(), swim -> swim.measured() ? shown.detection(swim) : null)
                .table()
                .column(
                        "fitted",
                        "Fish, fitted",
                        Format.COUNT,
                        swim -> present[shown.season().day(swim.date())])
                .build("surveys", "Surveys of " + shown.year()));
    }

    /** A value on a ridge is left blank, since it is only where the search stopped. */
    private Table parameters() {
        RunFit fit = shown.fit();
        List<Row> rows = Stream.of(
                        shown.run().escapements(),
                        shown.run().timing(),
                        fit.model().shared())
                .flatMap(List::stream)
                .map(quantity -> new Row(quantity, fit.estimate(quantity)))
                .toList();
        return new Table.Builder<>(rows)
                .column("parameter", "Key", Format.TEXT, row -> row.quantity.key())
                .column(
                        "meaning",
                        "Parameter",
                        Format.TEXT,
                        row -> row.quantity.label().replaceFirst("^\\w{2,3}, ", ""))
                .column(
                        "value",
                        "Estimate",
                        Format.DECIMAL,
                        row -> row.estimate.map(Estimate::value).orElse(null))
                .column("se", "SE", Format.DECIMAL, row -> row.of(Estimate.Uncertainty::se))
                .column("lower", "2.5%", Format.DECIMAL, row -> row.of(Estimate.Uncertainty::lower))
                .column("upper", "97.5%", Format.DECIMAL, row -> row.of(Estimate.Uncertainty::upper))
                .column(
                        "identified",
                        "Identified",
                        Format.TEXT,
                        row -> fit.maximum().se(row.quantity) > Maximum.UNIDENTIFIED ? "no" : "yes")
                .optionalColumn("ess", "ESS", Format.COUNT, row -> row.sampled(Estimate.Sampled::ess))
                .optionalColumn("rhat", "R-hat", Format.RATIO, row -> row.sampled(Estimate.Sampled::rhat))
                .build("parameters", "Parameters");
    }

    private Table timing() {
        YearRun run = shown.run();
        LocalDate useful = shown.lastUsefulSurvey();
        return new Table.Builder<>(
                        IntStream.range(0, run.stocks().size()).boxed().toList())
                .column("stock", "Stock", Format.TEXT, run::name)
                .column(
                        "peak",
                        "Peak of arrival",
                        Format.DATE,
                        stock -> shown.season()
                                .date(StatUtils.percentile(
                                        shown.fit().points().stream()
                                                .mapToDouble(run.stocks().get(stock)::peak)
                                                .toArray(),
                                        50)))
                .column("last_useful_survey", "Last useful survey", Format.DATE, stock -> useful)
                .column(
                        "arriving_later",
                        "Arriving after it",
                        Format.WHOLE_PERCENT,
                        stock -> shown.arrivingAfter(stock, useful))
                .column(
                        "departures",
                        "Departures known",
                        Format.COUNT,
                        stock -> run.departures().get(stock).size())
                .build("timing", "Timing");
    }
}
