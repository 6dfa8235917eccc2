package riffle.models.season;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import riffle.estimates.result.Estimate;

/**
 * The season's figure beside the totals that BT-SPAS-X gives for the same weekly tables. It prints each well-tested
 * season, and then how many agree.
 */
public final class PublishedTotals {
    /** A well-tested season has this many trials, and this share of its catch came in their weeks. */
    private static final int FEWEST_TRIALS = 8;

    private static final double LEAST_TESTED = 0.5;

    record Pair(String site, int season, Estimate riffle, double median, double lower, double upper) {
        boolean withinTheirLimits() {
            return lower <= riffle.value() && riffle.value() <= upper;
        }

        boolean withinOurLimits() {
            return riffle.uncertainty().lower() <= median
                    && median <= riffle.uncertainty().upper();
        }
    }

    private PublishedTotals() {}

    public static void main(String[] args) {
        List<Pair> pairs = pairs(PublishedTotals::wellTested);
        pairs.forEach(pair -> System.out.printf(
                Locale.ROOT,
                "| %s %d | %s (%s) | %,.0f (%,.0f to %,.0f) | %.2f |%n",
                pair.site,
                pair.season,
                pair.riffle.shownValue(),
                pair.riffle.shownLimits(),
                pair.median,
                pair.lower,
                pair.upper,
                pair.riffle.value() / pair.median));
        System.out.printf(
                Locale.ROOT,
                "Of %d seasons, Riffle is within their limits in %d, and they are within Riffle's in %d. The geometric mean ratio is %.2f.%n",
                pairs.size(),
                pairs.stream().filter(Pair::withinTheirLimits).count(),
                pairs.stream().filter(Pair::withinOurLimits).count(),
                Math.exp(pairs.stream()
                        .mapToDouble(pair -> Math.log(pair.riffle.value() / pair.median))
                        .average()
                        .orElseThrow()));
    }

    static List<Pair> pairs(BiPredicate<String, Integer> which) {
        Map<String, TrapSheets> sites = new HashMap<>();
        return WeeklyTables.rows("btspasx-totals.csv").stream()
                .filter(row -> which.test(row.get("site"), Integer.valueOf(row.get("run_year"))))
                .map(row -> {
                    int season = Integer.parseInt(row.get("run_year"));
                    return new Pair(
                            row.get("site"),
                            season,
                            sites.computeIfAbsent(row.get("site"), PublishedTotals::sheets)
                                    .figure(season)
                                    .estimate("total")
                                    .orElseThrow(),
                            1000 * Double.parseDouble(row.get("median_thousands")),
                            1000 * Double.parseDouble(row.get("lower")),
                            1000 * Double.parseDouble(row.get("upper")));
                })
                .toList();
    }

    private static boolean wellTested(String site, int season) {
        Set<LocalDate> tested = trials(site).values().stream()
                .filter(week -> week.season() == season)
                .map(WeeklyTables.Week::firstDay)
                .collect(Collectors.toSet());
        Map<Boolean, Double> caught = catches(site).stream()
                .filter(week -> week.season() == season)
                .collect(Collectors.partitioningBy(
                        week -> tested.contains(week.firstDay()), Collectors.summingDouble(WeeklyTables.Week::count)));
        return tested.size() >= FEWEST_TRIALS
                && caught.get(true) >= LEAST_TESTED * (caught.get(true) + caught.get(false));
    }

    /** The tables give a week's hours and not its days, so it is taken to have been fished from its start, in whole days. */
    private static TrapSheets sheets(String site) {
        TrapSheets sheets = new TrapSheets(1);
        Map<LocalDate, WeeklyTables.Week> trials = trials(site);
        for (WeeklyTables.Week week : catches(site)) {
            WeeklyTables.Week trial = trials.get(week.firstDay());
            sheets.days(
                    week.firstDay(),
                    (int) Math.max(1, Math.min(7, Math.round(week.hours() / 24))),
                    week.river(),
                    (long) week.count(),
                    trial == null ? 0 : (long) trial.released(),
                    trial == null ? 0 : (long) trial.recaptured());
        }
        return sheets;
    }

    private static List<WeeklyTables.Week> catches(String site) {
        return WeeklyTables.catches().stream()
                .filter(week -> week.site().equals(site)
                        && week.week() <= 52
                        && week.hours() > 0
                        && Double.isFinite(week.count()))
                .toList();
    }

    private static Map<LocalDate, WeeklyTables.Week> trials(String site) {
        return WeeklyTables.trials().stream()
                .filter(week -> week.site().equals(site)
                        && week.week() <= 52
                        && week.released() > 0
                        && Double.isFinite(week.recaptured()))
                .collect(Collectors.toMap(WeeklyTables.Week::firstDay, week -> week, (one, other) -> one));
    }
}
