package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.season.Stratification.Trial;
import riffle.protocol.record.Text;

/** The season model's own part of a result: its efficiency, its trials, its fit, and its method in words. */
final class ModelDisplay {
    /** With fewer tested seasons than this, the SD between seasons comes mostly from its prior. */
    static final int FEWEST_SEASONS = 3;

    /** Trials that should have had this many recaptures, and had none, are pointed out. */
    private static final double SURPRISING = 10;

    /** A row of the table of trials. {@code met} is null for a release that was left out. */
    private record Row(
            Trial first,
            long marks,
            long recaptured,
            @Nullable TrialEffort met,
            String note) {}

    private final FishRun run;
    private final ModelPassage passage;
    private final SiteModel model;

    ModelDisplay(FishRun run, ModelPassage passage) {
        this.run = run;
        this.passage = passage;
        model = passage.model;
    }

    Chart efficiency() {
        List<Chart.Series> series = new ArrayList<>(List.of(Chart.Series.line(
                SiteModel.LABEL,
                IntStream.range(0, passage.full.days)
                        .mapToObj(day -> new Chart.Point(
                                (double) passage.first().plusDays(day).toEpochDay(), passage.expanded.efficiency[day]))
                        .toList())));
        if (!model.usable(passage.year).isEmpty()) {
            series.add(Chart.Series.points(
                    "Trials",
                    model.usable(passage.year).stream()
                            .map(trial -> new Chart.Point((double) model.day(trial), efficiency(trial)))
                            .toList()));
        }
        return new Chart(
                "model_efficiency",
                "Efficiency of all the traps at full effort",
                new Chart.Axis("Trap day", Format.DATE),
                new Chart.Axis("Share caught", Format.PERCENT),
                series);
    }

    Table trials() {
        List<Row> rows = Stream.concat(
                        model.trials.getOrDefault(passage.year, List.of()).stream()
                                .map(trial -> new Row(
                                        trial.group().first(),
                                        trial.group().marks(),
                                        trial.group().recaptured(),
                                        trial,
                                        note(trial))),
                        run.leftOut.stream()
                                .map(trial -> new Row(
                                        trial,
                                        trial.marks(),
                                        run.recapturesLeftOut(trial),
                                        null,
                                        "Left out: " + trial.release().leftOut())))
                .sorted(Comparator.comparing(row -> row.first.time()))
                .toList();
        return new Table.Builder<>(rows)
                .text("mark", "Mark", row -> row.first.release().mark())
                .date("date", "Released", row -> row.first.day())
                .count("marks", "Marks", Row::marks)
                .count("recaptured", "Recaptured", Row::recaptured)
                .column(
                        "effort_met",
                        "Effort met",
                        Format.WHOLE_PERCENT,
                        row -> row.met == null ? null : row.met.effort())
                .percent(
                        "efficiency",
                        "At full effort",
                        row -> row.met == null || !row.met.usable() ? null : efficiency(row.met))
                .optionalColumn("note", "Note", Format.TEXT, row -> row.note.isEmpty() ? null : row.note)
                .build("trials", "This season's trials");
    }

    void addFit(Result.Builder result) {
        EfficiencyFit fit = model.fit();
        fit.seasons.stream()
                .flatMap(List::stream)
                .forEach(trial -> result.input(
                        trial.week(), trial.marks(), trial.recaptured(), Math.round(1e6 * trial.effort())));
        passage.full.sets.forEach(set -> result.input(set.set()));
        result.statistic(
                "trials", "Trials fitted", Format.COUNT, (double) model.usable().count());
        result.statistic("tested_seasons", "Seasons tested", Format.COUNT, (double) model.testedSeasons());
        result.statistic(
                "sd_within_season",
                "SD of logit efficiency within a season",
                Format.DECIMAL,
                fit.mean(point -> point.spread().sd()));
        result.statistic(
                "day_share",
                "Share of that variance between days",
                Format.WHOLE_PERCENT,
                fit.mean(point -> point.spread().dayShare()));
        result.statistic(
                "sd_between_seasons", "SD between seasons", Format.DECIMAL, fit.mean(EfficiencyFit.Point::seasonSd));
        model.river.ifPresent(term -> result.setting("efficiency_follows", Text.code(term.covariate)));
    }

