package riffle.estimates.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;
import riffle.protocol.trap.HatcheryRelease;

/** A site's seasons side by side, each with the figure that its own page shows. */
final class Years {
    private record Year(
            String label, long caught, long hatchery, Optional<Estimate> total, Optional<Reliability.Grade> grade) {
        Optional<Estimate.Uncertainty> limits() {
            return total.map(Estimate::uncertainty);
        }
    }

    private final List<Year> rows = new ArrayList<>();

    /** {@code provisional} says whether a run's records show signs of being incomplete or doubled. */
    Years(
            SiteSeasons seasons,
            List<SeasonKey> keys,
            Function<SeasonKey, Optional<SeasonFigure>> figures,
            Predicate<FishRun> provisional) {
        for (SeasonKey key : keys) {
            FishRun run = seasons.run(key);
            Optional<SeasonFigure> figure = figures.apply(key);
            rows.add(new Year(
                    key.yearLabel(run.site),
                    figure.map(own -> own.portion().totalCaught())
                            .orElseGet(() ->
                                    SiteCatch.count(run.lots, lot -> lot.fish().mark() == null)),
                    run.hatchery.stream().mapToLong(HatcheryRelease::released).sum(),
                    figure.map(SeasonFigure::total),
                    figure.map(own -> Trust.of(seasons, own, Support.of(own), provisional.test(run))
                            .grade())));
        }
    }

    /** One season alone gets no table. */
    void addTo(Result.Builder result) {
        if (rows.size() < 2) {
            return;
        }
        result.add(chart());
        Format format =
                rows.stream().flatMap(year -> year.total.stream()).allMatch(total -> total.format() == Format.COUNT)
                        ? Format.COUNT
                        : Format.ROUNDED;
        result.add(new Table.Builder<>(rows)
                .text("season", "Season", Year::label)
                .count("catch", "Catch", Year::caught)
                .optionalColumn(
                        "hatchery_released",
                        "Hatchery fish released",
                        Format.COUNT,
                        year -> year.hatchery == 0 ? null : year.hatchery)
                .column(
                        "estimate",
                        "Run",
                        format,
                        year -> year.total.map(Estimate::value).orElse(null))
                .column(
                        "lower",
                        "Lower 95%",
                        format,
                        year -> year.limits().map(Estimate.Uncertainty::lower).orElse(null))
                .column(
                        "upper",
                        "Upper 95%",
                        format,
                        year -> year.limits().map(Estimate.Uncertainty::upper).orElse(null))
                .text("reliability", "Trust", year -> year.grade.map(Text::code).orElse(null))
                .text(
                        "method",
                        "Method",
                        year -> year.total.map(Estimate::label).orElse(null))
                .build("years", "The seasons side by side"));
    }

    /** An unreliable figure is left off the chart, where its limits would flatten the others. */
    private Chart chart() {
        IntPredicate drawn = i -> rows.get(i)
                .grade
                .filter(grade -> grade != Reliability.Grade.UNRELIABLE)
                .isPresent();
        List<Chart.Series> series = new ArrayList<>(List.of(Chart.Series.points(
                "Run",
                IntStream.range(0, rows.size())
                        .filter(drawn)
                        .mapToObj(i -> new Chart.Point(
                                i,
                                rows.get(i).total.orElseThrow().value(),
                                rows.get(i).limits().orElseThrow().lower(),
                                rows.get(i).limits().orElseThrow().upper()))
                        .toList())));
        if (rows.stream().anyMatch(year -> year.hatchery > 0)) {
            series.add(Chart.Series.bars(
                    "Hatchery fish released",
                    IntStream.range(0, rows.size())
                            .mapToObj(i -> new Chart.Point(i, (double) rows.get(i).hatchery))
                            .toList()));
        }
        return new Chart(
                "years",
                "The sound and rough seasons side by side, with 95% limits",
                new Chart.Axis(
                        "Season", Format.TEXT, rows.stream().map(Year::label).toList()),
                new Chart.Axis("Fish", Format.COUNT),
                series,
                IntStream.range(0, rows.size())
                        .filter(drawn.negate())
                        .mapToObj(i -> (double) i)
                        .toList());
    }
}
