package riffle.estimates.passage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;

/** One efficiency for all seasons: the slope, through the origin, of each one's recapture rate on its share of hours fished. */
final class LongRunEfficiency {
    static final String ASSUMES =
            "Long-run efficiency does the same with one efficiency for all seasons. Where the seasons are seen to differ, its limits"
                    + " allow for this one being as unlike the rest as they are.";

    /** Seasons are taken to differ if Cochran's Q says so at this level, which is generous because there are few of them. */
    private static final double LEVEL = 0.1;

    private LongRunEfficiency() {}

    static DailyPassage of(TrapYear year, List<TrapYear> years, PassageSettings settings) throws MissingInputException {
        DailyEffort effort = year.effort();
        Double given = settings.longRunEfficiency();
        if (given != null) {
            DailyPassage passage = DailyPassage.bootstrapped(
                    Method.LONG_RUN_EFFICIENCY,
                    year,
                    settings.seed(),
                    Format.PERCENT.show(given) + " as given",
                    effort.expanded.times(day -> 1 / given),
                    noise -> effort.expanded(noise, given).times(day -> 1 / given));
            passage.warnings.add("The efficiency given is taken as exact, so the limits are too narrow.");
            return passage;
        }
        List<YearEfficiency> known = years.stream()
                .filter(TrapYear::timed)
                .flatMap(each -> settled(each, settings).stream())
                .toList();
        if (known.stream().allMatch(each -> each.year == year)) {
            throw new MissingInputException("another season with clips or trials and its catch, or a figure from "
                    + ModelOption.LONG_RUN_EFFICIENCY);
        }
        double squares = known.stream()
                .mapToDouble(each -> each.shareFished * each.shareFished)
                .sum();
        double slope = known.stream()
                        .mapToDouble(each -> each.shareFished * each.recaptureRate)
                        .sum()
                / squares;
        double[] weights = known.stream()
                .mapToDouble(each -> each.shareFished * each.shareFished / squares)
                .toArray();
        double[] centres = known.stream()
                .mapToDouble(each -> each.drawn(each.year.effort().expanded, Noise.NONE))
                .toArray();
        double[] variances = known.stream()
                .mapToDouble(each -> Math.max(1e-9, each.variance(settings.seed())))
                .toArray();
        int own = known.stream().map(each -> each.year).toList().indexOf(year);
        double between = betweenYears(centres, variances);
        // This season's departure from a mean that it is part of.
        double unlike = between * (1 + Arrays.stream(weights).map(w -> w * w).sum() - 2 * (own < 0 ? 0 : weights[own]));
        DailyPassage passage = DailyPassage.bootstrapped(
                Method.LONG_RUN_EFFICIENCY,
                year,
                settings.seed(),
                Format.PERCENT.show(slope) + " over " + Format.counted(known.size(), "season", "seasons"),
                effort.expanded.times(day -> 1 / slope),
                noise -> {
                    Daily expanded = effort.expanded(noise, slope);
                    double drawn = IntStream.range(0, weights.length)
                                    .mapToDouble(i -> weights[i]
                                            * (i == own
                                                    ? known.get(i).drawn(expanded, noise)
                                                    : centres[i] * noise.factor(variances[i])))
                                    .sum()
                            * noise.factor(unlike);
                    return expanded.times(day -> 1 / drawn);
                });
        if (known.size() < 3) {
            passage.warnings.add("With " + Format.counted(known.size(), "season", "seasons")
                    + ", its limits say little of how efficiency varies between years.");
        }
        passage.fromClips = known.stream().anyMatch(YearEfficiency::fromClips);
        passage.charts.add(new Chart(
                "long_run_efficiency",
                "Efficiency in each season, with 95% limits",
                new Chart.Axis(
                        "Season",
                        Format.TEXT,
                        known.stream().map(each -> each.year.label).toList()),
                new Chart.Axis("Share caught", Format.PERCENT),
                List.of(
                        Chart.Series.points(
                                "Season",
                                IntStream.range(0, centres.length)
                                        .mapToObj(i -> {
                                            double spread = Math.exp(Estimate.Z * Math.sqrt(variances[i]));
                                            double shown = known.get(i).efficiency();
                                            return new Chart.Point(
                                                    i,
                                                    shown,
                                                    Math.min(shown, centres[i] / spread),
                                                    Math.min(1, Math.max(shown, centres[i] * spread)));
                                        })
                                        .toList()),
                        Chart.Series.line(
                                "Long run",
                                List.of(new Chart.Point(0, slope), new Chart.Point(centres.length - 1, slope))))));
        return passage;
    }

    /** A season whose clips are still passing would pull the slope down. */
    private static Optional<YearEfficiency> settled(TrapYear year, PassageSettings settings) {
        try {
            return Optional.of(YearEfficiency.of(year, settings.window()))
                    .filter(found -> !found.fromClips() || year.clipsUnseen().isEmpty());
        } catch (MissingInputException e) {
            return Optional.empty();
        }
    }

    /** The variance of log efficiency between seasons (DerSimonian and Laird 1986). */
    private static double betweenYears(double[] efficiencies, double[] variances) {
        int count = efficiencies.length;
        double[] precisions =
                Arrays.stream(variances).map(variance -> 1 / variance).toArray();
        double sum = Daily.sum(precisions);
        double mean = IntStream.range(0, count)
                        .mapToDouble(i -> precisions[i] * Math.log(efficiencies[i]))
                        .sum()
                / sum;
        double q = IntStream.range(0, count)
                .mapToDouble(i -> precisions[i] * Math.pow(Math.log(efficiencies[i]) - mean, 2))
                .sum();
        return count < 2 || ChiSquaredDistribution.of(count - 1).survivalProbability(q) > LEVEL
                ? 0
                : (q - (count - 1))
                        / (sum - Arrays.stream(precisions).map(w -> w * w).sum() / sum);
    }
}