    void explain(Result.Builder result) {
        result.explain(
                "The season model divides each day's catch at full effort by that day's efficiency. Efficiency is fitted to all the site's trials,"
                        + " and may differ between seasons, weeks, days and traps"
                        + model.river
                                .map(term -> ", and with " + Text.words(term.covariate))
                                .orElse("")
                        + ". A week with a good trial follows that trial, and a week with none follows the rest of its season and the other seasons."
                        + (model.testedSeasons() < FEWEST_SEASONS
                                ? " With fewer than " + FEWEST_SEASONS
                                        + " tested seasons, how much seasons differ is assumed and not measured."
                                : ""));
        result.explain(
                "Time when no trap fished takes the catch rate before and after it, and the limits allow for that being wrong."
                        + " While one trap is idle, the others stand for it. A trap found stopped is taken to have fished half its time,"
                        + " and its catch is weighed against the rate around it. Nothing is added before the first day fished or after the last.");
        result.explain("It assumes that marked fish survive, keep their marks and are caught like the rest,"
                + " and that no more fish passed in a gap than the days around it suggest.");
        warnOfIdleTrials(result);
        warnOfEmptyTrials(result);
        long unrecorded = model.usable().filter(trial -> !trial.recorded()).count();
        if (unrecorded > 0) {
            result.warn("No visits are held for the days of " + Format.counted(unrecorded, "trial", "trials")
                    + " at this site, so the trap is taken to have fished for them throughout, at "
                    + (model.usualCone < 1 ? "half" : "full")
                    + " cone as it usually does. The limits do not allow for that being wrong.");
        }
    }

    /** The marks of the last days are only still to come. */
    private void warnOfIdleTrials(Result.Builder result) {
        List<String> days = model.trials.getOrDefault(passage.year, List.of()).stream()
                .filter(trial -> !trial.usable() && !trial.impossible())
                .map(trial -> trial.group().first().day())
                .filter(day -> day.isBefore(passage.first().plusDays(passage.full.days - 1L)))
                .map(Format.DATE::show)
                .distinct()
                .toList();
        if (!days.isEmpty()) {
            result.warn("Hardly any fishing is recorded while the marks passed from the release of "
                    + String.join(", ", days) + ", so they are not used. If a trap did fish then, enter its visits.");
        }
    }

    /** A trial that caught nothing is kept. Where the site's usual efficiency makes that very unlikely, its recaptures may be missing. */
    private void warnOfEmptyTrials(Result.Builder result) {
        ToDoubleFunction<TrialEffort> met = trial -> trial.group().marks() * trial.effort();
        List<TrialEffort> empty = model.usable(passage.year).stream()
                .filter(trial -> trial.group().recaptured() == 0)
                .toList();
        double expected = empty.stream().mapToDouble(met).sum()
                * model.recaptured()
                / model.usable().mapToDouble(met).sum();
        if (expected >= SURPRISING) {
            result.warn("No mark was recaptured from "
                    + Format.firstFew(
                            empty.stream()
                                    .map(trial ->
                                            trial.group().first().release().mark())
                                    .toList(),
                            8)
                    + ", where the site's usual efficiency would give about " + Format.COUNT.show(expected)
                    + ". That raises the figure. If those recaptures were never recorded, leave the "
                    + (empty.size() > 1 ? "trials" : "trial") + " out.");
        }
    }

    private static double efficiency(TrialEffort trial) {
        return Math.min(1, trial.group().recaptured() / (trial.group().marks() * trial.effort()));
    }

    private static String note(TrialEffort trial) {
        if (trial.impossible()) {
            return "Not used: it has more recaptures than marks";
        }
        if (!trial.usable()) {
            return "Not used: its marks have met almost no fishing";
        }
        return !trial.recorded()
                ? "No visits are held, so the usual effort is assumed"
                : trial.time() - trial.sure() > 0.1 ? "A trap was found stopped, so it weighs less" : "";
    }
}
