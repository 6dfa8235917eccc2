package riffle.models.recovery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/** Compares the run with no impact, with it, and with it and the hatchery's releases. */
final class Recovery {
    /** Every fourth draw is enough for whole years and fish. */
    private static final int EVERY = 4;

    /** {@code runs} holds each draw's spawners by year. */
    private record Outlook(Projection.Case which, double productivity, List<double[]> runs, List<double[]> unharmed) {
        String name() {
            return Text.capitalised(Text.words(which));
        }

        Chart.Point over(ToDoubleBiFunction<double[], double[]> figure) {
            return Chart.Point.ofDraws(
                    0,
                    IntStream.range(0, runs.size())
                            .mapToDouble(i -> figure.applyAsDouble(runs.get(i), unharmed.get(i)))
                            .toArray());
        }
    }

    private final Projection projection;
    private final LifeHistory life;
    private final int struck;
    private final double recovered;
    private final List<Outlook> outlooks = new ArrayList<>();

    Recovery(AdultRecords records, RunSeries series, LifeHistory life, HatcheryReturns hatchery) {
        this.life = life;
        List<Impact> impacts = Impact.of(records);
        struck = impacts.get(0).date().getYear();
        recovered = records.settings().number(AdultSetting.RECOVERED);
        // However early project_to is, the last impact is followed for two generations.
        projection = new Projection(
                series,
                life,
                impacts,
                hatchery,
                Math.max(
                        (int) records.settings().number(AdultSetting.PROJECT_TO),
                        impacts.get(impacts.size() - 1).brood() + 12));
        for (double productivity : life.productivities) {
            List<double[]> unharmed = runs(Projection.Case.NO_IMPACT, productivity);
            for (Projection.Case which : Projection.Case.values()) {
                if (which != Projection.Case.IMPACT_WITH_HATCHERY || hatchery.any()) {
                    outlooks.add(new Outlook(
                            which,
                            productivity,
                            which == Projection.Case.NO_IMPACT ? unharmed : runs(which, productivity),
                            unharmed));
                }
            }
        }
    }

    void addTo(Result.Builder result, RunSeries series) {
        for (double productivity : life.productivities) {
            result.add(new Chart(
                    "recovery_" + Math.round(productivity),
                    "Recovery at " + Format.COUNT.show(productivity) + " smolts a spawner",
                    new Chart.Axis("Year", Format.TEXT),
                    new Chart.Axis("Spawners", Format.COUNT),
                    outlooks.stream()
                            .filter(outlook -> outlook.productivity == productivity)
                            .map(outlook -> Chart.Series.line(outlook.name(), points(outlook)))
                            .toList()));
        }
        result.add(new Table.Builder<>(outlooks.stream()
                        .filter(outlook -> outlook.which != Projection.Case.NO_IMPACT)
                        .toList())
                .count("smolts_per_spawner", "Smolts a spawner", Outlook::productivity)
                .text("case", "Case", Outlook::name)
                .count(
                        "years",
                        "Years to recovery",
                        outlook -> within(outlook.over(this::years).y()))
                .count(
                        "years_lower",
                        "2.5%",
                        outlook -> within(outlook.over(this::years).lower()))
                .count(
                        "years_upper",
                        "97.5%",
                        outlook -> within(outlook.over(this::years).upper()))
                .count(
                        "shortfall",
                        "Spawners lost by " + projection.last,
                        outlook -> outlook.over(Recovery::shortfall).y())
                .count(
                        "shortfall_lower",
                        "2.5%",
                        outlook -> outlook.over(Recovery::shortfall).lower())
                .count(
                        "shortfall_upper",
                        "97.5%",
                        outlook -> outlook.over(Recovery::shortfall).upper())
                .build("recovery", "Recovery from the impact of " + struck));
        result.add(yearByYear());
        result.explain(
                "In the projection an impact kills its share of every age class in the river. Where a year's escapement is known it replaces the prediction, draw by draw, unless the case rules it out. "
                        + "Hatchery adults are taken to spawn as well as wild ones. A run has recovered once it stays above "
                        + Format.WHOLE_PERCENT.show(recovered)
                        + " of the run with no impact, so a known year that was low for any other reason delays it; a dash means not by "
                        + projection.last + ".");
        if (series.years.firstKey() >= struck) {
            result.warn(
                    "No escapement is known from before the impact, so the projection takes the river to have been full, at "
                            + Format.COUNT.show(life.capacity) + " smolts. Add the earlier years as returns.csv.");
        }
    }

    private Table yearByYear() {
        Table.Builder<Integer> table = new Table.Builder<>(IntStream.rangeClosed(projection.first, projection.last)
                        .boxed()
                        .toList())
                .text("year", "Year", year -> year);
        for (Outlook outlook : outlooks) {
            List<Chart.Point> points = points(outlook);
            table.count(
                    Text.code(outlook.which) + "_" + Math.round(outlook.productivity),
                    outlook.name() + ", at " + Format.COUNT.show(outlook.productivity),
                    year -> points.get(year - projection.first).y());
        }
        return table.build("projection", "Projected spawners, at each number of smolts a spawner")
                .asAppendix();
    }

    private List<double[]> runs(Projection.Case which, double productivity) {
        return IntStream.range(0, Uncertain.DRAWS / EVERY)
                .mapToObj(i -> projection.spawners(which, productivity, i * EVERY))
                .toList();
    }

    private List<Chart.Point> points(Outlook outlook) {
        return IntStream.rangeClosed(projection.first, projection.last)
                .mapToObj(year -> Chart.Point.ofDraws(
                        year,
                        outlook.runs.stream()
                                .mapToDouble(run -> run[year - projection.first])
                                .toArray()))
                .toList();
    }

    /** From the impact to the year after the last that falls short. */
    private double years(double[] run, double[] unharmed) {
        return IntStream.range(0, run.length)
                .filter(i -> run[i] < recovered * unharmed[i])
                .map(i -> projection.first + i + 1 - struck)
                .max()
                .orElse(0);
    }

    private @Nullable Double within(double years) {
        return struck + years > projection.last ? null : years;
    }

    private static double shortfall(double[] run, double[] unharmed) {
        return StatUtils.sum(unharmed) - StatUtils.sum(run);
    }
}
