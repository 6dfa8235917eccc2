package riffle.estimates.season;

import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.season.Stratification.Trial;

/**
 * A trial, and the effort that its marks really met.
 *
 * @param gear for each trap, its power times the share of the marks that passed while it fished
 * @param time the share of the marks that passed while any trap fished
 * @param sure the same, without traps that stopped at a time not known
 * @param recorded false where no visits are held for its days, so that the site's usual gear is taken to have fished
 */
record TrialEffort(MarkGroup group, double[] gear, double time, double sure, boolean recorded) {
    /** Marks that met less of the time than this tell nothing of efficiency. */
    private static final double LEAST_TIME = 0.1;

    static TrialEffort of(MarkGroup group, FullCatch full, TravelTime travel, int traps) {
        double[] gear = new double[traps];
        double[] time = new double[traps];
        double[] sure = new double[traps];
        for (Trial release : group.releases()) {
            double start = CountedSet.hours(release.time());
            for (int i = 0; i < full.sets.size(); i++) {
                CountedSet set = full.sets.get(i);
                double passing = travel.between(set.from() - start, set.to() - start);
                if (passing > 0) {
                    double met = passing * full.shareMet(i) * release.marks() / Math.max(1, group.marks());
                    gear[set.trap()] += met * full.gear(i);
                    time[set.trap()] += met;
                    sure[set.trap()] += set.stoppedUnseen() || set.share() == 0 ? 0 : met;
                }
            }
        }
        return new TrialEffort(group, gear, StatUtils.max(time), StatUtils.max(sure), true);
    }

    static TrialEffort unrecorded(MarkGroup group, double[] usualGear) {
        return new TrialEffort(group, usualGear, 1, 1, false);
    }

    /** As a share of all the site's gear, fishing throughout. */
    double effort() {
        return Math.min(1, StatUtils.sum(gear));
    }

    /**
     * The variance of the log of that effort. Marks do not always take their usual time, so the less of it was surely
     * fished, the less the trial weighs.
     */
    double doubt() {
        return (1 - sure) * (1 - sure);
    }

    boolean impossible() {
        return group.recaptured() > group.marks();
    }

    boolean usable() {
        return time >= LEAST_TIME && group.marks() > 0 && !impossible();
    }
}
