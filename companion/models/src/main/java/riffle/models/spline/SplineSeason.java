package riffle.models.spline;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.models.likelihood.Logit;
import riffle.models.spline.SplineSettings.Delay;
import riffle.protocol.record.BadInputException;

/** The strata as the model takes them, after the settings have been applied and both have been checked. */
final class SplineSeason {
    /** Strata {@code from} up to but not including {@code to}, which one stretch of spline covers. */
    record Segment(int from, int to) {
        IntStream strata() {
            return IntStream.range(from, to);
        }
    }

    final List<SplineStratum> strata;
    final SplineSettings settings;
    final int size;
    final SortedSet<Integer> jumps;
    final Set<Integer> droppedTrials;
    final Set<Integer> droppedCatch;

    /** The first stratum with hatchery fish, or {@link #size} where they are not told apart. */
    final int hatcheryFrom;

    /** In strata, over the trials that are used. */
    final int longestDelay;

    /** As asked, unless no recapture was delayed. */
    final Delay delay;

    SplineSeason(List<SplineStratum> given, SplineSettings settings) {
        this.strata = List.copyOf(given);
        this.settings = settings;
        size = strata.size();
        SeasonChecks.labels(strata);
        jumps = find(settings.jumps, "to jump after");
        droppedTrials = find(settings.dropTrials, "to drop the trial of");
        droppedCatch = find(settings.dropCatch, "to drop the catch of");
        hatcheryFrom = firstHatchery();
        longestDelay = all().filter(this::hasTrial).map(this::lastDelay).max().orElse(0);
        delay = longestDelay == 0 ? Delay.NONE : settings.delay;
        SeasonChecks.counts(this);
    }

    IntStream all() {
        return IntStream.range(0, size);
    }

    String label(int j) {
        return strata.get(j).label();
    }

    boolean hasTrial(int j) {
        SplineStratum stratum = strata.get(j);
        // Marks that passed an idle trap say nothing of its efficiency.
        boolean idle = settings.delay == Delay.NONE
                && (stratum.sampled() == 0 || stratum.unmarked() == null)
                && stratum.recaptures() == 0;
        return stratum.released() > 0 && !stratum.recaptured().isEmpty() && !droppedTrials.contains(j) && !idle;
    }

    boolean counted(int j) {
        return strata.get(j).unmarked() != null && strata.get(j).sampled() > 0 && !droppedCatch.contains(j);
    }

    long unmarked(int j) {
        return counted(j) ? requireNonNullElse(strata.get(j).unmarked(), 0L) : 0;
    }

    long clipped(int j) {
        return counted(j) && j >= hatcheryFrom
                ? requireNonNullElse(strata.get(j).clipped(), 0L)
                : 0;
    }

    long released(int j) {
        return hasTrial(j) ? strata.get(j).released() : 0;
    }

    /** Of the marks released in stratum j, by delay, up to the last that any was seen. */
    long[] recaptured(int j) {
        if (!hasTrial(j)) {
            return new long[1];
        }
        SplineStratum stratum = strata.get(j);
        return delay == Delay.NONE
                ? new long[] {stratum.recaptures()}
                : stratum.recaptured().stream()
                        .limit(lastDelay(j) + 1L)
                        .mapToLong(Long::longValue)
                        .toArray();
    }

    /** Whether there are too few trials to show how much efficiency varies. */
    boolean spreadAssumed() {
        return all().filter(this::hasTrial).count() < 3;
    }

    boolean twoStocks() {
        return hatcheryFrom < size;
    }

    double clipFraction() {
        return requireNonNullElse(settings.clipFraction, 1.0);
    }

    long marksInRun() {
        return settings.marksInRun
                ? strata.stream().mapToLong(SplineStratum::released).sum()
                : 0;
    }

    /** The stretches between jumps: of the hatchery curve where there is one, and otherwise of the whole run. */
    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        int from = twoStocks() ? hatcheryFrom : 0;
        for (int jump : jumps.tailSet(from)) {
            segments.add(new Segment(from, jump + 1));
            from = jump + 1;
        }
        segments.add(new Segment(from, size));
        return segments;
    }

    /** 1 for the intercept, then the covariates. */
    double[] predictors(int j) {
        double[] x = new double[1 + settings.covariates.size()];
        x[0] = 1;
        for (int k = 1; k < x.length; k++) {
            x[k] = strata.get(j).covariates().getOrDefault(settings.covariates.get(k - 1), Double.NaN);
        }
        return x;
    }

    /** Over all trials, dropped ones included, as BTSPAS centres the intercept's prior. */
    double pooledEfficiency() {
        List<SplineStratum> trials =
                strata.stream().filter(SplineSeason::possibleTrial).toList();
        double released =
                (double) trials.stream().mapToLong(SplineStratum::released).sum();
        return Math.min(
                        (double) trials.stream()
                                .mapToLong(SplineStratum::recaptures)
                                .sum(),
                        released - 0.5)
                / released;
    }

    /**
     * BTSPAS takes the SD of the strata's empirical logits. Trials that happen to agree would make that a sharp prior
     * centred on the data themselves, so it is never taken below 0.5.
     */
    double interceptSd() {
        if (delay != Delay.NONE) {
            return 2;
        }
        double[] logits = strata.stream()
                .mapToDouble(
                        each -> possibleTrial(each) ? Logit.of((each.recaptures() + 0.5) / (each.released() + 1.0)) : 0)
                .toArray();
        return Math.max(0.5, Math.sqrt(StatUtils.variance(logits)));
    }

    /** The most that ln U may be: 20, as in BTSPAS, unless the catch calls for more. */
    double ceiling() {
        double most = all().filter(this::counted)
                .mapToDouble(j -> unmarked(j) / strata.get(j).sampled())
                .max()
                .orElse(0);
        return Math.max(20, Math.log(most / pooledEfficiency()) + 4);
    }

    private static boolean possibleTrial(SplineStratum stratum) {
        return !stratum.recaptured().isEmpty() && stratum.recaptures() <= stratum.released();
    }

    private int lastDelay(int j) {
        List<Long> recaptured = strata.get(j).recaptured();
        return IntStream.range(0, recaptured.size())
                .filter(d -> recaptured.get(d) > 0)
                .max()
                .orElse(0);
    }

    private int firstHatchery() {
        if (settings.clipFraction == null) {
            return size;
        }
        if (settings.hatcheryFrom != null) {
            return find(List.of(settings.hatcheryFrom), "for hatchery fish to arrive in")
                    .first();
        }
        return all().filter(j -> requireNonNullElse(strata.get(j).clipped(), 0L) > 0)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "No stratum has clipped fish, so hatchery fish cannot be told from wild. Give the clipped catch, or leave out the clip fraction."));
    }

    private SortedSet<Integer> find(List<String> labels, String purpose) {
        SortedSet<Integer> found = new TreeSet<>();
        for (String label : labels) {
            found.add(all().filter(j -> label(j).equals(label))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("There is no stratum " + label + " " + purpose
                            + ". The strata run from " + label(0) + " to " + label(size - 1) + ".")));
        }
        return found;
    }
}
