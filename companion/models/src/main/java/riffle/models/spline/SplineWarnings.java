package riffle.models.spline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.sampling.Marginal;
import riffle.models.sampling.Posterior;
import riffle.models.spline.SplineDisplay.Row;
import riffle.models.spline.SplineSettings.Delay;

/** Reasons to doubt a fit, the gravest first. */
final class SplineWarnings {
    private static final int FEW_STRATA = 8;
    private static final int FEW_TRIALS = 4;

    /** In the whole season, which the spline needs to learn how much efficiency varies. */
    private static final int FEW_IN_SEASON = 20;

    private static final int MOST_NAMED = 8;

    private final SplineSeason season;
    private final Posterior<Draw> posterior;
    private final List<Row> rows;
    private final Result.Builder result;
    private final Marginal total;

    SplineWarnings(SplineSeason season, Posterior<Draw> posterior, List<Row> rows, Result.Builder result) {
        this.season = season;
        this.posterior = posterior;
        this.rows = rows;
        this.result = result;
        total = posterior.of(Draw::total);
    }

    void add() {
        new Calendar(season)
                .firstBreak()
                .ifPresent(j -> result.warn("Stratum " + season.label(j) + " follows " + season.label(j - 1)
                        + ", so the strata are not evenly spaced. The model takes them as consecutive and equally long, and counts no fish between them."
                        + " Give a stratum that was not fished a row with an empty catch."));
        delays();
        oddTrials();
        thinData();
        gaps();
        ends();
        jumps();
        precision();
    }

    private void delays() {
        if (season.settings.delay == Delay.NONE && season.longestDelay > 0) {
            result.warn(
                    "Some marks were recaptured after the stratum of their release, but were counted as if within it."
                            + " That blurs changes in efficiency. Choose a model of delay.");
        } else if (season.settings.delay != season.delay) {
            result.warn("No mark was recaptured after the stratum of its release, so no delay was modelled.");
        }
    }

    private void oddTrials() {
        double usual = StatUtils.percentile(
                rows.stream().mapToDouble(row -> row.efficiency().y()).toArray(), 50);
        for (Row row : rows) {
            if (season.hasTrial(row.j())
                    && row.efficiency().y() < usual / 5
                    && row.run().y() > total.median() / 5) {
                result.warn(row.stratum().name() + " has an efficiency of "
                        + Format.PERCENT.show(row.efficiency().y()) + ", against a usual "
                        + Format.PERCENT.show(usual) + ", and so makes up "
                        + Format.WHOLE_PERCENT.show(row.run().y() / total.median())
                        + " of the run. If its trial went wrong, drop it.");
            }
        }
    }

    private void thinData() {
        long trials = season.all().filter(season::hasTrial).count();
        long recaptures = season.all()
                .mapToLong(j -> Arrays.stream(season.recaptured(j)).sum())
                .sum();
        if (trials < FEW_TRIALS || recaptures < FEW_IN_SEASON) {
            result.warn("Efficiency rests on " + Format.counted(trials, "trial", "trials") + " with "
                    + Format.counted(recaptures, "recapture", "recaptures")
                    + ", too little to show how it varied. "
                    + (season.spreadAssumed()
                            ? "The SD of its logit is assumed to lie between about 0.3 and 1.5. "
                            : "")
                    + "Release more marks, spread over the season.");
        }
        if (season.size < FEW_STRATA) {
            result.warn("With only " + season.size
                    + " strata there is little to smooth, and the priors matter. Compare the stratified estimate.");
        }
    }

    private void gaps() {
        int[] gaps = season.all().filter(j -> !season.counted(j)).toArray();
        if (gaps.length == 0) {
            return;
        }
        double share = posterior
                .of(draw -> Arrays.stream(gaps).mapToDouble(draw::run).sum() / draw.total())
                .median();
        result.warn("No count was used for " + named(gaps) + ". The curve fills in " + Format.WHOLE_PERCENT.show(share)
                + " of the run there, and cannot see a pulse of fish that passed meanwhile, as in a flood.");
        int[] outside = season.segments().stream()
                .flatMapToInt(segment -> IntStream.of(segment.from(), segment.to() - 1))
                .filter(j -> !season.counted(j))
                .distinct()
                .toArray();
        if (outside.length > 0) {
            result.warn("The curve is carried beyond the counts to reach " + named(outside)
                    + ", which can stretch the upper limit and the SD a long way. Quote the median and limits.");
        }
    }

    private void ends() {
        double peak = rows.stream().mapToDouble(row -> row.run().y()).max().orElseThrow();
        for (Row row : List.of(rows.get(0), rows.get(season.size - 1))) {
            if (row.run().y() >= peak / 10) {
                result.warn("The " + (row.j() == 0 ? "first" : "last") + " stratum has "
                        + Format.WHOLE_PERCENT.show(row.run().y() / peak)
                        + " as many fish as the peak. Any that passed " + (row.j() == 0 ? "before" : "after")
                        + " it are not in the total.");
            }
        }
    }

    private void jumps() {
        int[] before = IntStream.range(0, season.size - 1)
                .filter(j -> !season.jumps.contains(j) && j + 1 != season.hatcheryFrom)
                .filter(j -> rows.get(j + 1).run().y()
                        > Math.max(10 * rows.get(j).run().y(), total.median() / 20))
                .toArray();
        if (before.length > 0) {
            result.warn(
                    "The run rises more than tenfold after " + named(before)
                            + ". If hatchery fish arrived then, set a jump there, so that the curve need not bend to reach them.");
        }
    }

    private void precision() {
        double margin = (total.upper() - total.lower()) / 2 / total.median();
        if (margin > 0.25) {
            Row widest = rows.stream()
                    .max(Comparator.comparingDouble(
                            row -> row.run().upper() - row.run().lower()))
                    .orElseThrow();
            result.warn("The 95% limits span more than the ±25% usually asked for management. Stratum "
                    + widest.stratum().label() + " is the least certain.");
        }
    }

    private String named(int[] strata) {
        return (strata.length == 1 ? "stratum " : "strata ")
                + Format.firstFew(Arrays.stream(strata).mapToObj(season::label).toList(), MOST_NAMED);
    }
}
