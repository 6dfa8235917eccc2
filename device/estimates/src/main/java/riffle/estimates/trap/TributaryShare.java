package riffle.estimates.trap;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Estimate.Uncertainty;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.trap.Habitat;

/** The share of a run that came from tributaries counted outright: count / total. */
public final class TributaryShare {
    private TributaryShare() {}

    public static void addTo(Result.Builder result, Estimate total, List<Tributary> tributaries) {
        if (tributaries.isEmpty()) {
            return;
        }
        long count = tributaries.stream().mapToLong(Tributary::count).sum();
        String names = tributaries.stream().map(Tributary::name).collect(Collectors.joining(" and "));
        if (count > total.value()) {
            result.warn(
                    Format.COUNT.show(count) + " fish were counted out of " + names
                            + ", more than the whole run's estimate of " + total.shownValue()
                            + ", so no share is given. The estimate is too low, or many of those fish did not pass the trap while it fished.");
        } else {
            // The count is exact, so the share has the total's relative error, and its limits are the total's turned
            // over.
            Uncertainty run = requireNonNull(total.uncertainty());
            double share = count / total.value();
            Uncertainty uncertainty = new Uncertainty(
                    share * run.se() / total.value(), count / run.upper(), Math.min(1, count / run.lower()));
            result.add(
                    new Estimate("tributary_share", "Share from " + names, Format.WHOLE_PERCENT, share, uncertainty));
            if (tributaries.size() > 1) {
                result.add(new Table.Builder<>(tributaries)
                        .text("tributary", "Tributary", Tributary::name)
                        .count("count", "Counted", Tributary::count)
                        .percent("share", "Share of the run", tributary -> tributary.count() / total.value())
                        .build("tributaries", "Tributaries"));
            }
        }
        Estimate counted = Estimate.counted("tributary_count", "Fish out of " + names, count);
        result.add(counted);
        Density.addTo(
                result,
                "tributary_",
                "Fish out of " + names,
                counted,
                Habitat.of(sum(tributaries, Habitat::km), sum(tributaries, Habitat::squareMetres)));
    }

    /** Null unless it is known of them all. */
    private static @Nullable Double sum(List<Tributary> tributaries, Function<Habitat, @Nullable Double> size) {
        List<Double> known = tributaries.stream()
                .flatMap(tributary -> Optional.ofNullable(tributary.habitat()).map(size).stream())
                .toList();
        return known.size() < tributaries.size()
                ? null
                : known.stream().mapToDouble(each -> each).sum();
    }
}
