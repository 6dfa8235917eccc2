package riffle.estimates.season;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import riffle.estimates.result.Estimate;

/**
 * The one figure of a season, which every page, display and report shows.
 *
 * @param run the whole catch that was expanded
 * @param sort the part of it that the figure is of
 * @param method the figure, keyed and labelled by its method, with what that method warns of
 * @param why why it is by that method
 * @param chosen whether a programme or user named the method
 */
record SeasonFigure(
        FishRun run, FishSort sort, Passage passage, Portion portion, Candidate method, String why, boolean chosen) {
    Estimate total() {
        return method.total();
    }

    Optional<ModelPassage> modelled() {
        return passage instanceof ModelPassage model ? Optional.of(model) : Optional.empty();
    }

    LocalDate date(int day) {
        return passage.first().plusDays(day);
    }

    int days() {
        return portion.fish.length;
    }

    /** The share of the figure that passed on some days. */
    double share(IntPredicate days) {
        return weighted(day -> days.test(day) ? 1 : 0);
    }

    /** The mean of something over the days, weighted by their passage. */
    double weighted(IntToDoubleFunction value) {
        double total = portion.total();
        return total > 0
                ? IntStream.range(0, days())
                                .filter(day -> portion.fish[day] > 0)
                                .mapToDouble(day -> portion.fish[day] * value.applyAsDouble(day))
                                .sum()
                        / total
                : 0;
    }
}
