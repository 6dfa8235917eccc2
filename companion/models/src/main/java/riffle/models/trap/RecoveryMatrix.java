package riffle.models.trap;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fish seen twice, by row and column, beside those seen only in a row and only in a column. Releases start as the rows.
 * Marking and recovery are two samples of one run, so the matrix can be turned over and treated the same way.
 */
record RecoveryMatrix(List<Margin> rows, List<Margin> columns, List<List<Long>> twice) {
    /** A stratum, or the pool from {@code first} to {@code last}, with the fish seen there and nowhere else. */
    record Margin(String first, String last, long once) {
        String label() {
            return first.equals(last) ? first : first + " to " + last;
        }
    }

    static RecoveryMatrix of(Recoveries data) {
        return new RecoveryMatrix(
                data.releases().stream()
                        .map(each -> new Margin(each.label(), each.label(), each.released() - each.recaptures()))
                        .toList(),
                data.recoveries().stream()
                        .map(each -> new Margin(each.label(), each.label(), each.unmarked()))
                        .toList(),
                data.releases().stream().map(Recoveries.Release::recaptured).toList());
    }

    RecoveryMatrix turned() {
        return new RecoveryMatrix(
                /* rows= */ columns,
                /* columns= */ rows,
                IntStream.range(0, columns.size())
                        .mapToObj(j -> twice.stream().map(row -> row.get(j)).toList())
                        .toList());
    }

    long recaptures(int row) {
        return twice.get(row).stream().mapToLong(Long::longValue).sum();
    }

    /** With a row and the next as one. */
    RecoveryMatrix pooled(int row) {
        List<Margin> margins = new ArrayList<>(rows);
        Margin next = margins.remove(row + 1);
        margins.set(row, new Margin(rows.get(row).first, next.last, rows.get(row).once + next.once));
        List<List<Long>> counts = new ArrayList<>(twice);
        List<Long> below = counts.remove(row + 1);
        counts.set(
                row,
                IntStream.range(0, columns.size())
                        .mapToObj(j -> twice.get(row).get(j) + below.get(j))
                        .toList());
        return new RecoveryMatrix(margins, columns, counts);
    }

    /** The cosine between a row's recaptures and the next row's. Rows in proportion lose nothing by being pooled. */
    double likeness(int row) {
        return product(row, row + 1) / Math.sqrt(product(row, row) * product(row + 1, row + 1));
    }

    private double product(int a, int b) {
        return IntStream.range(0, columns.size())
                .mapToDouble(j -> (double) twice.get(a).get(j) * twice.get(b).get(j))
                .sum();
    }
}
