package riffle.models.escapement;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** How the hatchery escapement moves with the penalty on a late peak, over the cases of the Cheakamus report's Figure 10. */
final class PenaltySensitivity {
    /** With fewer effective draws than this, a reweighted posterior is not shown. */
    private static final double FEWEST_DRAWS = 100;

    private record Figure(double value, double cv) {}

    private record Case(Penalty penalty, Optional<Figure> hatchery, Optional<Figure> peak, Optional<Figure> wild) {}

    private PenaltySensitivity() {}

    static void addTo(Result.Builder result, FittedYear shown) {
        Penalty used = Penalty.of(shown.fit().model().settings);
        boolean sampled = shown.fit().points().size() > 1;
        List<Case> cases = Stream.concat(
                        Stream.of(used, new Penalty(0, used.day(), used.slope())),
                        Stream.of(50, 10)
                                .flatMap(
                                        slope -> Stream.of(1, 5, 10).map(most -> new Penalty(most, used.day(), slope))))
                .distinct()
                .map(penalty -> {
                    Function<Quantity, Optional<Figure>> figure =
                            sampled ? reweighted(shown, used, penalty) : refitted(shown, penalty);
                    return new Case(
                            penalty,
                            shown.escapement("hatchery").flatMap(figure),
                            figure.apply(Quantity.positive("peak", "", Format.COUNT, hatchery(shown.run())::peak)),
                            shown.escapement("wild").flatMap(figure));
                })
                .toList();
        result.add(new Table.Builder<>(cases)
                .decimal("pm", "Pm", each -> each.penalty.most())
                .count("ps", "Ps", each -> each.penalty.slope())
                .count(
                        "hatchery",
                        sampled ? "Hatchery, mean" : "Hatchery",
                        each -> each.hatchery.map(Figure::value).orElse(null))
                .decimal(
                        "hatchery_cv",
                        "CV",
                        each -> each.hatchery.map(Figure::cv).orElse(null))
                .count(
                        "peak_day",
                        "Its peak (day)",
                        each -> each.peak.map(Figure::value).orElse(null))
                .decimal("peak_cv", "CV", each -> each.peak.map(Figure::cv).orElse(null))
                .count(
                        "wild",
                        sampled ? "Wild, mean" : "Wild",
                        each -> each.wild.map(Figure::value).orElse(null))
                .text("used", "", each -> each.penalty.equals(used) ? "used" : "")
                .build("penalty_sensitivity", "Sensitivity to the late-arrival penalty"));
        result.explain("A hatchery peak on day mu costs Pm × mu^Ps / (Ph^Ps + mu^Ps) in log-likelihood, with Ph on "
                + Format.DATE.show(shown.season().date(used.day())) + ". The table of sensitivity "
                + (sampled
                        ? "reweights the posterior's draws for each other penalty."
                        : "refits the model with each other penalty."));
    }

    private static ArrivalCurve hatchery(YearRun year) {
        return year.stocks().get(YearRun.HATCHERY);
    }

    private static Function<Quantity, Optional<Figure>> refitted(FittedYear shown, Penalty penalty) {
        Maximum maximum = shown.fit().maximum().with(penalty);
        return quantity -> maximum.estimate(quantity)
                .map(estimate -> new Figure(
                        estimate.value(), requireNonNull(estimate.uncertainty()).se() / estimate.value()));
    }

    /** Only the penalty differs, so a draw's weight is the ratio of the two. */
    private static Function<Quantity, Optional<Figure>> reweighted(FittedYear shown, Penalty used, Penalty other) {
        List<double[]> draws = shown.fit().points();
        double[] weights = draws.stream()
                .mapToDouble(x -> Math.exp(shown.fit().model().years.stream()
                        .filter(YearRun::split)
                        .mapToDouble(year -> hatchery(year).peak(x))
                        .map(peak -> used.at(peak) - other.at(peak))
                        .sum()))
                .toArray();
        double sum = StatUtils.sum(weights);
        return quantity -> {
            double[] values = draws.stream().mapToDouble(quantity::at).toArray();
            double mean = MathArrays.linearCombination(values, weights) / sum;
            double variance = MathArrays.linearCombination(
                            Arrays.stream(values)
                                    .map(value -> (value - mean) * (value - mean))
                                    .toArray(),
                            weights)
                    / sum;
            return Optional.of(new Figure(mean, Math.sqrt(variance) / mean))
                    .filter(figure -> sum * sum / StatUtils.sumSq(weights) >= FEWEST_DRAWS);
        };
    }
}
