package riffle.models.recovery;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

/** The escapements year by year: those estimated here, and those that the study takes from elsewhere. */
public final class RunSeries {
    private static final String GIVEN = "given";

    final NavigableMap<Integer, YearReturn> years = new TreeMap<>();

    private final List<Integer> replaced = new ArrayList<>();
    private final List<KnownReturn> given;

    /** An escapement from elsewhere. A standard error is null where none was given. */
    private record KnownReturn(
            int year,
            double wild,
            @Nullable Double wildSe,
            @Nullable Double hatchery,
            @Nullable Double hatcherySe,
            Map<String, String> cells) {
        static KnownReturn of(AdultRow row) {
            Function<String, @Nullable Double> optional = key -> row.has(key) ? row.number(key) : null;
            return new KnownReturn(
                    row.count("year"),
                    row.number("wild"),
                    optional.apply("wild_se"),
                    optional.apply("hatchery"),
                    optional.apply("hatchery_se"),
                    row.cells());
        }
    }

    public RunSeries(AdultRecords records, List<YearReturn> estimated, UniformRandomProvider random) {
        estimated.forEach(year -> years.put(year.year(), year));
        given = records.rows(AdultTable.RETURNS).stream()
                .map(KnownReturn::of)
                .sorted(Comparator.comparing(KnownReturn::year))
                .toList();
        for (KnownReturn row : given) {
            Uncertain wild = Uncertain.given(row.wild, requireNonNullElse(row.wildSe, 0.0), random);
            Uncertain hatchery = row.hatchery != null
                    ? Uncertain.given(row.hatchery, requireNonNullElse(row.hatcherySe, 0.0), random)
                    : null;
            Uncertain total = hatchery == null
                    ? wild
                    : Uncertain.of(
                            "",
                            "",
                            Format.COUNT,
                            wild.value() + hatchery.value(),
                            IntStream.range(0, Uncertain.DRAWS)
                                    .mapToDouble(i -> wild.draw(i) + hatchery.draw(i))
                                    .toArray());
            if (years.putIfAbsent(row.year, new YearReturn(row.year, total, wild, hatchery, GIVEN)) != null) {
                replaced.add(row.year);
            }
        }
    }

    /** The headline of a study that has no surveys of its own. */
    public void addLatestTo(Result.Builder result) {
        YearReturn latest = years.lastEntry().getValue();
        result.add(latest.total().estimate.named("total", "Escapement in " + latest.year() + ", as given"));
        result.add(latest.wild().estimate.named("wild", "Wild"));
        Optional.ofNullable(latest.hatchery())
                .ifPresent(hatchery -> result.add(hatchery.estimate.named("hatchery", "Hatchery")));
    }

    /** Adds the trend. */
    public void addTo(Result.Builder result) {
        given.forEach(row -> result.input(row.cells));
        if (!replaced.isEmpty()) {
            result.warn("The escapements given for "
                    + replaced.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + " are not used, since the surveys give their own.");
        }
        if (given.stream()
                .anyMatch(row -> !replaced.contains(row.year)
                        && (row.wildSe == null || (row.hatchery != null && row.hatcherySe == null)))) {
            result.warn(
                    "Some escapements were given with no standard error. They are taken as exact, so limits that rest on them are too narrow.");
        }
        boolean split = years.values().stream().anyMatch(year -> year.hatchery() != null);
        Table.Builder<YearReturn> table =
                new Table.Builder<>(List.copyOf(years.values())).text("year", "Year", YearReturn::year);
        columns(table, "total", YearReturn::total);
        if (split) {
            columns(table, "wild", YearReturn::wild);
            columns(table, "hatchery", YearReturn::hatchery);
        }
        result.add(
                table.text("source", "From", YearReturn::source).build("years", "Escapement by year, with 95% limits"));
        if (years.size() > 1) {
            result.add(new Chart(
                    "trend",
                    "Escapement by year",
                    new Chart.Axis("Year", Format.TEXT),
                    new Chart.Axis("Fish", Format.COUNT),
                    split
                            ? List.of(
                                    series("Wild", -0.1, YearReturn::wild),
                                    series("Hatchery", 0.1, YearReturn::hatchery))
                            : List.of(series("All fish", 0, YearReturn::total)),
                    IntStream.range(years.firstKey(), years.lastKey())
                            .filter(year -> !years.containsKey(year))
                            .mapToObj(year -> (double) year)
                            .toList()));
        }
    }

    /** A year that is missing between two that are known takes their mean. */
    OptionalDouble filled(int year, ToDoubleFunction<YearReturn> fish) {
        List<Integer> from = years.containsKey(year) ? List.of(year) : List.of(year - 1, year + 1);
        return years.keySet().containsAll(from)
                ? from.stream().map(years::get).mapToDouble(fish).average()
                : OptionalDouble.empty();
    }

    private Chart.Series series(String name, double shift, Function<YearReturn, @Nullable Uncertain> fish) {
        return Chart.Series.points(
                name,
                years.values().stream()
                        .flatMap(year -> Stream.ofNullable(fish.apply(year)).map(each -> each.at(year.year() + shift)))
                        .toList());
    }

    private static void columns(
            Table.Builder<YearReturn> table, String key, Function<YearReturn, @Nullable Uncertain> fish) {
        Function<YearReturn, Optional<Chart.Point>> point =
                year -> Optional.ofNullable(fish.apply(year)).map(each -> each.at(0));
        table.count(
                        key,
                        Text.capitalised(key),
                        year -> point.apply(year).map(Chart.Point::y).orElse(null))
                .count(
                        key + "_lower",
                        "2.5%",
                        year -> point.apply(year).map(Chart.Point::lower).orElse(null))
                .count(
                        key + "_upper",
                        "97.5%",
                        year -> point.apply(year).map(Chart.Point::upper).orElse(null));
    }
}
