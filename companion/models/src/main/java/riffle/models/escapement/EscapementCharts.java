package riffle.models.escapement;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.Expansions;
import riffle.estimates.adult.Swim;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

/** A year's fit beside its data, as in Figure 11 of the Cheakamus report, and its posteriors. */
final class EscapementCharts {
    private static final Chart.Axis DATE = new Chart.Axis("Date", Format.DATE);
    private static final Chart.Axis FISH = new Chart.Axis("Fish", Format.COUNT);
    private static final Chart.Axis DETECTION = new Chart.Axis("Share of fish seen", Format.WHOLE_PERCENT);
    private static final int BINS = 30;

    private final FittedYear shown;
    private final AdultSeason season;
    private final List<AdultSeason> seasons;
    private final List<double[]> points;
    private final List<RunCurves.Days> curves;
    private final Expansions expansions;

    EscapementCharts(FittedYear shown, List<AdultSeason> seasons) {
        this.shown = shown;
        this.seasons = seasons;
        season = shown.season();
        points = shown.somePoints();
        curves = points.stream()
                .map(new RunCurves(shown.fit().model(), shown.run())::at)
                .toList();
        expansions = new Expansions(season, swim -> swim.measured() ? shown.detection(swim) : null);
    }

    void addTo(Result.Builder result) {
        add(
                result,
                "arrivals",
                "Arrivals",
                DATE,
                new Chart.Axis("Share of the stock, each day", Format.PERCENT),
                byStock((stock, day) -> curve -> curve.arriving()[stock][day] / curve.escapement(stock)));
        List<double[]> present = curves.stream().map(RunCurves.Days::present).toList();
        add(
                result,
                "present",
                "Fish in the survey area",
                DATE,
                FISH,
                Stream.concat(
                        Stream.of(line(
                                "Fitted", 1, season.days(), day -> band(epochDay(day), present, each -> each[day]))),
                        expansions.series().stream()));
        add(
                result,
                "departures",
                "Departures",
                DATE,
                new Chart.Axis("Share that has left", Format.WHOLE_PERCENT),
                Stream.concat(
                        byStock((stock, day) -> curve ->
                                (curve.arrivedBy(stock, day) - curve.staying()[stock][day]) / curve.escapement(stock)),
                        stocks().map(this::departed)));
        if (shown.run().split()) {
            add(
                    result,
                    "present_by_stock",
                    "Wild and hatchery fish in the survey area",
                    DATE,
                    FISH,
                    byStock((stock, day) -> curve -> curve.staying()[stock][day]));
        }
        addSurveyLife(result);
        if (shown.run().split()) {
            addWildShare(result);
        }
        addDetection(result, present);
        if (points.size() > 1) {
            shown.run().escapements().forEach(quantity -> addPosterior(result, quantity));
            addConfounding(result);
        }
    }

    /** Only where fish have been seen to enter, since the curve is a guess elsewhere. */
    private void addSurveyLife(Result.Builder result) {
        List<RunModel.Life> lives = shown.fit().model().lives;
        int first = Math.min(
                season.day(season.measured().get(0).date()),
                lives.stream().mapToInt(RunModel.Life::entry).min().orElse(season.days()));
        add(
                result,
                "survey_life",
                "Survey life",
                new Chart.Axis("Date of entry", Format.DATE),
                new Chart.Axis("Days", Format.COUNT),
                Stream.of(
                        line(
                                "Fitted",
                                first,
                                season.days(),
                                day -> band(epochDay(day), points, x -> RunModel.life(x, Math.log(day)))),
                        observed(
                                true,
                                lives.stream()
                                        .filter(life -> life.year() == season.year())
                                        .map(this::point)),
                        observed(
                                false,
                                lives.stream()
                                        .filter(life -> life.year() != season.year())
                                        .map(this::point))));
    }

    private void addWildShare(Result.Builder result) {
        List<AdultSeason.Landed> landed = shown.run().landed();
        add(
                result,
                "wild_share",
                "Wild share of the run so far",
                DATE,
                new Chart.Axis("Share that is wild", Format.WHOLE_PERCENT),
                Stream.of(
                        line(
                                "Fitted",
                                season.day(landed.get(0).by()),
                                season.days(),
                                day -> band(
                                        epochDay(day),
                                        curves,
                                        curve -> curve.arrivedBy(0, day)
                                                / (curve.arrivedBy(0, day) + curve.arrivedBy(1, day)))),
                        Chart.Series.points(
                                "Anglers' catch so far",
                                landed.stream()
                                        .map(each -> new Chart.Point(
                                                (double) each.by().toEpochDay(), (double) each.wild() / each.all()))
                                        .toList())));
    }

