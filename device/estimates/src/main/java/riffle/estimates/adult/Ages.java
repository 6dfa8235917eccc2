package riffle.estimates.adult;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/** The age structure of some fish. In each array of shares the first is that of age 1; it is empty where none was read. */
public record Ages(List<ScaleAge> scales) {
    public Ages {
        scales = List.copyOf(scales);
    }

    public Ages of(Stock stock) {
        return where(scale -> scale.stock() == stock);
    }

    public Ages in(int season) {
        return where(scale -> scale.season() == season);
    }

    public long freshwaterRead() {
        return scales.stream().filter(scale -> scale.freshwater() > 0).count();
    }

    public double[] freshwater() {
        return shares(scales.stream()
                .mapToInt(ScaleAge::freshwater)
                .filter(age -> age > 0)
                .toArray());
    }

    /** Among maiden fish. */
    public double[] ocean() {
        return shares(scales.stream()
                .filter(scale -> !scale.repeat())
                .mapToInt(ScaleAge::ocean)
                .toArray());
    }

    public double repeats() {
        return (double) scales.stream().filter(ScaleAge::repeat).count() / scales.size();
    }

    public long jacks() {
        return scales.stream()
                .filter(scale -> !scale.repeat() && scale.ocean() == 1)
                .count();
    }

    /** Freshwater and ocean ages are taken as independent, so that a regrown scale still counts for its ocean age. */
    public double[] total() {
        double[] freshwater = freshwater();
        double[] ocean = ocean();
        double[] total = new double[freshwater.length * ocean.length == 0 ? 0 : freshwater.length + ocean.length];
        for (int f = 0; f < freshwater.length; f++) {
            for (int o = 0; o < ocean.length; o++) {
                total[f + o + 1] += freshwater[f] * ocean[o];
            }
        }
        return total;
    }

    /** A row for each season and stock, and one for each stock over all seasons. */
    public void addTo(Result.Builder result) {
        List<Group> groups = new ArrayList<>();
        List<Integer> seasons =
                scales.stream().map(ScaleAge::season).distinct().sorted().toList();
        for (Stock stock : Stock.values()) {
            seasons.forEach(season ->
                    groups.add(new Group(season.toString(), stock, of(stock).in(season))));
            if (seasons.size() > 1) {
                groups.add(new Group("All", stock, of(stock)));
            }
        }
        groups.removeIf(group -> group.ages.scales.isEmpty());
        if (!groups.isEmpty()) {
            scales.stream().map(ScaleAge::toString).sorted().forEach(result::input);
            result.add(
                    table(groups, Ages::freshwaterRead, Ages::freshwater).build("freshwater_ages", "Freshwater ages"));
            result.add(table(groups, ages -> ages.scales.size(), Ages::oceanOfAll)
                    .column("repeat", "Repeat spawners", Format.WHOLE_PERCENT, group -> group.ages.repeats())
                    .build("ocean_ages", "Ocean ages"));
            result.add(table(groups, ages -> ages.scales.size(), Ages::total)
                    .build("total_ages", "Total ages of maiden fish"));
        }
    }

    private record Group(String season, Stock stock, Ages ages) {}

    private static Table.Builder<Group> table(
            List<Group> groups, ToLongFunction<Ages> read, Function<Ages, double[]> shares) {
        Table.Builder<Group> table = new Table.Builder<>(groups)
                .text("year", "Year", Group::season)
                .text("origin", "Origin", group -> Text.code(group.stock))
                .count("fish", "Fish", group -> read.applyAsLong(group.ages));
        for (int age = 1; age <= 12; age++) {
            int index = age - 1;
            Function<Group, @Nullable Object> share = group -> {
                double[] all = shares.apply(group.ages);
                return all.length == 0 ? null : Double.valueOf(index < all.length ? all[index] : 0);
            };
            if (groups.stream().map(share).anyMatch(each -> each instanceof Double value && value > 0)) {
                table.column("age_" + age, "Age " + age, Format.WHOLE_PERCENT, share);
            }
        }
        return table;
    }

    private double[] oceanOfAll() {
        return Arrays.stream(ocean()).map(share -> share * (1 - repeats())).toArray();
    }

    private Ages where(Predicate<ScaleAge> kept) {
        return new Ages(scales.stream().filter(kept).toList());
    }

    private static double[] shares(int[] ages) {
        return IntStream.rangeClosed(1, Arrays.stream(ages).max().orElse(0))
                .mapToDouble(age ->
                        (double) Arrays.stream(ages).filter(each -> each == age).count() / ages.length)
                .toArray();
    }
}
