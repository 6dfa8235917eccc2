package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.trap.Chapman;
import riffle.protocol.trap.RunCalendar;

/**
 * The hidden-marks test on a site's own trials. A season's marked fish are a run whose size is known exactly. Their
 * recaptures are given to the season model as if they were unmarked catch, to see whether it finds the number released.
 */
final class Backtest {
    private static final int FEWEST_TRIALS = 3;

    /** With some trials kept, this share of the marks of every third release stays a trial. */
    private static final double KEPT = 0.3;

    /** What the score adds for each unit of log distance by which 95% limits miss (Gneiting and Raftery 2007). */
    private static final double PENALTY = 40;

    private record Outcome(String season, boolean someKept, long truth, double value, double lower, double upper) {
        boolean held() {
            return lower <= truth && truth <= upper;
        }

        double score() {
            return Math.log(upper / lower)
                    + PENALTY * Math.max(0, Math.max(Math.log(lower / truth), Math.log(truth / upper)));
        }
    }

    private Backtest() {}

    static void addTo(Result.Builder result, SiteModel model) {
        result.setting("backtest", "true");
        List<Measure> all = model.measures(trial -> true);
        List<Outcome> outcomes = new ArrayList<>();
        for (int year : model.trials.keySet()) {
            List<Measure> own =
                    all.stream().filter(trial -> trial.season() == year).toList();
            if (own.size() >= FEWEST_TRIALS
                    && own.stream().mapToLong(Measure::recaptured).sum() >= Chapman.FEWEST_RECAPTURES) {
                for (boolean someKept : new boolean[] {false, true}) {
                    hide(all, own, someKept, new RunCalendar(model.site.seasonStartMonth(), false).label(year))
                            .ifPresent(outcomes::add);
                }
            }
        }
        if (outcomes.isEmpty()) {
            result.warn("The hidden-marks test needs a season with " + FEWEST_TRIALS + " trials and "
                    + Chapman.FEWEST_RECAPTURES + " recaptures, and this site has none.");
            return;
        }
        outcomes.sort(Comparator.comparing(Outcome::someKept));
        result.add(new Table.Builder<>(List.copyOf(outcomes.stream()
                        .collect(Collectors.groupingBy(Outcome::someKept, TreeMap::new, Collectors.toList()))
                        .values()))
                .text("mode", "Own trials kept", mode -> mode(mode.get(0)))
                .count("seasons", "Seasons", List::size)
                .column(
                        "coverage",
                        "Limits held the truth",
                        Format.WHOLE_PERCENT,
                        mode -> mean(mode, each -> each.held() ? 1 : 0))
                .decimal(
                        "ratio",
                        "Estimate over truth",
                        mode -> Math.exp(mean(mode, each -> Math.log(each.value / each.truth))))
                .decimal("score", "Score", mode -> mean(mode, Outcome::score))
                .build("backtest", "The hidden-marks test at this site"));
        result.add(new Table.Builder<>(outcomes)
                .text("season", "Season", Outcome::season)
                .text("mode", "Own trials kept", Backtest::mode)
                .count("truth", "Marks hidden", Outcome::truth)
                .column("estimate", "Estimate", Format.ROUNDED, Outcome::value)
                .column("lower", "Lower 95%", Format.ROUNDED, Outcome::lower)
                .column("upper", "Upper 95%", Format.ROUNDED, Outcome::upper)
                .text("held", "Held", each -> each.held() ? "yes" : "no")
                .build("backtest_seasons", "The hidden-marks test, season by season"));
        result.explain(
                "The hidden-marks test treats a season's marked fish as a run of known size, and their recaptures as its catch. The season model"
                        + " then estimates that run from the other seasons' trials, first with none of the season's own, and then with 30% of every third release kept as a trial."
                        + " Limits should hold the truth 19 times in 20, and the ratio of estimate to truth, a geometric mean, should be near 1. The score is the log of upper over"
                        + " lower limit, plus 40 times the log distance of any miss, so lower is better. It tests efficiency, and not the filling of gaps.");
    }

    /** Empty where no recapture is left to fit, or none to expand. */
    private static Optional<Outcome> hide(List<Measure> all, List<Measure> own, boolean someKept, String label) {
        int year = own.get(0).season();
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create((long) year);
        List<Measure> trials = new ArrayList<>(
                all.stream().filter(trial -> trial.season() != year).toList());
        List<Measure> hidden = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            Measure trial = own.get(i);
            int marks = someKept && i % 3 == 0 ? (int) Math.round(KEPT * trial.marks()) : 0;
            int recaptured = marks == 0
                    ? 0
                    : HypergeometricDistribution.of(
                                    Math.toIntExact(trial.marks()), Math.toIntExact(trial.recaptured()), marks)
                            .createSampler(random)
                            .sample();
            if (marks > 0) {
                trials.add(trial.withCounts(marks, recaptured));
            }
            hidden.add(trial.withCounts(trial.marks() - marks, trial.recaptured() - recaptured));
        }
        if (Stream.of(trials, hidden).anyMatch(some -> some.stream().allMatch(trial -> trial.recaptured() == 0))) {
            return Optional.empty();
        }
        Expanded expanded = new Expanded(
                new EfficiencyDraws(
                        new EfficiencyFit(trials), year, hidden.stream().mapToLong(Measure::week)),
                IntStream.range(0, hidden.size())
                        .mapToObj(i -> new EfficiencyDraws.Occasion(
                                i, hidden.get(i).week(), hidden.get(i).terms()))
                        .toList(),
                hidden.stream()
                        .mapToDouble(trial -> trial.recaptured() / trial.effort())
                        .toArray());
        double value = StatUtils.sum(expanded.passage);
        double sd = Math.sqrt(Math.log1p(IntStream.range(0, hidden.size())
                .filter(i -> hidden.get(i).recaptured() > 0)
                .mapToDouble(i -> Math.pow(expanded.passage[i] / value, 2)
                        * ((1 - hidden.get(i).effort() * expanded.efficiency[i])
                                        / hidden.get(i).recaptured()
                                + hidden.get(i).doubt()))
                .sum()));
        double[] chance = Normals.COUNT.of(0);
        double[] draws = expanded.errors(expanded.passage);
        Arrays.setAll(draws, draw -> value * draws[draw] * Math.exp(sd * chance[draw]));
        Chart.Point limits = Chart.Point.ofDraws(0, draws);
        return Optional.of(new Outcome(
                label,
                someKept,
                hidden.stream().mapToLong(Measure::marks).sum(),
                value,
                limits.lower(),
                limits.upper()));
    }

    private static String mode(Outcome outcome) {
        return outcome.someKept ? "some" : "none";
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
        return outcomes.stream().mapToDouble(value).average().orElseThrow();
    }
}
