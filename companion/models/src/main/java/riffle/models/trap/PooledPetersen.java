package riffle.models.trap;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Chapman;

/**
 * The whole season as one stratum, in Chapman's form. It is consistent if every release is equally likely to be
 * recaptured (complete mixing), or if marks make up the same share of every catch (equal proportions).
 */
public final class PooledPetersen {
    public static final String MODEL = "petersen";

    private PooledPetersen() {}

    /** Adds {@code total} and {@code unmarked}, with the tests of whether pooling is safe. */
    public static void addTo(Result.Builder result, Recoveries data) {
        data.addInputTo(result);
        result.explain(
                "The whole season is taken as one stratum, and the run estimated from the share of all marks that were recaptured, with Chapman's estimator.");
        if (addTests(result, RecoveryMatrix.of(data))) {
            result.warn(
                    "Both the share of marks recaptured and the marked share of the catch changed between strata, so this estimate may be"
                            + " biased by more than its limits allow. Use Darroch's estimate or the spline.");
        }
        warnOfRecaptures(result, data);
        unseen(data).addTo(result, data);
    }

    /** Chapman's N and variance, with the fish handled taken off N. */
    static UnhandledFish unseen(Recoveries data) {
        long caught = data.unmarked() + data.recaptured();
        return new UnhandledFish(
                data.unmarked() * (double) (data.released() - data.recaptured()) / (data.recaptured() + 1.0),
                Chapman.variance(data.released(), caught, data.recaptured()));
    }

    static void warnOfRecaptures(Result.Builder result, Recoveries data) {
        if (data.recaptured() < Chapman.FEWEST_RECAPTURES) {
            result.warn("With only " + Format.counted(data.recaptured(), "recapture", "recaptures")
                    + ", the estimate is unreliable and the run may lie above the upper limit. Release more marks.");
        }
    }

    /** Returns whether both conditions for pooling are rejected. */
    static boolean addTests(Result.Builder result, RecoveryMatrix matrix) {
        OptionalDouble mixing = pValue(matrix);
        OptionalDouble proportions = pValue(matrix.turned());
        mixing.ifPresent(p -> result.statistic("complete_mixing_p", "Complete mixing: p", Format.P_VALUE, p));
        proportions.ifPresent(p -> result.statistic("equal_proportions_p", "Equal proportions: p", Format.P_VALUE, p));
        return mixing.orElse(1) < 0.05 && proportions.orElse(1) < 0.05;
    }

    /** Pearson's test that every row has the same share seen twice. Empty where there is nothing to compare. */
    private static OptionalDouble pValue(RecoveryMatrix matrix) {
        long[][] table = IntStream.range(0, matrix.rows().size())
                .mapToObj(i ->
                        new long[] {matrix.recaptures(i), matrix.rows().get(i).once()})
                .filter(row -> row[0] + row[1] > 0)
                .toArray(long[][]::new);
        if (table.length < 2 || matrix.rows().stream().allMatch(row -> row.once() == 0)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                ChiSquaredDistribution.of(table.length - 1).survivalProbability(new ChiSquareTest().chiSquare(table)));
    }
}
