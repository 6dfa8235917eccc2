package riffle.estimates.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import riffle.estimates.result.Format;
import riffle.estimates.trap.Chapman;
import riffle.estimates.trap.MarksNeeded;
import riffle.estimates.trap.Stratum;

/** What a crew can still do about the estimate while the season runs. */
final class Guidance {
    /** Marks this many trap days old have mostly passed the trap, so their recaptures can be judged. */
    static final int TRAVEL_DAYS = 2;

    private Guidance() {}

    /**
     * Advice on the last stratum.
     *
     * @param settled whether all its marks have had time to pass the trap
     * @param target the relative error wanted of the season's total
     */
    static List<String> onMarking(List<Stratum> strata, boolean settled, double target) {
        if (strata.isEmpty()) {
            return List.of(
                    "No marks have been released this season. Without them the catch cannot be turned into a run.");
        }
        Stratum now = strata.get(strata.size() - 1);
        List<String> advice = new ArrayList<>(onLastTrial(strata, settled));
        if (now.recaptured() > now.marks()) {
            return advice;
        }
        List<Stratum> before = before(strata);
        double usual = efficiency(before);
        if (settled && now.recaptured() < Chapman.FEWEST_RECAPTURES) {
            advice.add("Only " + Format.counted(now.recaptured(), "recapture", "recaptures")
                    + " in this stratum. It needs at least " + Chapman.FEWEST_RECAPTURES + ".");
        }
        if (settled && now.recaptured() == 0) {
            advice.add(
                    "With none, there is no telling how many more to mark. Check that marked fish can reach the trap and are being recognised, then release more.");
            return advice;
        }
        // Half a recapture offsets the bias of a small count.
        double own = (now.recaptured() + 0.5) / (now.marks() + 1);
        double efficiency =
                settled ? own : now.recaptured() >= Chapman.FEWEST_RECAPTURES ? Math.max(own, usual) : usual;
        advice.add(
                efficiency == 0
                        ? "The first marks are on their way. After " + TRAVEL_DAYS
                                + " days of catch, Riffle can say how many more to mark."
                        : marksWanted(now, before, efficiency, target));
        return advice;
    }

    /** What the last stratum's recaptures show to be wrong with the trap or the records, whatever the method. */
    static List<String> onLastTrial(List<Stratum> strata, boolean settled) {
        if (strata.isEmpty()) {
            return List.of();
        }
        Stratum now = strata.get(strata.size() - 1);
        if (now.recaptured() > now.marks()) {
            return List.of(now.name() + " has more recaptures than marks. Look for a release that is missing.");
        }
        double usual = efficiency(before(strata));
        return settled
                        && usual > 0
                        && BinomialDistribution.of(Math.toIntExact(now.marks()), usual / 2)
                                        .cumulativeProbability(Math.toIntExact(now.recaptured()))
                                < 0.05
                ? List.of("Efficiency has collapsed: " + Format.PERCENT.show((double) now.recaptured() / now.marks())
                        + " in this stratum, against " + Format.PERCENT.show(usual)
                        + " before. Check that the trap is in the current, and look for a gap or a leak.")
                : List.of();
    }

    private static List<Stratum> before(List<Stratum> strata) {
        return strata.subList(0, strata.size() - 1).stream()
                .filter(stratum -> stratum.recaptured() <= stratum.marks())
                .toList();
    }

    private static double efficiency(List<Stratum> strata) {
        return strata.stream().mapToLong(Stratum::recaptured).sum()
                / Math.max(
                        1.0, (double) strata.stream().mapToLong(Stratum::marks).sum());
    }

    static Optional<String> onFishing(List<TrapDay> days) {
        List<TrapDay> counted = days.stream().filter(TrapDay::counted).toList();
        long peak = counted.stream().mapToLong(TrapDay::caught).max().orElse(0);
        // The last two days, since today's count may not be finished.
        long lately = counted.stream()
                .skip(Math.max(0, counted.size() - 2))
                .mapToLong(TrapDay::caught)
                .max()
                .orElse(0);
        return (counted.size() >= 3 && DailyCatch.high(lately, peak))
                ? Optional.of("The catch is still high: " + Format.COUNT.show(lately) + " a day, against a peak of "
                        + Format.COUNT.show(peak) + ". Keep fishing.")
                : Optional.empty();
    }

    /** A stratum may have a relative error of r / sqrt(sum s²), where s are the strata's shares of the run so far. */
    private static String marksWanted(Stratum now, List<Stratum> before, double efficiency, double target) {
        double[] runs = DoubleStream.concat(
                        before.stream()
                                .filter(stratum -> stratum.recaptured() > 0)
                                .mapToDouble(stratum -> Chapman.unmarked(stratum, stratum.recaptured())),
                        DoubleStream.of(Math.max(1, now.unmarked() / efficiency)))
                .toArray();
        double allowed = target
                * DoubleStream.of(runs).sum()
                / Math.sqrt(DoubleStream.of(runs).map(run -> run * run).sum());
        long needed =
                Math.max(MarksNeeded.of(efficiency, allowed), (long) Math.ceil(Chapman.FEWEST_RECAPTURES / efficiency));
        String basis = " for ±" + Format.WHOLE_PERCENT.show(target) + " on the season, at "
                + Format.PERCENT.show(efficiency) + " efficiency.";
        long more = (needed - now.marks() + 9) / 10 * 10;
        return more > 0
                ? "Mark about " + Format.COUNT.show(more) + " more fish in this stratum" + basis
                        + (more > now.unmarked()
                                ? " That is more than it has caught, so moving the trap may do more good."
                                : "")
                : "The " + Format.COUNT.show(now.marks()) + " marks in this stratum are enough" + basis;
    }
}
