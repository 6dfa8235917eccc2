package riffle.models.recovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.Ages;
import riffle.estimates.adult.Stock;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/**
 * The survival rates and ages by which spawners become the next run. A rate comes from the study's settings if it is set
 * there. Otherwise it comes from the study's own scales or escapements, if there are enough, and failing that from the
 * Cheakamus River.
 */
final class LifeHistory {
    /** Fewer scales leave an age's share uncertain by more than seven points. */
    private static final int FEWEST_SCALES = 50;

    private static final int FEWEST_YEARS = 3;
    private static final String BORROWED = "Cheakamus River";

    private record Rate(AdultSetting setting, String value, String source) {}

    // In each array of shares, the first is that of age 1.
    final double[] freshwater;
    final double[] ocean;
    final double[] total;
    final double repeats;
    final double marineSurvival;
    /** In smolts. */
    final double capacity;
    /** Smolts a spawner, in the low case and the high. */
    final List<Double> productivities;
    /** The share of hatchery smolts that is expected back. */
    final double hatcheryReturn;
    /** The first year whose run an impact has reduced. */
    final int firstHarmed;

    private final AdultSettings settings;
    private final List<Rate> rates = new ArrayList<>();

    LifeHistory(AdultRecords records, RunSeries series) {
        settings = records.settings();
        Ages wild = records.ages().of(Stock.WILD);
        String scales = wild.freshwaterRead() >= FEWEST_SCALES && wild.repeats() < 0.9
                ? "its " + wild.scales().size() + " wild scales"
                : null;
        freshwater = shares(AdultSetting.FRESHWATER_AGES, scales, wild::freshwater);
        ocean = shares(AdultSetting.OCEAN_AGES, scales, wild::ocean);
        total = shares(AdultSetting.TOTAL_AGES, scales, wild::total);
        repeats = shares(AdultSetting.REPEAT_SPAWNERS, scales, () -> new double[] {wild.repeats()})[0];
        marineSurvival = number(AdultSetting.MARINE_SURVIVAL);
        productivities = Stream.of(number(AdultSetting.SMOLTS_LOW), number(AdultSetting.SMOLTS_HIGH))
                .distinct()
                .toList();
        hatcheryReturn =
                (1 - number(AdultSetting.RESIDUALISED)) * number(AdultSetting.HATCHERY_SURVIVAL) * marineSurvival;
        // A few jacks do not make a run a harmed one.
        int youngest = 1
                + IntStream.range(0, ocean.length)
                        .filter(age -> ocean[age] >= 0.05)
                        .findFirst()
                        .orElse(0);
        firstHarmed = Impact.of(records).stream()
                .mapToInt(impact -> impact.brood() + 1 + youngest)
                .min()
                .orElse(Integer.MAX_VALUE);
        double[] unharmed = series.years.headMap(firstHarmed).values().stream()
                .mapToDouble(year -> year.wild().value())
                .toArray();
        capacity = shares(
                AdultSetting.SMOLT_CAPACITY,
                unharmed.length >= FEWEST_YEARS && StatUtils.sum(unharmed) > 0
                        ? "the mean of its " + unharmed.length + " unharmed runs"
                        : null,
                () -> new double[] {StatUtils.mean(unharmed) * (1 - repeats) / marineSurvival})[0];
    }

    /** The hockey stick. */
    double smolts(double spawners, double productivity) {
        return Math.min(productivity * spawners, capacity);
    }

    /** The adults back in a year from the smolts of earlier ones, if all survived. */
    double maturing(int year, IntToDoubleFunction smolts) {
        double sum = 0;
        for (int age = 1; age <= ocean.length; age++) {
            sum += ocean[age - 1] * smolts.applyAsDouble(year - age);
        }
        return sum;
    }

    void addTo(Result.Builder result) {
        result.add(new Table.Builder<>(rates)
                .text("setting", "Setting", rate -> Text.code(rate.setting))
                .text("value", "Value", Rate::value)
                .text("source", "From", Rate::source)
                .build("life_history", "Rates behind stock-recruit and recovery"));
        if (rates.stream().anyMatch(rate -> rate.source.equals(BORROWED))) {
            result.warn(
                    "Stock-recruit, hatchery returns and recovery use rates that were not measured in this study, but taken from the Cheakamus River's report: "
                            + rates.stream()
                                    .filter(rate -> rate.source.equals(BORROWED))
                                    .map(rate -> Text.code(rate.setting))
                                    .collect(Collectors.joining(", "))
                            + ". Their limits carry the escapement's uncertainty, and none of those rates'.");
        }
    }

    private double number(AdultSetting setting) {
        return shares(setting, null, () -> new double[0])[0];
    }

    /** {@code source} is null where the study has too little of its own. */
    private double[] shares(AdultSetting setting, @Nullable String source, Supplier<double[]> own) {
        if (source == null || settings.has(setting)) {
            rates.add(new Rate(setting, settings.text(setting), settings.has(setting) ? "set" : BORROWED));
            return settings.shares(setting);
        }
        double[] shares = own.get();
        rates.add(new Rate(
                setting,
                Arrays.stream(shares)
                        .mapToObj((shares[0] > 1 ? Format.COUNT : Format.DECIMAL)::show)
                        .collect(Collectors.joining(" ")),
                source));
        return shares;
    }
}
