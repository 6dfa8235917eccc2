package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import riffle.estimates.passage.DailyPassage;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;

/**
 * One method's figure for a season, as a report sets it beside the others.
 *
 * @param total keyed and labelled by its method
 * @param basis what it rests on, in a few words
 * @param sound whether it is fit to lead the report
 */
public record Candidate(
        Estimate total, String basis, boolean sound, List<String> warnings, List<String> method, List<Chart> charts) {
    /** From a model's own result; empty where that has no total. Its charts are drawn only if it leads. */
    public static Optional<Candidate> of(Result result, String label, String basis, boolean sound) {
        return result.estimate("total")
                .map(total -> new Candidate(
                        total.named(result.model(), label),
                        basis,
                        sound,
                        result.warnings(),
                        result.method(),
                        result.charts()));
    }

    static Candidate of(DailyPassage passage) {
        return new Candidate(
                passage.total(), passage.basis(), passage.sound(), passage.warnings(), List.of(), List.of());
    }

    String key() {
        return total.key();
    }

    Estimate.Uncertainty limits() {
        return requireNonNull(total.uncertainty());
    }
}