    private void addDetection(Result.Builder result, List<double[]> present) {
        add(
                result,
                "detection",
                "Detection on each survey",
                DATE,
                DETECTION,
                Stream.of(
                        Chart.Series.line(
                                "From visibility over discharge",
                                season.measured().stream()
                                        .map(swim -> band(
                                                (double) swim.date().toEpochDay(),
                                                points,
                                                x -> RunModel.detection(x, swim.clarity())))
                                        .toList()),
                        expansions.points(
                                "Tags seen over tags present",
                                swim -> swim.present() == 0 ? null : (double) swim.tagged() / swim.present()),
                        expansions.points(
                                "Fish seen over fish fitted",
                                swim -> swim.present() == 0
                                        ? null
                                        : swim.seen()
                                                / Math.max(
                                                        swim.present(),
                                                        band(0, present, each -> each[season.day(swim.date())])
                                                                .y()))));
        double clearest = seasons.stream()
                .flatMap(each -> each.measured().stream())
                .mapToDouble(Swim::clarity)
                .max()
                .orElseThrow();
        add(
                result,
                "detection_curve",
                "Detection and the water",
                Chart.Axis.fitted("Visibility (m) over discharge (m³/s)", Format.DECIMAL),
                DETECTION,
                Stream.of(
                        line(
                                "Fitted",
                                0,
                                BINS,
                                step -> band(
                                        clearest * step / BINS,
                                        points,
                                        x -> RunModel.detection(x, clearest * step / BINS))),
                        observed(true, tagsSeen(Stream.of(season))),
                        observed(false, tagsSeen(seasons.stream().filter(each -> each.year() != season.year())))));
    }

    /** The top 1% is left off, since a long tail would squash the rest. */
    private void addPosterior(Result.Builder result, Quantity quantity) {
        double[] draws = shown.fit().points().stream().mapToDouble(quantity::at).toArray();
        double width = StatUtils.percentile(draws, 99) / BINS;
        add(
                result,
                "posterior_" + quantity.key(),
                "Posterior of the " + quantity.key() + " escapement",
                Chart.Axis.fitted("Fish", Format.COUNT),
                new Chart.Axis("Share of draws", Format.WHOLE_PERCENT),
                Stream.of(Chart.Series.line(
                        "Posterior",
                        IntStream.range(0, BINS)
                                .boxed()
                                .flatMap(bin -> {
                                    double share = (double) Arrays.stream(draws)
                                                    .filter(draw -> (int) (draw / width) == bin)
                                                    .count()
                                            / draws.length;
                                    return Stream.of(
                                            new Chart.Point(bin * width, share),
                                            new Chart.Point((bin + 1) * width, share));
                                })
                                .toList())));
    }

    private void addConfounding(Result.Builder result) {
        add(
                result,
                "posterior_timing",
                "Posterior of the run's peak and size",
                new Chart.Axis("Peak of arrival", Format.DATE),
                FISH,
                stocks().map(stock -> {
                    ArrivalCurve curve = shown.run().stocks().get(stock);
                    return new Chart.Series(
                            shown.run().name(stock),
                            Chart.Mark.DOTS,
                            points.stream()
                                    .map(x -> new Chart.Point(epochDay(0) + curve.peak(x), curve.escapement(x)))
                                    .toList());
                }));
    }

    private Chart.Series departed(int stock) {
        List<Integer> days = shown.run().departures().get(stock);
        return Chart.Series.points(
                shown.run().name(stock) + ", tagged",
                days.stream()
                        .distinct()
                        .sorted()
                        .map(day -> new Chart.Point(
                                epochDay(day),
                                (double) days.stream()
                                                .filter(other -> other <= day)
                                                .count()
                                        / days.size()))
                        .toList());
    }

    private static Stream<Chart.Point> tagsSeen(Stream<AdultSeason> some) {
        return some.flatMap(each -> each.measured().stream())
                .filter(swim -> swim.present() > 0)
                .map(swim -> new Chart.Point(swim.clarity(), (double) swim.tagged() / swim.present()));
    }

    private Chart.Point point(RunModel.Life life) {
        return new Chart.Point(epochDay(life.entry()), life.days());
    }

    private Chart.Series observed(boolean own, Stream<Chart.Point> seen) {
        return new Chart.Series(
                own ? "Tags of " + season.year() : "Other years",
                own ? Chart.Mark.POINTS : Chart.Mark.DOTS,
                seen.toList());
    }

    private Stream<Integer> stocks() {
        return IntStream.range(0, shown.run().stocks().size()).boxed();
    }

    private Stream<Chart.Series> byStock(BiFunction<Integer, Integer, ToDoubleFunction<RunCurves.Days>> value) {
        return stocks().map(stock -> line(
                shown.run().name(stock),
                1,
                season.days(),
                day -> band(epochDay(day), curves, value.apply(stock, day))));
    }

    private double epochDay(int day) {
        return (double) season.date(day).toEpochDay();
    }

    private static Chart.Series line(String name, int first, int last, IntFunction<Chart.Point> point) {
        return Chart.Series.line(
                name, IntStream.rangeClosed(first, last).mapToObj(point).toList());
    }

    private static <T> Chart.Point band(double x, List<T> draws, ToDoubleFunction<T> value) {
        return Chart.Point.ofDraws(x, draws.stream().mapToDouble(value).toArray());
    }

    private static void add(
            Result.Builder result, String key, String title, Chart.Axis x, Chart.Axis y, Stream<Chart.Series> series) {
        result.add(new Chart(
                key,
                title,
                x,
                y,
                series.filter(each -> !each.points().isEmpty()).toList()));
    }
}
