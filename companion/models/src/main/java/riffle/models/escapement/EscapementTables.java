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
                    .text("stock", "Stock", Quantity::key)
                    .count(
                            "mean",
                            "Mean",
                            quantity -> points.stream()
                                    .mapToDouble(quantity::at)
                                    .average()
                                    .orElseThrow())
                    .count("q10", "10%", quantity -> percentile.apply(quantity, 10))
                    .count("median", "Median", quantity -> percentile.apply(quantity, 50))
                    .count("q90", "90%", quantity -> percentile.apply(quantity, 90))
                    .count(
                            "ml",
                            "Maximum likelihood",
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
                .count("fitted", "Fish, fitted", swim -> present[shown.season().day(swim.date())])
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
                .text("parameter", "Key", row -> row.quantity.key())
                .text("meaning", "Parameter", row -> row.quantity.label().replaceFirst("^\\w{2,3}, ", ""))
                .decimal(
                        "value",
                        "Estimate",
                        row -> row.estimate.map(Estimate::value).orElse(null))
                .decimal("se", "SE", row -> row.of(Estimate.Uncertainty::se))
                .decimal("lower", "2.5%", row -> row.of(Estimate.Uncertainty::lower))
                .decimal("upper", "97.5%", row -> row.of(Estimate.Uncertainty::upper))
                .text(
                        "identified",
                        "Identified",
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
                .text("stock", "Stock", run::name)
                .date(
                        "peak",
                        "Peak of arrival",
                        stock -> shown.season()
                                .date(StatUtils.percentile(
                                        shown.fit().points().stream()
                                                .mapToDouble(run.stocks().get(stock)::peak)
                                                .toArray(),
                                        50)))
                .date("last_useful_survey", "Last useful survey", stock -> useful)
                .column(
                        "arriving_later",
                        "Arriving after it",
                        Format.WHOLE_PERCENT,
                        stock -> shown.arrivingAfter(stock, useful))
                .count(
                        "departures",
                        "Departures known",
                        stock -> run.departures().get(stock).size())
                .build("timing", "Timing");
    }
}
