package riffle.models.survival;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import riffle.protocol.record.BadInputException;

/**
 * QAICc = -2 ln L / c-hat + 2k + 2k(k + 1) / (n - k - 1). No parameter is added for c-hat.
 *
 * @param byColumns whether k counts the design's columns, as RMark does, and not the estimable parameters
 */
record Criterion(double cHat, long sampleSize, boolean byColumns) {
    record Ranked(Fit fit, double score, double delta, double weight) {}

    /** Infinite where there are too few data for so many parameters. */
    double score(double neg2lnL, int k) {
        return sampleSize <= k + 1L
                ? Double.POSITIVE_INFINITY
                : neg2lnL / cHat + 2.0 * k + 2.0 * k * (k + 1) / (double) (sampleSize - k - 1);
    }

    int k(Fit fit) {
        return byColumns ? fit.columns() : fit.rank();
    }

    double score(Fit fit) {
        return score(fit.neg2lnL(), k(fit));
    }

    String name() {
        return cHat == 1 ? "AICc" : "QAICc";
    }

    /** The best first. Of models that tie, as two spellings of one model do, the earlier leads. */
    List<Ranked> rank(List<Fit> fits) {
        double best = fits.stream().mapToDouble(this::score).min().orElseThrow();
        if (Double.isInfinite(best)) {
            Fit simplest = Collections.min(fits, Comparator.comparingInt(this::k));
            throw new BadInputException("There are too few fish for " + simplest.model() + ": it has " + k(simplest)
                    + " parameters, and there are " + sampleSize + " releases and detections to fit them to.");
        }
        double total = fits.stream()
                .mapToDouble(fit -> Math.exp((best - score(fit)) / 2))
                .sum();
        return fits.stream()
                .map(fit -> new Ranked(fit, score(fit), score(fit) - best, Math.exp((best - score(fit)) / 2) / total))
                .sorted(Comparator.comparingDouble(ranked -> Math.rint(1e5 * ranked.delta())))
                .toList();
    }
}
