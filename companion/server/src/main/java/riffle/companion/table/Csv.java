package riffle.companion.table;

import riffle.estimates.result.Table;
import riffle.files.table.CsvRows;

/** A result's table as CSV. */
public final class Csv {
    private Csv() {}

    public static String of(Table table) {
        return CsvRows.of(table);
    }
}
