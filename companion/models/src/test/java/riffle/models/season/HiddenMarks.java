package riffle.models.season;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import riffle.estimates.result.Estimate;

/**
 * The hidden-marks test, from a crew's records to the season's figure. A real season's marked fish are a run whose size
 * is known exactly, so its recaptures are entered as unmarked catch, and the figure should find the number released. It
 * prints the rows of the table in docs/validation.md. With the argument {@code seasons}, it prints each season too.
 */
public final class HiddenMarks {
    private static final int OTHER_SEASONS = 10;
    private static final int SPLITS = 10;

    /** With some trials, this share of every third release stays a trial. */
    private static final double KEPT = 0.3;

    record Outcome(String site, int season, long truth, Estimate estimate) {
        boolean held() {
            return estimate.uncertainty().lower() <= truth
                    && truth <= estimate.uncertainty().upper();
        }

        /** The width of the limits in logs, plus 40 times the log distance by which they miss. */
        double score() {
            Estimate.Uncertainty limits = estimate.uncertainty();
            return Math.log(limits.upper() / limits.lower())
                    + 40 * Math.max(0, Math.max(Math.log(limits.lower() / truth), Math.log(truth / limits.upper())));
        }
    }

    /** {@code ratio} is the geometric mean of estimate over truth. */
    record Summary(int seasons, double coverage, double ratio, double score) {
        static Summary of(List<Outcome> outcomes) {
            return new Summary(
                    outcomes.size(),
                    outcomes.stream()
                            .mapToDouble(each -> each.held() ? 1 : 0)
                            .average()
                            .orElseThrow(),
                    Math.exp(outcomes.stream()
                            .mapToDouble(each -> Math.log(each.estimate.value() / each.truth))
                            .average()
                            .orElseThrow()),
                    outcomes.stream().mapToDouble(Outcome::score).average().orElseThrow());
        }

        String cells() {
            return String.format(Locale.ROOT, "%d | %.0f%% | %.2f | %.2f", seasons, 100 * coverage, ratio, score);
        }
    }

    private HiddenMarks() {}

    public static void main(String[] args) {
        System.out.println("| Own trials | Site | Seasons | Coverage | Ratio | Score |");
        for (boolean some : new boolean[] {false, true}) {
            List<Outcome> outcomes = outcomesOfSplits(some, SPLITS);
            String mode = some ? "| Some | " : "| None | ";
            System.out.println(mode + "All | " + Summary.of(outcomes).cells() + " |");
            for (int from = 0; some && from < outcomes.size(); from += outcomes.size() / SPLITS) {
                System.out.println(mode + "All, in one split | "
                        + Summary.of(outcomes.subList(from, from + outcomes.size() / SPLITS))
                                .cells() + " |");
            }
            outcomes.stream()
                    .collect(Collectors.groupingBy(Outcome::site, TreeMap::new, Collectors.toList()))
                    .forEach((site, own) -> System.out.println(
                            mode + site + " | " + Summary.of(own).cells() + " |"));
            outcomes.stream()
                    .filter(each -> List.of(args).contains("seasons"))
                    .forEach(
                            each -> System.out.println(each.site + " " + each.season + ": " + each.truth + " released; "
                                    + each.estimate.shownValue() + " (" + each.estimate.shownUncertainty() + ")"));
        }
    }

    /** Which fish stay a trial is chance, which moves the ratio by about 0.02, so the releases are split several times. */
    static List<Outcome> outcomesOfSplits(boolean some, int splits) {
        return IntStream.rangeClosed(1, some ? splits : 1)
                .boxed()
                .flatMap(seed -> outcomes(some, seed).stream())
                .toList();
    }

    /** The seed chooses which fish stay a trial. */
    private static List<Outcome> outcomes(boolean some, long seed) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        List<Outcome> outcomes = new ArrayList<>();
        WeeklyTables.trials().stream()
                .collect(Collectors.groupingBy(WeeklyTables.Week::site, TreeMap::new, Collectors.toList()))
                .forEach((site, all) -> {
                    Map<Integer, List<WeeklyTables.Week>> seasons = usable(all);
                    seasons.forEach((season, weeks) -> {
                        if (seasons.size() >= 5
                                && weeks.size() >= 6
                                && weeks.stream()
                                                .mapToDouble(WeeklyTables.Week::recaptured)
                                                .sum()
                                        >= 30) {
                            outcomes.add(hide(site, season, seasons, some, random));
                        }
                    });
                });
        return outcomes;
    }

    /** The weeks with 50 to 50,000 marks, a flow, and hours within 20% of the site's median, by season. */
    private static Map<Integer, List<WeeklyTables.Week>> usable(List<WeeklyTables.Week> weeks) {
        double usual = StatUtils.percentile(
                weeks.stream()
                        .mapToDouble(WeeklyTables.Week::hours)
                        .filter(Double::isFinite)
                        .toArray(),
                50);
        return weeks.stream()
                .filter(week -> week.released() >= 50
                        && week.released() <= 50_000
                        && Double.isFinite(week.recaptured() + week.flowCfs())
                        && Math.abs(week.hours() - usual) <= 0.2 * usual)
                .collect(Collectors.groupingBy(WeeklyTables.Week::season, TreeMap::new, Collectors.toList()));
    }

    private static Outcome hide(
            String site,
            int season,
            Map<Integer, List<WeeklyTables.Week>> seasons,
            boolean some,
            UniformRandomProvider random) {
        TrapSheets sheets = new TrapSheets(1);
        long truth = 0;
        for (int year : seasons.keySet().stream()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - season)))
                .limit(OTHER_SEASONS + 1)
                .sorted()
                .toList()) {
            List<WeeklyTables.Week> weeks = seasons.get(year);
            for (int i = 0; i < weeks.size(); i++) {
                int released = (int) weeks.get(i).released();
                int recaptured = (int) weeks.get(i).recaptured();
                int marks = year != season ? released : some && i % 3 == 0 ? (int) Math.round(KEPT * released) : 0;
                int ofMarks = marks == 0
                        ? 0
                        : HypergeometricDistribution.of(released, recaptured, marks)
                                .createSampler(random)
                                .sample();
                sheets.days(
                        LocalDate.of(year, 1, 1).plusWeeks(i),
                        7,
                        weeks.get(i).river(),
                        recaptured - ofMarks,
                        marks,
                        ofMarks);
                truth += released - marks;
            }
        }
        return new Outcome(
                site, season, truth, sheets.figure(season).estimate("total").orElseThrow());
    }
}
