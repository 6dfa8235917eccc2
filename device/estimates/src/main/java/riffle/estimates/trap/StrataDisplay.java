package riffle.estimates.trap;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Estimate.Uncertainty;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** The table and charts of efficiency and run by stratum. A stratum that cannot be estimated is left blank. */
final class StrataDisplay {
    private record Row(Stratum stratum, Optional<Chart.Point> efficiency, Optional<Chart.Point> run) {}

    private StrataDisplay() {}

    static void addTo(Result.Builder result, List<Stratum> strata) {
        List<Row> rows = IntStream.range(0, strata.size())
                .mapToObj(i -> new Row(strata.get(i), efficiency(i, strata.get(i)), run(i, strata.get(i))))
                .toList();
        boolean deaths = strata.stream().anyMatch(stratum -> stratum.marks() < stratum.released());
        result.add(new Table.Builder<>(rows)
                .text("stratum", "Stratum", row -> row.stratum().label())
                .optionalColumn(
                        "start", "From", Format.DATE, row -> row.stratum().start())
                .optionalColumn("end", "To", Format.DATE, row -> row.stratum().end())
                .optionalColumn(
                        "mark", "Mark", Format.TEXT, row -> row.stratum().mark())
                .count("released", "Released", row -> row.stratum().released())
                .optionalColumn(
                        "surviving",
                        "Surviving",
                        Format.COUNT,
                        row -> deaths ? row.stratum().marks() : null)
                .optionalColumn(
                        "marking_mortality",
                        "Died",
                        Format.PERCENT,
                        row -> deaths && row.stratum().released() > 0
                                ? 1
                                        - (double) row.stratum().marks()
                                                / row.stratum().released()
                                : null)
                .count("catch", "Catch", row -> row.stratum().caught())
                .count("recaptured", "Recaptured", row -> row.stratum().recaptured())
                .percent("efficiency", "Efficiency", row -> part(row.efficiency(), Chart.Point::y))
                .count("estimate", "Run", row -> part(row.run(), Chart.Point::y))
                .count("se", "SE", row -> row.run().isPresent() ? Math.sqrt(Chapman.variance(row.stratum())) : null)
                .count("lower", "Lower 95%", row -> part(row.run(), Chart.Point::lower))
                .count("upper", "Upper 95%", row -> part(row.run(), Chart.Point::upper))
                .build("strata", "Strata"));

        Chart.Axis byStratum = new Chart.Axis(
                "Stratum", Format.TEXT, strata.stream().map(Stratum::label).toList());
        chart(
                        "efficiency",
                        "Trap efficiency, with 95% limits",
                        byStratum,
                        new Chart.Axis("Marks recaptured", Format.PERCENT),
                        rows.stream().flatMap(row -> row.efficiency().stream()).toList())
                .ifPresent(result::add);
        chart(
                        "run",
                        "Run by stratum, with 95% limits",
                        byStratum,
                        new Chart.Axis("Fish", Format.COUNT),
                        rows.stream().flatMap(row -> row.run().stream()).toList())
                .ifPresent(result::add);
    }

    private static Optional<Chart> chart(
            String key, String title, Chart.Axis x, Chart.Axis y, List<Chart.Point> points) {
        return points.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart(key, title, x, y, List.of(Chart.Series.points(y.label(), points))));
    }

    /** m / M, with Wilson's limits, which stay between 0 and 1 however few the recaptures. */
    private static Optional<Chart.Point> efficiency(int x, Stratum stratum) {
        if (stratum.marks() == 0 || stratum.recaptured() > stratum.marks()) {
            return Optional.empty();
        }
        ConfidenceInterval limits = new WilsonScoreInterval()
                .createInterval(Math.toIntExact(stratum.marks()), Math.toIntExact(stratum.recaptured()), 0.95);
        return Optional.of(new Chart.Point(
                x,
                (double) stratum.recaptured() / stratum.marks(),
                Math.max(0, limits.getLowerBound()),
                Math.min(1, limits.getUpperBound())));
    }

    private static Optional<Chart.Point> run(int x, Stratum stratum) {
        if (!Stratified.estimable(stratum)) {
            return Optional.empty();
        }
        Estimate run = Stratified.sum("run", "Run", List.of(stratum), true);
        Uncertainty limits = requireNonNull(run.uncertainty());
        return Optional.of(new Chart.Point(x, run.value(), limits.lower(), limits.upper()));
    }

    private static @Nullable Double part(Optional<Chart.Point> point, Function<Chart.Point, Double> part) {
        return point.map(part).orElse(null);
    }
}
