package riffle.models.escapement;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.models.sampling.Progress;
import riffle.protocol.record.BadInputException;
import riffle.protocol.tagging.AdultTable;

/** Fits an adult study's years. */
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
        new EscapementReport(run, how, years).addTo(result);
    }

    List<FittedYear> years() {
        return years;
    }

    private RunFit fit(RunModel model, long seed, Progress progress) {
        double[] mode = Maximum.mode(model);
        Maximum maximum = new Maximum(model, Penalty.of(model.settings), mode);
        return how.method() == EscapementSettings.Method.ML
                ? maximum
                : new Sampled(maximum, mode, how.draws(), seed, progress);
    }

    static boolean fittable(AdultSeason season) {
        return lack(season).isEmpty();
    }

    /** Why a season cannot be fitted; blank if it can. */
    static String lack(AdultSeason season) {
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
                    "Two stocks are told apart by anglers' catch, and no hatchery fish was landed. Add the catch as angling.csv, or use "
                            + ModelOption.STOCKS.with("1") + ".");
        }
        boolean sampled = how.method() == EscapementSettings.Method.MCMC;
        if (run.seasons.stream().flatMap(season -> season.measured().stream()).allMatch(swim -> swim.present() == 0)
                && !(sampled && run.settings().has(AdultSetting.PRIOR_PH))) {
            throw new BadInputException(withWarnings(
                    "No tags were present on any survey, so the share of fish that swimmers see is unknown. Add a year with tags, or set prior_ph and prior_ps from another study and use "
                            + ModelOption.METHOD.with("mcmc") + "."));
        }
        if (run.seasons.stream()
                        .flatMap(season -> season.fish().stream())
                        .allMatch(fish -> fish.life().isEmpty())
                && !(sampled && run.settings().has(AdultSetting.PRIOR_LM))) {
            throw new BadInputException(withWarnings(
                    "No tagged fish has both an entry and a departure, so survey life is unknown. Add them, or set prior_lm, prior_lh and prior_ls from another study and use "
                            + ModelOption.METHOD.with("mcmc") + "."));
        }
    }

    /** What was left out of the data is often why too little remains. */
    private String withWarnings(String refusal) {
        return refusal + run.warnings().stream().map(warning -> "\n" + warning).collect(Collectors.joining());
    }
}
