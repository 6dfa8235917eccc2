package riffle.models.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Progress;
import riffle.protocol.record.BadInputException;

/**
 * The paper's scenarios: the model fitted again, with the same priors, to altered data.
 *
 * @param otherReturns a second index of return; empty for none
 * @param cut the first and last day of the year to keep; empty to take 20 days in 122 off the start of the days
 *     fished and 10 off the end, as the paper does
 */
public record Sensitivity(Map<Integer, Double> otherReturns, List<Integer> cut) {
    private static final int FEW_DAYS_WITH_FISH = 15;

    private record Row(String name, List<Double> days) {}

    public Sensitivity {
        otherReturns = Map.copyOf(otherReturns);
        cut = List.copyOf(cut);
        if (!cut.isEmpty() && (cut.size() != 2 || cut.get(0) >= cut.get(1))) {
            throw new BadInputException(
                    ModelOption.CUT + " needs a first and a later last day of the year, as in 233,325.");
        }
    }

    public void addTo(Result.Builder result, TimingFit fit, Progress progress) {
        Map<String, Supplier<Catches>> scenarios = scenarios(fit.catches, result);
        Row base = row("As given", fit);
        List<Row> rows = new ArrayList<>(List.of(base));
        scenarios.forEach((name, catches) -> {
            try {
                TimingFit again = new TimingFit(
                        catches.get(),
                        fit.settings,
                        fit.model.priors,
                        TimingFit.part(progress, rows.size() - 1, scenarios.size()));
                rows.add(row(name, again));
                if (!again.trusted()) {
                    result.warn("The scenario \"" + name + "\" was not sampled well, so its row is rough.");
                }
            } catch (BadInputException e) {
                result.warn("The scenario \"" + name + "\" could not be fitted. " + e.getMessage());
            }
        });
        Table.Builder<Row> table = new Table.Builder<>(rows).text("scenario", "Scenario", Row::name);
        for (double share : TimingFit.SHARES) {
            table.decimal(
                    TimingFit.key(share),
                    TimingFit.percent(share),
                    row -> row.days.get(TimingFit.SHARES.indexOf(share)));
        }
        result.add(table.decimal(
                        "greatest_shift",
                        "Greatest shift",
                        row -> IntStream.range(0, row.days.size())
                                .mapToObj(i -> row.days.get(i) - base.days.get(i))
                                .max(Comparator.comparingDouble(Math::abs))
                                .orElseThrow())
                .build("sensitivity", "Sensitivity of the average run, in days"));
    }

    private Map<String, Supplier<Catches>> scenarios(Catches catches, Result.Builder result) {
        Map<String, Supplier<Catches>> scenarios = new LinkedHashMap<>();
        if (catches.indexed()) {
            for (double factor : List.of(1.5, 0.5)) {
                Map<Integer, Double> scaled = new HashMap<>(catches.returns);
                scaled.replaceAll((season, index) -> index * factor);
                scenarios.put("Returns × " + factor, () -> new Catches(catches.counts, catches.calendar, scaled));
            }
            if (!otherReturns.isEmpty()) {
                // Seasons that the other series lacks keep their index.
                Map<Integer, Double> merged = new HashMap<>(catches.returns);
                merged.putAll(otherReturns);
                result.input(new TreeMap<>(otherReturns));
                scenarios.put("The other returns", () -> new Catches(catches.counts, catches.calendar, merged));
            }
        }
        Set<Integer> sparse = IntStream.range(0, catches.years())
                .filter(y -> catches.daysWithFish(y) < FEW_DAYS_WITH_FISH)
                .mapToObj(catches.seasons::get)
                .collect(Collectors.toSet());
        if (sparse.isEmpty()) {
            result.explain("Every season has " + FEW_DAYS_WITH_FISH
                    + " days or more with fish, so there is no scenario without the sparse ones.");
        } else {
            scenarios.put(
                    "Without " + Format.counted(sparse.size(), "sparse season", "sparse seasons"),
                    () -> catches.where(count -> !sparse.contains(catches.calendar.season(count.date()))));
            result.explain("A sparse season has fewer than " + FEW_DAYS_WITH_FISH + " counts with fish.");
        }
        IntSummaryStatistics fished = Arrays.stream(catches.day).summaryStatistics();
        double span = fished.getMax() - fished.getMin();
        long first = cut.isEmpty() ? fished.getMin() + Math.round(span * 20 / 122) : cut.get(0);
        long last = cut.isEmpty() ? fished.getMax() - Math.round(span * 10 / 122) : cut.get(1);
        Window kept = new Window(1, first, last);
        scenarios.put(
                "Days " + first + " to " + last + " only",
                () -> catches.where(count -> kept.holds(catches.calendar.day(count.date()))));
        return scenarios;
    }

    private static Row row(String name, TimingFit fit) {
        return new Row(
                name,
                TimingFit.SHARES.stream().map(share -> fit.day(share).median()).toList());
    }
}
