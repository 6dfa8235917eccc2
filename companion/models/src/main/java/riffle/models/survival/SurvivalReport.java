package riffle.models.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.formula.Covariate;
import riffle.models.survival.Chances.Row;

/** A survival fit's estimates, statistics and method, and the settings and input that it rests on. */
record SurvivalReport(Analysis analysis, Chances chances) {
    void addTo(Result.Builder result) {
        addEstimates(result);
        addFit(result);
        result.lead(lead());
        SurvivalWarnings.of(analysis, chances).forEach(result::warn);
        SurvivalTables.addTo(result, analysis, chances);
        SurvivalCharts.addTo(result, analysis, chances);
        explain(result);
        addProvenance(result);
    }

    private void addEstimates(Result.Builder result) {
        addIfConstant(result, "phi", "Survival in each segment", chances.survival);
        addIfConstant(result, "p", "Detection probability", chances.detection);
        addFarthest(chances.byRearing, result::add);
        addFarthest(chances.survivorship, chances.byRearing.isEmpty() ? result::add : result::addUnlisted);
        result.add(Estimate.counted(
                "released",
                "Fish released",
                analysis.histories.fish().stream().mapToLong(History::count).sum()));
    }

    /** Each group's survivorship to the last station at which it is estimable. */
    private void addFarthest(List<Row> rows, Consumer<Estimate> taker) {
        Map<String, Row> farthest = new LinkedHashMap<>();
        rows.stream().filter(row -> row.chance().isPresent()).forEach(row -> farthest.put(row.group(), row));
        farthest.forEach((group, row) -> {
            Chance chance = row.chance().orElseThrow();
            boolean alone = analysis.groups.size() == 1;
            String key = alone ? "survivorship" : "survivorship_" + group;
            if (chance.hasSe()) {
                taker.accept(estimate(
                        key,
                        "Survivorship to " + Survival.place(analysis.histories, row.occasion())
                                + (alone ? "" : (Covariate.isNumber(group) ? ", group " : ", ") + group),
                        chance));
            }
        });
    }

    private static void addIfConstant(Result.Builder result, String key, String label, List<Row> rows) {
        List<Optional<Chance>> distinct =
                rows.stream().map(Row::chance).distinct().toList();
        if (rows.size() > 1 && distinct.size() == 1) {
            distinct.get(0).filter(Chance::hasSe).ifPresent(chance -> result.add(estimate(key, label, chance)));
        }
    }

    private static Estimate estimate(String key, String label, Chance chance) {
        return new Estimate(
                key,
                label,
                Format.PERCENT,
                chance.value(),
                new Estimate.Uncertainty(chance.se(), chance.lower(), chance.upper()));
    }

    private void addFit(Result.Builder result) {
        Fit best = analysis.estimates.best().fit();
        Criterion criterion = analysis.criterion;
        List<Result.Statistic> fit = new ArrayList<>(List.of(
                new Result.Statistic("neg2lnl", "-2lnL", Format.DECIMAL, best.neg2lnL()),
                new Result.Statistic("k", "k", Format.COUNT, criterion.k(best)),
                new Result.Statistic("n_eff", "n", Format.COUNT, (double) criterion.sampleSize()),
                new Result.Statistic(
                        "aicc",
                        "AICc",
                        Format.DECIMAL,
                        new Criterion(1, criterion.sampleSize(), criterion.byColumns()).score(best)),
                new Result.Statistic("c_hat", "c-hat", Format.RATIO, criterion.cHat()),
                new Result.Statistic("qaicc", "QAICc", Format.DECIMAL, criterion.score(best)),
                new Result.Statistic(
                        "gof_chi2",
                        "goodness of fit",
                        Format.DECIMAL,
                        analysis.test().chiSquare()),
                new Result.Statistic(
                        "gof_df", "df", Format.COUNT, analysis.test().df())));
        // With a covariate of the single fish, the saturated model is no longer one chance for each history.
        if (Stream.of(Parameter.values())
                .flatMap(parameter -> best.design(parameter).variables())
                .noneMatch(analysis::individual)) {
            fit.add(new Result.Statistic(
                    "deviance",
                    "deviance",
                    Format.DECIMAL,
                    best.neg2lnL() - Overdispersion.saturated(analysis.groups)));
        }
        fit.stream().filter(statistic -> Double.isFinite(statistic.value())).forEach(result::add);
    }

    private String lead() {
        Model best = analysis.estimates.best().fit().model();
        int fitted = analysis.last().ranking().size();
        String criterion = analysis.criterion.name();
        if (analysis.estimates.models() > 1) {
            return "Averaged by " + criterion + " weight over the best " + analysis.estimates.models() + " of " + fitted
                    + " models. The best is " + best + ".";
        }
        double weight = analysis.last().carried().get(0).weight();
        String unaveraged = weight > 0.9
                ? ""
                : " It has " + Format.WHOLE_PERCENT.show(weight)
                        + " of the weight, and its limits do not allow for the choice among models.";
        if (!analysis.settings.steps().isEmpty()) {
            return "From " + best + ", reached by " + criterion + " in "
                    + Format.counted(analysis.rounds.size(), "step.", "steps.") + unaveraged;
        }
        return "From " + best
                + (fitted == 1 ? "." : ", the best of " + fitted + " models by " + criterion + "." + unaveraged);
    }

