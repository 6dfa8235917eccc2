package riffle.estimates.season;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;

/** A season's figure divided by run, by origin and by life stage. The parts of each division add up to the figure. */
final class Parts {
    private static final String NOT_RECORDED = "not recorded";

    private record Part(String by, String name, long caught, long dead, Estimate passage) {}

    private Parts() {}

    /** {@code byStage} is false where stages have trials of their own, and so cannot share one efficiency. */
    static void addTo(Result.Builder result, SeasonFigure figure, boolean byStage) {
        List<Part> parts = new ArrayList<>(divided(figure, "run", Fish::run));
        parts.addAll(divided(figure, "origin", fish -> words(FishSort.origin(fish))));
        if (byStage) {
            parts.addAll(divided(figure, "life stage", fish -> words(fish.lifeStage())));
        }
        if (parts.isEmpty()) {
            return;
        }
        parts.forEach(part -> result.addUnlisted(part.passage));
        result.add(new Table.Builder<>(parts)
                .text("by", "By", Part::by)
                .text("part", "Part", Part::name)
                .column("estimate", "Passage", figure.total().format(), part -> part.passage.value())
                .column(
                        "lower",
                        "Lower 95%",
                        figure.total().format(),
                        part -> requireNonNull(part.passage.uncertainty()).lower())
                .column(
                        "upper",
                        "Upper 95%",
                        figure.total().format(),
                        part -> requireNonNull(part.passage.uncertainty()).upper())
                .count("catch", "Unmarked catch", Part::caught)
                .count("dead", "Dead", Part::dead)
                .build("parts", "By run, origin and life stage"));
        result.explain(
                "Each run, origin and life stage is expanded at the same efficiency, so the parts add up to the whole."
                        + " Their limits allow for the sample of measured fish by which a plus count was shared.");
    }

    /** The names that the run's fish have for one of these divisions, in order. */
    private static List<String> names(FishRun run, Predicate<Fish> sort, Function<Fish, @Nullable String> name) {
        return Stream.concat(
                        run.lots.stream().map(Lot::fish).filter(fish -> fish.mark() == null),
                        Stream.concat(run.trials.stream(), run.leftOut.stream())
                                .map(Trial::release)
                                .filter(release -> release.source() == Release.Source.UPSTREAM)
                                .map(Release::fish))
                .distinct()
                .filter(sort)
                .sorted(Comparator.comparing(Fish::lifeStage, Comparator.nullsLast(Comparator.naturalOrder())))
                .map(fish -> requireNonNullElse(name.apply(fish), NOT_RECORDED))
                .distinct()
                .toList();
    }

    private static List<Part> divided(SeasonFigure figure, String by, Function<Fish, @Nullable String> nameOf) {
        List<String> names = names(figure.run(), figure.sort(), nameOf);
        List<Part> parts = new ArrayList<>();
        for (String name : names.size() > 1 ? names : List.<String>of()) {
            Predicate<Fish> sort = figure.sort()
                    .and(fish ->
                            requireNonNullElse(nameOf.apply(fish), NOT_RECORDED).equals(name));
            Portion portion = new Portion(figure.run(), figure.passage(), sort);
            parts.add(new Part(
                    by,
                    name,
                    portion.totalCaught(),
                    figure.run().lots.stream()
                            .filter(lot -> lot.fish().mark() == null && sort.test(lot.fish()))
                            .mapToLong(Lot::dead)
                            .sum(),
                    portion.estimate(
                            (by + " " + name).replace(' ', '_'),
                            Text.capitalised(by) + ": " + name,
                            figure.total().format())));
        }
        if (!by.equals("life stage")) {
            parts.sort(Comparator.comparing((Part part) -> part.name.equals(NOT_RECORDED))
                    .thenComparing(part -> -part.passage.value()));
        }
        return parts;
    }

    private static @Nullable String words(@Nullable Enum<?> value) {
        return value == null ? null : Text.words(value);
    }
}
