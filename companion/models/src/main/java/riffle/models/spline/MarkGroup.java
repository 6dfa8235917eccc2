package riffle.models.spline;

import java.util.Arrays;

/**
 * One release of marks. A share θd passes the trap d strata later, so the recaptures by delay are multinomial with
 * chances θd × exposure × p. With no delay, θ0 = 1 and they are binomial.
 */
final class MarkGroup {
    final int stratum;
    final long[] recaptured;
    private final double released;
    private final double unseen;
    private final double[] exposure;

    /** θ, which is zero from {@link #reach} on. */
    private double[] passing;

    private double[] triedPassing;
    private int reach = 1;
    private int triedReach;
    private double logPassing;
    private double triedLogPassing;

    /** The chance that a mark is caught at all, and the log likelihood of those that were not. */
    private double caught;

    private double triedCaught;
    private double logUnseen;
    private double triedLogUnseen;

    MarkGroup(SplineSeason season, int stratum, double[] exposure) {
        this.stratum = stratum;
        this.exposure = exposure;
        recaptured = season.recaptured(stratum);
        released = (double) season.released(stratum);
        unseen = released - Arrays.stream(recaptured).sum();
        passing = new double[season.size - stratum];
        triedPassing = new double[passing.length];
        passing[0] = 1;
    }

    boolean reaches(int j) {
        return j - stratum < reach;
    }

    /** What a change in one stratum's efficiency would add to the log likelihood of the marks not seen. */
    double gain(int j, double change) {
        return gainAt(caught + passing[j - stratum] * exposure[j] * change);
    }

    /** The same, for new efficiencies in every stratum. */
    double gain(Passage[] strata) {
        return gainAt(chance(passing, reach, strata));
    }

    /** What other travel times would add to the whole log likelihood. */
    double gain(TravelShape shape, double[] parameters, Passage[] strata) {
        triedReach = shape.spread(parameters, recaptured.length, triedPassing);
        triedLogPassing = 0;
        for (int d = 0; d < recaptured.length; d++) {
            triedLogPassing += recaptured[d] == 0 ? 0 : recaptured[d] * Math.log(triedPassing[d]);
        }
        return triedLogPassing - logPassing + gainAt(chance(triedPassing, triedReach, strata));
    }

    void acceptEfficiency() {
        caught = triedCaught;
        logUnseen = triedLogUnseen;
    }

    void acceptTravel() {
        double[] old = passing;
        passing = triedPassing;
        triedPassing = old;
        reach = triedReach;
        logPassing = triedLogPassing;
        acceptEfficiency();
    }

    void check(FitCheck check, Passage[] strata) {
        double[] chances = new double[reach];
        Arrays.setAll(chances, d -> passing[d] * exposure[stratum + d] * strata[stratum + d].p);
        check.recapturesOf(Arrays.copyOf(recaptured, reach), released, chances);
    }

    private double gainAt(double chance) {
        triedCaught = chance;
        triedLogUnseen = unseen * Math.log(1 - chance);
        return triedLogUnseen - logUnseen;
    }

    private double chance(double[] shares, int delays, Passage[] strata) {
        double sum = 0;
        for (int d = 0; d < delays; d++) {
            sum += shares[d] * exposure[stratum + d] * strata[stratum + d].p;
        }
        return sum;
    }
}
