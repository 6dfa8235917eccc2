package riffle.models.residual;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** Sets a study's residualisation beside the rates that others have published. */
public final class Literature {
    private record Summary(String by, String name, List<PublishedRate> rates) {
        double mean(ToDoubleFunction<PublishedRate> of) {
            return StatUtils.mean(rates.stream().mapToDouble(of).toArray());
        }

        @Nullable
        Double se(ToDoubleFunction<PublishedRate> of) {
            return rates.size() < 2
                    ? null
                    : Math.sqrt(
                            StatUtils.variance(rates.stream().mapToDouble(of).toArray()) / rates.size());
        }
    }

    private Literature() {}

    public static void addTo(Result.Builder result, List<PublishedRate> published) {
        published.forEach(result::input);
        List<PublishedRate> rates =
                published.stream().filter(rate -> !rate.index()).toList();
        if (!rates.isEmpty()) {
            result.add(new Table.Builder<>(Stream.of(
                                    by("all", rate -> "All", rates),
                                    by("method", PublishedRate::method, rates),
                                    by("watershed", PublishedRate::watershed, rates))
                            .flatMap(summaries -> summaries)
                            .toList())
                    .text("by", "By", Summary::by)
                    .text("name", "Of", Summary::name)
                    .count("n", "Estimates", each -> each.rates.size())
                    .percent("raw_mean", "As published", each -> each.mean(PublishedRate::rate))
                    .percent("raw_se", "SE", each -> each.se(PublishedRate::rate))
                    .percent("mean", "Converted", each -> each.mean(PublishedRate::converted))
                    .percent("se", "SE", each -> each.se(PublishedRate::converted))
                    .build("literature", "Residualisation in other studies"));
            result.explain(
                    "Other studies' multiple-pass rates are multiplied by 1.28, to match those by mark-recapture. Indices are left out of the means.");
        }
        Optional<BroodstockRatio> ratio = BroodstockRatio.of(BroodstockRatio.scaled(published));
        ratio.ifPresent(fit -> result.add(new Table.Builder<>(List.of(fit))
                .count("pairs", "Pairs", BroodstockRatio::pairs)
                .decimal("a", "Intercept", BroodstockRatio::a)
                .decimal("a_se", "SE", BroodstockRatio::seA)
                .decimal("b", "Slope on hatchery share", BroodstockRatio::b)
                .decimal("b_se", "SE", BroodstockRatio::seB)
                .decimal("ratio", "Ratio", BroodstockRatio::ratio)
                .build(
                        "broodstock",
                        "Residualisation from wild broodstock, as a multiple of that from hatchery broodstock")));
        if (ratio.isEmpty() && published.stream().anyMatch(rate -> !rate.pair().isEmpty())) {
            result.warn(
                    "There is no broodstock ratio. It needs three pairs that differ, each with a rate above 0 for hatchery broodstock and another to compare.");
        }
    }

    private static Stream<Summary> by(String heading, Function<PublishedRate, String> name, List<PublishedRate> rates) {
        return rates.stream()
                .collect(Collectors.groupingBy(
                        name,
                        () -> new TreeMap<String, List<PublishedRate>>(String.CASE_INSENSITIVE_ORDER),
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(each -> new Summary(heading, each.getKey(), each.getValue()));
    }
}
