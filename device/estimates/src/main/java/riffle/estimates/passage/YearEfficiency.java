package riffle.estimates.passage;

import java.time.MonthDay;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;

/**
 * One efficiency for a whole season: the share of marks recaptured, over the share of the hours fished while they
 * passed. The marks are a hatchery's clips or, with none, the trials'.
 */
final class YearEfficiency {
    static final String ASSUMES =
            "The year's efficiency expands catch per hour to whole days, fills the days not fished, and divides by one efficiency."
                    + " It assumes that the trap was equally efficient all season and that the marks survived to reach it.";

    private static final int DRAWS_FOR_VARIANCE = 50;

    final TrapYear year;
    final double recaptureRate;
    final double shareFished;
    final String basis;
    private final @Nullable EfficiencyCurve trials;

    private YearEfficiency(
            TrapYear year, double recaptureRate, double shareFished, String basis, @Nullable EfficiencyCurve trials) {
        this.year = year;
        this.recaptureRate = recaptureRate;
        this.shareFished = shareFished;
        this.basis = basis;
        this.trials = trials;
    }

    /** Trials stand in for clips that are still passing. */
    static YearEfficiency of(TrapYear year, @Nullable List<MonthDay> window) throws MissingInputException {
        Optional<YearEfficiency> byTrials = ofTrials(year);
        if (year.clipsReleased() > 0
                && (byTrials.isEmpty()
                        || (year.clipsCaught() > 0 && year.clipsUnseen().isEmpty()))) {
            return ofClips(year, window);
        }
        return byTrials.orElseThrow(
                () -> new MissingInputException("a hatchery release with clipped fish, or a trial with recaptures"));
    }

    /** Empty with no recaptures. */
    static Optional<YearEfficiency> ofTrials(TrapYear year) {
        List<EfficiencyTrial> trials =
                year.timed() && year.effort().expanded.total() > 0 ? year.usableTrials() : List.of();
        long recaptured = trials.stream().mapToLong(EfficiencyTrial::recaptured).sum();
        if (recaptured == 0) {
            return Optional.empty();
        }
        EfficiencyCurve level = new EfficiencyCurve(trials.stream()
                .map(trial -> new EfficiencyCurve.Point(
                        0, trial.marks() * year.effortMet(trial.time()), (double) trial.recaptured()))
                .toList());
        double marks = trials.stream().mapToDouble(EfficiencyTrial::marks).sum();
        return Optional.of(new YearEfficiency(
                year,
                recaptured / marks,
                recaptured / marks / level.at(0),
                "from " + Format.counted(trials.size(), "trial", "trials"),
                level));
    }

    private static YearEfficiency ofClips(TrapYear year, @Nullable List<MonthDay> window) throws MissingInputException {
        ClipRatio.requireClips(year);
        DailyEffort effort = year.effort();
        // With no window, each day's effort counts by the clips that passed then. An outage at their peak would
        // otherwise count for no more than one in their tail.
        double share = window == null
                ? year.clipsCaught() / effort.expanded.clippedTotal()
                : days(effort, window)
                        .mapToDouble(day -> day >= 0 && day < effort.days ? effort.effort[day] : 0)
                        .average()
                        .orElse(0);
        if (share <= 0) {
            throw new MissingInputException("some fishing within the window given");
        }
        double rate = (double) year.clipsCaught() / year.clipsReleased();
        if (rate > share) {
            throw new MissingInputException(
                    "the rest of the hatchery releases, since the clips caught imply an efficiency over 100%");
        }
        return new YearEfficiency(
                year,
                rate,
                share,
                "from " + Format.PERCENT.show(rate) + " of clips in " + Format.WHOLE_PERCENT.show(share)
                        + " of the hours " + (window == null ? "in which they passed" : "of the window given"),
                null);
    }

    boolean fromClips() {
        return trials == null;
    }

    double efficiency() {
        return recaptureRate / shareFished;
    }

    /**
     * The efficiency that goes with one draw of the catch. For clips it weights each day's effort by the clips that
     * passed then, even where the estimate takes a window.
     */
    double drawn(Daily expanded, Noise noise) {
        return trials == null
                ? Math.max(1e-9, expanded.clippedTotal()) / year.clipsReleased()
                : trials.drawn(noise).applyAsDouble(0);
    }

    /** Of its log. */
    double variance(long seed) {
        Noise noise = Noise.seeded(seed);
        return StatUtils.variance(DoubleStream.generate(() -> Math.log(drawn(
                        trials == null ? year.effort().expanded(noise, efficiency()) : year.effort().expanded, noise)))
                .limit(DRAWS_FOR_VARIANCE)
                .toArray());
    }

    DailyPassage passage(long seed) {
        DailyEffort effort = year.effort();
        double dayVariance = trials == null ? 0 : trials.dayVariance;
        DailyPassage passage = DailyPassage.bootstrapped(
                Method.YEAR_EFFICIENCY,
                year,
                seed,
                Format.PERCENT.show(efficiency()) + " " + basis,
                effort.expanded.times(day -> 1 / efficiency()),
                noise -> {
                    Daily expanded = effort.expanded(noise, efficiency());
                    double drawn = drawn(expanded, noise);
                    return expanded.times(day -> noise.factor(dayVariance) / drawn);
                });
        passage.fromClips = fromClips();
        passage.warnIfFew(trials == null ? year.clipsCaught() : Math.round(trials.recaptured()));
        if (trials == null) {
            passage.warnIfClipsUnseen(year);
            double weighted = drawn(effort.expanded, Noise.NONE);
            if (Math.abs(Math.log(weighted / efficiency())) > 0.1) {
                passage.warnings.add(
                        "Effort was uneven while the clips passed. Weighted by their passage, the efficiency is "
                                + Format.PERCENT.show(weighted) + " and the run "
                                + Format.COUNT.show(effort.expanded.total() / weighted + year.marksInRun)
                                + ". The limits lean that way.");
            }
        } else if (trials.points.size() < 3) {
            passage.warnings.add("With " + Format.counted(trials.points.size(), "trial", "trials")
                    + ", its limits cannot allow for efficiency changing through the season.");
        }
        return passage;
    }

    /** The window's days, in whichever year it holds most of the season. */
    private static IntStream days(DailyEffort effort, List<MonthDay> window) {
        int year = effort.date(0).getYear();
        int[] best = IntStream.rangeClosed(year - 1, year + 1)
                .mapToObj(each -> new int[] {
                    effort.day(window.get(0).atYear(each)),
                    effort.day(window.get(1).atYear(window.get(1).isBefore(window.get(0)) ? each + 1 : each))
                })
                .max(Comparator.comparingInt(ends -> Math.min(ends[1], effort.days) - Math.max(ends[0], 0)))
                .orElseThrow();
        return IntStream.rangeClosed(best[0], best[1]);
    }
}
