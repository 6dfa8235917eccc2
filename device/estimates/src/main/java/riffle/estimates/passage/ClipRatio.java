package riffle.estimates.passage;

import static java.util.Objects.requireNonNull;

import java.util.stream.DoubleStream;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Chapman;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * The run from the share of the catch that bears a hatchery's clip: N = clips released × catch / clips caught. Its
 * variance is Chapman's.
 */
public final class ClipRatio {
    public static final String MODEL = "clip-ratio";

    static final String ASSUMES =
            "The clip ratio takes clipped fish to be the same share of the run as of the catch. It assumes that every"
                    + " clipped fish survives to the trap, and that the trap catches the same share of clipped fish as of all others.";

    /** As Dolphin (2003) rounds it, so that the limits match that report to the fish. */
    private static final double Z = 1.96;

    private ClipRatio() {}

    /** Adds {@code total}. The catch includes the clips caught. */
    public static void addTo(Result.Builder result, long released, long caught, long clips) {
        if (clips < 1 || clips > caught || clips > released) {
            throw new BadInputException("The clips caught (" + Format.COUNT.show(clips)
                    + ") must be at least 1, and no more than the catch (" + Format.COUNT.show(caught)
                    + "), which includes them, or the clips released (" + Format.COUNT.show(released) + ").");
        }
        result.input(released, caught, clips);
        result.add(total("total", "Total run", released, caught, clips, 1, 0));
        if (clips < Chapman.FEWEST_RECAPTURES) {
            result.warn("With only " + Format.counted(clips, "clip", "clips")
                    + " caught, the estimate is unreliable and the run may lie above the upper limit.");
        }
        result.explain(ASSUMES + " The limits are the estimate ± 1.96 SE.");
    }

    static DailyPassage of(TrapYear year) throws MissingInputException {
        requireClips(year);
        long released = year.clipsReleased();
        long clips = year.clipsCaught();
        double perClipSeen = year.sets.stream()
                        .mapToDouble(set -> set.clipped() * set.fishPerClipSeen())
                        .sum()
                / clips;
        Estimate total = total(
                Text.code(Method.CLIP_RATIO),
                Method.CLIP_RATIO.label,
                released,
                year.caught(),
                clips,
                perClipSeen,
                year.marksInRun);
        DailyEffort effort = year.effort();
        double efficiency = effort.expanded.total() / (total.value() - year.marksInRun);
        double variance = Math.pow(requireNonNull(total.uncertainty()).se() / total.value(), 2);
        DailyPassage passage = new DailyPassage(
                Method.CLIP_RATIO,
                total,
                Format.COUNT.show(clips) + " of " + Format.COUNT.show(released) + " clips in a catch of "
                        + Format.COUNT.show(year.caught()),
                effort.date(0),
                effort.expanded.times(day -> 1 / efficiency),
                DoubleStream.generate(() -> efficiency).limit(effort.days).toArray(),
                noise -> {
                    double factor = noise.factor(variance) / efficiency;
                    return effort.expanded.times(day -> factor);
                });
        passage.fromClips = true;
        passage.warnIfFew(Math.round(clips / perClipSeen));
        passage.warnIfClipsUnseen(year);
        double uneven = (year.caught() / effort.expanded.total()) / (clips / effort.expanded.clippedTotal());
        if (Math.abs(Math.log(uneven)) > Math.max(0.03, Estimate.Z * Math.sqrt(variance))) {
            passage.warnings.add("The trap fished " + (uneven > 1 ? "less" : "more")
                    + " while clipped fish passed than while the others did, which makes this about "
                    + Format.WHOLE_PERCENT.show(Math.abs(uneven - 1)) + " too " + (uneven > 1 ? "high" : "low")
                    + ". Its limits do not allow for that.");
        }
        return passage;
    }

    static void requireClips(TrapYear year) throws MissingInputException {
        if (year.clipsReleased() == 0) {
            throw new MissingInputException("a hatchery release with clipped fish");
        }
        if (year.clipsCaught() == 0 || year.effort().expanded.clippedTotal() == 0) {
            throw new MissingInputException("adipose-clipped fish in the catch");
        }
        if (year.clipsCaught() > year.clipsReleased()) {
            throw new MissingInputException(
                    "the rest of the hatchery releases, since more clips were caught than were released");
        }
    }

    private static Estimate total(
            String key, String label, long released, long caught, long clips, double perClipSeen, long marksInRun) {
        double value = (double) released * caught / clips;
        // Where only a sample was looked at, each clip seen stands for several, and the variance grows by as much.
        double se = Math.sqrt(perClipSeen * Chapman.variance(released, caught, clips));
        return new Estimate(
                key,
                label,
                Format.COUNT,
                value + marksInRun,
                new Estimate.Uncertainty(
                        se, Math.max((double) caught, value - Z * se) + marksInRun, value + Z * se + marksInRun));
    }
}
