package riffle.models.spline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Marginal;
import riffle.models.sampling.Posterior;
import riffle.models.spline.SplineSettings.Delay;

/** A fit's estimates, tables and charts. */
final class SplineDisplay {
    record Row(int j, SplineStratum stratum, Chart.Point run, double sd, Chart.Point efficiency) {}

    private record Percentile(double share, Marginal time) {}

    private final SplineSeason season;
    private final Posterior<Draw> posterior;
    private final Calendar calendar;
    private final List<Row> rows = new ArrayList<>();
    private final List<Chart.Point> wild = new ArrayList<>();
    private final List<Chart.Point> hatchery = new ArrayList<>();

    SplineDisplay(SplineSeason season, Posterior<Draw> posterior) {
        this.season = season;
        this.posterior = posterior;
        calendar = new Calendar(season);
        season.all().forEach(j -> {
            Marginal run = posterior.of(draw -> draw.run(j));
            rows.add(new Row(
                    j, season.strata.get(j), run.point(calendar.x(j)), run.sd(), point(j, draw -> draw.efficiency[j])));
            if (season.twoStocks()) {
                wild.add(point(j, draw -> draw.run(j) - draw.hatchery[j]));
                hatchery.add(point(j, draw -> draw.hatchery[j]));
            }
        });
    }

    List<Row> rows() {
        return rows;
    }

    void addTo(Result.Builder result) {
        result.add(posterior.of(Draw::total).estimate("unmarked", "Unmarked fish alone", Format.COUNT));
        if (season.twoStocks()) {
            result.add(posterior.of(Draw::wildTotal).estimate("wild", "Unmarked wild fish", Format.COUNT));
            result.add(posterior
                    .of(draw -> draw.hatcheryTotal)
                    .estimate("hatchery", "Unmarked hatchery fish", Format.COUNT));
        }
        result.add(strata());
        result.add(passage());
        if (season.delay != Delay.NONE) {
            result.add(delays());
        }
        result.add(posterior.parameters());
        addCharts(result);
    }

    private Table strata() {
        Table.Builder<Row> table = new Table.Builder<>(rows)
                .column("stratum", "Stratum", calendar.format(), row -> calendar.cell(row.j))
                .count("released", "Released", row -> row.stratum.released())
                .count(
                        "recaptured",
                        "Recaptured",
                        row -> row.stratum.recaptured().isEmpty() ? null : row.stratum.recaptures())
                .count("unmarked", "Unmarked catch", row -> row.stratum.sampled() == 0 ? null : row.stratum.unmarked())
                .percent("efficiency", "Efficiency", row -> row.efficiency.y())
                .count("estimate", "Unmarked run", row -> row.run.y())
                .count("se", "SD", Row::sd)
                .count("lower", "2.5%", row -> row.run.lower())
                .count("upper", "97.5%", row -> row.run.upper());
        if (season.twoStocks()) {
            table.count("wild", "Wild", row -> wild.get(row.j).y())
                    .count("hatchery", "Hatchery", row -> hatchery.get(row.j).y());
        }
        return table.text("note", "Note", this::note).build("strata", "Strata");
    }

    private String note(Row row) {
        List<String> notes = new ArrayList<>();
        if (!season.counted(row.j)) {
            notes.add(season.droppedCatch.contains(row.j) ? "catch dropped, filled in" : "no count, filled in");
        } else if (row.stratum.sampled() < 1) {
            notes.add(Format.WHOLE_PERCENT.show(row.stratum.sampled()) + " fished");
        }
        if (!season.hasTrial(row.j)) {
            notes.add(season.droppedTrials.contains(row.j) ? "trial dropped" : "no trial");
        }
        if (season.jumps.contains(row.j - 1)) {
            notes.add("jump");
        }
        return String.join("; ", notes);
    }

    private Table passage() {
        List<Percentile> percentiles = Stream.of(0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95)
                .map(share -> new Percentile(share, posterior.of(draw -> draw.timeOf(share))))
                .toList();
        return new Table.Builder<>(percentiles)
                .column("share", "Share passed", Format.WHOLE_PERCENT, Percentile::share)
                .text("stratum", "In stratum", each -> calendar.labelAt(each.time.median()))
                .decimal("mean", "Mean time", each -> calendar.scaled(each.time.mean()))
                .decimal("median", "Median", each -> calendar.scaled(each.time.median()))
                .decimal("lower", "2.5%", each -> calendar.scaled(each.time.lower()))
                .decimal("upper", "97.5%", each -> calendar.scaled(each.time.upper()))
                .build(
                        "passage",
                        "Timing of the unmarked run (stratum " + season.label(0) + " begins at time "
                                + Math.round(calendar.scaled(0)) + ")");
    }

    private Table delays() {
        TravelShape shape = TravelShape.of(season);
        double[] passing = new double[season.longestDelay + 1];
        List<Chart.Point> shares = IntStream.range(0, passing.length)
                .mapToObj(d -> posterior
                        .of(draw -> {
                            shape.spread(draw.travelMeans, passing.length, passing);
                            return passing[d];
                        })
                        .point(d))
                .toList();
        return new Table.Builder<>(shares)
                .count("delay", "Strata after release", share -> Math.round(share.x()))
                .percent("share", "Share passing", Chart.Point::y)
                .percent("lower", "2.5%", Chart.Point::lower)
                .percent("upper", "97.5%", Chart.Point::upper)
                .build("delays", "When the marks of a typical release pass the trap");
    }

    private void addCharts(Result.Builder result) {
        List<Chart.Series> runs = season.twoStocks()
                ? List.of(Chart.Series.line("Wild", wild), Chart.Series.line("Hatchery", hatchery))
                : List.of(Chart.Series.line(
                        "Unmarked run", rows.stream().map(Row::run).toList()));
        result.add(chart("abundance", "Unmarked run by stratum, with 95% limits", "Fish", Format.COUNT, runs));

        List<Chart.Series> efficiency = new ArrayList<>(List.of(Chart.Series.line(
                "Estimated", rows.stream().map(Row::efficiency).toList())));
        // With delays, a release's recaptures are no one stratum's efficiency.
        if (season.delay == Delay.NONE) {
            efficiency.add(Chart.Series.points(
                    "Trials",
                    season.all()
                            .filter(season::hasTrial)
                            .mapToObj(j -> new Chart.Point(
                                    calendar.x(j), (double) season.recaptured(j)[0] / season.released(j)))
                            .toList()));
        }
        result.add(chart("efficiency", "Trap efficiency, with 95% limits", "Share caught", Format.PERCENT, efficiency));

        List<Chart.Point> passed = season.all()
                .mapToObj(j -> point(j, draw -> draw.shareThrough(j)))
                .toList();
        result.add(chart(
                "passage",
                "Cumulative passage, with 95% limits",
                "Share passed",
                Format.PERCENT,
                List.of(Chart.Series.line("Unmarked run", passed))));
    }

    private Chart chart(String key, String title, String y, Format format, List<Chart.Series> series) {
        List<Double> gaps = season.all()
                .filter(j -> !season.counted(j))
                .mapToObj(calendar::x)
                .toList();
        return new Chart(key, title, calendar.axis(), new Chart.Axis(y, format), series, gaps);
    }

    private Chart.Point point(int j, ToDoubleFunction<Draw> quantity) {
        return posterior.of(quantity).point(calendar.x(j));
    }
}
