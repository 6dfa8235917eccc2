package riffle.models.recovery;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.Ages;
import riffle.estimates.adult.Stock;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.tagging.AdultTable;

/** The adults expected from hatchery releases, and the rate at which they did return. */
final class HatcheryReturns {
    private record Rate(YearReturn run, double smolts, double jacks, Uncertain rate) {}

    private final NavigableMap<Integer, Double> released = new TreeMap<>();
    private final AdultRecords records;
    private final LifeHistory life;

    HatcheryReturns(AdultRecords records, LifeHistory life) {
        this.records = records;
        this.life = life;
        records.rows(AdultTable.RELEASES)
                .forEach(row -> released.merge(row.count("year"), row.number("smolts"), Double::sum));
    }

    boolean any() {
        return !released.isEmpty();
    }

    double expected(int year) {
        return life.hatcheryReturn * life.maturing(year, smoltYear -> released.getOrDefault(smoltYear, 0.0));
    }

    void addTo(Result.Builder result, RunSeries series, UniformRandomProvider random) {
        result.input(released);
        Function<Integer, Optional<Uncertain>> observed =
                year -> Optional.ofNullable(series.years.get(year)).map(YearReturn::hatchery);
        result.add(new Table.Builder<>(
                        IntStream.rangeClosed(released.firstKey(), released.lastKey() + life.ocean.length)
                                .filter(year -> expected(year) > 0)
                                .boxed()
                                .toList())
                .text("year", "Year", year -> year)
                .count("expected", "Expected", this::expected)
                .count(
                        "estimated",
                        "Estimated, jacks included",
                        year -> observed.apply(year).map(Uncertain::value).orElse(null))
                .build("hatchery_returns", "Hatchery adults"));
        List<Rate> rates = series.years.values().stream()
                .flatMap(run -> rate(run, random).stream())
                .toList();
        if (rates.isEmpty()) {
            return;
        }
        result.add(rates.get(rates.size() - 1).rate.estimate);
        result.add(new Table.Builder<>(rates)
                .text("year", "Return year", rate -> rate.run.year())
                .count("smolts", "Smolts due back", Rate::smolts)
                .column("jacks", "Jacks", Format.WHOLE_PERCENT, Rate::jacks)
                .column("rate", "Return rate", Format.FINE_PERCENT, rate -> rate.rate.value())
                .column(
                        "lower",
                        "2.5%",
                        Format.FINE_PERCENT,
                        rate -> rate.rate.at(0).lower())
                .column(
                        "upper",
                        "97.5%",
                        Format.FINE_PERCENT,
                        rate -> rate.rate.at(0).upper())
                .optionalColumn(
                        "from_mean",
                        "From the mean escapement",
                        Format.FINE_PERCENT,
                        rate -> observed.apply(rate.run.year())
                                .map(fish -> fish.estimate.sampled())
                                .map(sampled -> sampled.mean() * (1 - rate.jacks) / rate.smolts)
                                .orElse(null))
                .build("return_rates", "Hatchery return rate"));
        result.explain(
                "The return rate is the hatchery escapement less jacks, over the smolts due back that year at an ocean age of two or more. "
                        + "The share of jacks is from that year's hatchery scales, whose uncertainty the limits carry, or with none from the setting jacks.");
    }

    /** H (1 - jacks) / the sum over ocean ages from 2 of the smolts released that long ago times the age's share. */
    private Optional<Rate> rate(YearReturn run, UniformRandomProvider random) {
        Uncertain fish = run.hatchery();
        double older = 1 - life.ocean[0];
        double smolts = life.maturing(run.year(), year -> year == run.year() - 1 ? 0 : released.getOrDefault(year, 0.0))
                / older;
        if (fish == null || !(smolts > 0)) {
            return Optional.empty();
        }
        Ages scales = records.ages().of(Stock.HATCHERY).in(run.year());
        int read =
                records.settings().has(AdultSetting.JACKS) ? 0 : scales.scales().size();
        double jacks = read == 0 ? records.settings().number(AdultSetting.JACKS) : (double) scales.jacks() / read;
        DoubleSupplier drawn = read == 0
                ? () -> jacks
                : ChengBetaSampler.of(random, scales.jacks() + 0.5, read - scales.jacks() + 0.5)::sample;
        return Optional.of(new Rate(
                run,
                smolts,
                jacks,
                Uncertain.of(
                        "return_rate",
                        "Hatchery return rate in " + run.year(),
                        Format.FINE_PERCENT,
                        fish.value() * (1 - jacks) / smolts,
                        IntStream.range(0, Uncertain.DRAWS)
                                .mapToDouble(i -> fish.draw(i) * (1 - drawn.getAsDouble()) / smolts)
                                .toArray())));
    }
}