    private void explain(Result.Builder result) {
        result.explain(
                "Survival (phi) and detection (p) are fitted by maximum likelihood in the Cormack-Jolly-Seber model, on the"
                        + " logit scale. Survival is apparent: a fish that stops migrating, sheds its tag or outlives its battery counts as"
                        + " dead, and a tag inside a predator counts as alive. Fish and stations are taken to be independent.");
        result.explain(
                "A group's values are those of a fish with its mean covariates. Survivorship is the product of survival"
                        + " from the group's first release, with its SE by the delta method. "
                        + (analysis.settings.profile()
                                ? "Limits are by profile likelihood."
                                : "Limits are Wald's on the logit scale, or by profile likelihood at or near 0 and 1.")
                        + (analysis.estimates.models() > 1
                                ? " The SE of an average includes the differences among models, and its limits average their tail areas."
                                : "")
                        + (analysis.settings.fixed().isEmpty() ? "" : " Fixed values are taken as exact."));
        long lost = analysis.histories.fish().stream()
                .filter(History::lost)
                .mapToLong(History::count)
                .sum();
        if (lost > 0) {
            result.explain(
                    "Losses on capture: " + Format.COUNT.show(lost)
                            + ". Such a fish counts up to its last detection and is no death, so survival is as if none had been taken out.");
        }
        if (analysis.histories.fish().stream().anyMatch(fish -> fish.digits().contains("."))) {
            result.explain(
                    "Where a history has a dot, that fish's detection is fixed at 0. The detection given is that of the fish looked for.");
        }
        Overdispersion bootstrap = analysis.overdispersion;
        if (bootstrap != null) {
            result.explain(
                    "The general model, with survival and detection for each group and occasion, has a deviance of "
                            + Format.DECIMAL.show(bootstrap.deviance()) + ". In " + Format.COUNT.show(bootstrap.runs())
                            + " studies simulated from it the mean was "
                            + Format.DECIMAL.show(bootstrap.simulatedMean()) + " (SD "
                            + Format.DECIMAL.show(bootstrap.simulatedSd()) + "), and "
                            + Format.PERCENT.show(bootstrap.p())
                            + " were as large. c-hat is the ratio, or 1 if that is less. Variances are multiplied by it.");
        }
        for (Selection.Round round : analysis.rounds) {
            if (round.reason() != null) {
                result.explain("In the step \"" + round.name() + "\", "
                        + round.winner().model() + " was chosen, "
                        + Format.DECIMAL.show(round.carried().get(0).delta()) + " behind the best. The reason given: "
                        + round.reason());
            }
        }
        if (!analysis.underRunnerUp.isEmpty()
                && SurvivalWarnings.changedWinners(analysis).isEmpty()) {
            result.explain("Under the runner-up for detection, every later step has the same winner.");
        }
    }

    private void addProvenance(Result.Builder result) {
        SurvivalSettings settings = analysis.settings;
        Map.of(
                        "phi", settings.phi(),
                        "p", settings.p(),
                        "fixed", settings.fixed(),
                        "groups", settings.groups(),
                        "covariates", settings.covariates().entrySet(),
                        "steps",
                                settings.steps().stream()
                                        .map(step -> step.name() + " " + step.formulas())
                                        .toList())
                .forEach((name, values) -> {
                    if (!values.isEmpty()) {
                        result.setting(
                                name, values.stream().map(Object::toString).collect(Collectors.joining(", ")));
                    }
                });
        result.setting(
                "c_hat",
                analysis.overdispersion == null
                        ? String.valueOf(analysis.criterion.cHat())
                        : "bootstrap of " + settings.runs());
        result.setting("count", settings.byColumns() ? "columns" : "estimable");
        result.setting("intervals", settings.profile() ? "profile" : "wald");
        if (analysis.overdispersion != null) {
            result.seed(settings.seed());
        }
        List<History> fish = analysis.histories.fish();
        for (Group group : analysis.groups) {
            result.input(group.name(), Arrays.toString(group.members()));
        }
        fish.forEach(each -> result.input(each.digits(), each.lost() ? -each.count() : each.count()));
        Map<String, Covariate> used = new TreeMap<>();
        analysis.rounds.stream()
                .flatMap(round -> round.ranking().stream())
                .flatMap(ranked -> Stream.of(Parameter.values()).map(ranked.fit()::design))
                .flatMap(Design::variables)
                .flatMap(variable -> variable.uses().stream())
                .forEach(covariate -> used.putIfAbsent(covariate.name(), covariate));
        used.forEach((name, covariate) -> {
            // Folded to one number, since a value for each fish and step would be megabytes of text.
            long folded = 0;
            for (int i = 0; i < fish.size(); i++) {
                for (int step = 0; step < (covariate.steady() ? 1 : analysis.histories.steps()); step++) {
                    folded = (Long.rotateLeft(folded, 23) + Double.doubleToLongBits(covariate.at(i, step)))
                            * 0x9E3779B97F4A7C15L;
                }
            }
            result.input(name, folded);
        });
    }
}
