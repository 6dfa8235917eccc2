package riffle.models.trap;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Pools neighbouring strata until Darroch's estimate is admissible: first those with few recaptures, and then any whose
 * chance of capture comes out beyond 0 to 1. It always ends, at worst with a single row or column.
 *
 * @param matrix after pooling, with releases as its rows
 * @param byRecovery whether the fit's odds belong to the recovery strata, as they do unless those are the more numerous
 */
record DarrochPooling(RecoveryMatrix matrix, DarrochFit fit, boolean byRecovery) {
    /** The estimate divides by these counts, so with fewer it is biased upwards. */
    static final int LEAST_RECAPTURES = 10;

    static DarrochPooling of(RecoveryMatrix given) {
        RecoveryMatrix matrix =
                withoutSparseRows(withoutSparseRows(given).turned()).turned();
        while (true) {
            int excess = matrix.rows().size() - matrix.columns().size();
            // A square matrix can be read both ways, for the same total, and must be admissible in both.
            if (excess <= 0) {
                Optional<DarrochFit> fit = DarrochFit.of(matrix);
                if (fit.filter(DarrochFit::admissible).isEmpty()) {
                    matrix = mended(matrix, fit);
                    continue;
                }
                if (excess < 0) {
                    return new DarrochPooling(matrix, fit.orElseThrow(), false);
                }
            }
            Optional<DarrochFit> fit = DarrochFit.of(matrix.turned());
            if (fit.filter(DarrochFit::admissible).isPresent()) {
                return new DarrochPooling(matrix, fit.orElseThrow(), true);
            }
            matrix = mended(matrix.turned(), fit).turned();
        }
    }

    private static RecoveryMatrix withoutSparseRows(RecoveryMatrix matrix) {
        int last = matrix.rows().size() - 1;
        int row = IntStream.rangeClosed(0, last)
                .boxed()
                .min(Comparator.comparingLong(matrix::recaptures))
                .orElseThrow();
        if (last == 0 || matrix.recaptures(row) >= LEAST_RECAPTURES) {
            return matrix;
        }
        boolean withNext = row == 0 || (row < last && matrix.recaptures(row + 1) < matrix.recaptures(row - 1));
        return withoutSparseRows(matrix.pooled(withNext ? row : row - 1));
    }

    /** Pools the row with the lowest odds with its likest neighbour, or the likest pair of all where there is no fit. */
    private static RecoveryMatrix mended(RecoveryMatrix matrix, Optional<DarrochFit> fit) {
        Optional<Integer> worst = fit.map(each -> each.odds().getMinIndex());
        return matrix.pooled(IntStream.range(0, matrix.rows().size() - 1)
                .filter(row -> worst.map(at -> row == at || row + 1 == at).orElse(true))
                .boxed()
                .max(Comparator.comparingDouble(matrix::likeness))
                .orElseThrow());
    }
}
