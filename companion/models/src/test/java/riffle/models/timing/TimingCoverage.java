package riffle.models.timing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.Forecast;
import riffle.estimates.forecast.NegativeBinomial;
import riffle.estimates.forecast.RunCurve;
import riffle.estimates.result.Format;
import riffle.models.sampling.Progress;
import riffle.models.timing.Hindcast.Trial;
import riffle.protocol.trap.BetweenYears;

/** Prints the manual's tables of error and coverage on simulated runs. Its argument is the number of runs of each kind. */
final class TimingCoverage {
    /** {@code spells} is the day-to-day correlation of a log-normal noise that the model knows nothing of. */
    private record Case(String name, SimulatedRun.Design design, boolean indexed, double spells) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "Two nets, 15 seasons",
                    new SimulatedRun.Design(16, 275, 13, 25, 2000, List.of(0.027, 0.0105), 2),
                    true,
                    0),
            new Case(
                    "Weir across New Year, 8 seasons",
                    new SimulatedRun.Design(9, 5, 8, 12, 100_000, List.of(0.9), 20),
                    false,
                    0),
            new Case("Trap, 4 seasons", new SimulatedRun.Design(5, 130, 8, 12, 40_000, List.of(0.05), 3), false, 0),
            new Case(
                    "Trap with freshets, 8 seasons",
                    new SimulatedRun.Design(9, 130, 8, 12, 40_000, List.of(0.05), 10),
                    false,
                    0.7));
    private static final double FRESHET_SD = 0.8;

    private TimingCoverage() {}

    public static void main(String[] arguments) {
        for (Case each : CASES) {
            Map<String, List<Trial>> trials = new LinkedHashMap<>();
            int runs = Integer.parseInt(arguments[0]);
            long refused = LongStream.rangeClosed(1, runs)
                    .filter(seed -> !judge(each, seed, trials))
                    .count();
            System.out.printf("%s: %d of %d fits gave no forecast%n", each.name, refused, runs);
            trials.forEach((name, all) -> System.out.printf(
                    Locale.ROOT,
                    "  %-28s mean error %+8.2f, median absolute %8.3f, median relative %4.0f%%, held %3.0f%%%n",
                    name,
                    all.stream()
                            .mapToDouble(trial -> trial.forecast().value() - trial.truth())
                            .average()
                            .orElseThrow(),
                    StatUtils.percentile(
                            all.stream()
                                    .mapToDouble(Hindcast.Quantity.PEAK::error)
                                    .toArray(),
                            50),
                    100
                            * StatUtils.percentile(
                                    all.stream()
                                            .mapToDouble(Hindcast.Quantity.CATCH::error)
                                            .toArray(),
                                    50),
                    100.0 * all.stream().filter(Trial::covered).count() / all.size()));
        }
    }

    /** Fits all but the last season, and forecasts that one. */
    private static boolean judge(Case of, long seed, Map<String, List<Trial>> trials) {
        BiConsumer<String, Trial> add = (name, trial) ->
                trials.computeIfAbsent(name, unused -> new ArrayList<>()).add(trial);
        SimulatedRun run = new SimulatedRun(of.design, seed);
        List<DailyCount> counts = of.spells == 0 ? run.counts : withFreshets(run, of, seed);
        int last = run.curves.lastKey();
        TimingFit fit = TimingFit.of(
                new Catches(counts, run.calendar, of.indexed ? run.returns : Map.of()).without(last),
                new TimingSettings(Shape.ASYMMETRIC, Map.of(), 500, seed),
                Progress.NONE);
        for (double share : List.of(0.025, 0.5, 0.975)) {
            String key = TimingFit.key(share);
            add.accept(
                    "average " + key,
                    new Trial(fit.day(share).estimate(key, key, Format.DECIMAL), run.globals.get(key)));
        }
        add.accept(
                "one season's q50",
                new Trial(
                        fit.posterior.of(draw -> draw.curves[0].dayOf(0.5)).estimate("q50", "q50", Format.DECIMAL),
                        run.curves.get(run.curves.firstKey()).dayOf(0.5)));
        if (!fit.trusted()) {
            return false;
        }
        BetweenYears years = fit.betweenYears();
        RunCurve truth = run.curves.get(last);
        for (double share : List.of(0.1, 0.5)) {
            long day = Math.round(run.globals.get(TimingFit.key(share)));
            LocalDate asOf = run.calendar.date(last, (double) day);
            Forecast forecast = Forecast.of(years, counts, asOf);
            List<DailyCount> toCome = counts.stream()
                    .filter(count -> count.date().isAfter(asOf) && forecast.knows(count.gear()))
                    .toList();
            String when = "at " + TimingFit.percent(share) + ": ";
            add.accept(when + "share", new Trial(forecast.sharePassed(), truth.passedBy(day + 0.5)));
            add.accept(when + "peak", new Trial(forecast.peak(), truth.peak()));
            add.accept(when + "end", new Trial(forecast.end(), truth.dayOf(Forecast.END)));
            add.accept(
                    when + "catch to come",
                    new Trial(
                            forecast.catchOn(toCome),
                            toCome.stream().mapToDouble(DailyCount::fish).sum()));
            forecast.index().ifPresent(index -> add.accept(when + "return", new Trial(index, run.returns.get(last))));
        }
        return true;
    }

    /** Every day is fished. */
    private static List<DailyCount> withFreshets(SimulatedRun run, Case of, long seed) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(-seed);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        List<DailyCount> counts = new ArrayList<>();
        run.curves.forEach((season, curve) -> {
            double noise = normal.sample();
            for (int day = 100; day <= 160; day++) {
                noise = of.spells * noise + Math.sqrt(1 - of.spells * of.spells) * normal.sample();
                double mean = of.design.catchabilities().get(0)
                        * run.returns.get(season)
                        * curve.density(day)
                        * Math.exp(FRESHET_SD * (noise - FRESHET_SD / 2));
                counts.add(new DailyCount(
                        run.calendar.date(season, day),
                        "trap",
                        NegativeBinomial.draw(mean, of.design.dispersion(), random),
                        1));
            }
        });
        return counts;
    }
}
