package riffle.models.survival;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.GroupCharts;
import riffle.models.formula.Covariate;
import riffle.models.survival.Chances.Row;

/** The charts of a survival result. */
final class SurvivalCharts {
    private static final int POINTS_ON_A_CURVE = 25;

    private static final Map<String, String> MEANINGS = Map.of(
            "FL",
            "Fork length (mm)",
            "K",
            "Condition (10⁵ × g / mm³)",
            "RDate",
            "Release (day of the year)",
            "delay",
            "Tag delay (s)");

    private SurvivalCharts() {}

    static void addTo(Result.Builder result, Analysis analysis, Chances chances) {
        Histories histories = analysis.histories;
        Chart.Axis stations = new Chart.Axis(
                histories.named() ? "Station" : "Occasion",
                Format.TEXT,
                IntStream.range(1, histories.occasions())
                        .mapToObj(histories::occasion)
                        .toList());
        if (chances.survivorship.stream().allMatch(row -> row.km() != null)) {
            GroupCharts.of(
                            "survivorship_by_distance",
                            "Survivorship against distance",
                            new Chart.Axis("Distance from release (km)", Format.COUNT),
                            new Chart.Axis("Share alive", Format.PERCENT),
                            byDistance(chances.survivorship))
                    .forEach(result::add);
        }
        GroupCharts.of(
                        "survivorship",
                        "Survivorship from release",
                        stations,
                        new Chart.Axis("Share alive", Format.PERCENT),
                        byStation(chances.survivorship))
                .forEach(result::add);
        GroupCharts.of(
                        "detection",
                        "Detection probability",
                        stations,
                        new Chart.Axis("Share detected", Format.PERCENT),
                        byStation(chances.detection))
                .forEach(result::add);
        Inference best = analysis.estimates.best();
        best.fit()
                .design(Parameter.PHI)
                .variables()
                .filter(variable -> !variable.isFactor() && variable.steady())
                .flatMap(variable -> variable.uses().stream())
                .filter(covariate -> !covariate.isFactor())
                .collect(Collectors.toMap(
                        Covariate::name, covariate -> covariate, (one, same) -> one, LinkedHashMap::new))
                .values()
                .forEach(covariate -> effect(analysis, covariate).forEach(result::add));
    }

    private static List<Chart.Series> byDistance(List<Row> rows) {
        return byGroup(rows).entrySet().stream()
                .map(group -> Chart.Series.line(
                        group.getKey(),
                        Stream.concat(
                                        Stream.of(new Chart.Point(0, 1)),
                                        group.getValue().stream()
                                                .map(row -> point(
                                                        requireNonNull(row.km()),
                                                        row.chance().orElseThrow())))
                                .toList()))
                .toList();
    }

    /** Groups stand a little apart, so that their limits do not hide each other. */
    private static List<Chart.Series> byStation(List<Row> rows) {
        Map<String, List<Row>> groups = byGroup(rows);
        int beside = GroupCharts.each(groups.size());
        List<Chart.Series> series = new ArrayList<>();
        groups.forEach((name, own) -> {
            double shift = Math.min(0.2, 0.8 / beside) * (series.size() % beside - (beside - 1) / 2.0);
            series.add(Chart.Series.points(
                    name,
                    own.stream()
                            .map(row -> point(
                                    row.occasion() - 1 + shift, row.chance().orElseThrow()))
                            .toList()));
        });
        return series;
    }

    private static Map<String, List<Row>> byGroup(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.chance().isPresent())
                .collect(Collectors.groupingBy(Row::group, LinkedHashMap::new, Collectors.toList()));
    }

    /** Survivorship under the best model, over the range that each group has, to the last station all can be followed to. */
    private static List<Chart> effect(Analysis analysis, Covariate covariate) {
        Inference best = analysis.estimates.best();
        for (int last = analysis.histories.steps(); last > 0; last--) {
            int to = last;
            if (analysis.groups.stream()
                    .allMatch(group -> group.first() < to
                            && best.wald(Route.survival(group, group.first(), to))
                                    .isPresent())) {
                return GroupCharts.of(
                        "effect_" + covariate.name(),
                        "Survivorship to " + Survival.place(analysis.histories, to) + " against " + covariate.name(),
                        Chart.Axis.fitted(MEANINGS.getOrDefault(covariate.name(), covariate.name()), Format.DECIMAL),
                        new Chart.Axis("Share alive", Format.PERCENT),
                        analysis.groups.stream()
                                .flatMap(group -> curve(best, group, covariate, to).stream())
                                .toList());
            }
        }
        return List.of();
    }

    /** Empty for a covariate that is the same throughout a group. */
    private static Optional<Chart.Series> curve(Inference best, Group group, Covariate covariate, int to) {
        DoubleSummaryStatistics range = Arrays.stream(group.members())
                .mapToDouble(fish -> covariate.at(fish, 0))
                .summaryStatistics();
        if (range.getMin() == range.getMax()) {
            return Optional.empty();
        }
        return Optional.of(Chart.Series.line(
                group.name(),
                IntStream.rangeClosed(0, POINTS_ON_A_CURVE)
                        .mapToObj(i -> range.getMin() + (range.getMax() - range.getMin()) * i / POINTS_ON_A_CURVE)
                        .flatMap(x -> best
                                .wald(Route.survival(group, group.first(), to).with(covariate, x))
                                .map(chance -> point(x, chance))
                                .stream())
                        .toList()));
    }

    private static Chart.Point point(double x, Chance chance) {
        return new Chart.Point(x, chance.value(), chance.lower(), chance.upper());
    }
}
