package riffle.models.escapement;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.models.recovery.Population;
import riffle.models.recovery.RunSeries;
import riffle.models.recovery.Uncertain;
import riffle.models.recovery.YearReturn;
import riffle.protocol.record.Text;

/** Reports one fitted year in full, with the trend of all the years and the population's prospects. */
record EscapementReport(AdultRun run, EscapementSettings how, List<FittedYear> years) {
    void addTo(Result.Builder result) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(how.seed());
        RunSeries series = new RunSeries(
                run.records,
                years.stream().flatMap(year -> counted(year, random).stream()).toList(),
                random);
        if (years.isEmpty()) {
            series.addLatestTo(result);
        } else {
            addFitTo(
                    result,
                    years.stream()
                            .filter(year -> how.year() == null || year.year() == how.year())
                            .reduce((earlier, later) -> later)
                            .orElseThrow());
        }
        run.seasons.stream()
                .filter(season -> !season.swims().isEmpty() && !Escapement.fittable(season))
                .forEach(season -> result.warn(season.year() + " is not estimated. " + Escapement.lack(season)));
        run.addTo(result);
        series.addTo(result);
        run.records.ages().addTo(result);
        Population.addTo(result, run.records, series, random);
        result.seed(how.seed());
    }

    private void addFitTo(Result.Builder result, FittedYear shown) {
        String year = " in " + shown.year();
        for (Quantity quantity : shown.run().escapements()) {
            shown.fit()
                    .estimate(quantity)
                    .ifPresentOrElse(
                            estimate -> result.add(estimate.named(
                                    quantity.key(),
                                    quantity.label() + (quantity.key().equals("total") ? year : ""))),
                            () -> result.problem("The data set no limit on the " + quantity.key() + " escapement" + year
                                    + ". Use " + ModelOption.METHOD.with("mcmc")
                                    + ", whose priors do, or a simpler model."));
        }
        if (!shown.run().split() && Objects.equals(how.stocks(), 2)) {
            shown.estimate("wild").ifPresent(all -> result.addUnlisted(all.named("wild", "Wild")));
        }
        shown.fit().addTo(result);
        new EscapementNotes(shown, years, how).addTo(result);
        new EscapementMethod(shown, years, how).addTo(result);
        new EscapementCharts(shown, run.seasons).addTo(result);
        new EscapementTables(shown).addTo(result);
        if (shown.run().split()) {
            PenaltySensitivity.addTo(result, shown);
        }
        run.addTracksTo(result, shown.year());
        result.setting("year", Integer.toString(shown.year()));
        result.setting("stocks", Integer.toString(shown.run().stocks().size()));
        result.setting("method", Text.code(how.method()));
        result.setting("arrival", Text.code(how.arrival()));
        result.setting("years", Text.code(how.years()));
        result.setting("departures", Text.code(how.departures()));
        if (how.method() == EscapementSettings.Method.MCMC) {
            result.setting("draws", Integer.toString(how.draws()));
        }
    }

    /** Empty where a likelihood is flat in the year's escapement. */
    private static Optional<YearReturn> counted(FittedYear year, UniformRandomProvider random) {
        Function<String, Optional<Uncertain>> of = key -> year.estimate(key)
                .map(estimate -> new Uncertain(
                        estimate, year.fit().draws(year.escapement(key).orElseThrow(), random)));
        Optional<Uncertain> total = of.apply("total");
        Optional<Uncertain> wild = year.run().split() ? of.apply("wild") : total;
        Optional<Uncertain> hatchery = of.apply("hatchery");
        long tags = year.season().measured().stream()
                .filter(swim -> swim.present() > 0)
                .count();
        return total.isEmpty() || wild.isEmpty() || (year.run().split() && hatchery.isEmpty())
                ? Optional.empty()
                : Optional.of(new YearReturn(
                        year.year(),
                        total.get(),
                        wild.get(),
                        hatchery.orElse(null),
                        year.season().measured().size() + " surveys, " + (tags == 0 ? "none" : tags) + " with tags"));
    }
}
