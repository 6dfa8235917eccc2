package riffle.estimates.adult;

import static java.util.Objects.requireNonNull;

import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

/**
 * The estimate at the river: the fish-days under the expanded counts, over the mean survey life. Straight lines join
 * the surveys, and fall to zero one survey life before the first and after the last.
 */
public final class AreaUnderCurve {
    public static final String MODEL = "area-under-curve";

    /** A first or last survey with this share of the peak leaves much of the run unseen. */
    private static final double OPEN_END = 0.5;

    private final AdultRun run;
    private final AdultSeason season;
    private final DetectionGrid grid;
    private final boolean curved;
    private final long tagsSeen;
    private final long tagsPresent;
    private final Expansions expansions;

    public AreaUnderCurve(AdultRun run, AdultSeason season) {
        this.run = run;
        this.season = season;
        List<Swim> tagged = run.seasons.stream()
                .flatMap(each -> each.swims().stream())
                .filter(swim -> swim.present() > 0)
                .toList();
        List<Swim> measured = tagged.stream().filter(Swim::measured).toList();
        grid = new DetectionGrid(measured, run.settings());
        curved = measured.stream().anyMatch(swim -> swim.tagged() > 0)
                || run.settings().has(AdultSetting.PRIOR_PH);
        tagsSeen = tagged.stream().mapToLong(Swim::tagged).sum();
        tagsPresent = tagged.stream().mapToLong(Swim::present).sum();
        Map<Swim, Double> chances = new HashMap<>();
        for (Swim swim : season.swims()) {
            if (onCurve(swim) || tagsSeen > 0) {
                chances.put(swim, onCurve(swim) ? grid.detection(swim.clarity()) : (double) tagsSeen / tagsPresent);
            }
        }
        expansions = new Expansions(season, chances::get);
    }

    public void addTo(Result.Builder result) {
        List<Swim> swims = season.swims().stream()
                .filter(swim -> expansions.expanded(swim) != null)
                .toList();
        // Hatchery fish come later and stay less long, so theirs would mislead in a year that had none.
        boolean reared =
                season.hatcheryLanded() > 0 || season.fish().stream().anyMatch(fish -> fish.stock() == Stock.HATCHERY);
        double[] lives = run.seasons.stream()
                .flatMap(each -> each.fish().stream())
                .filter(fish -> reared || fish.stock() == Stock.WILD)
                .flatMapToLong(fish -> fish.life().stream())
                .asDoubleStream()
                .toArray();
        boolean set = run.settings().has(AdultSetting.SURVEY_LIFE);
        double life = set ? run.settings().number(AdultSetting.SURVEY_LIFE) : StatUtils.mean(lives);
        if (swims.isEmpty()) {
            result.problem(
                    "No tagged fish has been seen on any survey, so the counts cannot be expanded. Go on counting, or set prior_ph and prior_ps from earlier years.");
        } else if (swims.size() < 2 || swims.stream().allMatch(swim -> swim.seen() == 0)) {
            result.problem("The area under the curve needs two surveys, and a fish seen on one of them.");
        } else if (!(life > 0)) {
            result.problem(
                    "No tagged fish has both an entry and a departure yet, so survey life is not known. Set survey_life from earlier years.");
        } else {
            // A few lives can agree by chance, so their SD is never taken as less than the usual one.
            double sd = Math.max(
                    run.settings().number(AdultSetting.LIFE_SD), set ? 0 : Math.sqrt(StatUtils.variance(lives)));
            estimate(result, swims, life, set ? 0 : sd * sd / lives.length / (life * life));
            if (set || lives.length < 10) {
                result.warn(
                        set
                                ? "Survey life was set, and the limits take it as exact."
                                : "Survey life rests on " + Format.counted(lives.length, "fish", "fish")
                                        + ". The estimate is too high if the others stay longer, and too low if they leave sooner.");
            }
        }
        run.addTo(result);
        result.add(new Chart(
                "present",
                "Fish in the survey area",
                new Chart.Axis("Date", Format.DATE),
                new Chart.Axis("Fish", Format.COUNT),
                Stream.concat(expansions.series().stream(), Stream.of(expansions.points("Counted", swim ->
                                (double) swim.seen())))
                        .toList()));
        result.add(expansions.table().build("surveys", "Surveys"));
        run.records.ages().in(season.year()).addTo(result);
        result.explain(
                "Each count is divided by the share of tags seen on that survey, and by the detection that its visibility over discharge predicts. "
                        + "The detection curve is fitted to the tags of every year held, starting from the study's priors. A survey with no visibility or discharge takes the share of all tags seen.");
        result.explain(
                "The escapement is the area under the counts expanded by detection, over the mean survey life. The curve falls to zero one survey life before the first survey and after the last. "
                        + "The limits allow for chance in the counts, the detection curve and the mean survey life, but not for fish that arrive after the last survey. Wild and hatchery fish are counted together.");
    }

    private boolean onCurve(Swim swim) {
        return curved && swim.measured();
    }

    private void estimate(Result.Builder result, List<Swim> swims, double life, double lifeVariance) {
        int last = swims.size() - 1;
        double[] fishDays = new double[swims.size()];
        double[] present = swims.stream()
                .mapToDouble(swim -> requireNonNull(expansions.expanded(swim)))
                .toArray();
        double counting = 0;
        double offCurve = 0;
        for (int i = 0; i <= last; i++) {
            fishDays[i] = present[i] * ((i == 0 ? life : gap(swims, i)) + (i == last ? life : gap(swims, i + 1))) / 2;
            counting += fishDays[i] * fishDays[i] / Math.max(1, swims.get(i).seen());
            offCurve += onCurve(swims.get(i)) ? 0 : fishDays[i];
        }
        double area = StatUtils.sum(fishDays);
        double[] chances = swims.stream()
                .mapToDouble(swim -> requireNonNull(expansions.detection().apply(swim)))
                .toArray();
        double curve = grid.variance(each -> Math.log(IntStream.rangeClosed(0, last)
                .mapToDouble(i -> fishDays[i]
                        * (onCurve(swims.get(i))
                                ? chances[i] / each.at(swims.get(i).clarity())
                                : 1))
                .sum()));
        double areaVariance = curve + (counting + offCurve * offCurve / Math.max(1, tagsSeen)) / (area * area);
        result.add(logNormal("total", "Escapement, by area under the curve", area / life, areaVariance + lifeVariance));
        result.add(logNormal("fish_days", "Fish-days", area, areaVariance));
        result.add(logNormal("survey_life", "Mean survey life in days", life, lifeVariance));
        double peak = StatUtils.max(present);
        if (present[last] > OPEN_END * peak) {
            result.warn(
                    "The last survey still found " + Format.WHOLE_PERCENT.show(present[last] / peak)
                            + " of the peak number of fish. The run was not over, so the end of the curve is a guess. If many fish came later, the escapement is larger than this.");
        }
        if (present[0] > OPEN_END * peak) {
            result.warn("The first survey already found " + Format.WHOLE_PERCENT.show(present[0] / peak)
                    + " of the peak number of fish, so the start of the run was missed.");
        }
    }

    private static double gap(List<Swim> swims, int later) {
        return (double) ChronoUnit.DAYS.between(
                swims.get(later - 1).date(), swims.get(later).date());
    }

    private static Estimate logNormal(String key, String label, double value, double logVariance) {
        double sd = Math.sqrt(logVariance);
        return new Estimate(
                key,
                label,
                Format.COUNT,
                value,
                new Estimate.Uncertainty(
                        value * sd, value * Math.exp(-Estimate.Z * sd), value * Math.exp(Estimate.Z * sd)));
    }
}
