package riffle.estimates.season;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Density;
import riffle.estimates.trap.Pooling;
import riffle.estimates.trap.Stratified;
import riffle.estimates.trap.TributaryShare;
import riffle.protocol.record.Text;

/** Writes a season's figure into a result: the headline, how far to trust it, its passage and parts, and its method. */
record FigureReport(Season season, FigureOptions options, SiteFigures figures) {
    /** A trial that stands for this much of the figure is also shown left out. */
    private static final double DOMINANT = 1.0 / 3;

    Support addHeadline(Result.Builder result, SeasonFigure own) {
        Support support = Support.of(own);
        Reliability reliability = Trust.of(season.seasons, own, support, season.provisional());
        addTotal(
                result,
                own.method(),
                Text.capitalised(own.sort().adjectives() + season.run.fishName()) + ", "
                        + Format.DATE.show(own.date(0)) + " to " + Format.DATE.show(own.date(own.days() - 1))
                        + (own.modelled().isPresent()
                                ? ""
                                : ", by " + Comparison.lower(own.total().label()))
                        + (season.provisional() ? " (provisional: see the warnings)" : "")
                        + (reliability.grade() == Reliability.Grade.UNRELIABLE
                                ? " (unreliable: see the warnings)"
                                : ""));
        result.reliability(reliability);
        result.lead(own.why() + (own.total().value() > 0 ? " " + support.sentence() : ""));
        Optional.ofNullable(options.run()).ifPresent(run -> result.setting("run", run));
        Optional.ofNullable(options.origin()).ifPresent(origin -> result.setting("origin", Text.code(origin)));
        result.setting("method_chosen", Boolean.toString(own.chosen()));
        long unknown = SiteCatch.count(
                own.run().lots, lot -> lot.fish().mark() == null && own.sort().unknown(lot.fish()));
        if (unknown > 0) {
            result.warn(
                    Format.counted(unknown, "fish", "fish")
                            + " caught may belong in this figure and are left out of it, since their run, origin or life stage is not recorded.");
        }
        return support;
    }

    void addTotal(Result.Builder result, Candidate method, String label) {
        Estimate total = method.total().named("total", label);
        result.add(total);
        result.setting("leading_method", method.key());
        if (options.wholeCatch()) {
            TributaryShare.addTo(result, total, season.tributaries());
        }
        Density.addTo(result, "", "Fish", total, season.run.site.habitat());
        result.addUnlisted(method.total());
        result.addUnlisted(caught());
        season.cautions().forEach(result::warn);
        method.warnings().forEach(result::warn);
        method.method().forEach(result::explain);
    }

    void addFigure(Result.Builder result, SeasonFigure own, BiConsumer<Stratified, Result.Builder> further) {
        Support support = addHeadline(result, own);
        PassageDisplay passage = new PassageDisplay(own);
        passage.addCharts(result);
        Parts.addTo(result, own, season.seasons.markedStages(season.key).size() < 2);
        support.addTo(result);
        own.modelled().ifPresent(modelled -> {
            ModelDisplay display = new ModelDisplay(own.run(), modelled);
            result.add(display.efficiency());
            result.add(display.trials());
            display.addFit(result);
            display.explain(result);
            warnOfDominantTrial(result, own, modelled.model, support);
        });
        if (own.method().key().equals(Stratified.MODEL)) {
            addStrata(result, own, further);
        }
        if (options.backtest()) {
            Backtest.addTo(result, figures.model(own.run()));
        }
        passage.addTables(result);
    }

    private void addStrata(Result.Builder result, SeasonFigure own, BiConsumer<Stratified, Result.Builder> further) {
        Stratified fit = Stratified.of(own.run().stratification.strata(), List.of(), Pooling.NONE);
        Result.Builder apart = new Result.Builder(Stratified.MODEL, "");
        fit.addTo(apart, "");
        Result strata = apart.build();
        result.input(strata.provenance().inputDigest());
        strata.tables().forEach(result::add);
        strata.fit().forEach(result::add);
        strata.charts()
                .forEach(chart -> result.add(new Chart(
                        Stratified.MODEL + "_" + chart.key(),
                        chart.title(),
                        chart.x(),
                        chart.y(),
                        chart.series(),
                        chart.gaps())));
        if (options.wholeCatch()) {
            further.accept(fit, result);
        }
    }

    private void warnOfDominantTrial(Result.Builder result, SeasonFigure own, SiteModel model, Support support) {
        TrialEffort trial = support.leadingTrial();
        if (trial != null
                && support.trialShare() > DOMINANT
                && model.recaptured() > trial.group().recaptured()) {
            Estimate without = figures.byModel(
                            own.run(),
                            own.sort(),
                            new EfficiencyFit(model.measures(other ->
                                    !other.group().first().equals(trial.group().first()))),
                            "")
                    .total();
            result.warn("The trial marked " + trial.group().first().release().mark() + " stands for "
                    + Support.percent(support.trialShare())
                    + " of the figure. Without it, the figure would be "
                    + String.format(
                            Locale.ROOT, "%.2f", without.value() / own.total().value())
                    + " times as large. If that trial went wrong, leave it out.");
        }
    }

    Estimate caught() {
        FishSort sort = new FishSort(options.run(), options.origin(), null);
        return Estimate.counted(
                "catch",
                Text.capitalised(sort.adjectives() + season.run.fishName()) + " caught (not the size of the run)",
                SiteCatch.count(season.run.everyLot, lot -> season.run.inRun(lot) && sort.test(lot.fish())));
    }
}
