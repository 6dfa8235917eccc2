package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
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

    /** A fit's total, with the warnings, method and charts of its report. The charts are drawn only if it gives the season's figure. */
    public static Candidate of(Estimate total, Result report, String label, String basis, boolean sound) {
        return new Candidate(
                total.named(report.model(), label), basis, sound, report.warnings(), report.method(), report.charts());
    }

    /** @deprecated Give the fit's total. */
    @Deprecated
    public static Optional<Candidate> of(Result result, String label, String basis, boolean sound) {
        return result.estimate("total").map(total -> of(total, result, label, basis, sound));
    }

    static Candidate of(DailyPassage passage) {
        return new Candidate(
                passage.total(), passage.basis(), passage.sound(), passage.warnings(), List.of(), List.of());
    }

    /** With a further error of this variance in its log, and the reason among its methods. */
    public Candidate widened(double variance, String why) {
        if (variance <= 0) {
            return this;
        }
        double value = total.value();
        DoubleUnaryOperator reach =
                limit -> Math.exp(Math.sqrt(Math.pow(Math.log(limit / value), 2) + Estimate.Z * Estimate.Z * variance));
        return new Candidate(
                new Estimate(
                        total.key(),
                        total.label(),
                        total.format(),
                        value,
                        new Estimate.Uncertainty(
                                Math.sqrt(Math.pow(limits().se(), 2) + variance * value * value),
                                value / reach.applyAsDouble(limits().lower()),
                                value * reach.applyAsDouble(limits().upper()))),
                basis + "; limits widened for nights with no trial",
                sound,
                warnings,
                Stream.concat(method.stream(), Stream.of(why)).toList(),
                charts);
    }

    String key() {
        return total.key();
    }

    Estimate.Uncertainty limits() {
        return requireNonNull(total.uncertainty());
    }
}
