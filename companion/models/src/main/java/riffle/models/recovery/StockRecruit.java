package riffle.models.recovery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** Each year's maiden recruits against the spawners that made them, beside hockey sticks that are assumed and not fitted. */
final class StockRecruit {
    private record Pair(int year, double spawners, Chart.Point limits, Chart.Point recruits) {}

    private final RunSeries series;
    private final LifeHistory life;
    private final List<Pair> pairs = new ArrayList<>();

    StockRecruit(RunSeries series, LifeHistory life) {
        this.series = series;
        this.life = life;
        series.years.forEach((year, run) -> {
            double spawners = spawners(year, each -> each.total().value());
            if (!Double.isNaN(spawners)) {
                Chart.Point wild = run.wild().at(0);
                double maiden = 1 - life.repeats;
                pairs.add(new Pair(
                        year,
                        spawners,
                        Chart.Point.ofDraws(
                                0,
                                IntStream.range(0, Uncertain.DRAWS)
                                        .mapToDouble(i -> spawners(
                                                year, each -> each.total().draw(i)))
                                        .toArray()),
                        new Chart.Point(spawners, maiden * wild.y(), maiden * wild.lower(), maiden * wild.upper())));
            }
        });
    }

    boolean hasPairs() {
        return !pairs.isEmpty();
    }

    void addTo(Result.Builder result) {
        YearReturn latest = series.years.lastEntry().getValue();
        double most = 1.1
                * Stream.concat(
                                pairs.stream().map(Pair::spawners),
                                life.productivities.stream().map(each -> 1.3 * life.capacity / each))
                        .max(Double::compare)
                        .orElseThrow();
        List<Chart.Series> drawn = new ArrayList<>();
        for (double productivity : life.productivities) {
            drawn.add(Chart.Series.line(
                    Format.COUNT.show(productivity) + " smolts a spawner",
                    DoubleStream.of(0, life.capacity / productivity, most)
                            .mapToObj(spawners -> new Chart.Point(
                                    spawners, life.marineSurvival * life.smolts(spawners, productivity)))
                            .toList()));
        }
        pairs.stream()
                .collect(Collectors.partitioningBy(pair -> pair.year >= life.firstHarmed))
                .forEach((harmed, some) -> {
                    if (!some.isEmpty()) {
                        drawn.add(Chart.Series.points(
                                harmed ? "Runs since the impact" : "Runs",
                                some.stream().map(Pair::recruits).toList()));
                    }
                });
        result.add(new Chart(
                "stock_recruit",
                hasPairs() ? "Stock and recruits" : "Stock and recruits, as assumed",
                Chart.Axis.fitted("Spawning stock", Format.COUNT),
                new Chart.Axis("Maiden recruits", Format.COUNT),
                drawn));
        result.add(new Table.Builder<>(pairs)
                .text("year", "Return year", Pair::year)
                .count("spawners", "Spawning stock", Pair::spawners)
                .count("spawners_lower", "2.5%", pair -> pair.limits.lower())
                .count("spawners_upper", "97.5%", pair -> pair.limits.upper())
                .count("recruits", "Maiden recruits", pair -> pair.recruits.y())
                .count("recruits_lower", "2.5%", pair -> pair.recruits.lower())
                .count("recruits_upper", "97.5%", pair -> pair.recruits.upper())
                .build("stock_recruit", "Stock and recruits"));
        result.add(new Table.Builder<>(life.productivities)
                .count("smolts_per_spawner", "Smolts a spawner", each -> each)
                .decimal("slope", "Recruits a spawner", each -> each * life.marineSurvival)
                .count("capacity", "Most recruits", each -> life.capacity * life.marineSurvival)
                .count("spawners_needed", "Spawners to fill the river", each -> life.capacity / each)
                .column(
                        "chance_filled",
                        "Chance that " + latest.year() + " had them",
                        Format.WHOLE_PERCENT,
                        each -> (double) IntStream.range(0, Uncertain.DRAWS)
                                        .filter(i -> latest.total().draw(i) >= life.capacity / each)
                                        .count()
                                / Uncertain.DRAWS)
                .build("hockey_stick", "Hockey sticks"));
        result.explain(
                "A return year's spawning stock is the earlier escapements, hatchery fish included, weighted by the share of recruits of each total age. A missing year takes its neighbours' mean. "
                        + "Maiden recruits are the wild run less repeat spawners. The hockey sticks are assumed, not fitted."
                        + (hasPairs()
                                ? ""
                                : " No year has all of its parents' escapements yet, so there are no points beside them."));
    }

    /** Not a number where a parent year is unknown. */
    private double spawners(int year, ToDoubleFunction<YearReturn> fish) {
        return IntStream.rangeClosed(1, life.total.length)
                .filter(age -> life.total[age - 1] > 0)
                .mapToDouble(age ->
                        life.total[age - 1] * series.filled(year - age, fish).orElse(Double.NaN))
                .sum();
    }
}
