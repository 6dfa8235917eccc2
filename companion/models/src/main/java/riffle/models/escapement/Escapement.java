package riffle.models.escapement;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.recovery.Population;
import riffle.models.recovery.RunSeries;
import riffle.models.recovery.Uncertain;
import riffle.models.recovery.YearReturn;
import riffle.models.sampling.Progress;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultTable;

/** Fits an adult study's years, and reports one of them in full with the trend and the population's prospects. */
public final class Escapement {
    public static final String MODEL = "escapement";

    /** With fewer, the size, the peak and the spread of a run cannot be told apart. */
    static final int FEWEST_SURVEYS = 3;

    private final AdultRun run;
    private final EscapementSettings how;
    private final List<FittedYear> years = new ArrayList<>();

    public Escapement(AdultRun run, EscapementSettings how, Progress progress) {
        this.run = run;
        this.how = how;
        List<AdultSeason> seasons =
                run.seasons.stream().filter(Escapement::fittable).toList();
        check(seasons);
        List<List<AdultSeason>> groups = how.years() == EscapementSettings.Years.POOLED && !seasons.isEmpty()
                ? List.of(seasons)
                : seasons.stream().map(List::of).toList();
        for (int i = 0; i < groups.size(); i++) {
            int before = i;
            RunModel model = new RunModel(groups.get(i), run.seasons, how, run.settings());
            RunFit fit = fit(
                    model,
                    how.seed() + 1_000_003L * (groups.size() - 1 - i),
                    (done, planned) -> progress.report(before * planned + done, groups.size() * planned));
            model.years.forEach(year -> years.add(new FittedYear(year, fit)));
        }
    }

    public void addTo(Result.Builder result) {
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
                .filter(season -> !season.swims().isEmpty() && !fittable(season))
                .forEach(season -> result.warn(season.year() + " is not estimated. " + lack(season)));
        run.addTo(result);
        series.addTo(result);
        run.records.ages().addTo(result);
        Population.addTo(result, run.records, series, random);
        result.seed(how.seed());
    }

    List<FittedYear> years() {
        return years;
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
                                    + ". Use --method mcmc, whose priors do, or a simpler model."));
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

    private RunFit fit(RunModel model, long seed, Progress progress) {
        double[] mode = Maximum.mode(model);
        Maximum maximum = new Maximum(model, Penalty.of(model.settings), mode);
        return how.method() == EscapementSettings.Method.ML
                ? maximum
                : new Sampled(maximum, mode, how.draws(), seed, progress);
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

    private static boolean fittable(AdultSeason season) {
        return lack(season).isEmpty();
    }

    private static String lack(AdultSeason season) {
        if (season.measured().size() < FEWEST_SURVEYS) {
            return "It has " + Format.counted(season.measured().size(), "survey", "surveys")
                    + " in the season with a count, a visibility and a discharge, and needs " + FEWEST_SURVEYS + ".";
        }
        return season.measured().stream().allMatch(swim -> swim.seen() == 0)
                ? "No fish of the study's species was seen."
                : "";
    }

    private void check(List<AdultSeason> seasons) {
        Optional<AdultSeason> wanted = run.surveyed(how.year());
        if (wanted.isPresent() && (seasons.isEmpty() || how.year() != null) && !fittable(wanted.get())) {
            throw new BadInputException(
                    withWarnings(wanted.get().year() + " cannot be estimated. " + lack(wanted.get())));
        }
        if (wanted.isEmpty()
                && (how.year() != null || run.records.rows(AdultTable.RETURNS).isEmpty())) {
            throw new BadInputException(
                    withWarnings("There are no swim surveys" + (how.year() == null ? "" : " in " + how.year()) + "."));
        }
        if (seasons.isEmpty()) {
            return;
        }
        if (Objects.equals(how.stocks(), 2) && seasons.stream().allMatch(season -> season.hatcheryLanded() == 0)) {
            throw new BadInputException(
                    "Two stocks are told apart by anglers' catch, and no hatchery fish was landed. Add the catch as angling.csv, or use --stocks 1.");
        }
        boolean sampled = how.method() == EscapementSettings.Method.MCMC;
        if (run.seasons.stream().flatMap(season -> season.measured().stream()).allMatch(swim -> swim.present() == 0)
                && !(sampled && run.settings().has(AdultSetting.PRIOR_PH))) {
            throw new BadInputException(
                    withWarnings(
                            "No tags were present on any survey, so the share of fish that swimmers see is unknown. Add a year with tags, or set prior_ph and prior_ps from another study and use --method mcmc."));
        }
        if (run.seasons.stream()
                        .flatMap(season -> season.fish().stream())
                        .allMatch(fish -> fish.life().isEmpty())
                && !(sampled && run.settings().has(AdultSetting.PRIOR_LM))) {
            throw new BadInputException(
                    withWarnings(
                            "No tagged fish has both an entry and a departure, so survey life is unknown. Add them, or set prior_lm, prior_lh and prior_ls from another study and use --method mcmc."));
        }
    }

    /** What was left out of the data is often why too little remains. */
    private String withWarnings(String refusal) {
        return refusal + run.warnings().stream().map(warning -> "\n" + warning).collect(Collectors.joining());
    }
}
